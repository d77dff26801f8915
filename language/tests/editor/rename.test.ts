import { rename } from '../../src/editor';
import { applyEdits } from '../../src/syntax';
import { atCursor, shop } from './cursor';

/** The texts after renaming, or the refusal. */
function renamed(name: string, cells: string[], files = {}) {
    const [workspace, id, offset] = atCursor(cells, files);
    const result = rename(workspace, id, offset, name);
    if ('refusal' in result) return result.refusal;
    return result.changes.map(({ documentId, edits }) => applyEdits(workspace.document(documentId)!.text, edits));
}

test('a placeholder is renamed as far as it is visible', () => {
    expect(renamed('b', ['val a = 1;', 'val a = a¦ + `{ a }`.length(); // a', 'a'])).toEqual([
        'val b = 1;',
        'val a = b + `{ b }`.length(); // a',
    ]);
});

test('parameters and results are renamed in calls too', () => {
    const cells = ['segment s(x: Int) -> r: Int { yield r = x; }', 's(x = 1).r'];
    expect(renamed('n', [cells[0].replace('x', 'x¦'), cells[1]])).toEqual([
        'segment s(n: Int) -> r: Int { yield r = n; }',
        's(n = 1).r',
    ]);
    expect(renamed('out', [cells[0], `${cells[1]}¦`])).toEqual([
        'segment s(x: Int) -> ^out: Int { yield ^out = x; }',
        's(x = 1).^out',
    ]);
});

test('a segment of a file keeps its aliases, and an alias is renamed alone', () => {
    const files = { 'a.sds': 'package a segment s() {}' };
    expect(renamed('u', ['from a import s¦ as t', 't();'], files)).toEqual([
        'package a segment u() {}',
        'from a import u as t',
    ]);
    expect(renamed('u', ['from a import s as t', 't¦();'], files)).toEqual(['from a import s as u', 'u();']);
});

test.each([
    ['b', ['val a¦ = 1; val b = 2;'], 'already in use'],
    ['b', ['val b = 2;', 'val a¦ = 1;', 'b'], 'already in use'],
    ['b', ['val a¦ = 1;', 'val b = 2;', 'a'], 'already in use'],
    ['b', ['val a¦ = 1;', 'out (b) -> a;'], 'already in use'],
    ['b', ['val a¦ = 1;', 'b'], 'already in use'],
    ['b', ['segment s() -> (a¦: Int, b: Int) {}'], 'already in use'],
    ['Table', ['val a¦ = 1;'], 'already in use'],
    ['b', ['Tab¦le'], 'library'],
    ['b', ['from shop.stock import Box', 'Box(it¦em = 1)'], 'Python'],
    ['two words', ['val a¦ = 1;'], 'digits'],
    ['b', ['1¦'], 'cursor'],
])('renaming to %s in %j is refused', (name, cells, reason) => {
    expect(renamed(name, cells, shop)).toEqual(expect.stringContaining(reason));
});
