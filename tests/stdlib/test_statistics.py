"""Scores, fillings and outliers are those of the definitions, whatever odd values a column holds."""

import datetime
import math
import operator

import polars as pl
import pytest
from safeds.data.tabular.containers import Column, Table
from safeds.data.tabular.transformation import LabelEncoder, OneHotEncoder, RangeScaler, StandardScaler
from safeds.ml.classical.classification import RandomForestClassifier
from safeds.ml.classical.regression import LinearRegressor, RandomForestRegressor
from safeds.ml.metrics import ClassificationMetrics, RegressionMetrics
from sklearn import metrics as reference

from safeds_jupyter.library import forests, metrics, models, summaries, tables
from safeds_jupyter.library.imputers import SimpleImputer

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

REGRESSION_METRICS = [
    ("coefficient_of_determination", reference.r2_score),
    ("mean_absolute_error", reference.mean_absolute_error),
    ("mean_squared_error", reference.mean_squared_error),
    ("median_absolute_deviation", reference.median_absolute_error),
]


def column(values, data_type=None):
    return Column._from_polars_series(pl.Series("a", values, data_type))


class TestMetrics:
    @pytest.mark.parametrize(("name", "definition"), REGRESSION_METRICS)
    @pytest.mark.parametrize(("data_type", "large"), [(pl.Int8, 120), (pl.UInt32, 70_000), (pl.Int64, 4_000_000_000)])
    def test_whole_numbers_do_not_wrap_around(self, name, definition, data_type, large):
        predicted, expected = [0, 9, 2], [large, 1, 2]
        score = getattr(RegressionMetrics, name)(column(predicted, data_type), column(expected, data_type))
        assert score == pytest.approx(definition(list(map(float, expected)), predicted))

    @pytest.mark.parametrize(("name", "definition"), REGRESSION_METRICS)
    def test_a_row_with_a_gap_is_left_out_and_counted(self, name, definition):
        with pytest.warns(match="leaves out 2 of 4 rows"):
            score = getattr(RegressionMetrics, name)(column([1, None, 3, 7]), column([2, 100, 3, None]))
        assert score == pytest.approx(definition([2, 3], [1, 3]))

    def test_a_missing_class_is_no_wrong_prediction(self):
        with pytest.warns(match="leaves out 1 of 2 rows"):
            assert ClassificationMetrics.accuracy(column(["a", "b"]), column(["a", None])) == 1

    def test_a_summary_of_a_model_warns_once(self):
        model = LinearRegressor().fit(Table({"x": [1, 2], "y": [1, 2]}).to_tabular_dataset("y"))
        with pytest.warns(match="leaves out") as caught:
            metrics.summarize_regressor(model, Table({"x": [1, 2, 3], "y": [1, 2, None]}))
        assert sum("leaves out" in str(each.message) for each in caught) == 1

    @pytest.mark.parametrize("metric", [RegressionMetrics.mean_absolute_error, ClassificationMetrics.accuracy])
    @pytest.mark.parametrize(("predicted", "message"), [([1], "have 1 and .* 2"), ([None, None], "nothing to score")])
    def test_columns_that_cannot_be_paired_are_refused(self, metric, predicted, message):
        with pytest.raises(ValueError, match=message):
            metric(column(predicted), column([1, 2]))

    @pytest.mark.parametrize(
        ("metric", "other", "predicted", "expected"),
        [("precision", "recall", [0, 0], [1, 0]), ("recall", "precision", [1, 0], [0, 0])],
    )
    def test_a_share_of_no_rows_is_a_warning(self, metric, other, predicted, expected):
        for name in (metric, "summarize"):
            with pytest.warns(match=f"the {metric} of 1.0 means nothing"):
                metrics.score_classes(name, column(predicted), column(expected), 1)
        assert metrics.score_classes(other, column(predicted), column(expected), 1) == 0


@pytest.mark.parametrize("forest", [RandomForestRegressor, RandomForestClassifier])
@pytest.mark.parametrize("row_count", [1000, 2 * forests.ROWS_PER_PART + 1])
def test_a_forest_adds_up_its_trees_in_order(forest, row_count):
    data = Table({"x": list(range(60)), "y": [number**2 % 7 for number in range(60)]}).to_tabular_dataset("y")
    model = forest(tree_count=40, min_sample_count_in_leaves=3).fit(data)
    rows = Table({"x": [number % 61 for number in range(row_count)]})
    predicted = model.predict(rows).target.to_list()
    assert predicted == model._wrapped_model.set_params(n_jobs=1).predict(rows._data_frame).tolist()


class TestImputing:
    @pytest.mark.parametrize("gap", [None, 0, -1.5, math.nan])
    @pytest.mark.parametrize(("strategy", "filling"), [("mean", 20), ("median", 10), ("mode", 10)])
    def test_the_gaps_do_not_count_in_the_statistic(self, gap, strategy, filling):
        table = Table({"a": [10.0, 10.0, 40.0, *[gap] * 4]})
        imputer = SimpleImputer(getattr(SimpleImputer.Strategy, strategy)(), value_to_replace=gap)
        assert imputer.fit_and_transform(table)[1].to_dict() == {"a": [10, 10, 40, *[filling] * 4]}

    @pytest.mark.parametrize("gap", [None, 0])
    @pytest.mark.parametrize("strategy", ["mean", "median", "mode"])
    def test_a_column_of_gaps_alone_becomes_missing(self, gap, strategy):
        table = Table._from_polars_data_frame(pl.DataFrame({"a": [gap, gap], "b": [gap, 3]}).cast(pl.Int64))
        imputer = SimpleImputer(getattr(SimpleImputer.Strategy, strategy)(), value_to_replace=gap)
        assert imputer.fit_and_transform(table)[1].to_dict() == {"a": [None, None], "b": [3, 3]}

    @pytest.mark.parametrize("strategy", ["mean", "median", "mode"])
    def test_nan_does_not_count_either(self, strategy):
        imputer = SimpleImputer(getattr(SimpleImputer.Strategy, strategy)())
        assert imputer.fit_and_transform(Table({"a": [None, 2.0, math.nan, math.nan]}))[1].to_dict()["a"][0] == 2

    def test_a_text_may_stand_for_gaps(self):
        imputer = SimpleImputer(SimpleImputer.Strategy.mode(), value_to_replace="?")
        assert imputer.fit_and_transform(Table({"a": ["?", "?", "x"]}))[1].to_dict() == {"a": ["x"] * 3}


