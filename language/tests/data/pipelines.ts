/** Writes random pipelines. Most steps fit the columns predicted so far, so that pipelines get far before they fail. */
import { columnsOf, findingsIn } from '../../src/data';
import type { Assignment } from '../../src/syntax';
import type { Workspace } from '../../src/workspace';

export const FILES = {
    'people.csv': [
        'id,name,age,fare,class,vip,port',
        '1,Ada,36,7.25,1,true,S',
        '2,Bob,,71.5,3,false,C',
        '3,Cy,4,8.0,3,true,',
        '4,Di,58,,2,false,S',
        '5,Ed,21,53.1,1,false,Q',
        '6,Flo,21,8.5,2,true,S',
    ].join('\n'),
    'ports.csv': 'port,id,size\nS,1,10\nC,2,\nX,9,30\n',
};

const STRAY_NAMES = ['id', 'name', 'age', 'port', 'size', 'x', 'y', 'count', 'port__S', 'id_right', 'statistic'];

const PRELUDE = `
segment shrink(table: Table, name: String) -> result: Table { yield result = table.removeColumns(name); }
segment derive(table: Table, compute: (row: Row) -> cell: Cell, name: String = "x") -> (wide: Table, narrow: Table) {
    val wide = table.addComputedColumn(name, compute);
    yield wide = wide;
    yield narrow = wide.selectColumns([name]);
}`;

/** mulberry32 */
function randomNumbers(seed: number): () => number {
    let state = seed;
    return () => {
        state = (state + 0x6d2b79f5) | 0;
        let mixed = Math.imul(state ^ (state >>> 15), 1 | state);
        mixed = (mixed + Math.imul(mixed ^ (mixed >>> 7), 61 | mixed)) ^ mixed;
        return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
    };
}

class Writer {
    private readonly random: () => number;
    readonly tables = new Map<string, { name: string; kind: string }[]>();
    private current = '';

    constructor(seed: number) {
        this.random = randomNumbers(seed);
    }

    pick<Item>(items: readonly Item[]): Item {
        return items[Math.floor(this.random() * items.length)];
    }

    private oneOf(...choices: (() => string)[]): string {
        return this.pick(choices)();
    }

    private name(table = this.current, kinds?: string[]): string {
        const all = this.tables.get(table)!;
        const fitting = all.filter(({ kind }) => !kinds || kinds.includes(kind) || this.random() < 0.2);
        const isStray = fitting.length === 0 || this.random() < 0.08;
        const name = JSON.stringify(isStray ? this.pick(STRAY_NAMES) : this.pick(fitting).name);
        // The checks cannot know the result of a method of a string.
        return this.random() < 0.04 ? `${name}.trim()` : name;
    }

    private number = (): string => this.name(this.current, ['int', 'float', 'number']);
    private newName = (): string => JSON.stringify(this.pick(STRAY_NAMES));
    private other = (): string => this.pick([...this.tables.keys()]);
    private selector = (name = () => this.name()): string => this.oneOf(name, () => `[${name()}, ${name()}]`);

    private value(cell: () => string): string {
        const literal = (): string => this.pick(['2', '0', '1.5', '"S"']);
        return this.oneOf(
            cell,
            () => `${cell()} ${this.pick(['+', '-', '*', '/', '%'])} ${this.oneOf(cell, literal)}`,
            () => `-${cell()}`,
            () => `${cell()}.${this.pick(['math.abs()', 'math.sqrt()', 'str.length()', 'str.toFloat()', 'pow(0)'])}`,
            () => `${cell()}.cast(ColumnType.${this.pick(['string', 'int64', 'float64', 'boolean'])}())`,
            () => `Cell.firstNotNull([${cell()}, ${this.value(cell)}])`,
            () => this.condition(cell),
        );
    }

    private condition(cell: () => string): string {
        const comparison = (): string =>
            `${cell()} ${this.pick(['>', '==', '!=', '<='])} ${this.pick(['2', '2', '20.5', '1000', '"S"'])}`;
        return this.oneOf(
            comparison,
            comparison,
            () => `${comparison()} ${this.pick(['and', 'or'])} not (${comparison()})`,
            () => `${cell()} ${this.pick(['==', '!='])} null`,
            () => `${cell()}.eq(2, propagateMissingValues = false)`,
            () => `${cell()} as (Cell<Boolean>)`,
            () => `${this.pick(['not', `${comparison()} and`])} (${cell()} as (Cell<Boolean>))`,
        );
    }

