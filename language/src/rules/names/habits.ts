/** The names that people who know Python, pandas or R write, and what Safe-DS has in their place. */
import { CHOICE } from '../../syntax';

/** A key lists synonyms, separated by spaces. */
export function bySynonym<Meaning>(table: Readonly<Record<string, Meaning>>): ReadonlyMap<string, Meaning> {
    return new Map(
        Object.entries(table).flatMap(([names, meaning]) => names.split(' ').map((name) => [name, meaning] as const)),
    );
}

export const foreignLiterals = bySynonym({
    'True TRUE': 'true',
    'False FALSE': 'false',
    'None NULL Null NA nil undefined': 'null',
});

export const foreignTypes = bySynonym({
    'str Text': 'String',
    'bool Bool': 'Boolean',
    'Integer integer': 'Int',
    'Double double': 'Float',
    'dict Dict': 'Map',
    DataFrame: 'Table',
    Series: 'Column',
});

const TABLES = 'Tables are built in, as in `Table.fromCsvFile("data.csv")`.';
const PLOTS = 'Tables and columns draw their own plots, as in `table.plot.histograms()`.';
const STATISTICS = 'Columns have their own statistics, as in `column.mean()`, and cells have `.math`.';

/** The next step, by the first part of a Python package's name. */
export const foreignPackages = bySynonym({
    'pandas polars csv': TABLES,
    'matplotlib seaborn plotly': PLOTS,
    'numpy scipy': STATISTICS,
    sklearn: 'Models and transformers are built in, as in `DecisionTreeClassifier()`, and need no import.',
    'torch tensorflow keras': 'Networks are built in, as in `NeuralNetworkClassifier`, and need no import.',
});

/** The next step, by the unresolved name that is called or stands before a dot. */
export const foreignNames = bySynonym({
    'pd pandas pl open read read_csv': TABLES,
    'plt sns plot hist ggplot': PLOTS,
    'np numpy mean median min max sd': STATISTICS,
    'abs round sqrt log exp floor ceil':
        'Cells have it under `.math`, as in `row["fare"].math.sqrt()`. For one number, declare the Python function in a stub.',
    sum: 'Add up the groups of a table, as in `table.groupRowsBy("sex").sum("fare")`.',
    'DataFrame tibble': 'A data frame is a `Table`, as in `Table({"age": [31, 47]})`.',
    Series: 'A series is a `Column`, as in `Column("age", [31, 47])`.',
    'library require': 'The library is always there, and needs no loading.',
    MinMaxScaler: 'It is called `RangeScaler`.',
    SVC: 'It is called `SupportVectorClassifier`.',
    SVR: 'It is called `SupportVectorRegressor`.',
    LogisticRegression: 'It is called `LogisticClassifier`.',
    lm: 'Fit a model, as in `LinearRegressor().fit(table.toTabularDataset("price"))`.',
    accuracy_score: 'Ask the fitted model, as in `model.accuracy(testSet)`.',
    mean_squared_error: 'Ask the fitted model, as in `model.meanSquaredError(testSet)`.',
    r2_score: 'Ask the fitted model, as in `model.coefficientOfDetermination(testSet)`.',
    train_test_split: 'Split a table with `val training, val test = table.splitRows(0.8);`.',
    'len length': 'Ask the value itself: `table.rowCount`, `list.size()` or `text.length()`.',
    'str paste paste0': 'A template turns any value into text: it stands in backticks, with the value in braces.',
    int: 'Convert with `value.toInt()`.',
    float: 'Convert with `value.toFloat()`.',
    'list c': 'Write a list in brackets, as in `[1, 2, 3]`.',
    dict: 'Write a map in braces, as in `{"a": 1}`.',
    'range seq': 'Write the numbers in a list, or number the rows of a table with `table.addIndexColumn("id")`.',
    'if ifelse if_else iif case_when': CHOICE,
    sorted: 'Sort a table with `table.sortRowsByColumn("age")`.',
    'display View show': 'Show a value with `out value;`, or make it the last line of the cell.',
    'console System cat': 'Write a line with `print(value);`.',
    input: 'A cell cannot ask for input. Name the value in a cell of its own, as in `val limit = 18;`.',
    type: 'Put the cursor on a name and press Shift-Tab to see its type.',
    help: 'Put the cursor on a name and press Shift-Tab to see its documentation.',
});

/** By unresolved parameter: the one that does its job here, and what else differs. */
export const foreignParameters = bySynonym<readonly [name: string, remark?: string]>({
    ascending: ['descending', 'It means the opposite.'],
    'reverse decreasing': ['descending'],
    by: ['name'],
    'columnNames columns subset': ['selector'],
    'delimiter sep': ['separator'],
    'decimal dec': ['decimalMark'],
    sheet_name: ['sheet'],
    how: ['mode'],
    bins: ['maxBinCount'],
    n_estimators: ['treeCount'],
    n_neighbors: ['neighborCount'],
    'random_state seed': ['randomSeed'],
    test_size: ['percentageInFirst', 'It is the share of the first part, so 0.8 leaves 0.2 for the second.'],
    train_size: ['percentageInFirst'],
});

/** By unresolved parameter that has no counterpart: why not. */
export const needlessParameters = bySynonym({
    inplace: 'Leave it out. Values never change, so keep the result with `val`.',
    axis: 'Leave it out. The name of the function says whether it works on rows or on columns.',
    header: 'Leave it out. The first line always holds the names of the columns.',
    index: 'Leave it out. Tables have no index.',
});
