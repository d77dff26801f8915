/** What people who know Python and pandas write, and what Safe-DS has in its place. */

export const foreignLiterals: ReadonlyMap<string, string> = new Map([
    ['True', 'true'],
    ['TRUE', 'true'],
    ['False', 'false'],
    ['FALSE', 'false'],
    ['None', 'null'],
    ['NULL', 'null'],
    ['Null', 'null'],
]);

export const foreignTypes: ReadonlyMap<string, string> = new Map([
    ['str', 'String'],
    ['Text', 'String'],
    ['bool', 'Boolean'],
    ['Bool', 'Boolean'],
    ['Integer', 'Int'],
    ['Double', 'Float'],
    ['double', 'Float'],
    ['dict', 'Map'],
    ['Dict', 'Map'],
    ['DataFrame', 'Table'],
    ['Series', 'Column'],
]);

const TABLES = 'Tables are built in, as in `Table.fromCsvFile("data.csv")`.';
const PLOTS = 'Tables and columns draw their own plots, as in `table.plot.histograms()`.';
const statistic = (name: string): string => `Ask a column, as in \`table.getColumn("age").${name}()\`.`;

/** The next step, by the unresolved name. */
export const foreignNames: ReadonlyMap<string, string> = new Map([
    ['pd', TABLES],
    ['pandas', TABLES],
    ['pl', TABLES],
    ['DataFrame', 'A data frame is a `Table`, as in `Table({"age": [31, 47]})`.'],
    ['Series', 'A series is a `Column`, as in `Column("age", [31, 47])`.'],
    ['open', TABLES],
    ['read_csv', TABLES],
    ['plt', PLOTS],
    ['sns', PLOTS],
    ['np', 'Columns have their own statistics, as in `column.mean()`, and cells have `.math`.'],
    ['MinMaxScaler', 'It is called `RangeScaler`.'],
    ['len', 'Ask the value itself: `table.rowCount`, `list.size()` or `text.length()`.'],
    ['str', 'A template turns any value into text: it stands in backticks, with the value in braces.'],
    ['int', 'Convert with `value.toInt()`.'],
    ['float', 'Convert with `value.toFloat()`.'],
    ['list', 'Write a list in brackets, as in `[1, 2, 3]`.'],
    ['dict', 'Write a map in braces, as in `{"a": 1}`.'],
    ['range', 'Write the numbers in a list, or number the rows of a table with `table.addIndexColumn("id")`.'],
    ['sorted', 'Sort a table with `table.sortRowsByColumn("age")`.'],
    ['display', 'Show a value with `out value;`, or make it the last line of the cell.'],
    ['type', 'Put the cursor on a name and press Shift-Tab to see its type.'],
    ['help', 'Put the cursor on a name and press Shift-Tab to see its documentation.'],
    ['train_test_split', 'Split a table with `val training, val test = table.splitRows(0.8);`.'],
    ...['mean', 'median', 'min', 'max'].map((name) => [name, statistic(name)] as const),
]);

const table = {
    append: 'addTablesAsRows(other)',
    assign: 'addComputedColumn("name", (row) -> ...)',
    apply: 'addComputedColumn("name", (row) -> ...)',
    columns: 'columnNames',
    concat: 'addTablesAsRows(other)',
    corr: 'plot.correlationHeatmap()',
    count: 'rowCount',
    describe: 'summarizeStatistics()',
    drop: 'removeColumns("name")',
    drop_duplicates: 'removeDuplicateRows()',
    dropna: 'removeRowsWithMissingValues()',
    dtypes: 'schema',
    fillna: 'transformTable(SimpleImputer(SimpleImputer.Strategy.Mean).fit(table))',
    filter: 'filterRows((row) -> row["age"] > 18)',
    groupby: 'groupRowsBy("name")',
    head: 'sliceRows(length = 5)',
    hist: 'plot.histograms()',
    iloc: 'sliceRows(start = 0, length = 5)',
    info: 'schema',
    length: 'rowCount',
    loc: 'filterRows((row) -> row["age"] > 18)',
    merge: 'join(other, "key", "key")',
    query: 'filterRows((row) -> row["age"] > 18)',
    read_csv: 'fromCsvFile("data.csv")',
    read_excel: 'fromExcelFile("data.xlsx")',
    read_json: 'fromJsonFile("data.json")',
    read_parquet: 'fromParquetFile("data.parquet")',
    rename: 'renameColumn("old", "new")',
    sample: 'shuffleRows().sliceRows(length = 5)',
    shape: 'rowCount',
    size: 'rowCount',
    sort_values: 'sortRowsByColumn("name")',
    tail: 'sliceRows(start = -5)',
    where: 'filterRows((row) -> row["age"] > 18)',
};

/** By class and unresolved member: what to write after the dot. */
export const foreignMembers: Readonly<Record<string, Readonly<Record<string, string>> | undefined>> = {
    Table: table,
    Column: {
        apply: 'transform((cell) -> ...)',
        average: 'mean()',
        describe: 'summarizeStatistics()',
        hist: 'plot.histogram()',
        length: 'rowCount',
        map: 'transform((cell) -> ...)',
        nunique: 'distinctValueCount()',
        size: 'rowCount',
        std: 'standardDeviation()',
        unique: 'getDistinctValues()',
        var: 'variance()',
    },
    List: { count: 'size()', length: 'size()' },
    Map: { length: 'size()' },
    String: {
        find: 'indexOf("text")',
        lower: 'toLowercase()',
        size: 'length()',
        strip: 'trim()',
        upper: 'toUppercase()',
    },
    Classifier: { score: 'accuracy(testSet)' },
    Regressor: { score: 'coefficientOfDetermination(testSet)' },
    TableTransformer: { fit_transform: 'fitAndTransform(table)' },
};

/** By unresolved parameter: the one that does its job here, and what else differs. */
export const foreignParameters: ReadonlyMap<string, readonly [name: string, remark?: string]> = new Map([
    ['ascending', ['descending', 'It means the opposite.']],
    ['by', ['name']],
    ['columnNames', ['selector']],
    ['columns', ['selector']],
    ['delimiter', ['separator']],
    ['how', ['mode']],
    ['n_estimators', ['treeCount']],
    ['n_neighbors', ['neighborCount']],
    ['random_state', ['randomSeed']],
    ['sep', ['separator']],
    ['subset', ['selector']],
    ['test_size', ['percentageInFirst', 'It is the share of the first part, so 0.8 leaves 0.2 for the second.']],
    ['train_size', ['percentageInFirst']],
]);
