import { dataRules } from '../../src/rules/data';
import { applyEdits } from '../../src/syntax';
import type { Assignment, Placeholder } from '../../src/syntax';
import type { Workspace } from '../../src/workspace';
import { describeDiagnostics, openCells, openFiles } from '../support';
import { column, openBelowTitanic, supplyFacts } from './titanic';

const isAboutData = (line: string) => line.includes(' data/') || line.startsWith('error');
const problemsOf = (workspace: Workspace) => describeDiagnostics(workspace).filter(isAboutData);

const FIT =
    'val training, val test = numbers.splitRows(0.8); val tree = DecisionTreeClassifier().fit(training.toTabularDataset("survived"));';
const ADULTS =
    'segment adults(table: Table) -> result: Table { yield result = table.filterRows((row) -> row["age"] >= 18); }';
const NETWORK = 'NeuralNetworkClassifier(InputConversionTable(), [ForwardLayer(1)])';
const ENCODE =
    'val encoder = OneHotEncoder(selector = "sex").fit(titanic); val encoded = titanic.transformTable(encoder);';
const treeOn = (table: string) => `DecisionTreeClassifier().fit(${table}.toTabularDataset("survived"))`;
const BINNED = 'Discretizer(selector = "travel_class").fit(numbers).transform(numbers)';
const DAY = 'row["name"].str.toDate()';
const counting = (condition: string) => `titanic.countRowsIf((row) -> ${condition})`;

