import { closeBenches, openBench } from './support';

afterEach(closeBenches);

const LONG_ROW = 'a,b\n1,2\n1,2,3\n';

test('an unreadable file stops a cell before it runs, until the file is mended', async () => {
    const bench = openBench({ 'a.csv': LONG_ROW });
    const code = 'print("start"); Table.fromCsvFile("a.csv").rowCount';
    expect(await bench.fail(code, 'a')).toMatchObject({
        stdout: '',
        error: expect.stringMatching(/data\/unreadable-file[^]*line 3 has 3 fields/),
    });
    bench.write({ 'a.csv': 'a,b\n1,2\n' });
    expect((await bench.run(code, 'a')).shows).toEqual(['1']);
});

test('each run looks again, also if the stamp is the same', async () => {
    const bench = openBench({ 'data/notes.txt': '' });
    const code = 'Table.fromCsvFile("data").rowCount';
    expect((await bench.fail(code, 'a')).error).toContain('this is a folder');
    bench.write({ 'data.csv': 'a\n1\n' });
    expect((await bench.run(code, 'a')).shows).toEqual(['1']);
});

test('a file that the cell writes first is not judged', async () => {
    const bench = openBench({ 'a.csv': LONG_ROW });
    const code = 'Table({"a": [1]}).toCsvFile("a.csv"); Table.fromCsvFile("a.csv").rowCount';
    expect((await bench.run(code, 'a')).shows).toEqual(['1']);
});

test('a kept table outlasts damage to its file', async () => {
    const bench = openBench({ 'a.csv': 'a\n1\n' });
    await bench.run('val t = Table.fromCsvFile("a.csv");', 'a');
    bench.write({ 'a.csv': '' });
    expect((await bench.run('t.rowCount', 'b')).shows).toEqual(['1']);
});

test('the diagnostic marks the argument at fault, and keeps the text of the file as text', async () => {
    const bench = openBench({ 'a.csv': 'a,b\n1,2\n`x`. y,\u009b,3\n' });
    const cells = { a: 'Table.fromCsvFile("a.csv")', b: 'Table.fromCsvFile("a.csv", separator = "ab")' };
    bench.page(cells);
    expect(await bench.session.checkCell('a')).toMatchObject([
        {
            message:
                '`"a.csv"` cannot be read: line 3 has 3 fields, but the header has 2: "\\u0060x\\u0060. y,\\u009b,3".',
            help: 'A value with "," in it needs quotes around it.',
        },
    ]);
    const [{ range }] = await bench.session.checkCell('b');
    expect(cells.b.slice(range.start, range.end)).toBe('"ab"');
});
