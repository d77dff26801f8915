// Random notebooks against a naive model that evaluates from the top and knows nothing of keys or plans.
import fc from 'fast-check';
import { clientIdOf } from '../../src/notebook';
import { Bench, IMPORTS } from './support';

type Operand = string | number;
type Line =
    | { kind: 'work' | 'odd' | 'effect'; name: string; label: string; operand: Operand }
    | { kind: 'sum'; name: string; left: string; right: string }
    | { kind: 'scale'; name: string; operand: string }
    | { kind: 'segment'; name: 'scale'; factor: number }
    | { kind: 'out'; operand: string };

/** `term` stands for the whole computation behind a value. */
type Value = { term: string; number: number };
type ModelCell = { id?: string; lines: Line[]; effects: Map<string, Value> };
type Place = { cell: ModelCell; line: Line };

function textOf(lines: Line[]) {
    const texts = lines.map((line) => {
        if (line.kind === 'out') return `out ${line.operand};`;
        if (line.kind === 'sum') return `val ${line.name} = ${line.left} + ${line.right};`;
        if (line.kind === 'scale') return `val ${line.name} = scale(${line.operand});`;
        if (line.kind === 'segment') return `segment scale(n: Int) -> r: Int { yield r = n * ${line.factor}; }`;
        return `val ${line.name} = ${line.kind}("${line.label}", ${line.operand});`;
    });
    return texts.join('\n');
}

function namesReadBy(line: Line): string[] {
    if (line.kind === 'segment') return [];
    if (line.kind === 'sum') return [line.left, line.right];
    const names = typeof line.operand === 'string' ? [line.operand] : [];
    return line.kind === 'scale' ? [...names, 'scale'] : names;
}

class Model {
    cells: ModelCell[] = [];
    private computed = new Set<string>();
    private terms = new Map<string, string>();

    crash() {
        this.computed.clear();
        for (const cell of this.cells) cell.effects.clear();
    }

    hasUnresolvedName() {
        return this.cells.some((cell) => cell.lines.some((line) => this.inputsOf({ cell, line }).includes(undefined)));
    }

    /** `logged` is the number of calls so far, which an effect adds to its result. */
    run(cell: ModelCell, logged: number) {
        const outcome = { shows: [] as string[], calls: [] as string[], error: undefined as string | undefined };
        cell.effects = new Map();
        if (this.isBroken(cell)) return { ...outcome, error: 'name/' };

        const needed = new Set<Line>();
        const visit = (place: Place) => {
            needed.add(place.line);
            for (const input of this.inputsOf(place)) if (input && !needed.has(input.line)) visit(input);
        };
        for (const line of cell.lines) visit({ cell, line });
        const places = this.cells.flatMap((each) => each.lines.map((line) => ({ cell: each, line })));
        const steps = places.filter(({ line }) => needed.has(line));
        if (steps.some((step) => this.isBroken(step.cell))) return { ...outcome, error: 'is broken' };

        // The first pass only looks for an effect that would have to run for another cell.
        for (const isReal of [false, true]) {
            const values = new Map<Line, Value>();
            for (const place of steps) {
                const { line } = place;
                const inputs = this.inputsOf(place);
                if (line.kind === 'segment' || (!isReal && place.cell === cell)) continue;
                const [first, second] = inputs.map((input) => values.get(input!.line)!);
                let value: Value;
                if (line.kind === 'out') {
                    outcome.shows.push(String(first.number));
                    continue;
                } else if (line.kind === 'sum') {
                    const isSame = inputs[0]!.line === inputs[1]!.line;
                    value = {
                        term: this.term('sum', first.term, second.term, isSame),
                        number: first.number + second.number,
                    };
                } else if (line.kind === 'scale') {
                    const { factor } = inputs[1]!.line as { factor: number };
                    value = { term: this.term('scale', factor, first.term), number: first.number * factor };
                } else {
                    const argument = first ?? { term: `literal ${line.operand}`, number: line.operand };
                    value = { term: this.term(line.kind, line.label, argument.term), number: argument.number };
                    if (line.kind === 'effect' && place.cell === cell) {
                        const count = logged + outcome.calls.push(line.label);
                        cell.effects.set(value.term, { term: this.term('run', count), number: value.number + count });
                    }
                    if (line.kind === 'effect') {
                        if (!place.cell.effects.has(value.term)) return { ...outcome, error: 'effect' };
                        value = place.cell.effects.get(value.term)!;
                    } else if (isReal && !this.computed.has(value.term)) {
                        outcome.calls.push(line.label);
                        if (line.kind === 'odd' && value.number % 2 === 0) return { ...outcome, error: 'even' };
                        this.computed.add(value.term);
                    }
                }
                values.set(line, value);
            }
        }
        return outcome;
    }

    private term(...parts: unknown[]) {
        const text = parts.join(' ');
        if (!this.terms.has(text)) this.terms.set(text, `#${this.terms.size}`);
        return this.terms.get(text)!;
    }

    private isBroken(cell: ModelCell) {
        const names = cell.lines.flatMap((line) => ('name' in line ? line.name : []));
        return (
            new Set(names).size < names.length ||
            cell.lines.some((line) => this.inputsOf({ cell, line }).includes(undefined))
        );
    }

