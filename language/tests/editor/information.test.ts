import { definition, hover, references, signatureHelp, typeHints } from '../../src/editor';
import { openCells } from '../support';
import { atCursor, shop, withShop } from './cursor';

describe('hover', () => {
    const block = (code: string) => `\`\`\`safe-ds\n${code}\n\`\`\``;

    test.each([
        ['val a¦ = 1 + 2;', block('val a: Int = 3')],
        ['val xs = [1.5]; x¦s', block('val xs: List<Float>')],
        [
            'Box("a").wr¦ap(',
            `${block('fun Box.wrap(layers: Int, tight: Boolean = false) -> box: Box<String>')}\n\nWraps it.`,
        ],
        ['Box(it¦em = 1)', `${block('item: T')}\n\nWhat it holds.`],
        ['Box.Shape.De¦ep', block('Box.Shape.Deep(depth: Int)')],
        ['Cra¦te', block('class Crate() sub Box<Int>')],
        ['Table().filterRows((r¦ow) -> true)', block('row: Row')],
        ['typealias X¦s = List<Int>', block('typealias Xs = List<Int>')],
        ['val a¦ = "```";', '````safe-ds\nval a: String = "```"\n````'],
        ['noth¦ing', undefined],
        ['1 ¦+ 2', undefined],
    ])('%j', (text, markdown) => {
        expect(hover(...withShop(text))?.markdown).toBe(markdown);
    });

    test('lists the documented parameters, and hands over the declaration', () => {
        const { markdown, range, declaration } = hover(...withShop('out Bo¦x;'))!;
        expect(markdown).toContain('Holds things.\n\n**Parameters**\n\n- `item`: What it holds.');
        expect([range, declaration.kind]).toEqual([{ start: 4, end: 7 }, 'Class']);
    });
});

test.each([
    ['Box(1).wrap(¦', 'Box.wrap', 'layers: Int'],
    ['Box(1).wrap(1¦, true)', 'Box.wrap', 'layers: Int'],
    ['Box(1).wrap(1, ¦', 'Box.wrap', 'tight: Boolean = false'],
    ['Box(1).wrap(tight = ¦)', 'Box.wrap', 'tight: Boolean = false'],
    ['Box(1).wrap(tight = true, ¦)', 'Box.wrap', 'layers: Int'],
    ['Box(1).wrap(1, true, ¦)', 'Box.wrap', undefined],
    ['Box(Crate()¦)', 'Box', 'item: T'],
    ['Box(nothing([1, ¦', 'Box', 'item: T'],
    ['segment s(f: (x: Int) -> ()) { f(¦', 'f', 'x: Int'],
    ['Box(1)¦', undefined, undefined],
    ['Box(() { ¦ })', undefined, undefined],
])('signature help in %j', (text, callee, active) => {
    const help = signatureHelp(...withShop(text));
    expect(help?.label.split('(')[0]).toBe(callee);
    expect(help?.active && help.label.slice(help.active.start, help.active.end)).toBe(active);
});

test('a definition is the nearest one above, or lies in a file or the library', () => {
    expect(definition(...atCursor(['val a = 1;', 'val a = 2;', 'a¦', 'val a = 3;']))).toEqual({
        documentId: 'cell2',
        range: { start: 4, end: 5 },
    });
    expect(definition(...withShop('Crate().wr¦ap('))?.documentId).toBe('shop.sdsstub');
    expect(definition(...withShop('Tab¦le'))?.documentId).toMatch(/Table\.sdsstub$/);
});

test('references span files and cells, and follow aliases', () => {
    const found = references(...atCursor(['from shop.stock import Crate as Bin', 'B¦in(); val Crate = 1;'], shop));
    expect(found.map(({ documentId }) => documentId)).toEqual(['shop.sdsstub', 'cell1', 'cell1', 'cell2']);
});

test('each placeholder of a known type has a hint', () => {
    const { workspace } = openCells('val a = [1]; val b = nothing; segment s() { val c = Table(); }');
    expect(typeHints(workspace, 'cell1').map(({ offset, text }) => [offset, text])).toEqual([
        [5, 'List<Int>'],
        [49, 'Table'],
    ]);
});

test('the hint of a table counts its columns, if all are known', () => {
    const { workspace } = openCells(
        'val a = Table({"x": [1], "y": [2]}); val b = Table.fromCsvFile("b.csv"); val c = 1;',
    );
    expect(typeHints(workspace, 'cell1').map(({ columnCount }) => columnCount)).toEqual([2, undefined, undefined]);
});
