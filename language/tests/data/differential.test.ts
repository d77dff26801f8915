/** The data checks against the real library: what they predict is so, and what they call an error fails. */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { compileStatement } from '../../src/codegen';
import { columnsOf, findingsIn } from '../../src/data';
import type { Column, ColumnFacts, FileFacts, KnownColumns, TableFacts } from '../../src/data';
import type { Assignment, Class } from '../../src/syntax';
import { Workspace } from '../../src/workspace';
import { library } from '../support';
import { FILES, writePipeline } from './pipelines';

const FIRST_SEED = Number(process.env.FIRST_SEED ?? 1);
const PIPELINES = Number(process.env.PIPELINES ?? 150);
const STATEMENTS = 14;

type Outcome = { error?: string; tables?: (TableFacts | null)[] } | null;

const python = join(__dirname, '../../../.venv', process.platform === 'win32' ? 'Scripts/python.exe' : 'bin/python');
let cwd: string;
let facts: Record<string, FileFacts & TableFacts>;

function askPython(request: object): { facts: typeof facts; outcomes: Outcome[][] } {
    const options = { cwd, input: JSON.stringify(request), maxBuffer: 2 ** 28, stdio: 'pipe' } as const;
    return JSON.parse(execFileSync(python, ['-P', join(__dirname, 'run-pipelines.py')], options).toString());
}

beforeAll(() => {
    cwd = mkdtempSync(join(tmpdir(), 'safeds-data-'));
    for (const [name, text] of Object.entries(FILES)) writeFileSync(join(cwd, name), text);
    ({ facts } = askPython({ peek: Object.keys(FILES) }));
});
afterAll(() => rmSync(cwd, { recursive: true }));

/** As much as is known of a small file, of the sample of a large one, or of one that could not be read. */
function workspaceKnowing(extent: 'all' | 'sample' | 'nothing'): Workspace {
    const workspace = new Workspace(library);
    const sampled = ({ name, kind, missing }: ColumnFacts): ColumnFacts => ({
        name,
        kind: kind === 'text' ? kind : 'unknown',
        missing: missing === 'some' ? missing : 'unknown',
    });
    for (const [path, all] of Object.entries(facts)) {
        const sample = { ...all, columns: all.columns.map(sampled), rowCount: null };
        const known = { all, sample, nothing: { status: 'unknown' } as const }[extent];
        workspace.setFileFacts({ path, format: 'csv', options: {} }, known);
    }
    return workspace;
}

function statementsOf(workspace: Workspace): Assignment[] {
    return workspace.documents().flatMap(({ module }) => module.statements as Assignment[]);
}

function isTrueOf(column: Column, real: ColumnFacts, rowCount: number | null): boolean {
    const kinds = { unknown: [real.kind], other: [real.kind], number: ['int', 'float'] }[column.kind as string];
    const gaps = { none: ['none'], some: ['some', 'all'], all: ['all'] }[column.missing as string];
    return (
        (kinds ?? [column.kind]).includes(real.kind) &&
        (!gaps || gaps.includes(real.missing) || (rowCount === 0 && column.missing === 'none'))
    );
}

function mispredictions({ columns, isOpen }: KnownColumns, real: TableFacts): string[] {
    const covers = (column: Column, name: string) =>
        column.isPrefix ? name.startsWith(column.name) : column.name === name;
    const wrong = columns.filter((column) => {
        const matching = real.columns.filter(({ name }) => covers(column, name));
        if (matching.length === 0) return column.isCertain;
        const isBinding = !column.isPrefix && (column.isCertain || !isOpen);
        return isBinding && !isTrueOf(column, matching[0], real.rowCount);
    });
    const unforeseen = real.columns.filter(({ name }) => !isOpen && !columns.some((column) => covers(column, name)));
    const sure = columns.filter(({ isCertain, isPrefix }) => isCertain && !isPrefix).map(({ name }) => name);
    const isExact = !isOpen && sure.length === columns.length;
    const isInOrder = !isExact || sure.join() === real.columns.map(({ name }) => name).join();
    return [...wrong, ...unforeseen, ...(isInOrder ? [] : [sure])].map((item) =>
        JSON.stringify(item, (key, value: unknown) => (key === 'lineage' ? undefined : value)),
    );
}