class TestOutliers:
    USUAL = [1.0, 2.0] * 10

    @pytest.mark.parametrize(("odd", "kept"), [(math.inf, 0), (-math.inf, 0), (math.nan, 1), (None, 1)])
    def test_an_odd_value_hides_no_outlier(self, odd, kept):
        cleaned = tables.remove_rows_with_outliers(Table({"a": [*self.USUAL, 1000.0, odd]}), None, 3)
        assert cleaned.row_count == len(self.USUAL) + kept
        assert cleaned.get_column("a").max() == 2

    def test_a_name_is_no_pattern(self):
        assert tables.remove_rows_with_outliers(Table({"^a$": [*self.USUAL, 1000.0]}), None, 3).row_count == 20

    @pytest.mark.parametrize("values", [[], [5], [5, None], [0.1] * 7, ["a", "b"]])
    def test_a_column_without_a_spread_has_none(self, values):
        assert tables.remove_rows_with_outliers(Table({"a": values}), "a", 0).to_dict() == {"a": values}

    @pytest.mark.parametrize("selector", [None, "a", ["b", "text"]])
    @pytest.mark.parametrize("threshold", [0.5, 1, 3])
    def test_ordinary_values_are_treated_as_by_the_library(self, selector, threshold):
        table = Table({"a": [*self.USUAL, 50.0, None], "b": list(range(22)), "text": ["x"] * 22})
        expected = table.remove_rows_with_outliers(selector=selector, z_score_threshold=threshold)
        assert tables.remove_rows_with_outliers(table, selector, threshold) == expected


@pytest.mark.parametrize("scaler", [StandardScaler, RangeScaler])
@pytest.mark.parametrize(("values", "cause"), [([1, 1, None], "same value"), ([1.0, 2.0, math.inf], "infinity")])
def test_a_scaler_names_a_column_that_it_spoils(scaler, values, cause):
    table = Table({"odd": values, "fine": [1.0, 2.0, None]})
    with pytest.warns(match=f'"odd".*{cause}') as caught:
        scaler().fit_and_transform(table)
    assert len(caught) == 1
    assert scaler(selector="fine").fit(table).is_fitted


@pytest.mark.parametrize("compare", [operator.lt, operator.le, operator.gt, operator.ge])
def test_nan_is_neither_more_nor_less_than_a_number(compare):
    table = Table({"a": [math.nan, 1.0, 1.0], "b": [2.0, math.nan, 2.0]})

    def results(formula):
        return table.add_computed_column("x", formula).to_dict()["x"]

    assert results(lambda row: compare(row["a"], row["b"])) == [None, None, compare(1, 2)]
    assert results(lambda row: compare(2, row["a"])) == [None, compare(2, 1), compare(2, 1)]
    assert results(lambda row: compare(row["b"], math.nan)) == [None] * 3


class TestEncoders:
    @pytest.mark.parametrize("encoder", [LabelEncoder, OneHotEncoder])
    def test_labels_come_back_after_a_scaler(self, encoder):
        table = Table({"a": [f"label {number**2 % 37}" for number in range(100)]})
        fitted, codes = encoder().fit_and_transform(table)
        scaler, scaled = StandardScaler().fit_and_transform(codes)
        assert fitted.inverse_transform(scaler.inverse_transform(scaled)) == table

    def test_an_unseen_label_is_named(self):
        encoder = LabelEncoder().fit(Table({"c": ["a", "b"]}))
        assert encoder.transform(Table({"c": ["b", None]})).to_dict() == {"c": [1, None]}
        with pytest.warns(match='2 of the values in "c", such as "z"'):
            assert encoder.transform(Table({"c": ["z", "a", "z"]})).to_dict() == {"c": [None, 0, None]}


@pytest.mark.filterwarnings("ignore")
def test_a_baseline_scores_the_greatest_class_in_any_order():
    baseline = models.BaselineClassifier().fit(Table({"x": [0, 9] * 5, "y": [0, 1] * 5}).to_tabular_dataset("y"))
    for order in (1, -1):
        scores = baseline.predict(Table({"x": [0, 0, 9][::order], "y": [0, 1, 1][::order]}).to_tabular_dataset("y"))
        assert (scores["precision"], scores["recall"]) == (1, 0.5)


@pytest.mark.parametrize(
    ("first", "second", "extremes"),
    [
        (datetime.timedelta(10), datetime.timedelta(hours=9), ["9:00:00", "10 days, 0:00:00"]),
        (["x"], [], [None, None]),
        ({"k": 1}, {"k": 2}, [None, None]),
    ],
)
def test_a_summary_takes_columns_of_any_type(first, second, extremes):
    frame = pl.DataFrame({"odd": [first, first, second, None], "text": ["a", "a", "b", None], "n": [1, 2, 3, 4]})
    summary = summaries.summarize_statistics(Table._from_polars_data_frame(frame)).to_dict()
    assert summary["odd"] == extremes + summary["text"][2:]
    assert summary["n"][:3] == [1, 4, 2.5]
