import { closeBenches, IMPORTS, openBench, openProbed } from './support';

afterEach(closeBenches);

describe('with cell ids', () => {
    test('a cell moves below a later one that it needs, and its readers move along', async () => {
        const bench = openBench();
        await bench.fail('val y = x + 1;', 'b');
        await bench.fail('val z = y * 2;', 'c');
        await bench.run('val x = 1;', 'a');
        expect((await bench.run('z', 'd')).shows).toEqual(['4']);
    });

    test('a later import supplies a name too', async () => {
        const bench = openBench();
        await bench.fail('work("w", 1)', 'b');
        await bench.run(IMPORTS, 'a');
        expect((await bench.run('work("w", 1)', 'b')).shows).toEqual(['1']);
    });

    test('two cells cannot need each other', async () => {
        const bench = openBench();
        await bench.run('val x = 1;', 'a');
        await bench.run('val y = x + 1;', 'b');
        expect((await bench.fail('val x = y + 1;', 'a')).error).toContain('name/unresolved');
    });

    test('a cell keeps its place when a later one hides what it reads', async () => {
        const bench = openBench();
        await bench.run('val x = 1;', 'a');
        await bench.run('x', 'b');
        await bench.run('val x = 2;', 'c');
        expect((await bench.run('x', 'b')).shows).toEqual(['1']);
        expect((await bench.run('x', 'd')).shows).toEqual(['2']);
        expect((await bench.run('x', 'd', ['c'])).shows).toEqual(['1']);
    });
});

describe('with a page', () => {
    test('a cell computes what it needs of cells that have never run, and says so', async () => {
        const bench = openBench();
        bench.page({ i: IMPORTS, a: 'val x = work("x", 1); val u = work("u", 2); print("no");', b: 'x' });
        expect(await bench.run('x', 'b')).toMatchObject({
            shows: ['1'],
            calls: ['x'],
            stdout: '',
            stderr: 'note: Computed `x` first.\n',
        });
    });

    test('only the page moves and deletes its cells', async () => {
        const bench = openBench();
        bench.page({ b: 'x', a: 'val x = 1;' });
        await bench.fail('x', 'b');
        bench.page({ a: 'val x = 1;', b: 'x' });
        await bench.run('x', 'b', ['a']);
    });

    test('a queued run uses the text that was sent, and leaves the newer one', async () => {
        const bench = openBench();
        bench.page({ a: 'val x = 2; x', b: 'x' });
        expect((await bench.run('val x = 1; x', 'a')).shows).toEqual(['1']);
        expect((await bench.run('x', 'b')).shows).toEqual(['2']);
    });

    test('a cell that was deleted while it was queued does not come back', async () => {
        const bench = openBench();
        bench.page({ a: 'val x = 1;' });
        bench.page({});
        await bench.run('val x = 1;', 'a');
        await bench.fail('x', 'console');
    });

    test('undoing an edit or a deletion brings back the result of an effect', async () => {
        const bench = openBench();
        const page = { i: IMPORTS, a: 'val sent = effect("e", 1);', b: 'sent' };
        bench.page(page);
        await bench.run(page.a, 'a');
        bench.page({ ...page, a: 'val sent = effect("e", 2);' });
        await bench.fail('sent', 'b');
        bench.page({ i: IMPORTS, b: 'sent' });
        bench.page(page);
        expect((await bench.run('sent', 'b')).calls).toEqual([]);
    });

    test('a run is not disturbed by edits', async () => {
        const bench = openBench({ n: '5' });
        const page = { i: IMPORTS, a: 'val x = work("x", 1);', b: 'waitFor("go"); print(1); out read("n") + x;' };
        bench.page(page);
        const started = new Promise((resolve) => (bench.session.onComputing = () => resolve(undefined)));
        const result = bench.run(page.b, 'b');
        await started;
        bench.page({ b: 'nonsense' });
        bench.write({ go: '' });
        expect((await result).shows).toEqual(['6']);
    });
});

describe('without cell ids', () => {
    test('cells that nothing can reach are forgotten', async () => {
        const bench = openBench();
        for (let round = 0; round < 30; round++) {
            await bench.run(`${IMPORTS}\nval x = work("x", ${round});`);
            await bench.run('val y = x + 1; y');
            await bench.run('y + 1');
        }
        expect(bench.session.notebook.cells).toHaveLength(2);
    });

    test('a hidden cell stays while a visible name depends on it', async () => {
        const bench = openBench();
        for (const code of [IMPORTS, 'val x = work("x", 1);', 'val y = x + 1;', 'val x = 10;', IMPORTS])
            await bench.run(code);
        await bench.fail('crash();');
        expect(await bench.run('y + x')).toMatchObject({ shows: ['12'], calls: ['x'] });
    });
});

test('a chain across many cells is recomputed after a crash', async () => {
    const bench = await openProbed();
    const cells = Array.from({ length: 1000 }, (_, number) => [`c${number}`, 'val n = n + 1;']);
    bench.page({ imports: IMPORTS, start: 'val n = work("n", 0);', ...Object.fromEntries(cells), end: 'n' });
    await bench.fail('crash();');
    expect((await bench.run('n', 'end')).shows).toEqual(['1000']);
});
