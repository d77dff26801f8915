/** The members that people who know Python, pandas or R ask of a value, by the class of the library that it has. */
import { bySynonym } from './habits';

/** Code that does the job, in which `$` stands for the value; or a remark, where no code does. */
export type Remedy = string | { readonly remark: string };

const SHOWN = { remark: 'Leave it out: the last value of a cell is shown, and so is any after `out`.' };
const UNCHANGING = { remark: 'A list never changes. Write a new one that holds all the elements.' };
const TEMPLATE = { remark: 'A template turns any value into text: it stands in backticks, with the value in braces.' };

const ofColumn = (names: string): Record<string, Remedy> =>
    Object.fromEntries(names.split(' ').map((name) => [name, `Column("values", $).${name}()`]));

const habits: Record<string, Record<string, Remedy>> = {
    'static Table': {
        'read_csv load read fromFile': '$.fromCsvFile("data.csv")',
        read_excel: '$.fromExcelFile("data.xlsx")',
        read_json: '$.fromJsonFile("data.json")',
        read_parquet: '$.fromParquetFile("data.parquet")',
        from_dict: '$({"age": [31, 47]})',
    },
    Table: {
        'append concat rbind': '$.addTablesAsRows(other)',
        cbind: '$.addTablesAsColumns(other)',
        'assign apply mutate withColumn withColumns': '$.addComputedColumn("double", (row) -> row["age"] * 2)',
        astype: '$.transformColumns("age", (cell) -> cell.cast(ColumnType.int64()))',
        'columns colnames names': '$.columnNames',
        copy: { remark: 'Leave it out: a table never changes, so it needs no copy.' },
        'corr cor': '$.plot.correlationHeatmap()',
        'count len length size shape nrow dim': '$.rowCount',
        ncol: '$.columnCount',
        'describe summary isna isnull': '$.summarizeStatistics()',
        drop: '$.removeColumns("name")',
        'drop_duplicates distinct unique': '$.removeDuplicateRows()',
        'dropna drop_nulls': '$.removeRowsWithMissingValues()',
        'dtypes info glimpse': '$.schema',
        fillna: '$.transformTable(SimpleImputer(SimpleImputer.Strategy.Mean, selector = "age").fit($))',
        'filter loc query where subset': '$.filterRows((row) -> row["age"] > 18)',
        get_dummies: '$.transformTable(OneHotEncoder(selector = "name").fit($))',
        'getRow row iloc': '$.sliceRows(start = 0, length = 1)',
        groupby: '$.groupRowsBy("name")',
        head: '$.sliceRows(length = 5)',
        hist: '$.plot.histograms()',
        'merge inner_join': '$.join(other, "name", "name")',
        rename: '$.renameColumn("name", "newName")',
        sample: '$.shuffleRows().sliceRows(length = 5)',
        select: '$.selectColumns(["name", "age"])',
        'show print display': SHOWN,
        'sort sortBy sort_values sorted orderBy arrange': '$.sortRowsByColumn("name")',
        tail: '$.sliceRows(start = -5)',
        to_csv: '$.toCsvFile("result.csv")',
        to_dict: '$.toMap()',
        value_counts: '$.groupRowsBy("name").count()',
    },
    GroupedTable: { size: '$.count()' },
    TablePlotter: {
        'hist histogram': {
            remark: 'Write `histograms()` for all columns, or `table.getColumn("age").plot.histogram()` for one.',
        },
    },
    Column: {
        'apply map': '$.transform((cell) -> cell * 2)',
        average: '$.mean()',
        'count len length size shape': '$.rowCount',
        'corr cor': '$.correlationWith(otherColumn)',
        'describe summary': '$.summarizeStatistics()',
        dtype: '$.type',
        fillna: '$.transform((cell) -> Cell.firstNotNull([cell, Cell.constant(0)]))',
        head: '$.toTable().sliceRows(length = 5)',
        hist: '$.plot.histogram()',
        'isna isnull': '$.missingValueCount()',
        nunique: '$.distinctValueCount()',
        'sort sort_values sorted': '$.toTable().sortRowsByColumn($.name)',
        'std sd': '$.standardDeviation()',
        sum: { remark: 'Add up the groups of a table, as in `table.groupRowsBy("sex").sum("fare")`.' },
        unique: '$.getDistinctValues()',
        'value_counts table': '$.toTable().groupRowsBy($.name).count()',
        'values list': '$.toList()',
        var: '$.variance()',
    },
    Cell: {
        'astype toInt int': '$.cast(ColumnType.int64())',
        'toFloat float': '$.cast(ColumnType.float64())',
        'toString str': '$.cast(ColumnType.string())',
        between: '$ >= 18 and $ <= 65',
        'fillna fill_null': 'Cell.firstNotNull([$, Cell.constant(0)])',
        isin: '$ == "a" or $ == "b"',
        'isna isnull isMissing': '$ == null',
        'notna notnull is_not_null': '$ != null',
        'len length': '$.str.length()',
        lower: '$.str.toLowercase()',
        upper: '$.str.toUppercase()',
        log: '$.math.ln()',
        round: '$.math.roundToDecimalPlaces(2)',
        'mean median min max std sum': {
            remark: 'A cell is one value. Ask the whole column outside the lambda, as in `table.getColumn("age").mean()`.',
        },
    },
    Image: { 'show display': SHOWN, 'save savefig': '$.toPngFile("plot.png")' },
    List: {
        'append add push extend insert remove pop': UNCHANGING,
        'count len length': '$.size()',
        'map apply': 'Column("values", $).transform((cell) -> cell * 2).toList()',
        contains: 'Column("values", $).any((cell) -> cell == 1)',
        ...ofColumn('max mean median min'),
    },
    Map: { get: '$["key"]', 'len length': '$.size()' },
    String: {
        find: '$.indexOf("text")',
        format: TEMPLATE,
        'len size nchar': '$.length()',
        'lower tolower': '$.toLowercase()',
        strip: '$.trim()',
        'upper toupper': '$.toUppercase()',
    },
    Classifier: { score: '$.accuracy(testSet)' },
    Regressor: { score: '$.coefficientOfDetermination(testSet)' },
    TabularDataset: {
        'accuracy score': { remark: 'Ask the fitted model, as in `model.accuracy(testSet)`: it predicts by itself.' },
    },
    TableTransformer: { fit_transform: '$.fitAndTransform(table)' },
    Any: { toString: TEMPLATE },
};

/** The members of a class itself stand under `static` and its name. */
export const memberHabits = new Map(Object.entries(habits).map(([owner, table]) => [owner, bySynonym(table)]));