/** Runs every statement for real, and holds the outcomes against the predictions. */
function compare(workspaces: Workspace[]) {
    const programs = workspaces.map((workspace) => {
        const statements = statementsOf(workspace);
        return statements.map((statement) => {
            const { source, entry, inputs } = compileStatement(workspace.checker, statement);
            return {
                source,
                entry,
                inputs: inputs.map((input) => [statements.indexOf(input.parent as Assignment), 0]),
            };
        });
    });
    const { outcomes } = askPython({ programs });
    const tally = { faults: [] as string[], caught: 0, uncaught: [] as string[], tables: 0 };
    workspaces.forEach((workspace, program) =>
        statementsOf(workspace).forEach((statement, position) => {
            const { checker } = workspace;
            const outcome = outcomes[program][position];
            const text = checker.binder.documentOf(statement).text;
            const blame = (fault: string) => tally.faults.push(`pipeline ${program}, ${text} ${fault}`);
            const error = findingsIn(checker, statement.module).find(({ isCertain }) => isCertain);
            if (outcome?.error && error) tally.caught++;
            else if (outcome?.error) tally.uncaught.push(`${text} ${outcome.error}`);
            else if (outcome && error) blame(`runs, but was reported: ${error.problem.kind}`);
            const [predicted, real] = [columnsOf(checker, statement.assignees[0]), outcome?.tables?.[0]];
            if (!predicted || !real) return;
            tally.tables++;
            const wrong = mispredictions(predicted, real);
            if (wrong.length > 0) blame(`was predicted as ${wrong.join()}, but is ${JSON.stringify(real)}`);
        }),
    );
    return tally;
}

test.each([
    ['all', PIPELINES],
    ['sample', PIPELINES / 3],
    ['nothing', PIPELINES / 3],
] as const)('random pipelines, with %s known of the files', (extent, count) => {
    const workspaces = Array.from({ length: count }, (_, index) => {
        const workspace = workspaceKnowing(extent);
        writePipeline(workspace, FIRST_SEED + index, STATEMENTS);
        return workspace;
    });
    const { faults, caught, uncaught, tables } = compare(workspaces);
    expect(faults).toEqual([]);
    // Silence would pass too, so most of the failures that a whole file explains must be caught.
    expect(caught).toBeGreaterThan(extent === 'all' ? uncaught.length : 0);
    expect(tables).toBeGreaterThan(count / 4);
});

test('every operator and method of cells, on every kind of column, with and without rows', () => {
    const kinds = ['whole', 'real', 'text', 'flag', 'day', 'moment', 'clock', 'span'].map((name) => `row["${name}"]`);
    const operands = [...kinds, '2', '1.5', '"1"', 'true', 'Date(2020, 1, 1)', 'Time(1, 2, 3)', 'Duration(days = 1)'];
    const operators = ['add', '^sub', 'mul', 'div', 'mod', 'pow', 'eq', 'lt', '^and', '^or', 'xor'];
    const methods = Object.entries({ str: 'String', dt: 'Datetime', dur: 'Duration', math: 'Math' }).flatMap(
        ([group, prefix]) => {
            const { body } = library.packages.named(`${prefix}Operations`)[0].declaration() as Class;
            return body!.items.flatMap((member) => {
                if (member.kind !== 'Fun') return [];
                const required = member.parameters.items.filter(({ defaultValue }) => !defaultValue);
                const isCount = (name: string) => group === 'math' || name === 'length' || name === 'count';
                const values = required.map(({ name }) => (isCount(name.text) ? '2' : '"1"'));
                return `${group}.${member.name.text}(${values.join(', ')})`;
            });
        },
    );
    const cells = kinds.flatMap((cell) => [
        ...operators.flatMap((operator) => operands.map((other) => `${cell}.${operator}(${other})`)),
        ...[...methods, 'str.toDate(format = null)', 'str.toDatetime(format = null)', 'neg()', '^not()'].map(
            (method) => `${cell}.${method}`,
        ),
        ...['2', '1.5', '"1"', 'Date(2020, 1, 1)', 'Time(1, 2, 3)'].flatMap((other) =>
            ['-', '/', '<'].map((operator) => `${other} ${operator} ${cell}`),
        ),
        ...['int8', 'float32', 'string', 'boolean', 'date', 'datetime', 'time'].map(
            (type) => `${cell}.cast(ColumnType.${type}())`,
        ),
        ...kinds.map((other) => `Cell.firstNotNull([${cell}, ${other}])`),
        ...[
            `date(2020, ${cell}, 1)`,
            `datetime(2020, ${cell}, 1)`,
            `time(${cell}, 0, 0)`,
            `duration(days = ${cell})`,
        ].map((call) => `Cell.${call}`),
    ]);
    const workspace = new Workspace(library);
    workspace.setCells(
        [
            `val full = Table({
                "whole": [1, null], "real": [1.5, 2], "text": ["1", "2"], "flag": [true, null],
                "moment": [Datetime(2020, 1, 2, 3, 4, 5), null], "clock": [Time(1, 2, 3), Time(4, 5, 6)],
                "span": [Duration(days = 2), Duration()],
            })
                .addComputedColumn("day", (row) -> Cell.constant("2020-01-02").str.toDate());`,
            'val empty = full.sliceRows(length = 0);',
            ...cells.flatMap((cell) =>
                ['full', 'empty'].map((table) => `val t = ${table}.addComputedColumn("x", (row) -> ${cell});`),
            ),
        ].map((text, index) => ({ id: String(index), text })),
    );
    const { faults, caught } = compare([workspace]);
    expect(faults).toEqual([]);
    expect(caught).toBeGreaterThan(cells.length / 2);
});

