/** A model must get its data through the same fitted transformers as in training. */
import type { Assignment, Placeholder } from '../../src/syntax';
import type { Workspace } from '../../src/workspace';
import { describeDiagnostics, openCells } from '../support';
import { column, openBelowTitanic } from './titanic';

const problemsOf = (workspace: Workspace) =>
    describeDiagnostics(workspace).filter((line) => line.includes(' data/') || line.startsWith('error'));

const SPLIT = `val a, val b = numbers.splitRows(0.8);
    val pairs = titanic.selectColumns(["sex", "fare", "survived"]);
    val c, val d = pairs.splitRows(0.8);
    val scaler = StandardScaler(selector = "fare").fit(a);
    val ranger = RangeScaler(selector = "fare").fit(a);
    val encoder = LabelEncoder().fit(c);`;
const NETWORK = 'NeuralNetworkClassifier(InputConversionTable(), [ForwardLayer(1)])';
const fit = (table: string, model = 'DecisionTreeClassifier()', target = 'survived') =>
    `${model}.fit(${table}.toTabularDataset("${target}"))`;
const own = (transformer: string, table: string) => `${transformer}.fitAndTransform(${table}).transformedTable`;
const SCALED = fit('scaler.transform(a)');
const ENCODED = fit('encoder.transform(c)');
const IMPUTER = 'SimpleImputer(SimpleImputer.Strategy.Mean).fit(a)';

test.each([
    [`${SCALED}.accuracy(»b«)`, 'the column `"fare"` after a `StandardScaler`, but here it has not been through it'],
    [`${SCALED}.predict(»b.shuffleRows().removeColumns("survived")«)`, 'the same fitted `StandardScaler`'],
    [`${SCALED}.predict(»b.toTabularDataset("survived")«)`, 'StandardScaler'],
    [`${SCALED}.predict(»Table.fromCsvFile("titanic.csv")«)`, 'StandardScaler'],
    [`${SCALED}.predict(»${IMPUTER}.transform(b)«)`, 'StandardScaler'],
    [`${SCALED}.predict(»b.addTablesAsRows(b)«)`, 'StandardScaler'],
    [`${SCALED}.predict(»scaler.inverseTransform(scaler.transform(b))«)`, 'has not been'],
    [`${SCALED}.predict(»scaler.transform(scaler.transform(b))«)`, 'without the `StandardScaler`'],
    [`${SCALED}.predict(»ranger.transform(b)«)`, 'been through a `RangeScaler`'],
    [`${fit('a')}.accuracy(»scaler.transform(b)«)`, 'without the `StandardScaler`'],
    [
        `${fit('scaler.transform(ranger.transform(a))')}.predict(»scaler.transform(b)«)`,
        'after a `RangeScaler`, but here it has not',
    ],
    [`${fit('scaler.transform(a).renameColumn("fare", "x")')}.predict(»b.renameColumn("fare", "x")«)`, '`"x"`'],
    [`${fit(own('Discretizer(selector = ["fare", "travel_class"])', 'a'))}.predict(»b«)`, 'they have not'],
    [`${fit(own('SequentialTableTransformer([RobustScaler()])', 'a'))}.predict(»b«)`, 'RobustScaler'],
    [`${fit('scaler.transform(a)', NETWORK)}.predict(»b«)`, 'NeuralNetworkClassifier'],
    [`${fit('scaler.transform(a)', 'BaselineClassifier()')}.predict(»b.toTabularDataset("survived")«)`, 'Baseline'],
    [`${fit('scaler.transform(a)', 'LinearRegressor()', 'fare')}.meanAbsoluteError(»b«)`, '`"fare"`'],
    [`segment rate(m: Classifier, t: Table) -> r: Float { yield r = m.accuracy(t); } »rate«(${SCALED}, b)`, 'segment'],
    [`${ENCODED}.accuracy(»${own('LabelEncoder()', 'd')}«)`, 'one that was fitted on other rows'],
    [`${fit('LabelEncoder().fit(pairs).transform(c)')}.accuracy(»${own('LabelEncoder()', 'd')}«)`, 'other rows'],
    [`${ENCODED}.predict(»${own('LabelEncoder()', 'd.sliceRows(length = 9)')}«)`, 'same fitted `LabelEncoder`'],
    [`${fit('encoder.transform(c)', undefined, 'sex')}.accuracy(»${own('LabelEncoder()', 'd')}«)`, '`"sex"`'],
    [
        `segment prepare(t: Table) -> r: Table { yield r = ${own('LabelEncoder()', 't')}; } ${fit('prepare(c)')}.accuracy(»prepare(d)«)`,
        'other rows',
    ],
])('%s', (cell, text) => {
    const { workspace, marks } = openBelowTitanic([SPLIT, cell]);
    const { id, range } = marks[0];
    const marked = workspace.document(id)!.text.slice(range.start, range.end);
    expect(problemsOf(workspace)).toEqual([`warning data/transformer-mismatch: ${marked}`]);
    const found = workspace.diagnostics(id).find(({ code }) => code.startsWith('data/'))!;
    expect(`${found.message} ${found.help}`).toContain(text);
});

