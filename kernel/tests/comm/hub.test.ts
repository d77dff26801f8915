import * as v from 'valibot';
import { Hub } from '../../src/comm';
import { kernelMessage, methods } from '../../src/comm/messages';
import { closeBenches, IMPORTS, openBench } from '../session/support';

/** What the extension does, less the drawing. */
class Client {
    readonly cells = new Map();
    readonly messages = [];
    private readonly handler;
    private onMessage = () => {};
    private requestCount = 0;

    constructor(hub: Hub) {
        const send = (data) => {
            const message = v.parse(kernelMessage, JSON.parse(JSON.stringify(data)));
            this.messages.push(message);
            if (message.type === 'cells') for (const cell of message.cells) this.cells.set(cell.id, cell);
            this.onMessage();
        };
        this.handler = hub.open({ id: 'comm', target: 'safe-ds', send });
    }

    page(cells: Record<string, string | undefined>) {
        this.handler.onMessage({ type: 'page', cells: Object.entries(cells).map(([id, text]) => ({ id, text })) });
    }

    send(message) {
        this.handler.onMessage(message);
    }

    edit(id: string, text: string) {
        this.handler.onMessage({ type: 'edit', id, text });
    }

    close() {
        this.handler.onClose();
    }

    async until(condition) {
        while (!condition()) await new Promise<void>((resolve) => (this.onMessage = resolve));
        return condition();
    }

    codes(id: string) {
        return this.cells
            .get(id)
            ?.diagnostics.map(({ code }) => code)
            .join();
    }

    states(id: string) {
        return this.cells
            .get(id)
            ?.placeholders.map(({ state }) => state)
            .join();
    }

    async ask(method, params) {
        const id = this.requestCount++;
        this.handler.onMessage({ type: 'request', id, method, params });
        const answer = await this.until(() => this.messages.find((message) => message.id === id));
        if (answer.type === 'refusal') throw new Error(answer.message);
        return v.parse(methods[method].result, answer.result);
    }
}

let hub: Hub;

function open(page: Record<string, string>, files?: Record<string, string>) {
    const bench = openBench(files);
    hub = new Hub(bench.session);
    const client = new Client(hub);
    client.page(page);
    return { bench, client };
}

afterEach(() => {
    hub.dispose();
    return closeBenches();
});

const PEOPLE = { 'data/people.csv': 'name,age\nAda,36\nAlan,41\n' };
const LOAD = 'val t = Table.fromCsvFile("data/people.csv");';

test('diagnostics follow edits across cells, with what the files hold, before anything has run', async () => {
    const { bench, client } = open({ a: LOAD, b: 't.getColumn("Age")' }, PEOPLE);
    await client.until(() => client.codes('b') === 'data/unknown-column');
    bench.write({ 'data/people.csv': 'name,Age\nAda,36\n' });
    await client.until(() => client.codes('b') === '');
    client.edit('a', 'val u = 1;');
    await client.until(() => client.codes('b') === 'name/unresolved');
    expect(bench.session.runner.kept.size).toBe(0);
});

test('an edit checks and sends only the cells that it affects', async () => {
    const { bench, client } = open({ a: 'val x = 1;', b: 'val y = 2;', c: 'out x;', d: 'out y;' });
    await client.until(() => client.cells.has('d'));
    const diagnosticsOfOthers = () =>
        bench.session.notebook.cells.map(({ id }) => bench.session.workspace.diagnostics(id));
    const before = diagnosticsOfOthers();
    client.cells.clear();
    client.edit('a', 'val z = 1;');
    await client.until(() => client.cells.has('c'));
    expect([...client.cells.keys()]).toEqual(['a', 'c']);
    expect(diagnosticsOfOthers().map((each, position) => each === before[position])).toEqual([
        false,
        true,
        false,
        true,
    ]);
});

test('a run shows statement by statement, to a reloaded page too, and the editor is served meanwhile', async () => {
    const page = { i: IMPORTS, a: 'val x = work("x", 1); val y = waitFor("go"); val z = odd("z", 2);' };
    const { bench, client } = open(page);
    const run = bench.fail(page.a, 'a');
    await client.until(() => client.states('a') === 'current,running,notComputed');

    const reloaded = new Client(hub);
    reloaded.page(page);
    expect(reloaded.messages[0]).toMatchObject({ type: 'running', statement: { cell: 'a', range: { start: 22 } } });
    expect(await reloaded.ask('inspect', { cell: 'a', name: 'x' })).toMatchObject({
        kind: 'value',
        data: { 'text/plain': '1' },
    });
    expect((await reloaded.ask('hover', { source: { cell: 'a' }, offset: 4 })).markdown).toContain('val x: Int');

    bench.write({ go: '' });
    await run;
    await reloaded.until(() => reloaded.states('a') === 'current,current,failed');
});

test('a changed file makes its reader stale without any message from the page', async () => {
    const { bench, client } = open({ a: LOAD, b: 't.rowCount' }, PEOPLE);
    await bench.run(LOAD, 'a');
    await bench.run('t.rowCount', 'b');
    await client.until(() => client.cells.get('a')?.hints[0].text === 'Table 2 × 2');
    bench.write({ 'data/people.csv': 'name,age\n' });
    expect(await client.until(() => client.cells.get('a').stale)).toContain('people.csv');
    expect(client.states('a')).toBe('stale');
    expect(await client.ask('staleCells', {})).toEqual(['a', 'b']);
});