    private ofRow = (): string => `row[${this.number()}]`;

    private transformer(): string {
        const selector = (name?: () => string): string =>
            `selector = ${this.oneOf(
                () => 'null',
                () => this.selector(name),
            )}`;
        const strategy = this.pick(['Mean', 'Median', 'Mode', 'Constant(0)']);
        return this.oneOf(
            () =>
                `${this.pick(['StandardScaler', 'RangeScaler', 'RobustScaler', 'Discretizer'])}(${selector(this.number)})`,
            () => `${this.pick(['OneHotEncoder', 'LabelEncoder'])}(${selector()})`,
            () => `OneHotEncoder(${selector(() => this.name(this.current, ['text']))})`,
            () =>
                `SimpleImputer(SimpleImputer.Strategy.${strategy}, ${selector(this.number)}${this.pick(['', '', ', valueToReplace = 21'])})`,
            () => `KNearestNeighborsImputer(1, ${selector(this.number)})`,
            () => `SequentialTableTransformer([${this.transformer()}, ${this.transformer()}])`,
            () => `FunctionalTableTransformer((table) -> table.removeColumns(${this.name()}))`,
        );
    }

    private model(): string {
        const model = this.pick(['DecisionTreeClassifier()', 'DecisionTreeRegressor()', 'LinearRegressor()']);
        const source =
            this.current +
            this.pick(['', '.removeNonNumericColumns()', '.removeNonNumericColumns().removeRowsWithMissingValues()']);
        const extras = this.oneOf(
            () => 'null',
            () => this.selector(),
        );
        const fitted = `${model}.fit(${source}.toTabularDataset(${this.number()}, extraNames = ${extras}))`;
        return this.random() < 0.1 ? model : fitted;
    }

    private method(): string {
        const [name, number, other] = [this.name(), this.number(), this.other()];
        const column = (): string =>
            this.oneOf(
                () => `${other}.getColumn(${this.name(other)}).rename(${this.newName()})`,
                () => `Column(${this.newName()}, [1, null, 3, 4, 5, 6])`,
            );
        return this.oneOf(
            () => `addColumns(${this.oneOf(column, () => `[${column()}, ${column()}]`)})`,
            () => `addComputedColumn(${this.newName()}, (row) -> ${this.value(this.ofRow)})`,
            () => `addIndexColumn(${this.newName()})`,
            () => `addTablesAsColumns(${other}.selectColumns(${this.name(other)}))`,
            () => `addTablesAsRows(${this.pick([this.current, other, `${this.current}.${this.method()}`])})`,
            () => `${this.pick(['filterRows', 'removeRows'])}((row) -> ${this.condition(this.ofRow)})`,
            () =>
                `${this.pick(['filterRowsByColumn', 'removeRowsByColumn'])}(${number}, (cell) -> ${this.condition(() => 'cell')})`,
            () => `getColumn(${number}).transform((cell) -> ${this.value(() => 'cell')}).toTable()`,
            () =>
                `groupRowsBy(${this.selector()}).${this.oneOf(
                    () => 'count()',
                    () => `${this.pick(['sum', 'mean', 'median', 'min', 'max'])}(${number})`,
                )}`,
            () =>
                `join(${other}, ${name}, ${this.pick([name, name, this.name(other)])}, mode = "${this.pick(['inner', 'left', 'right', 'full'])}")`,
            () => `removeColumns(${this.selector()}${this.pick(['', ', ignoreUnknownNames = true'])})`,
            () => this.pick(['removeColumnsWithMissingValues()', 'removeNonNumericColumns()', 'summarizeStatistics()']),
            () =>
                this.pick(['removeDuplicateRows()', 'shuffleRows()', 'sliceRows(length = 2)', 'sliceRows(length = 0)']),
            () =>
                `${this.pick(['removeRowsWithMissingValues', 'removeRowsWithOutliers'])}(selector = ${this.oneOf(
                    () => 'null',
                    () => this.selector(),
                )})`,
            () => `renameColumn(${name}, ${this.newName()})`,
            () =>
                `replaceColumn(${name}, ${this.oneOf(
                    column,
                    () => `[${column()}, ${column()}]`,
                    () => '[]',
                )})`,
            () => `selectColumns(${this.selector()})`,
            () =>
                this.oneOf(
                    () => `sortRowsByColumn(${name})`,
                    () => `sortRows((row) -> ${this.value(this.ofRow)})`,
                ),
            () => `splitRows(0.7).${this.pick(['firstTable', 'secondTable'])}`,
            () =>
                `toTabularDataset(${name}, extraNames = [${this.name()}]).${this.pick(['features', 'extras', 'toTable()', 'target.toTable()'])}`,
            () =>
                `transformColumns(${this.selector(this.number)}, (cell, row) -> ${this.value(() => this.oneOf(() => 'cell', this.ofRow))})`,
            () => `transformTable(${this.transformer()}.fit(${this.current}))`,
            () => `transformTable(${this.transformer()}.fit(${other}).fit(${this.current}))`,
            () => `transformTable(${this.transformer()}${this.pick(['', `.fit(${other})`, `.fit(${other})`])})`,
            () =>
                `inverseTransformTable(${this.pick(['StandardScaler', 'LabelEncoder'])}(selector = ${number}).fit(${this.current}))`,
        );
    }