/** Cells, the one diagnostic at the marked place, and a part of its text. */
const mistakes: [cells: string | string[], diagnostic: string, text: string][] = [
    ['titanic.getColumn(»"Age"«)', 'error unknown-column', 'Did you mean `"age"`?'],
    ['titanic.selectColumns(["age", »"zzz"«])', 'error unknown-column', 'It has `"name"`, `"sex"`'],
    ['titanic.removeColumns("age").sortRows((row) -> row[»"age"«])', 'error unknown-column', '`removeColumns`'],
    ['numbers.sortRows((row) { yield key = row.getCell(»"age"«); })', 'error unknown-column', '`selectColumns`'],
    ['titanic.renameColumn("fare", "price").getColumn(»"fare"«)', 'error unknown-column', 'renamed it to `"price"`'],
    [[ENCODE, 'encoded.getColumn(»"sex"«)'], 'error unknown-column', 'start with `"sex__"`'],
    [[ENCODE, 'encoded.getColumn(»"port__S"«)'], 'error unknown-column', 'no column `"port__S"`'],
    [[ENCODE, 'encoded.getColumn(»"sex_male"«)'], 'error unknown-column', 'start with `"sex__"`'],
    ['titanic.getColumn(»"class"«)', 'error unknown-column', 'It has `"travel_class"`, `"name"`'],
    ['{"all": titanic, "some": numbers}["some"].getColumn(»"age"«)', 'error unknown-column', '`selectColumns`'],
    [[FIT, 'tree.summarizeMetrics(test, 1).getColumn(»"values"«)'], 'error unknown-column', '`"value"`'],
    [
        `${NETWORK}.fit(numbers.toTabularDataset("survived")).predict(»numbers.removeColumns("fare")«)`,
        'error unknown-column',
        '`NeuralNetworkClassifier` needs',
    ],
    [
        [
            ENCODE,
            'LinearRegressor().fit(encoded.selectColumns(["sex__male", "fare"]).toTabularDataset("fare")).predict(»titanic«)',
        ],
        'error unknown-column',
        'the same fitted `OneHotEncoder`',
    ],
    [[ADULTS, '»adults«(numbers)'], 'error unknown-column', 'in the segment `adults`'],
    [
        ['segment key(row: Row) -> r: Cell { yield r = row["years"]; }', 'titanic.sortRows((row) -> »key«(row))'],
        'error unknown-column',
        'years',
    ],
    [['val wanted = ["agee"];', 'titanic.»selectColumns«(wanted)'], 'error unknown-column', '`"age"`'],
    [
        'segment pick(t: Table, n: Int) -> r: Column { yield r = t.getColumn(`x{ n }`); } »pick«(titanic, 1)',
        'error unknown-column',
        '"x1"',
    ],
    [
        ['segment broken(t: Table) { _ = t.removeColumns("a").getColumn(»"a"«); }', 'broken(Table({"a": [1]}));'],
        'error unknown-column',
        'removeColumns',
    ],
    ['titanic.plot.scatterPlot("age", [»"far"«])', 'error unknown-column', '"fare"'],
    ['titanic.groupRowsBy("sex").mean("age").getColumn(»"fare"«)', 'error unknown-column', '`mean`'],
    ['titanic.join(numbers, "fare", »"age"«)', 'error unknown-column', 'selectColumns'],
    [
        'StandardScaler(selector = "age").fit(titanic).transform(»numbers«)',
        'error unknown-column',
        '`StandardScaler` needs',
    ],
    [[FIT, 'tree.predict(»test.removeColumns("fare")«)'], 'error unknown-column', '`DecisionTreeClassifier` needs'],
    [[FIT, 'tree.accuracy(»test.removeColumns("survived")«)'], 'error unknown-column', '`accuracy` needs'],
    [
        [
            ENCODE,
            'DecisionTreeClassifier().fit(encoded.toTabularDataset("survived", extraNames = ["name", "age"])).predict(»titanic«)',
        ],
        'error unknown-column',
        'the same fitted `OneHotEncoder`',
    ],
    ['titanic.renameColumn("age", »"fare"«)', 'error duplicate-column', '"fare"'],
    ['titanic.addComputedColumn(»"age"«, (row) -> row["age"] + 1)', 'error duplicate-column', 'transformColumns'],
    ['titanic.addColumns(»Column("sex", [1])«)', 'error duplicate-column', '"sex"'],
    ['numbers.join(numbers, "fare", "fare").join(»numbers«, "fare", "fare")', 'error duplicate-column', '_right'],
    [
        'Table({"k": [1], "v": ["a"]}).addTablesAsRows(»Table({"v": ["q"], "k": [9]})«)',
        'error column-order',
        '`selectColumns(["k", "v"])`',
    ],
    [
        'numbers.addTablesAsRows(»[numbers, numbers.selectColumns(["fare", "survived", "travel_class"])]«)',
        'error column-order',
        'column 2 is `"travel_class"` in the first table and `"survived"`',
    ],
    [
        'titanic.addTablesAsRows(»titanic.removeColumns("age").addColumns(titanic.getColumn("age"))«)',
        'error column-order',
        'first.columnNames',
    ],
    ['Table(»{"a": [1, 2], "b": [3]}«)', 'error row-count', '`"a"` has 2, but `"b"` has 1'],
    ['Table.fromCsvFile(»"data\\titanic.csv"«)', 'error missing-file', 'backslash'],
    ['numbers.toJsonFile("new.json"); Table.fromCsvFile(»"new.csv"«)', 'error missing-file', 'new.csv'],
    ['Table.fromCsvFile(»"titanik.csv"«)', 'error missing-file', 'Did you mean `"titanic.csv"`?'],
    ['print("reading"); Image.fromFile(»"ship.png"«)', 'error missing-file', 'ship.png'],
    [['Table.fromCsvFile(»"new.csv"«)', 'titanic.toCsvFile("new.csv");'], 'error missing-file', 'new.csv'],
    ['titanic.getColumn("name").»mean«()', 'error column-type', '`"name"` holds text'],
    ['titanic.addComputedColumn("x", (row) -> »row["name"] * 2«)', 'error column-type', 'toFloat'],
    ['titanic.filterRows((row) -> »row["survived"] == "yes"«)', 'error column-type', 'without quotes'],
    ['titanic.filterRows((row) -> »row["survived"] == "yes"«).columnCount', 'warning column-type', 'survived'],
    ['titanic.filterRows((row) -> »row["sex"] == 1« and row["age"] > 1)', 'error column-type', 'text with text'],
    ['titanic.filterRows((row) -> »row["sex"] == 1« or true)', 'warning column-type', 'text with text'],
    [
        'titanic.addComputedColumn("x", (row) -> »row["sex"] > 1«).plot.histogram2d("age", "fare")',
        'warning column-type',
        '"sex"',
    ],
    ['[titanic.join(titanic, "name", »"fare"«)].size()', 'warning column-type', 'the same type'],
    ['titanic.join(titanic, "name", »"fare"«).getColumn(["age"][0])', 'error column-type', 'the same type'],
    [
        `${BINNED}.join(numbers, "travel_class", »"survived"«)`,
        'error column-type',
        '`"travel_class"` holds floating-point numbers in the left table, and `"survived"` holds whole numbers in the right table',
    ],
    [
        `numbers.join(${BINNED}, "survived", »"travel_class"«)`,
        'error column-type',
        'the left table with `transformColumns("survived", (cell) -> cell.cast(ColumnType.float64()))`',
    ],
    [`numbers.addTablesAsRows(»${BINNED}«)`, 'error column-type', 'floating-point numbers in the added table'],
    ['[titanic, titanic.selectColumns(["age", »"age"«])][0]', 'warning duplicate-column', '"age"'],
    [
        'titanic.selectColumns("sex").filterRows((row) -> »row["sex"] == 1«).removeNonNumericColumns()',
        'warning column-type',
        '"sex"',
    ],
    ['titanic ?: titanic.filterRows((row) -> »row["sex"] > 1«)', 'warning column-type', '"sex"'],
    [
        'BaselineClassifier().fit(»titanic.selectColumns(["fare", "sex"]).toTabularDataset("sex")«)',
        'error column-type',
        'LabelEncoder',
    ],
    ['titanic.filterRows((row) -> »row["sex"] == true«)', 'warning column-type', 'text with text'],
    ['titanic.filterRows((row) -> »(row["age"] > 1) != "yes"«)', 'warning column-type', 'without quotes'],
    ['titanic.filterRows((row) -> row["sex"] == true and »row["name"] == 1«)', 'error column-type', 'text with text'],
    [
        'titanic.filterRows((row) -> row["name"].str.toDate().»gt«("2024-06-01"))',
        'error column-type',
        'Date(2024, 6, 1)',
    ],
    ['titanic.filterRows((row) -> »row["name"].str.toTime() == row["sex"]«)', 'error column-type', '.str.toTime()'],
    [counting(`»${DAY} - row["sex"].str.toDate() > 3«`), 'error column-type', '`.dur.fullDays()`'],
    [
        counting(`»1.5 <= ${DAY}.^sub(Date(2024, 1, 1)).dur.abs() / 2«`),
        'error column-type',
        '`Cell.duration(days = 3)`',
    ],
    [counting(`»${DAY} == 2024«`), 'error column-type', '`.dt.year()`'],
    [counting(`»${DAY} > 2024-6-1«`), 'error column-type', '`Cell.date(2024, 6, 1)`'],
    [counting(`(${DAY} + Cell.duration(days = 1)).»neq«(row["age"])`), 'error column-type', 'dates and numbers'],
    [counting('»row["name"].str.toDatetime() >= 2024«'), 'error column-type', '`.dt.year()`'],
    [counting('»row["name"].str.toTime() < 12«'), 'error column-type', '`.dt.hour()`'],
    [counting('»row["age"] == Date(2024, 6, 1)«'), 'error column-type', 'numbers (the column `"age"`) and dates'],
    [counting('row["name"].»lt«(Date(2024, 6, 1))'), 'error column-type', '`.str.toDate()`'],
    [counting('»row["name"] < Cell.time(14, 30, 0)«'), 'warning column-type', '`.str.toTime()`'],
    [counting(`»${DAY} > Cell.duration(days = 1)«`), 'warning column-type', 'dates with dates'],
    [counting(`»${DAY} + 30« > ${DAY}`), 'error column-type', '`Cell.duration(days = 30)`'],
    [counting(`»${DAY} + ${DAY}« > 1`), 'error column-type', 'Subtract a date from a date'],
    [counting(`»${DAY} / 7« > 1`), 'error column-type', 'turn dates into numbers'],
    [counting(`(${DAY} - ${DAY}).dt.»day«() > 3`), 'error column-type', '`.dur.fullDays()`'],
    [counting(`${DAY}.dur.»fullDays«() > 3`), 'error column-type', '`.dt`'],
    [
        [
            `val timed = titanic.addComputedColumn("wait", (row) -> ${DAY} - ${DAY});`,
            'timed.getColumn("wait").»mean«()',
        ],
        'error column-type',
        '`.dur.fullDays()`',
    ],
    ['Table({"paid": [true]}).getColumn("paid").»mean«()', 'error column-type', '`row["paid"] * 1`'],
    ['Table({"a": [1], "paid": [true]}).groupRowsBy("a").sum(»"paid"«)', 'error column-type', '`row["paid"] * 1`'],
    ['titanic.countRowsIf((row) -> »row["sex"]«)', 'error column-type', 'must give Booleans'],
    ['titanic.getColumn("sex").any((cell) -> »cell«)', 'error column-type', 'must give Booleans'],
    ['titanic.filterRows((row) -> »row["sex"] == 1«)', 'error column-type', 'text with text'],
    ['titanic.filterRows((row) -> »row["survived"] and row["age"] > 1«)', 'error column-type', 'must give Booleans'],
    [
        'titanic.transformColumns("age", (cell) -> cell.cast(ColumnType.string())).getColumn("age").»mean«()',
        'error column-type',
        'holds text',
    ],
    ['titanic.sortRows((row) -> Cell.firstNotNull([row["age"], »row["name"] * 2«]))', 'error column-type', '"name"'],
    ['titanic.getColumn("sex").plot.»boxPlot«()', 'error column-type', '"sex"'],
    ['titanic.sliceRows(start = 5000).getColumn("sex").plot.»boxPlot«()', 'warning column-type', '"sex"'],
    ['Table({"a": [1]}).addTablesAsRows(»Table({"a": ["x"]})«)', 'error column-type', 'the same type'],
    [
        `${NETWORK}.fit(»titanic.selectColumns(["fare", "sex"]).toTabularDataset("sex")«)`,
        'error column-type',
        'LabelEncoder',
    ],
    ['ArimaRegressor().fit(»TimeSeriesDataset(titanic, "age", 2)«)', 'error missing-values', '"age"'],
    ['titanic.plot.movingAveragePlot("fare", »"age"«, 2)', 'error missing-values', '"age"'],
    ['titanic.filterRows((row) -> »row["age"] + 1«)', 'error column-type', 'must give Booleans'],
    ['titanic.transformColumns("name", (cell) -> cell.dt.»year«())', 'error column-type', 'toDate'],
    ['StandardScaler(selector = »"sex"«).fit(titanic)', 'error column-type', '`StandardScaler` needs numbers'],
    [
        'DecisionTreeClassifier().fit(»titanic.toTabularDataset("survived")«)',
        'error column-type',
        'OneHotEncoder(selector = ["name", "sex"])',
    ],
    [
        'LinearRegressor().fit(»titanic.selectColumns(["fare", "sex"]).toTabularDataset("sex")«)',
        'warning column-type',
        'classifier',
    ],
    [
        'LinearRegressor().fit(»titanic.removeNonNumericColumns().toTabularDataset("fare")«)',
        'error missing-values',
        'SimpleImputer',
    ],
    [
        'LinearRegressor().fit(»titanic.removeNonNumericColumns().toTabularDataset("age")«)',
        'error missing-values',
        'The target `"age"`',
    ],
    [
        'val part, _ = titanic.removeNonNumericColumns().splitRows(0.8); LinearRegressor().fit(»part.toTabularDataset("fare")«)',
        'warning missing-values',
        'probably',
    ],
    [
        'val tree = DecisionTreeClassifier(); tree.fit(numbers.toTabularDataset("survived")); tree.»predict«(numbers)',
        'error not-fitted',
        'fitted copy',
    ],
    ['LinearRegressor().»meanSquaredError«(numbers)', 'error not-fitted', 'meanSquaredError'],
    ['titanic.transformTable(»LabelEncoder()«)', 'error not-fitted', 'LabelEncoder'],
    [
        ['_, val scaled = RangeScaler().fitAndTransform(numbers);', 'scaled.»splitRows«(0.8)'],
        'warning leakage',
        'before the split',
    ],
    [[FIT, 'test.»transformTable«(RobustScaler().fit(numbers))'], 'warning leakage', 'before the split'],
    [
        'RangeScaler(selector = "fare").fit(numbers).transform(numbers).renameColumn("fare", "x").»splitRows«(0.8)',
        'warning leakage',
        'before the split',
    ],
    [
        [FIT, 'ClassificationMetrics.accuracy(»tree.predict(training)«, training.getColumn("survived"))'],
        'warning leakage',
        'trained on',
    ],
    [[FIT, 'StandardScaler().fitAndTransform(»test«)'], 'warning leakage', 'test part'],
    [[FIT, 'tree.accuracy(»training.shuffleRows()«)'], 'warning leakage', 'trained on'],
    [[FIT, 'tree.accuracy(»Table.fromCsvFile("titanic.csv")«)'], 'warning leakage', 'trained on'],
    [[FIT, `${treeOn('training.addTablesAsRows(test)')}.accuracy(»test«)`], 'warning leakage', 'trained on'],
    [
        [
            FIT,
            `${treeOn('training.addTablesAsRows([test]).addTablesAsRows(training).shuffleRows()')}.accuracy(»test.sliceRows(length = 9)«)`,
        ],
        'warning leakage',
        'trained on',
    ],
    [[FIT, `${treeOn('training.addTablesAsRows(training)')}.accuracy(»numbers«)`], 'warning leakage', 'trained on'],
    [[FIT, 'tree.accuracy(»test.addTablesAsRows(training)«)'], 'warning leakage', 'trained on'],
    [
        [
            FIT,
            `val scaler = RangeScaler().fit(training.addTablesAsRows(test)); ${treeOn('scaler.transform(training)')}.accuracy(»scaler.transform(test)«)`,
        ],
        'warning leakage',
        'test part',
    ],
    [
        ['val data = numbers.toTabularDataset("fare");', 'BaselineRegressor().fit(data).predict(»data«)'],
        'warning leakage',
        'trained on',
    ],
];

