// Outputs that an earlier kernel has made.
import { cellsToRefresh, clientIdOf, stalenessOf } from '../../src/notebook';
import { closeBenches, IMPORTS, openBench } from './support';

afterEach(closeBenches);

async function afterRestart(cells: Record<string, string>) {
    const bench = openBench({ one: '1', two: '2' });
    const page = { imports: IMPORTS, ...cells };
    bench.page(page);
    for (const [id, text] of Object.entries(page)) await bench.execute(text, id);
    await bench.restart();
    const { notebook, project } = bench.session;
    const stale = async (edits = {}) => {
        bench.page({ ...page, ...edits });
        await project.search();
        project.refresh();
        const all = notebook.cells.map((cell) => [clientIdOf(cell.id), stalenessOf(notebook, cell)]);
        return Object.fromEntries(all.filter(([, staleness]) => staleness));
    };
    return { bench, stale };
}

test('only a change of meaning makes them stale, and undoing it makes them current again', async () => {
    const { bench, stale } = await afterRestart({ a: 'val x = work("x", 1);', b: 'out x;', c: 'out 3;' });
    expect(await stale()).toEqual({});
    expect(await stale({ a: '// renamed\nval y=work("x",1)', b: 'y' })).toEqual({});
    expect(await stale({ a: 'val x = work("x", 2);' })).toEqual({ a: { cause: 'origin' }, b: { cause: 'origin' } });
    expect(await stale({ c: '3; out 3;' })).toEqual({ c: { cause: 'origin' } });
    expect(await stale()).toEqual({});
    bench.write({ 'probe.py': 'def work(label, value): return 0' });
    expect(Object.keys(await stale())).toEqual(['a', 'b']);
});

test.each(['"one"', '"ONE".toLowercase()'])(
    'a change to the file %s makes all that came from it stale',
    async (path) => {
        const { bench, stale } = await afterRestart({
            a: `val x = read(${path});`,
            b: 'out x;',
            c: 'out read("two");',
        });
        expect(await stale()).toEqual({});
        bench.write({ one: '5' });
        const changed = { cause: 'file', path: 'one' };
        expect(await stale()).toEqual({ a: changed, b: changed });
        await bench.run(`val x = read(${path});`, 'a');
        expect(await stale()).toEqual({ b: changed });
        await bench.run('out x;', 'b');
        expect(await stale()).toEqual({});
    },
);

test('an effect that runs again makes stale what came from its earlier run', async () => {
    const a = 'val x = effect("x", 1);';
    const { bench, stale } = await afterRestart({ a, b: 'val y = x + 1;', c: 'out y;' });
    expect(await stale()).toEqual({});
    await bench.run(a, 'a');
    expect(await stale()).toEqual({ b: { cause: 'input', name: 'x' }, c: { cause: 'input', name: 'y' } });
});

test('a cell is refreshed along with the one that writes its file', async () => {
    const { bench, stale } = await afterRestart({
        a: 'write("one", 7);',
        b: 'out read("one");',
        c: 'out read("two");',
    });
    expect(Object.keys(await stale({ a: 'write("one", 8);' }))).toEqual(['a']);
    expect(cellsToRefresh(bench.session.notebook).map(({ id }) => clientIdOf(id))).toEqual(['a', 'b']);
});

test('an error stays current until it is mended', async () => {
    const { bench, stale } = await afterRestart({ a: 'val y = 1;', b: 'out x;', c: 'out read("three");' });
    expect(await stale()).toEqual({});
    bench.write({ three: '3' });
    expect(Object.keys(await stale({ a: 'val x = 1;' }))).toEqual(['b', 'c']);
});
