// Random pages with files that change and kernels that restart. What is not marked stale must be what a fresh run from the top shows.
import fc from 'fast-check';
import { cellsToRefresh, clientIdOf } from '../../src/notebook';
import { closeBenches, IMPORTS, openBench } from './support';

afterEach(closeBenches);

const NAMES = ['a', 'b', 'c'];
const FILES = ['one', 'two'];
const OPENING = `${IMPORTS}\nval a = 1; val b = 2; val c = 3;\nsegment scale(n: Int) -> r: Int { yield r = n; }`;

const name = fc.constantFrom(...NAMES);
const digit = fc.nat(2);
const path = fc.constantFrom(...FILES).chain((file) => fc.constantFrom(`"${file}"`, `"${file}".toLowercase()`));
const expression = fc.oneof(
    digit.map(String),
    path.map((file) => `read(${file})`),
    fc.tuple(name, name).map(([left, right]) => `work("w", ${left} + ${right})`),
    fc.tuple(name, path).map(([operand, file]) => `scale(${operand}) + read(${file})`),
);
const cellText = fc.oneof(
    { weight: 5, arbitrary: fc.tuple(name, expression).map(([own, value]) => `val ${own} = ${value}; out ${own};`) },
    name.map((shown) => `out ${shown};`),
    digit.map((factor) => `segment scale(n: Int) -> r: Int { yield r = n * ${factor}; }`),
);
const action = fc.record({
    kind: fc.oneof(
        {
            weight: 30,
            arbitrary: fc.constantFrom('add', 'add', 'edit', 'move', 'delete', 'write', 'run', 'run', 'refresh'),
        },
        fc.constant('restart'),
    ),
    position: fc.nat(7),
    other: fc.nat(7),
    text: cellText,
});

test('running the stale cells gives what a fresh run from the top shows, and leaves none stale', async () => {
    const [bench, fresh] = [openBench(), openBench()];
    let cellCount = 0;
    let refreshedCount = 0;

    async function play(actions) {
        const cells: { id: string; text: string; shows?: string[] }[] = [];
        const write = (file: string, content: number) =>
            [bench, fresh].map((each) => each.write({ [file]: `${content}` }));
        const show = () => bench.page({ top: OPENING, ...Object.fromEntries(cells.map(({ id, text }) => [id, text])) });
        const run = async (cell) => (cell.shows = (await bench.run(cell.text, cell.id)).shows);

        async function refresh() {
            const stale = cellsToRefresh(bench.session.notebook).map(({ id }) => clientIdOf(id));
            refreshedCount += stale.length;
            for (const cell of cells.filter(({ id }) => stale.includes(id))) await run(cell);
            expect(cellsToRefresh(bench.session.notebook)).toEqual([]);

            await fresh.run(OPENING);
            for (const { text, shows } of cells) {
                const expected = (await fresh.run(text)).shows;
                if (shows) expect({ text, shows }).toEqual({ text, shows: expected });
            }
        }

        for (const file of FILES) write(file, 0);
        for (const { kind, position, other, text } of actions) {
            const cell = cells[position % cells.length];
            if (!cell || kind === 'add') cells.splice(position, 0, { id: `c${cellCount++}`, text });
            else if (kind === 'edit') cell.text = text;
            else if (kind === 'write') write(FILES[position % FILES.length], other);
            else if (kind === 'move' || kind === 'delete') cells.splice(cells.indexOf(cell), 1);
            if (cell && kind === 'move') cells.splice(other, 0, cell);
            if (kind === 'restart') await bench.restart();
            show();
            await bench.session.project.search();
            if (cell && kind === 'run') await run(cell);
            if (kind === 'refresh') await refresh();
        }
    }

    await fc.assert(fc.asyncProperty(fc.array(action, { minLength: 40, maxLength: 40 }), play), {
        seed: 6,
        numRuns: 25,
        endOnFailure: true,
    });
    expect(refreshedCount).toBeGreaterThan(25);
});