const ORDERED = 'LabelEncoder(partialOrder = ["male", "female"])';

test.each([
    `${SCALED}.accuracy(scaler.transform(b))`,
    `${SCALED}.accuracy(StandardScaler(selector = "fare").fit(a).transform(b))`,
    `${SCALED}.accuracy(StandardScaler(selector = "fare").fit(numbers.splitRows(0.8).firstTable).transform(b))`,
    `${SCALED}.accuracy(b.transformColumns("fare", (cell) -> (cell - 33) / 52))`,
    `${SCALED}.accuracy(b.transformColumns("FARE".toLowercase(), (cell) -> (cell - 33) / 52))`,
    `${SCALED}.accuracy(StandardScaler(selector = "FARE".toLowercase()).fit(a).transform(b))`,
    `${SCALED}.accuracy(b.removeColumns("fare").addColumns(scaler.transform(b).getColumn("fare")))`,
    `${SCALED}.predict(Table({"fare": [0.5], "travel_class": [1]}))`,
    `${SCALED}.predict(b.sliceRows(length = 0).addTablesAsRows(scaler.transform(b).sliceRows(length = 5)))`,
    `${SCALED}.predict(${own('StandardScaler(selector = "fare")', 'ranger.transform(a)')})`,
    `${fit('a')}.accuracy(scaler.inverseTransform(scaler.transform(b)))`,
    `${fit(`${IMPUTER}.transform(a)`)}.accuracy(b)`,
    `${fit('a')}.accuracy(KNearestNeighborsImputer(1).fit(a).transform(b))`,
    `${fit('scaler.transform(a).removeColumns("fare")')}.accuracy(b)`,
    `${fit('scaler.transform(a)', 'LinearRegressor()', 'fare')}.predict(b)`,
    `DecisionTreeClassifier().fit(scaler.transform(a).toTabularDataset("survived", extraNames = "fare")).accuracy(b)`,
    `${ENCODED}.accuracy(encoder.transform(d))`,
    `${ENCODED}.accuracy(LabelEncoder().fit(pairs).transform(d))`,
    `${ENCODED}.accuracy(LabelEncoder().fit(c).transform(d))`,
    `${fit(own(ORDERED, 'c'))}.accuracy(${own(ORDERED, 'd')})`,
    `${fit(own('OneHotEncoder()', 'c'))}.accuracy(${own('OneHotEncoder()', 'd')})`,
    `segment load() -> r: Table { yield r = ${own('LabelEncoder()', 'Table({"k": ["x"], "survived": [1]})')}; } ${fit('load()')}.predict(load())`,
    `segment rate(t: Table, u: Table) -> r: Float { yield r = ${fit(own('StandardScaler(selector = "fare")', 't'))}.accuracy(u); }`,
])('stays silent: %s', (cell) => {
    expect(problemsOf(openBelowTitanic([SPLIT, cell]).workspace)).toEqual([]);
});

