import { complete } from '../../src/editor';
import { atCursor, shop, withShop } from './cursor';

const textsAt = (text: string) => complete(...withShop(text)).items.map((item) => item.text);

test('members have a kind, and the type arguments of their receiver', () => {
    const { items, range } = complete(...withShop('Box(1).W¦'));
    expect(range).toEqual({ start: 7, end: 8 });
    const detail = '(layers: Int, tight: Boolean = false) -> box: Box<Int>';
    expect(items).toEqual([{ label: 'wrap', text: 'wrap', kind: 'function', detail }]);
    expect(complete(...withShop('Crate().con¦')).items[0].detail).toBe('Int');
});

test.each([
    ['Box(1).¦', ['content', 'wrap']],
    ['Box(1)?.¦\nval next = 1;', ['content', 'wrap']],
    ['print(Box(1)\n    .¦', ['content', 'wrap']],
    ['`a { Box(1).c¦ }`', ['content']],
    ['Box.¦', ['Shape', 'limit']],
    ['Box.Shape.¦', ['Deep', 'Flat']],
    ['Box(1).tent¦', ['content']],
    ['"a".sub¦', ['substring']],
    ['Table().filterRows((row) -> row.getCe¦', ['getCell']],
    ['segment two() -> (a: Int, b: Int) {} two().¦', ['a', 'b']],
    ['Box(1, shape = Box.Shape.Flat, ¦', ['^in = ']],
    ['Box(1).wrap(1, tig¦)', ['tight = ']],
    ['Box(1, shape = Dee¦', ['Box.Shape.Deep']],
    ['segment s(box: Bo¦', ['Box', 'Boolean']],
    ['segment s(x: List<Cra¦', ['Crate']],
    ['segment s(x: Box.¦', ['Shape']],
    ['segment s() -> (first: Int, second: Int) { yield ¦', ['first', 'second']],
    ['@Experi¦', ['Experimental']],
    ['from sho¦', ['shop.stock']],
    ['from shop.stock ¦', ['import']],
    ['val zebra ¦', []],
    ['Table().remove_dup¦', ['removeDuplicateRows']],
    ['Table().rcwm¦', ['removeColumnsWithMissingValues']],
    ['Experi¦', []],
    ['from shop.¦', ['stock']],
    ['from shop.stock import ¦', ['Box', 'Crate']],
    ['from shop.stock import Box, C¦', ['Crate']],
    ['seg¦', ['segment']],
    ['val zebra = 1; val zoo = z¦; val zone = 2;', ['zebra']],
    ['val zebra = 1;\nz¦', ['zebra']],
    ['segment s(zebra: Int) { val zoo = 1; z¦', ['zoo', 'zebra']],
    ['segment s(zebra: Int) { val zoo = 1; }\nzoo¦', []],
    ['Table().filterRows((zebra) -> z¦', ['zebra']],
    ['val ^class = 1; cla¦', expect.arrayContaining(['^class'])],
    ['true a¦', ['and', 'as']],
    ['val ¦', []],
    ['segment s(¦', []],
    ['// Bo¦', []],
    ['"Bo¦"', []],
    ['`Bo¦', []],
    ['1¦', []],
    ['nothing.¦', []],
])('%j', (text, expected) => {
    expect(textsAt(text)).toEqual(expected);
});

test('an argument starts with the variants that fit, then the open parameters, then the values', () => {
    expect(textsAt('val a = 1; Box(1, ¦').slice(0, 5)).toEqual([
        'Box.Shape.Flat',
        'Box.Shape.Deep',
        'shape = ',
        '^in = ',
        'a',
    ]);
});

test.each([
    ['Table().filterRows(¦', ['(row) -> ']],
    ['Box(1).wrap(1, tight = ¦', ['true', 'false']],
    ['Table().join(Table(), "a", "a", mode = ¦', ['"inner"', '"left"']],
    ['Table({"a b": [1], "c": [2]}).filterRows((row) -> row[¦', ['"a b"', '"c"', 'row']],
])('%j starts with what fits there', (text, first) => {
    expect(textsAt(text).slice(0, first.length)).toEqual(first);
});

test('names come from the cells above, not from those below', () => {
    const { items } = complete(...atCursor(['val zebra = [1];', 'z¦', 'val zoo = 2;']));
    expect(items).toEqual([{ label: 'zebra', text: 'zebra', kind: 'placeholder', detail: 'List<Int>' }]);
});

test('an empty cell offers keywords and the library', () => {
    expect(textsAt('¦')).toEqual(expect.arrayContaining(['val', 'Table', 'print', 'segment']));
});

test('a file offers declarations at its top level, and statements inside them', () => {
    const inFile = (text: string) =>
        complete(...atCursor([], { ...shop, 'a.sds': text })).items.map((item) => item.text);
    expect(inFile('package a\np¦')).toEqual(['pipeline', 'package', 'private']);
    expect(inFile('package a\npipeline p { pri¦ }')).toEqual(['print']);
});