test.each(mistakes)('%s', (cells, diagnostic, text) => {
    const { workspace, marks } = openBelowTitanic([cells].flat());
    const { id, range } = marks[0];
    const marked = workspace.document(id)!.text.slice(range.start, range.end);
    expect(problemsOf(workspace)).toEqual([`${diagnostic.replace(' ', ' data/')}: ${marked}`]);
    const found = workspace.diagnostics(id).find(({ code }) => code.startsWith('data/'))!;
    expect(found.range).toEqual(range);
    expect(`${found.message} ${found.help}`).toContain(text);
});

const OWN_PYTHON = {
    'own.sdsstub': `package own
        @Pure fun enrich(table: Table) -> result: Table
        @Impure([ImpurityReason.Other]) fun download()`,
};

test.each<[string | string[]]>([
    ['titanic.removeColumns("nope", ignoreUnknownNames = true).hasColumn("nope")'],
    ['titanic.getColumn("AGE".toLowercase())'],
    [`${BINNED}.join(numbers, "travel_class", "fare")`],
    [
        `${BINNED}.transformColumns("travel_class", (cell) -> cell.cast(ColumnType.int64())).join(numbers, "travel_class", "survived")`,
    ],
    [
        'numbers.addTablesAsRows(numbers.selectColumns(["survived", "fare", "travel_class"]).selectColumns(numbers.columnNames))',
    ],
    ['Table({"k": [1], "v": [2]}).addTablesAsRows(Table({"v": [2], "k": [1]}).selectColumns(["k", "v"]))'],
    [
        'Table({"k": [1], "v": [2]}).addTablesAsRows(Table({"v": ["x".trim()], "k": [1]}).removeNonNumericColumns().addComputedColumn("v", (row) -> row["k"]))',
    ],
    [counting(`(${DAY} - ${DAY}).dur.fullDays() > 3 and ${DAY}.dt.year() == 2024 and ${DAY} != null`)],
    [
        counting(
            `${DAY} - ${DAY} > Cell.duration(days = 3) * 2 and ${DAY} + Cell.duration(days = 1) > Cell.date(2024, 6, 1)`,
        ),
    ],
    [
        counting(
            `(${DAY} - ${DAY}) / Cell.duration(days = 1) > 3 and row["sex"].str.toDatetime() > Cell.date(2024, 6, 1)`,
        ),
    ],
    ['Table({"day": [20241231]}).transformColumns("day", (cell) -> cell.str.toDate(format = null))'],
    [
        'titanic.renameColumn("age", "age").addComputedColumn(titanic.columnNames[0].trim(), (row) -> row["age"]).getColumn("any")',
    ],
    ['titanic.addComputedColumn("x", (row) { val _unused = row["name"] * 2; yield cell = row["name"].add("!"); })'],
    [[ENCODE, 'encoded.getColumn("sex__male").mean()']],
    [[ENCODE, 'encoded.inverseTransformTable(encoder).getColumn("sex")']],
    [[ENCODE, 'encoded.splitRows(0.8)']],
    ['StandardScaler().fit(numbers).fit(titanic).transform(numbers)'],
    [
        'LinearRegressor().fit(titanic.filterRows((row) -> row["age"] > 1).removeNonNumericColumns().toTabularDataset("fare"))',
    ],
    [
        '_, val full = SimpleImputer(SimpleImputer.Strategy.Mean).fitAndTransform(titanic.removeNonNumericColumns()); LinearRegressor().fit(full.toTabularDataset("fare"))',
    ],
    ['_, val full = SimpleImputer(SimpleImputer.Strategy.Constant(0)).fitAndTransform(numbers); full.splitRows(0.8)'],
    [
        '_, val scaled = RangeScaler(selector = "fare").fitAndTransform(numbers); scaled.removeColumns("fare").splitRows(0.8)',
    ],
    [[FIT, 'out tree.predict(test); out tree.predict(training); tree.accuracy(test)']],
    [[FIT, 'val scaler = StandardScaler().fit(training); test.transformTable(scaler)']],
    [[FIT, `val x, val y = training.splitRows(0.5); ${treeOn('x.addTablesAsRows(test)')}.accuracy(y)`]],
    [[FIT, `${treeOn('training.addTablesAsRows(training.sliceRows(length = 9))')}.accuracy(test)`]],
    [[FIT, `${treeOn('training.addTablesAsRows(test).sliceRows(length = 9)')}.accuracy(test)`]],
    [[FIT, `val x, val y = training.addTablesAsRows(test).splitRows(0.5); ${treeOn('x')}.accuracy(y)`]],
    [[FIT, `${treeOn('training.addTablesAsRows(test)')}.predict(test)`]],
    ['val test, val training = numbers.splitRows(0.2); StandardScaler().fit(training)'],
    [
        'DecisionTreeClassifier().fit(numbers.sliceRows(end = 9).toTabularDataset("survived")).accuracy(numbers.sliceRows(start = 9))',
    ],
    ['segment evaluate(model: Classifier, t: Table) -> r: Float { yield r = model.accuracy(t.removeColumns("x")); }'],
    [[FIT, 'ClassificationMetrics.accuracy(tree.predict(test), test.getColumn("survived"))']],
    [
        'NeuralNetworkRegressor(InputConversionTimeSeries(), [ForwardLayer(1)]).fit(TimeSeriesDataset(titanic, "fare", 2))',
    ],
    ['numbers.toCsvFile("new.csv"); Table.fromCsvFile("./new.csv")'],
    ['numbers.toCsvFile("new.csv"); Table.fromCsvFile("new")'],
    ['numbers.toCsvFile("new"); Table.fromCsvFile("new.csv")'],
    ['numbers.plot.histograms().toPngFile("plots/a.png"); ImageList.fromFiles("plots/")'],
    ['ImageList.fromImages([]).toPngFiles("plots"); Image.fromFile("plots/0.png")'],
    [['titanic.addIndexColumn("id").toCsvFile("titanic.csv");', 'Table.fromCsvFile("titanic.csv").getColumn("id")']],
    [
        [
            'segment save(t: Table, path: String) { t.toCsvFile(path); }',
            'save(numbers, "new.csv");',
            'Table.fromCsvFile("new.csv")',
        ],
    ],
    ['from own import enrich\nenrich(titanic).getColumn("anything")'],
    [['from own import download\ndownload();', 'Table.fromCsvFile("fetched.csv")']],
])('stays silent: %s', (cells) => {
    expect(problemsOf(openBelowTitanic([cells].flat(), OWN_PYTHON).workspace)).toEqual([]);
});

