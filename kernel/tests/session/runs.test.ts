import { cellDocumentId, cellsToRefresh, clientIdOf, stalenessOf } from '../../src/notebook';
import { closeBenches, IMPORTS, openBench, openProbed, type Bench } from './support';

afterEach(closeBenches);

describe('outputs', () => {
    test('are shown again without computing, but not under a cell that only needs the value', async () => {
        const bench = openBench();
        bench.page({ i: IMPORTS, a: 'val n = noisy();', b: 'n' });
        expect(await bench.run('n', 'b')).toMatchObject({ stdout: '', stderr: expect.not.stringContaining('careful') });
        expect(await bench.run('\nval n = noisy();', 'a')).toMatchObject({
            calls: [],
            stdout: 'working\n',
            stderr: expect.stringMatching(/careful[^]*cell \[2\], line 2/),
        });
    });

    test('of equal statements come twice, while only effects run twice', async () => {
        const bench = await openProbed();
        const { shows, calls } = await bench.run(
            'out work("w", 1); out work("w", 1); out effect("e", 0); out effect("e", 0);',
        );
        expect({ shows, calls }).toEqual({ shows: ['1', '1', '2', '3'], calls: ['w', 'e', 'e'] });
    });
});

describe('errors', () => {
    test('lead through segments and lambdas of other cells', async () => {
        const bench = await openProbed();
        await bench.run('segment apply(f: (x: Int) -> (y: Int)) -> r: Int {\n    yield r = f(0);\n}');
        await bench.run('val one = work("one", 1);');
        expect((await bench.fail('apply((x) {\n    yield y = one % x;\n})')).error).toMatchSnapshot();
    });

    test('name the cell that is broken, and show its error', async () => {
        const bench = openBench();
        await bench.fail('val x = 1;\nval y = nope;', 'a');
        expect((await bench.fail('x', 'b')).error).toMatchSnapshot();
    });

    test('name the cell in which a syntax error has swallowed a declaration', async () => {
        const bench = openBench();
        await bench.fail('/* open\nval x = 1;', 'a');
        expect((await bench.fail('x', 'b')).error).toMatch(/cell \[1\] is broken[^]*syntax\/[^]*name\/unresolved/);
    });

    test('name the cell whose effect is needed, before anything runs', async () => {
        const bench = openBench();
        const page = { i: IMPORTS, a: 'val sent = effect("e", 1);', b: 'effect("own", 1); sent' };
        bench.page(page);
        const { error, calls } = await bench.fail(page.b, 'b');
        expect(calls).toEqual([]);
        expect(error).toMatchSnapshot();
    });

    test('name the cell that writes a missing file', async () => {
        const bench = openBench();
        bench.page({ i: IMPORTS, a: 'write("n", 1);', b: 'read("n")' });
        expect((await bench.fail('read("n")', 'b')).error).toContain('Run code cell 2 first');
    });

    test('point into a long line, past tabs and wide characters', async () => {
        const bench = openBench();
        expect(
            (await bench.fail(`out [${'1, '.repeat(100)}\t"😀", nope, ${'2, '.repeat(100)}];`)).error,
        ).toMatchSnapshot();
    });
});

describe('a placeholder that is inspected', () => {
    test('gets only what it needs, and never an effect', async () => {
        const bench = openBench();
        bench.page({ i: IMPORTS, a: 'val u = work("u", 1); val x = work("x", 1); val e = effect("e", x);' });
        expect(await bench.session.compute('a', 'x')).toHaveProperty('value');
        expect(await bench.session.compute('a', 'e')).toMatchObject({ problem: { name: 'notebook/effect-needed' } });
        expect(bench.calls()).toEqual(['x']);
    });

    test('gets the errors of its own cell as they are', async () => {
        const bench = openBench();
        bench.page({ a: 'val x = nope;' });
        expect(await bench.session.compute('a', 'x')).toMatchObject({ problem: { name: 'name/unresolved' } });
    });
});

describe('staleness', () => {
    const page = {
        i: IMPORTS,
        s: 'segment double(n: Int) -> r: Int { yield r = n * 2; }',
        a: 'val n = read("n");',
        b: 'val m = double(n);',
        c: 'm',
        d: 'work("d", 1)',
    };

    async function openRun() {
        const bench = openBench({ n: '1' });
        bench.page(page);
        for (const [id, text] of Object.entries(page)) await bench.run(text, id);
        return bench;
    }

    function stale({ session: { notebook } }: Bench) {
        const entries = Object.keys(page).map((id) => [id, stalenessOf(notebook, notebook.cell(cellDocumentId(id))!)]);
        return Object.fromEntries(entries.filter(([, staleness]) => staleness));
    }

    test('follows from keys, not from texts', async () => {
        const bench = await openRun();
        bench.page({ ...page, b: '// twice\nval twice = double( n );', c: 'twice' });
        expect(stale(bench)).toEqual({});
        bench.page({ ...page, b: 'val m = double(n) + 1;' });
        expect(stale(bench)).toEqual({ b: { cause: 'edit' }, c: { cause: 'input', name: 'm' } });
        bench.page({ ...page, s: page.s.replace('2', '3') });
        expect(stale(bench)).toEqual({ b: { cause: 'code' }, c: { cause: 'input', name: 'm' } });
        bench.page(page);
        await bench.fail('crash();');
        expect(stale(bench)).toEqual({});
    });

    test('starts at the cell that read a changed file, and one pass mends it all', async () => {
        const bench = await openRun();
        bench.write({ n: '2' });
        expect(stale(bench)).toEqual({ a: { cause: 'file', path: 'n' } });
        const ids = cellsToRefresh(bench.session.notebook).map(({ id }) => clientIdOf(id)!);
        expect(ids).toEqual(['a', 'b', 'c']);
        for (const id of ids) await bench.run(page[id], id);
        expect(stale(bench)).toEqual({});
    });

    test('reaches a cell that has never run, if it has read a file for another', async () => {
        const bench = openBench({ n: '1' });
        bench.page(page);
        await bench.run(page.c, 'c');
        bench.write({ n: '2' });
        expect(stale(bench)).toEqual({ a: { cause: 'file', path: 'n' } });
        expect(cellsToRefresh(bench.session.notebook).map(({ id }) => clientIdOf(id))).toEqual(['a', 'c']);
    });
});

test('an interrupt also ends what waits for its turn', async () => {
    const bench = openBench();
    bench.page({ i: IMPORTS, a: 'val x = waitFor("never");', b: 'effect("e", 1)' });
    const started = new Promise((resolve) => (bench.session.onComputing = () => resolve(undefined)));
    const inspection = bench.session.compute('a', 'x');
    const run = bench.fail('effect("e", 1)', 'b');
    await started;
    bench.session.interrupt();
    expect(await inspection).toMatchObject({ problem: { name: 'KeyboardInterrupt' } });
    expect((await run).calls).toEqual([]);
});

test('a run that reads no file after an effect is one message', async () => {
    const bench = await openProbed({ n: '1' });
    const run = jest.spyOn(bench.session.runner, 'run');
    await bench.run('val n = read("n"); print(n); out n + 1; effect("e", n)');
    expect(run).toHaveBeenCalledTimes(1);
});