function compareOn(table: string, statements: readonly string[]) {
    const workspace = new Workspace(library);
    const texts = [`val full = ${table};`, ...statements.map((statement) => `val t = ${statement};`)];
    workspace.setCells(texts.map((text, index) => ({ id: String(index), text })));
    return compare([workspace]);
}

test('an operation that has no result for some values is not said to leave no gaps', () => {
    const methods = ['sqrt()', 'ln()', 'log(2.0)', 'log10()', 'acos()', 'acosh()', 'asin()', 'atanh()', 'sin()'];
    const cells = ['row["whole"]', 'row["real"]', '(row["real"] * 1e308 * 10)'].flatMap((cell) => [
        ...['/ 0', '% 0', '* 0', `/ ${cell}`, `- ${cell}`, `+ -${cell}`, '.pow(0.5)'].map((rest) => `${cell} ${rest}`),
        ...methods.map((method) => `${cell}.math.${method}`),
        ...['/', '*'].map((operator) => `Cell.constant(Duration(days = 1)) ${operator} ${cell}`),
    ]);
    const { faults, tables } = compareOn(
        'Table({"whole": [0, -2, 2], "real": [0.0, -2.5, 2.5]})',
        cells.map((cell) => `full.addComputedColumn("x", (row) -> ${cell})`),
    );
    expect(faults).toEqual([]);
    expect(tables).toBeGreaterThan(cells.length / 2);
});

test('Booleans and durations have no statistics, until they are converted as the help says', () => {
    const table = 'Table({"key": [1, 1], "flag": [true, false], "span": [Duration(days = 1), Duration(days = 2)]})';
    const statistics = (source: string, name: string) => [
        ...['mean', 'median', 'variance'].map((statistic) => `${source}.getColumn("${name}").${statistic}()`),
        ...['mean', 'sum'].map((statistic) => `${source}.groupRowsBy("key").${statistic}("${name}")`),
    ];
    const refused = ['flag', 'span'].flatMap((name) => statistics('full', name));
    const converted = ['row["flag"] * 1', 'row["span"].dur.fullDays()'].flatMap((cell) =>
        statistics(`full.addComputedColumn("x", (row) -> ${cell})`, 'x'),
    );
    expect(compareOn(table, [...refused, ...converted])).toMatchObject({
        faults: [],
        uncaught: [],
        caught: refused.length,
    });
});

test('what takes whole columns, on computed durations', () => {
    const table = `Table({"n": [1, 2, 3], "day": [Date(2020, 1, 1), Date(2020, 1, 3), Date(2020, 1, 7)]})
        .transformColumns("day", (cell) -> cell - Cell.date(2019, 1, 1))`;
    const { faults, caught } = compareOn(table, [
        ...['removeNonNumericColumns()', 'summarizeStatistics()', 'groupRowsBy("n").max("day")'].map(
            (call) => `full.${call}`,
        ),
        ...['linePlot("n", ["day"])', 'scatterPlot("day", ["n"])'].map((call) => `full.plot.${call}`),
        ...['plot.boxPlot()', 'correlationWith(full.getColumn("n"))'].map((call) => `full.getColumn("day").${call}`),
        ...[
            'StandardScaler(',
            'Discretizer(',
            'SimpleImputer(SimpleImputer.Strategy.Mean, ',
            'KNearestNeighborsImputer(1, ',
        ].map((start) => `${start}selector = "day").fit(full).transform(full)`),
        ...['n', 'day'].map((target) => `LinearRegressor().fit(full.toTabularDataset("${target}"))`),
        'DecisionTreeClassifier().fit(full.toTabularDataset("day"))',
    ]);
    expect(faults).toEqual([]);
    expect(caught).toBeGreaterThan(5);
});