test.each(dataRules.rules)('the examples of $code', ({ code, example }) => {
    const problemsIn = (text: string) => {
        const { workspace } = openCells(text);
        supplyFacts(workspace);
        return workspace.diagnostics('cell1').flatMap((found) => (found.severity === 'info' ? [] : found.code));
    };
    expect([problemsIn(example.bad), problemsIn(example.good)]).toEqual([[code], []]);
});

test.each(['titanic.getColumn("Travel Class")', 'titanic.renameColumn("age", "years").getColumn("age")'])(
    'the fix mends %s',
    (text) => {
        const { workspace } = openBelowTitanic([text]);
        workspace.setCell('cell2', applyEdits(text, workspace.diagnostics('cell2')[0].fix!.edits));
        expect(problemsOf(workspace)).toEqual([]);
    },
);

test('a column name that is merely near is suggested, but has no fix', () => {
    const [{ help, fix }] = openBelowTitanic(['titanic.getColumn("wage")']).workspace.diagnostics('cell2');
    expect([help, fix]).toEqual(['Did you mean `"age"`?', undefined]);
});

test('files are checked like cells', () => {
    const { workspace } = openFiles({
        'main.sds': 'package p\npipeline p { out Table.fromCsvFile("titanic.csv").getColumn("x"); }',
    });
    expect(problemsOf(workspace)).toEqual([]);
    supplyFacts(workspace);
    expect(problemsOf(workspace)).toEqual(['error data/unknown-column: "x"']);
});