test.each([
    [`${SCALED}.accuracy(${own('StandardScaler(selector = "fare")', 'b')})`, 'warning data/leakage'],
    [`${SCALED}.predict(${own('StandardScaler(selector = "fare")', 'b')})`, 'warning data/leakage'],
    [
        `val e, val f = numbers.splitRows(0.3); ${fit(own('RangeScaler()', 'e'))}.accuracy(${own('RangeScaler()', 'f')})`,
        'warning data/leakage',
    ],
    [`${ENCODED}.accuracy(d)`, 'error data/column-type'],
])('is left to the check that covers it: %s', (cell, diagnostic) => {
    const problems = problemsOf(openBelowTitanic([SPLIT, cell]).workspace);
    expect(problems.map((line) => line.split(':')[0])).toEqual([diagnostic]);
});

function problemsWithFiles(text: string, columns: ReturnType<typeof column>[]): string[] {
    const { workspace } = openCells(text);
    for (const request of workspace.wantedFiles('cell1')) {
        workspace.setFileFacts(request, { status: 'table', rowCount: null, columns: structuredClone(columns) });
    }
    return problemsOf(workspace).map((line) => line.split(':')[0]);
}

const read = (path: string) => `Table.fromCsvFile("${path}")`;
const WARNED = ['warning data/transformer-mismatch'];

test.each([
    [own('LabelEncoder()', read('test.csv')), WARNED],
    [own('LabelEncoder()', read('./train.csv')), []],
    [`LabelEncoder().fit(${read('train.csv')}).transform(${read('test.csv')})`, []],
])('trained on one file, and given %s', (given, expected) => {
    const text = `${fit(own('LabelEncoder()', read('train.csv')))}.predict(${given})`;
    expect(problemsWithFiles(text, [column('sex', 'text'), column('survived', 'int')])).toEqual(expected);
});

test.each([
    [own('StandardScaler()', 'a'), 'b', WARNED],
    [own('StandardScaler()', 'a'), 'StandardScaler().fit(a).transform(b)', []],
    [own('StandardScaler()', 'a'), read('scaled.csv'), []],
    [own('LabelEncoder()', 'a'), 'b', []],
    [own('RangeScaler()', 'encoder.transform(a)'), 'encoder.transform(b)', WARNED],
    ['encoder.transform(a)', 'LabelEncoder(selector = "fare").fit(a).transform(b)', []],
    [own('LabelEncoder()', own('StandardScaler()', 'a')), 'LabelEncoder().fit(a).transform(b)', []],
])('with unknown types, trained on %s and given %s', (trained, given, expected) => {
    const text = `val a, val b = ${read('large.csv')}.splitRows(0.8); val encoder = LabelEncoder().fit(a);
        ${fit(trained)}.accuracy(${given})`;
    const columns = ['fare', 'survived'].map((name) => column(name, 'unknown', 'unknown'));
    expect(problemsWithFiles(text, columns)).toEqual(expected);
});

test('the transformers of a table are still known once it has a value', () => {
    const { workspace } = openBelowTitanic([
        'val a, val b = numbers.splitRows(0.8);',
        `val scaled = ${own('RangeScaler()', 'a')};`,
        `${fit('scaled')}.accuracy(b)`,
    ]);
    for (const id of ['cell1', 'cell2', 'cell3']) {
        for (const { assignees } of workspace.document(id)!.module.statements as Assignment[]) {
            for (const placeholder of assignees as Placeholder[]) {
                const columns = ['fare', 'travel_class', 'survived'].map((name) => column(name, 'float'));
                workspace.setValueFacts(placeholder, { rowCount: 9, columns });
            }
        }
    }
    expect(problemsOf(workspace)).toEqual(['warning data/transformer-mismatch: b']);
});
