import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Input, Runner, type Step, type StepEvent } from '../../src/runner';

const python = join(__dirname, '../../../.venv', process.platform === 'win32' ? 'Scripts/python.exe' : 'bin/python');
const folder = mkdtempSync(join(tmpdir(), 'runner-'));
const dropped: string[] = [];
const runner = new Runner({ folder, python, onDropped: (keys) => dropped.push(...keys) });

afterAll(async () => {
    await runner.dispose();
    rmSync(folder, { recursive: true });
});

function step(key: string, body: string, inputs: Input[] = []): Step {
    const source = `def main(*inputs):\n    ${body.replaceAll('\n', '\n    ')}\n`;
    return { key, program: { source, entry: 'main', inputs, modules: {} }, show: true, recomputable: true };
}

async function run(steps: Step[]) {
    const events: StepEvent[] = [];
    const outcome = await runner.run(steps, { named: new Set(), onEvent: (_, event) => events.push(event) });
    const shown = events.flatMap((event) => (event.type === 'result' ? [event.data['text/plain']] : []));
    return { events, shown, failure: outcome?.failure, step: outcome?.step };
}

test('a step reads the results of earlier ones', async () => {
    const { shown } = await run([
        step('pair', 'return (1, 2)'),
        step('next', 'return (inputs[0] + 1,)', [{ key: 'pair', index: 1 }]),
    ]);
    expect(shown).toEqual(['1', '2', '3']);
    expect(runner.kept.get('pair')?.summaries).toHaveLength(2);
});

test('a kept value shows its output and warnings again', async () => {
    const body = 'import warnings\nfor _ in range(3): warnings.warn("careful")\nprint("hi", end="")\nreturn (1,)';
    const first = await run([step('noisy', body)]);
    const again = await run([{ key: 'noisy', show: true, recomputable: true }]);
    expect(first.events.map(({ type }) => type)).toEqual(['started', 'warning', 'stream', 'finished', 'result']);
    expect(again.events).toEqual(first.events);
});

test('a failure ends the run, and its columns count UTF-16 units', async () => {
    const result = await run([
        step('good', 'return ()'),
        step('bad', 'return ("🎉ä", [][0])'),
        step('late', 'return ()'),
    ]);
    expect(result.step).toBe(1);
    expect(result.failure).toMatchObject({ kind: 'error', name: 'IndexError' });
    expect(result.failure?.frames).toEqual([
        { kind: 'generated', key: 'bad', line: 2, column: 19, endLine: 2, endColumn: 24 },
    ]);
    expect(['good', 'bad', 'late'].map((key) => runner.kept.has(key))).toEqual([true, false, false]);
});

test('paths that are read at run time are reported', async () => {
    await run([step('reads', 'from safeds_jupyter.runner.reads import note_read\nreturn (note_read(["a", "b"]),)')]);
    expect(runner.kept.get('reads')?.files).toEqual(['a', 'b']);
});

test('questions are answered during a run', async () => {
    writeFileSync(join(folder, 'a.csv'), 'x\n1\n');
    await run([step('table', 'from safeds.data.tabular.containers import Table\nreturn (Table({"a": [5, None]}),)')]);
    const running = run([step('sleep', 'import time\ntime.sleep(600)')]);

    const value = { key: 'table', index: 0 };
    const page = { value, view: { sort: [], filters: [] }, start: 0, count: 9, columns: ['a'] };
    expect((await runner.ask('page', page)).cells).toEqual([['5', null]]);
    expect((await runner.ask('outline', { value })).rowCount).toBe(2);
    expect((await runner.ask('profile', { value, column: 'a' })).missingShare).toBe(0.5);
    expect(await runner.ask('render', { value })).toHaveProperty(['text/html']);
    expect(await runner.ask('peek', { path: 'a.csv', format: 'csv', options: {} })).toMatchObject({ rowCount: 1 });
    expect(await runner.ask('listFolder', { path: '.' })).toEqual([{ name: 'a.csv', isFolder: false }]);
    expect(await runner.ask('docstring', { module: 'safeds.data.tabular.containers', name: 'Table' })).toMatch(/\w/);
    await expect(runner.ask('outline', { value: { key: 'none', index: 0 } })).rejects.toThrow('no longer in memory');
    await expect(runner.ask('page', { ...page, start: 0.5 })).rejects.toThrow('start');

    runner.interrupt();
    expect((await running).failure?.kind).toBe('interrupt');
});

test('old unnamed values are evicted, but not while a later step needs them', async () => {
    const fillers = Array.from({ length: 1_100 }, (_, index) => step(`filler${index}`, 'return ()'));
    const last = step('last', 'return inputs', [{ key: 'first', index: 0 }]);
    const { shown } = await run([step('first', 'return (7,)'), ...fillers, last]);
    expect(shown).toEqual(['7', '7']);
    expect(dropped).toContain('filler0');
    expect(runner.kept.size).toBe(1_000);
});

test('all values go with the process, and the next run starts another', async () => {
    await run([step('lost', 'return (1,)')]);
    const { failure } = await run([step('crash', 'import os\nos._exit(9)')]);
    expect(failure).toMatchObject({ kind: 'runner', message: expect.stringContaining('exit code 9') });
    expect(dropped).toContain('lost');
    expect(runner.kept.size).toBe(0);
    expect((await run([step('fresh', 'return (2,)')])).shown).toEqual(['2']);
});