    private inputsOf({ cell, line }: Place): (Place | undefined)[] {
        const above = this.cells.slice(0, this.cells.indexOf(cell));
        const own = cell.lines.filter(
            (other, position) => other.kind === 'segment' || position < cell.lines.indexOf(line),
        );
        const visible = [
            ...above.flatMap((each) => each.lines.map((other) => ({ cell: each, line: other }))),
            ...own.map((other) => ({ cell, line: other })),
        ];
        return namesReadBy(line).map((name) =>
            visible.findLast((place) => 'name' in place.line && place.line.name === name),
        );
    }
}

const name = fc.constantFrom('a', 'b', 'c', 'd');
const line = fc.oneof(
    {
        weight: 6,
        arbitrary: fc.record({
            kind: fc.constantFrom('work', 'work', 'work', 'work', 'odd', 'effect'),
            name,
            label: fc.constantFrom('p', 'q'),
            operand: fc.oneof(name, fc.constantFrom(1, 2, 3)),
        }),
    },
    fc.record({ kind: fc.constant('sum'), name, left: name, right: name }),
    fc.record({ kind: fc.constant('scale'), name, operand: name }),
    fc.record({ kind: fc.constant('segment'), name: fc.constant('scale'), factor: fc.constantFrom(1, 2, 3) }),
    { weight: 4, arbitrary: fc.record({ kind: fc.constant('out'), operand: name }) },
);
const action = fc.record({
    kind: fc.constantFrom('run', 'run', 'run', 'run', 'add', 'add', 'edit', 'edit', 'move', 'delete'),
    position: fc.nat(7),
    other: fc.nat(7),
    isCrash: fc.nat(150).map((number) => number === 75),
    lines: fc.uniqueArray(line, {
        minLength: 1,
        maxLength: 3,
        selector: (each) => each.name ?? each.operand.toUpperCase(),
    }),
});

const OPENING: Line[] = [
    { kind: 'segment', name: 'scale', factor: 1 },
    ...['a', 'b', 'c'].map((each, operand): Line => ({ kind: 'work', name: each, label: 'p', operand })),
];

test.each(['page', 'ids', 'none'])('a run shows what a run from the top would, given %s', async (client) => {
    const bench = new Bench();
    const { session } = bench;
    const seen = new Map<string, number>();
    let cellCount = 0;
    let round = 0;

    async function play(actions) {
        const model = new Model();
        const deleted: string[] = [];
        round++;
        // Values of earlier rounds are still kept, so that each round has labels of its own. So has each effect of a cell.
        const label = (lines: Line[]) =>
            lines.map((each, position) =>
                'label' in each
                    ? { ...each, label: `${each.label}${round}${each.kind === 'effect' ? `.${position}` : ''}` }
                    : { ...each },
            );
        const create = (lines: Line[]) => ({
            id: client === 'none' ? undefined : `c${cellCount++}`,
            lines,
            effects: new Map(),
        });
        const sendPage = () => {
            if (client === 'page')
                bench.page({
                    imports: IMPORTS,
                    ...Object.fromEntries(model.cells.map((cell) => [cell.id, textOf(cell.lines)])),
                });
        };

        async function run(cell: ModelCell) {
            const logged = bench.loggedCount;
            const { shows, calls, error } = await bench.execute(textOf(cell.lines), cell.id, deleted.splice(0));
            if (client === 'ids') {
                const order = session.notebook.cells
                    .slice(1)
                    .map(({ id }) => model.cells.find((each) => each.id === clientIdOf(id))!);
                if (!model.hasUnresolvedName()) expect(order).toEqual(model.cells);
                model.cells = order;
            }
            const expected = model.run(cell, logged);
            expect({ shows, calls, error }).toEqual({
                ...expected,
                error: expected.error && expect.stringContaining(expected.error),
            });
            const kind = expected.error ?? (shows.length > 0 ? 'shown' : 'silent');
            seen.set(kind, (seen.get(kind) ?? 0) + 1);
        }

        session.notebook.remove([...session.notebook.cells]);
        sendPage();
        await bench.run(IMPORTS, client === 'none' ? undefined : 'imports');
        for (const { kind, position, other, lines, isCrash } of [
            { kind: 'add', position: 0, lines: OPENING },
            ...actions,
        ]) {
            let cell = model.cells[position % model.cells.length];
            if (isCrash) {
                await session.execute({ code: 'crash();', isTransient: true }, undefined!);
                model.crash();
            }
            if (!cell || kind === 'add' || client === 'none') {
                cell = create(
                    label(
                        kind === 'run' && cell
                            ? cell.lines.map((each) => ('label' in each ? { ...each, label: each.label[0] } : each))
                            : lines,
                    ),
                );
                model.cells.splice(client === 'page' ? position : model.cells.length, 0, cell);
            } else if (kind === 'edit') {
                cell.lines = label(lines);
            } else if (kind === 'delete' || (kind === 'move' && client === 'page')) {
                model.cells.splice(model.cells.indexOf(cell), 1);
                if (kind === 'move') model.cells.splice(other, 0, cell);
                else deleted.push(cell.id!);
            }
            sendPage();
            if (model.cells.includes(cell) && (client !== 'page' || kind === 'run')) await run(cell);
        }
    }

    try {
        await fc.assert(fc.asyncProperty(fc.array(action, { minLength: 40, maxLength: 40 }), play), {
            seed: 6,
            numRuns: 30,
            endOnFailure: true,
        });
    } finally {
        await bench.close();
    }
    // Otherwise the random notebooks have become too tame to prove anything.
    expect([...seen.keys()]).toEqual(expect.arrayContaining(['shown', 'even', 'name/', 'is broken', 'effect']));
});