test('a table is explored through its handle', async () => {
    const { client } = open({ a: LOAD }, PEOPLE);
    const { handle, outline } = await client.ask('inspect', { cell: 'a', name: 't' });
    expect(outline.rowCount).toBe(2);
    expect(client.states('a')).toBe('current');
    const view = { sort: [{ column: 'age', descending: true }], filters: [] };
    expect((await client.ask('rows', { handle, view, start: 0, count: 5, columns: ['name'] })).cells).toEqual([
        ['Alan', 'Ada'],
    ]);
    expect((await client.ask('profile', { handle, column: 'age' })).distinctCount).toBe(2);
    await expect(client.ask('rows', { handle, view, start: -1 })).rejects.toThrow();
});

test('help has the docs of the library, and completion the names of files and columns', async () => {
    const page = { a: LOAD, b: 'Table.fromCsvFile("data/p")', c: 't.getColumn("a")' };
    const { bench, client } = open(page, PEOPLE);
    // The answers do not wait long for a runner that is still starting.
    await bench.run(LOAD, 'a');
    const labels = async (cell) =>
        (await client.ask('complete', { source: { cell }, offset: page[cell].length - 2 })).items.map(
            ({ label }) => label,
        );
    expect(await labels('b')).toEqual(['people.csv']);
    expect(await labels('c')).toContain('age');
    expect((await client.ask('hover', { source: { cell: 'c' }, offset: 4 })).markdown).toMatch(
        /getColumn[^]*\*\*Parameters/,
    );
    expect((await client.ask('hover', { source: { cell: 'a' }, offset: 4 })).markdown).toContain('age');
});

test('names lead to cells and files, and are renamed across cells', async () => {
    const files = { 'lib/one.sds': 'package one\nsegment get() -> r: Int { yield r = 1; }' };
    const { client } = open({ a: 'from one import get\nval x = get();', b: 'out   x' }, files);
    await client.until(() => client.codes('a') === '');
    expect(await client.ask('definition', { source: { cell: 'b' }, offset: 6 })).toMatchObject({
        kind: 'cell',
        cell: 'a',
    });
    expect(await client.ask('definition', { source: { cell: 'a' }, offset: 29 })).toMatchObject({
        path: 'lib/one.sds',
        line: 1,
    });
    const changes = await client.ask('rename', { source: { cell: 'b' }, offset: 6, name: 'y' });
    expect(changes.map(({ source }) => source.cell)).toEqual(['a', 'b']);
    await expect(client.ask('rename', { source: { cell: 'a' }, offset: 29, name: 'y' })).rejects.toThrow('lib/one.sds');
    expect(await client.ask('format', { source: { cell: 'b' } })).toMatch(/^out x/);
});

test('the unsaved text of a file is checked, and reaches no cell', async () => {
    const file = (value) => `package one\nsegment get() -> r: Int { yield r = ${value}; }`;
    const { bench, client } = open({ a: 'from one import get\nget()' }, { 'one.sds': file(1) });
    const { diagnostics } = await client.ask('check', { path: 'one.sds', text: file('"text"') });
    expect(diagnostics.map(({ code }) => code)).toEqual(['type/mismatch']);
    expect((await bench.run('from one import get\nget()', 'a')).shows).toEqual(['1']);
});

test('of two pages the one that spoke last counts, and none once both have closed', async () => {
    const { bench, client } = open({ a: 'val x = 1;' });
    const other = new Client(hub);
    other.page({ a: 'val x = 2;' });
    expect((await bench.run('x', 'console')).shows).toEqual(['2']);
    client.page({ a: undefined });
    expect((await bench.run('x', 'console')).shows).toEqual(['1']);
    client.close();
    other.close();
    await bench.run('val x = 3;', 'a');
    expect((await bench.run('x', 'console')).shows).toEqual(['3']);
});

test('a notebook is exported, unless it has an error', async () => {
    const { client } = open({});
    const cells = (text) => [
        { kind: 'markdown', text: 'Prose' },
        { kind: 'code', text },
    ];
    expect((await client.ask('export', { to: 'sds', name: 'demo', cells: cells('out 1;') })).text).toContain(
        'pipeline',
    );
    await expect(client.ask('export', { to: 'python', name: 'demo', cells: cells('nope') })).rejects.toThrow(
        'cell 2, line 1',
    );
});

test('a stored origin counts through edits and later pages, and one that makes no sense is ignored', async () => {
    const { bench, client } = open({ a: 'out 1;' });
    await bench.run('out 1;', 'a');
    hub.noteRun('a');
    const { origin } = client.messages.find(({ type }) => type === 'ran');

    const cells = [origin, 'nonsense', { code: 1 }].map((each, id) => ({ id: `${id}`, text: 'out 1;', origin: each }));
    client.send({ type: 'page', cells });
    client.page({ 0: undefined, 1: undefined, 2: undefined });
    expect(await client.ask('staleCells', {})).toEqual([]);
    for (const { id } of cells) client.edit(id, 'out 2;');
    client.page({ 0: undefined, 1: undefined, 2: undefined });
    expect(await client.ask('staleCells', {})).toEqual(['0']);
});
