import { complete, hover } from '../../src/editor';
import { atCursor } from './cursor';

const people = String.raw`val people = Table({"name": ["Ada"], "age": [36], "say \"hi\"": [null], "last name": ["B"]});`;
const textsAt = (text: string) => complete(...atCursor([people, text])).items.map((item) => item.text);

test.each([
    ['people.getColumn("¦")', ['name', 'age', String.raw`say \"hi\"`, 'last name']],
    ['people.getColumn("A¦', ['age']],
    ['people.getColumn("last n¦', ['last name']],
    ['people.filterRows((row) -> row["a¦\nval next = "x";', ['age']],
    ['people.removeColumns(["age", "n¦"])', ['name']],
    ['people.removeColumns("age").getColumn("ag¦")', []],
    ['people.getColumn("age"¦)', ['and', 'or', 'as']],
    ['print("¦")', []],
    ['people.join(people, "age", "age", mode = "l¦")', ['left']],
])('completion in %j', (text, expected) => {
    expect(textsAt(text)).toEqual(expected);
});

test('a column comes with its kind, and replaces all that was typed of it', () => {
    expect(complete(...atCursor([people, 'people.getColumn("ag¦")']))).toEqual({
        range: { start: 18, end: 20 },
        items: [{ label: 'age', text: 'age', kind: 'column', detail: 'int' }],
    });
});

test.each([
    ['Table.fromCsvFile("¦', '', 19],
    ['Table.fromCsvFile("data/ti¦")', 'data/', 24],
    [String.raw`people.toCsvFile("a\\b¦")`, 'a\\', 21],
])('a path in %j asks for its folder', (text, folder, start) => {
    expect(complete(...atCursor([people, text]))).toMatchObject({ folder, range: { start } });
});

test('hover on a table lists its columns', () => {
    const { markdown } = hover(...atCursor([people, 'val fe¦w = people.selectColumns(["age", "name"]);']))!;
    expect(markdown).toContain('**Columns**\n\n```safe-ds\n"age"   // int\n"name"  // text\n```');
});