test('a file is wanted, with the options that the code gives, only while some code reads it', () => {
    const { workspace } = openCells('val t = Table.fromCsvFile("a.cs");', 'out t;');
    expect(workspace.wantedFiles('cell2')).toEqual([{ path: 'a.cs', format: 'csv', options: {} }]);
    workspace.setCell('cell1', 'val t = Table.fromExcelFile("a.xlsx", sheet = 1);');
    const [request, ...others] = workspace.wantedFiles('cell2');
    expect([request, others]).toEqual([{ path: 'a.xlsx', format: 'excel', options: { sheet: 1 } }, []]);
    workspace.setFileFacts(request, { status: 'unknown' });
    expect(workspace.wantedFiles('cell2')).toEqual([]);
    workspace.setFileFacts(request, undefined);
    expect(workspace.wantedFiles('cell2')).toEqual([request]);
});

test('a real value wins over the prediction, until it is withdrawn', () => {
    const { workspace } = openBelowTitanic(['titanic.getColumn("age")']);
    const [placeholder] = (workspace.document('cell1')!.module.statements[0] as Assignment).assignees as Placeholder[];
    const ofFirstCell = workspace.diagnostics('cell1');
    workspace.setValueFacts(placeholder, { rowCount: 1, columns: [column('years', 'int')] });
    expect(problemsOf(workspace)).toEqual(['error data/unknown-column: "age"']);
    expect(workspace.diagnostics('cell1')).toBe(ofFirstCell);
    workspace.setValueFacts(placeholder, undefined);
    expect(problemsOf(workspace)).toEqual([]);
});

