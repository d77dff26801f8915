import { mkdirSync, symlinkSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { readSource } from '../../src/session';
import { closeBenches, IMPORTS, openBench, openProbed } from './support';

afterEach(closeBenches);

describe.each([
    ['a constant path', '"n"'],
    ['a path known only at run time', '"N".toLowercase()'],
])('a data file with %s', (_, path) => {
    const reading = `val n = read(${path}); val m = work("m", n); m`;

    test('is read again only when its content has changed', async () => {
        const bench = await openProbed({ n: '1' });
        expect((await bench.run(reading, 'a')).calls).toEqual(['read', 'm']);
        bench.write({ n: '1' });
        expect((await bench.run(reading, 'a')).calls).toEqual([]);
        bench.write({ n: '2' });
        expect(await bench.run(reading, 'a')).toMatchObject({ shows: ['2'], calls: ['read', 'm'], stderr: '' });
        bench.write({ n: '1' });
        expect(await bench.run(reading, 'a')).toMatchObject({ shows: ['1'], calls: [] });
    });

    test('keeps its value for other cells, which say that it has changed', async () => {
        const bench = await openProbed({ n: '1' });
        await bench.run(reading, 'a');
        await bench.run('m + 1', 'b');
        bench.delete('n');
        expect(await bench.run('m + 1', 'b')).toMatchObject({
            shows: ['2'],
            stderr: expect.stringContaining('"n" has changed'),
        });
    });

    test('is read as it is now when its value was lost', async () => {
        const bench = await openProbed({ n: '1' });
        await bench.run(reading, 'a');
        await bench.fail('crash();', 'x');
        bench.write({ n: '2' });
        expect(await bench.run('m', 'b')).toMatchObject({
            shows: ['2'],
            stderr: expect.not.stringContaining('changed'),
        });
        expect((await bench.run(reading, 'a')).calls).toEqual([]);
    });

    test('is read before and after it is written in one run', async () => {
        const bench = await openProbed({ n: '1' });
        const code = `val before = read(${path}); write("n", before + 1); out read(${path});`;
        expect((await bench.run(code, 'a')).shows).toEqual(['2']);
        expect((await bench.run(code, 'a')).shows).toEqual(['3']);
    });

    test('is not read again when it is written with the same content', async () => {
        const bench = await openProbed();
        await bench.run(`write("n", 7); ${reading}`, 'a');
        expect(await bench.run(`write("n", 7); ${reading}`, 'a')).toMatchObject({ shows: ['7'], calls: [] });
    });
});

test('a file that changes during a run leaves no value under the key of its earlier content', async () => {
    const bench = await openProbed({ n: '1' });
    const code = 'val pause = waitFor("go"); read("n")';
    const started = new Promise((resolve) => (bench.session.onComputing = () => resolve(undefined)));
    const run = bench.run(code, 'a');
    await started;
    bench.write({ n: '2', go: '' });
    expect((await run).shows).toEqual(['2']);
    bench.write({ n: '1' });
    expect((await bench.run(code, 'a')).shows).toEqual(['1']);
});

test('each cell has its own reading of a file', async () => {
    const bench = await openProbed({ n: '1' });
    await bench.run('val old = read("n");', 'a');
    bench.write({ n: '2' });
    expect((await bench.run('out old; out read("n");', 'b')).shows).toEqual(['1', '2']);
});

test('a kept table is checked by its own columns, and a cell that reads again by those of the file', async () => {
    const bench = openBench({ 'a.csv': 'x\n1\n' });
    await bench.run('val t = Table.fromCsvFile("a.csv"); val x = t.getColumn("x");', 'a');
    bench.write({ 'a.csv': 'y\n1\n' });
    expect((await bench.run('out t.getColumn("x").name; out x.name;', 'b')).shows).toEqual(['"x"', '"x"']);
    await bench.run('val t = Table.fromCsvFile("a.csv"); val y = t.getColumn("y");', 'a');
    expect((await bench.fail('t.getColumn("x")', 'b')).error).toContain('data/unknown-column');
});

test('a kept column is not checked by what its file holds now', async () => {
    const bench = openBench({ 'a.csv': 'x\n1\n3\n' });
    await bench.run('val x = Table.fromCsvFile("a.csv").getColumn("x");', 'a');
    bench.write({ 'a.csv': 'x\none\n' });
    expect((await bench.run('x.mean()', 'b')).shows).toEqual(['2.0']);
    await bench.run('val x = Table.fromCsvFile("a.csv").getColumn("x");', 'a');
    expect((await bench.fail('x.mean()', 'b')).error).toContain('data/column-type');
});

describe('Python modules', () => {
    const stub = 'package mine\n@Pure fun answer() -> result: Int';

    test.each([
        ['import helper\nanswer = helper.answer', 'helper.py'],
        ['import os, deep.helper as h\nanswer = h.answer', 'deep/helper.py'],
        ['from deep import (\n    helper,  # ours\n)\nanswer = helper.answer', 'deep/helper.py'],
        ['def answer():\n    from deep import answer\n    return answer()', 'deep/__init__.py'],
        ['from relay.first import answer', 'relay/second.py'],
        ['import importlib\nanswer = importlib.import_module("helper").answer', 'helper.py'],
    ])('an edit reaches the values behind %j', async (python, helper) => {
        const bench = openBench({
            'mine.sdsstub': stub,
            'mine.py': python,
            'relay/first.py': 'from .second import *',
            [helper]: 'def answer(): return 1',
        });
        await bench.run('from mine import answer\nval x = answer();', 'a');
        bench.write({ [helper]: 'def answer(): return 2' });
        expect((await bench.run('x', 'b')).shows).toEqual(['2']);
    });

    test('a package that gets its `__init__.py` is loaded again', async () => {
        const python = 'import deep.helper\nanswer = lambda: deep.helper.N';
        const bench = openBench({ 'mine.sdsstub': stub, 'mine.py': python, 'deep/helper.py': 'N = 1' });
        await bench.run('from mine import answer\nval x = answer();', 'a');
        bench.write({ 'deep/__init__.py': 'from . import helper\nhelper.N = 2' });
        expect((await bench.run('x', 'b')).shows).toEqual(['2']);
        bench.delete('deep/helper.py');
        await bench.fail('x', 'b');
    });

    test('kept objects still belong to their classes after an edit elsewhere, and after one that was undone', async () => {
        const box = 'from probe import log\nlog("import")\nclass Box: pass\nholds = lambda b: isinstance(b, Box)';
        const bench = openBench({
            'kit/box.sdsstub': 'package kit.box\nclass Box()\n@Pure fun holds(b: Box) -> result: Boolean',
            'kit/box.py': box,
            'mine.sdsstub': stub,
            'mine.py': 'def answer(): return 1',
        });
        await bench.run('from kit.box import *\nfrom mine import *\nval box = Box(); answer()', 'a');
        bench.write({ 'mine.py': 'def answer(): return 2' });
        expect(await bench.run('out answer(); holds(box)', 'b')).toMatchObject({ shows: ['2', 'true'], calls: [] });

        bench.write({ 'kit/box.py': `${box}\n# edited` });
        expect(await bench.run('holds(box)', 'b')).toMatchObject({ shows: ['true'], calls: ['import'] });
        bench.write({ 'kit/box.py': box });
        expect(await bench.run('[holds(box)]', 'b')).toMatchObject({ shows: ['[true]'], calls: [] });
    });

    test('one that is imported under a computed name is loaded again for the next statement', async () => {
        const python = 'import importlib\nanswer = lambda: importlib.import_module("hel" + "per").N';
        const bench = openBench({ 'mine.sdsstub': stub, 'mine.py': python, 'helper.py': 'N = 1' });
        await bench.run('from mine import answer\nanswer()', 'a');
        bench.write({ 'helper.py': 'N = 2' });
        expect((await bench.run('[answer()]', 'b')).shows).toEqual(['[2]']);
    });

    test('what it draws on import and the order of its sets are the same in a new runner', async () => {
        const python = 'import random\nN = random.random()\nanswer = lambda: hash((N, *set("abcdefgh"))) % 10**9';
        const bench = await openProbed({ 'mine.sdsstub': stub, 'mine.py': python });
        const { shows } = await bench.run('from mine import answer\nval x = answer(); x', 'a');
        await bench.fail('crash();', 'b');
        expect((await bench.run('x', 'b')).shows).toEqual(shows);
    });

    test('paths start at the folder of the notebook, also after one has left it', async () => {
        const python = 'import os\nanswer = lambda: os.chdir("..") or 1';
        const bench = await openProbed({ 'mine.sdsstub': stub, 'mine.py': python, 'a.txt': '7' });
        expect((await bench.run('from mine import answer\nanswer() + 1; read("a.txt")')).shows).toEqual(['7']);
    });

    test('an edit to another module recomputes nothing', async () => {
        const bench = await openProbed({ 'mine.sdsstub': stub, 'mine.py': 'def answer(): return 1' });
        await bench.run('from mine import answer\nval x = answer(); val y = work("y", 1);', 'a');
        bench.write({ 'mine.py': 'def answer(): return 2' });
        expect(await bench.run('x + y', 'b')).toMatchObject({ shows: ['3'], calls: [] });
    });
});

describe('Safe-DS files', () => {
    const file = (value: number | string) => `package lib\r\nsegment get() -> r: Any { yield r = ${value}; }\r\n`;

    test('may appear, change, move and vanish between runs', async () => {
        const bench = openBench();
        await bench.fail('from lib import get\nval x = get();', 'a');
        bench.write({ 'one/two/lib.sds': file(1) });
        expect((await bench.run('x', 'b')).shows).toEqual(['1']);
        bench.write({ 'one/two/lib.sds': file(2) });
        expect((await bench.run('x', 'b')).shows).toEqual(['2']);
        bench.delete('one/two/lib.sds');
        await bench.fail('x', 'b');
        bench.write({ 'other.sds': file(3) });
        expect((await bench.run('x', 'b')).shows).toEqual(['3']);
    });

    test.each([
        ['UTF-8 with a mark', Buffer.from(`\uFEFF${file('"ä€"')}`)],
        ['UTF-16 with a mark', Buffer.from(`\uFEFF${file('"ä€"')}`, 'utf16le')],
        ['big-endian UTF-16 without one', Buffer.from(file('"ä€"'), 'utf16le').swap16()],
        ['Windows-1252', Buffer.from(file('"ä\x80"'), 'latin1')],
    ])('may be in %s', async (_, content) => {
        const bench = openBench({ 'lib.sds': content });
        expect((await bench.run('from lib import get\nget()')).shows).toEqual(['"ä€"']);
    });

    test('in UTF-8 with a stray byte are refused, not garbled', async () => {
        const bench = openBench({
            'lib.sds': Buffer.concat([Buffer.from(`${file('"Größe"')}// `), Buffer.from([0xe4])]),
        });
        expect((await bench.fail('from lib import get')).error).toContain(
            'mixes UTF-8 with another encoding in line 3',
        );
    });

    test('in Windows-1252 are written back in it, unless a character does not fit', () => {
        const bench = openBench({ 'lib.sds': Buffer.from('// \x80', 'latin1') });
        const { encode } = readSource(join(bench.folder, 'lib.sds'));
        expect([encode('ä€'), encode('ä🎉')]).toEqual([Buffer.from([0xe4, 0x80]), Buffer.from('ä🎉')]);
    });

    test('are not looked for before a cell needs one, so that the size of the folder costs nothing', async () => {
        const bench = openBench({ 'lib.sds': file(1) });
        const search = jest.spyOn(bench.session.project.sources, 'search');
        await bench.run('val x = 1; x + 1');
        expect(search).not.toHaveBeenCalled();
        await bench.run('from lib import get');
        expect(search).toHaveBeenCalled();
    });

    test('harm only the cells that use them when they are broken, huge or unreadable', async () => {
        const bench = openBench({
            'lib.sds': file(1),
            '.ipynb_checkpoints/lib-checkpoint.sds': file(2),
            'broken.sds': 'package broken\nsegment fine() -> r: Int { yield r = nope; }',
            'binary.sdsstub': Buffer.from(Array.from({ length: 4096 }, (_, position) => (position * 37) % 256)),
            'rival.sdsstub': 'package safeds.data.tabular.containers\nclass Table {',
            'huge.sds': 'package huge',
            'unused.py': 'raise SystemExit',
        });
        truncateSync(join(bench.folder, 'huge.sds'), 2 ** 26);
        mkdirSync(join(bench.folder, 'folder.sds'));
        symlinkSync(bench.folder, join(bench.folder, 'loop'), 'junction');

        expect((await bench.fail('from broken import fine\nfine()', 'a')).error).toMatch(/broken\.sds, line 2[^]*nope/);
        expect((await bench.fail('from huge import anything', 'b')).error).toContain('huge.sds: it is larger than');
        expect((await bench.run('from lib import get\nout get(); Table({"a": [1]}).rowCount', 'c')).shows).toEqual([
            '1',
            '1',
        ]);
    });
});

test('a run warns of a file that a stale cell above writes, until that cell has run', async () => {
    const bench = openBench();
    const page = {
        i: IMPORTS,
        n: 'val n = 1;',
        w: 'write("f", n);',
        r: 'val x = read("f");',
        o: 'out x;',
        later: 'write("f", n);',
    };
    bench.page(page);
    for (const [id, text] of Object.entries(page)) expect((await bench.run(text, id)).stderr).toBe('');

    bench.page({ ...page, n: 'val n = 2;' });
    const warning = '"f" is written by cell [3], which is stale.';
    expect((await bench.run(page.r, 'r')).stderr).toContain(warning);
    expect(await bench.run(page.o, 'o')).toMatchObject({ shows: ['1'], stderr: expect.stringContaining(warning) });
    await bench.run(page.w, 'w');
    expect((await bench.run(page.r, 'r')).stderr).toBe('');
    expect(await bench.run(page.o, 'o')).toMatchObject({ shows: ['2'], stderr: '' });
});
