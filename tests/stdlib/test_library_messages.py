"""Errors and warnings at run time, through the real kernel."""

import re

import pytest

# The compiler cannot see through `hide`, so every mistake gets as far as the library.
FILES = {
    "hiding.py": "def hide(value):\n    return value\n",
    "hiding.sdsstub": "package hiding\n\n@Pure fun hide<T>(value: T) -> same: T\n",
}
PREAMBLE = """
from hiding import hide

segment t() -> table: Table {
    yield table = hide(
        Table({"travel_class": [1, 2, 3], "name": ["a", "b", "c"], "age": [1.5, null, 3.5], "y": [0, 1, 1]})
    );
}
segment data(feature: String) -> dataset: TabularDataset {
    yield dataset = t().selectColumns([feature, "y"]).toTabularDataset("y");
}
"""


@pytest.fixture(scope="module")
def notebook(shared_kernel):
    shared_kernel.write(FILES)
    shared_kernel.run(PREAMBLE)
    return shared_kernel


@pytest.mark.parametrize(
    ("code", "message"),
    [
        ("1 % (t().rowCount - 3)", "The divisor is zero."),
        ("hide([1, 2])[hide([1, 2]).size()]", "The list has no element at this index."),
        ('hide({"a": 1})["a b".toUppercase()]', 'The map has no key "A B".'),
        ('"twelve_x".toInt()', 'The text "twelve_x" is not a whole number.'),
        ('"it\'s".toFloat()', 'The text "it\'s" is not a number.'),
        ('t().getColumn("travel_clas")', 'There is no column "travel_clas". Did you mean "travel_class"?'),
        ('t().selectColumns(["p", "q"])', 'There is no column "p".\nThere is no column "q".'),
        ('t().removeRowsWithMissingValues(selector = "p")', 'There is no column "p".'),
        ("t().splitRows(t().rowCount).firstTable", "percentageInFirst must be in [0, 1] but was 3."),
        ('t().addComputedColumn("x", (row) -> row["name"] * 2)', "Arithmetic on string and int is not possible."),
        ('t().addComputedColumn("x", (row) -> row["name"] / 2)', "use `.str.toFloat()`"),
        ('t().filterRows((row) -> not row["name"])', "This needs a Boolean, but a column holds text."),
        (
            't().getColumn("name").mean()',
            'This needs numbers, but these columns hold something else: "name".',
        ),
        *(
            (
                f'{model}Classifier().fit(data("travel_class").toTable().sliceRows(1).toTabularDataset("y"))',
                "same class",
            )
            for model in ("Logistic", "SupportVector", "GradientBoosting")
        ),
        ('AdaBoostClassifier(KNearestNeighborsClassifier(1)).fit(data("travel_class"))', "cannot weigh rows"),
        ('ArimaRegressor().fit(TimeSeriesDataset(t().sliceRows(length = 1), "y", 1))', "at least two rows"),
        ('Column("x", [1, null, 300], ColumnType.int8())', "The value 300 does not fit the type int8."),
        ('t().getColumn("y").getValue(3)', "There is no row 3. The number of rows is 3"),
        ('t().selectColumns("name").plot.boxPlots()', "The table has no column of numbers."),
        ('t().plot.movingAveragePlot("y", "age", 2)', 'The column "age" has gaps.'),
        ('t().join(t(), "y", "y").join(t(), "y", "y")', 'two columns named "travel_class_right"'),
        ('RegressionMetrics.meanSquaredError(t().getColumn("name"), t().getColumn("y"))', "a column holds text."),
        ('LinearRegressor().fit(t().selectColumns(["y", "name"]).toTabularDataset("name"))', 'text, such as "a".'),
        ('t().addComputedColumn("x", (row) -> row["name"].cast(ColumnType.int8()))', "converted from string to int8"),
        ('t().addComputedColumn("x", (row) -> row["age"].str.length())', '"age" has the type float64'),
        ('t().addComputedColumn("x", (row) -> row["name"].str.toDate(format = null))', "in a known spelling"),
        ('t().filterRows((row) -> Cell.date(2024, row["y"], 1).gt(row["name"]))', "Write it as `Date(2024, 6, 1)`"),
        (
            'SimpleImputer(SimpleImputer.Strategy.Constant("unknown"), selector = "age").fit(t())',
            'The constant "unknown" does not fit the column "age", which has the type float64.',
        ),
        (
            'SimpleImputer(SimpleImputer.Strategy.Mode, valueToReplace = "?").fitAndTransform(t()).transformedTable',
            '`valueToReplace` "?" does not fit the column "travel_class"',
        ),
        (
            'SimpleImputer(SimpleImputer.Strategy.Constant("x")).fit(Table({"age": ["a"]})).transform(t())',
            'The value "x" cannot be converted to float64.',
        ),
        ('t().join(t(), "age", "name")', '"age" is float64, but "name" is string'),
        ('t().plot.scatterPlot("name", ["age"])', "The x axis needs numbers or dates"),
        ('DecisionTreeClassifier().fit(data("name"))', '"name". Encode them with a `OneHotEncoder`'),
        ('DecisionTreeClassifier().fit(data("age"))', '"age". Fill them with a `SimpleImputer`'),
        ("hide(DecisionTreeClassifier()).predict(t())", "This model is not fitted."),
        (
            'KNearestNeighborsClassifier(9).fit(data("travel_class"))',
            "`neighborCount` is 9, but there are only 3 rows.",
        ),
    ],
)
def test_an_error_gives_the_cause_alone_in_safe_ds_words(notebook, code, message):
    result = notebook.fail(code)

    assert message in result.reply["evalue"]
    assert not re.search(r"(?i)polars|plan|dtype|\.py\b|\b(?!travel_|twelve_)[a-z]+_[a-z]+", result.reply["evalue"])
    assert code in result.error


def test_a_warning_about_the_data_shows_once_at_its_line(notebook):
    notebook.run("""
        val alike = Table({"a": [1, 2, 3, 4], "b": [1, 2, 3, 4.01], "y": [1, 2, 3, 9]}).toTabularDataset("y");
        val lasso = LinearRegressor(LinearRegressor.Penalty.Lasso(alpha = 0.0001));
    """)
    code = "[lasso.fit(alike), lasso.fit(alike)]"
    stderr = notebook.run(code).stderr

    assert stderr.count("The model did not converge") == 1
    assert code in stderr
    assert "site-packages" not in stderr