test('a value that is older than its file is not judged by the file', () => {
    const { workspace } = openBelowTitanic(['val names = titanic.getColumn("name");', 'names.mean()']);
    expect(problemsOf(workspace)).toEqual(['error data/column-type: mean']);
    const [placeholder] = (workspace.document('cell2')!.module.statements[0] as Assignment).assignees as Placeholder[];
    workspace.setValueFacts(placeholder, 'outdated');
    expect(problemsOf(workspace)).toEqual([]);
});

test('a column name that polars takes for a pattern may select any columns', () => {
    const { workspace } = openCells('Table.fromCsvFile("a.csv").selectColumns("*").getColumn("b")');
    const columns = [column('*', 'int'), column('b', 'int')];
    workspace.setFileFacts(workspace.wantedFiles('cell1')[0], { status: 'table', rowCount: 1, columns });
    expect(problemsOf(workspace)).toEqual([]);
});

test('a file is missing again once the cell above no longer writes it', () => {
    const { workspace } = openBelowTitanic([
        'val path = "new.csv";',
        'numbers.toCsvFile(path);',
        'Table.fromCsvFile("new.csv")',
    ]);
    expect(problemsOf(workspace)).toEqual([]);
    workspace.setCell('cell2', 'val path = "other.csv";');
    supplyFacts(workspace);
    expect(problemsOf(workspace)).toEqual(['error data/missing-file: "new.csv"']);
});

test('columns are followed through 10,000 statements', () => {
    const links = Array.from(
        { length: 10_000 },
        (_, index) => `val t${index + 1} = t${index}.renameColumn("c${index}", "c${index + 1}");`,
    );
    const { workspace } = openCells(`val t0 = Table({"c0": [1]});\n${links.join('\n')}`, 't10000.getColumn("c9999")');
    expect(workspace.diagnostics('cell2').map(({ help }) => help)).toEqual([
        '`renameColumn` renamed it to `"c10000"`.',
    ]);
});

test('segments that each call the next twice are followed only so far', () => {
    const segments = Array.from(
        { length: 60 },
        (_, n) => `segment s${n + 1}(t: Table) -> r: Table { yield r = s${n}(s${n}(t)); }`,
    );
    const first = 'segment s0(t: Table) -> r: Table { yield r = t.shuffleRows(); }';
    const { workspace } = openBelowTitanic([
        [first, ...segments].join('\n'),
        'out s60(titanic).getColumn("far"); s3(titanic).getColumn("near")',
    ]);
    expect(problemsOf(workspace)).toEqual(['error data/unknown-column: "near"']);
});