    expression(): string {
        this.current = this.random() < 0.7 ? [...this.tables.keys()].at(-1)! : this.other();
        const table = this.current;
        if (this.random() < 0.75) return `${table}.${this.method()}${this.random() < 0.15 ? `.${this.method()}` : ''}`;
        return this.oneOf(
            () => `shrink(${table}, ${this.name()})`,
            () => `derive(${table}, (row) -> ${this.value(this.ofRow)}).${this.pick(['wide', 'narrow'])}`,
            () => `${this.transformer()}.fitAndTransform(${table}).transformedTable`,
            () => `${this.model()}.predict(${this.pick([table, this.other()])}).toTable()`,
            () =>
                `${this.model().replace(/^\w+/, 'DecisionTreeClassifier')}.accuracy(${this.pick([table, this.other()])})`,
            () =>
                `${this.model().replace(/^\w+/, 'LinearRegressor')}.summarizeMetrics(${this.pick([table, this.other()])})`,
            () => `{"a": ${table}, "b": ${this.other()}, ${this.pick(['"c"', '"a".trim()'])}: ${this.other()}}["a"]`,
            () =>
                `${table}.getColumn(${this.name()}).${this.pick(['mean()', 'variance()', `correlationWith(${table}.getColumn(${this.number()}))`])}`,
            () => `${table}.${this.method()}.${this.pick(['columnCount', 'rowCount'])}`,
            () => `${table}.${this.method()}.countRowsIf((row) -> ${this.condition(this.ofRow)})`,
            () => `[${table}, ${table}.${this.method()}]${this.pick(['[0]', '[1]', '.size()'])}`,
        );
    }
}

/** Makes each statement a cell of `workspace`, after one that declares some segments. */
export function writePipeline(workspace: Workspace, seed: number, length: number): void {
    const writer = new Writer(seed);
    workspace.setCell('prelude', PRELUDE);
    const sources = Object.keys(FILES)
        .toReversed()
        .map((path) => `Table.fromCsvFile("${path}")`);
    for (let index = 0; index < length; index++) {
        const id = `t${index}`;
        workspace.setCell(id, `val ${id} = ${sources[index] ?? writer.expression()};`);
        const { module } = workspace.document(id)!;
        const [placeholder] = (module.statements[0] as Assignment).assignees;
        const { checker } = workspace;
        if (findingsIn(checker, module).some(({ isCertain }) => isCertain)) continue;
        if (!checker.isCore(checker.typeOf(placeholder), 'Table')) continue;
        const columns = columnsOf(checker, placeholder)?.columns ?? [];
        writer.tables.set(
            id,
            columns.filter(({ isPrefix }) => !isPrefix),
        );
    }
}
