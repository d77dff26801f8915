"""Where the library gives a wrong or an empty result without a word, ours is right or says so."""

import datetime
import operator

import polars as pl
import pytest
from safeds.data.tabular.containers import Column, Table
from safeds.data.tabular.containers._lazy_cell import _LazyCell

from safeds_jupyter.library import conversions, dates

NARROW_TYPES = [pl.Int8, pl.Int16, pl.Int32, pl.UInt8, pl.UInt16, pl.UInt32, pl.UInt64]
PREAMBLE = """
val t = Table({"d": ["15.06.2024", "20.07.2024"], "time": ["15:48", "9:05"], "w": ["a", "b"], "share": ["5%", null]});
val answers = Table({"x": [1, 2, 3, 4], "y": ["no", "no", "yes", "yes"]}).toTabularDataset("y");
val model = DecisionTreeClassifier().fit(answers);
val onlyNo = answers.toTable().sliceRows(length = 2);
"""


@pytest.fixture(scope="module")
def notebook(shared_kernel):
    shared_kernel.run(PREAMBLE)
    return shared_kernel


def computed(formula, table="t"):
    return f'{table}.addComputedColumn("x", (r) -> {formula}).getColumn("x").toList()'


class TestArithmetic:
    @pytest.mark.parametrize(
        ("code", "values"),
        [
            (computed('r["d"].str.toDate().dt.month() * 30'), [180, 210]),
            (computed('r["time"].str.toTime().dt.hour() * 60 + r["time"].str.toTime().dt.minute()'), [948, 545]),
            (computed('r["i"] - 1', 't.addIndexColumn("i")'), [-1, 0]),
            (computed('r["w"].str.length().^sub(5)'), [-4, -4]),
            (computed('r["w__a"] - r["w__b"]', 't.transformTable(OneHotEncoder(selector = "w").fit(t))'), [1, -1]),
            (computed('(r["w"] == "a").add(r["w"] == "c").^sub(1)'), [0, -1]),
            (computed("Cell.constant(-128, type = ColumnType.int8()).math.abs()"), [128, 128]),
        ],
    )
    def test_a_narrow_result_does_not_wrap_around(self, notebook, code, values):
        assert notebook.run(code).shows == [str(values)]

    @pytest.mark.parametrize("data_type", NARROW_TYPES)
    @pytest.mark.parametrize(
        "formula",
        [
            *(lambda n: n + n + n, lambda n: 1 - n, lambda n: n * n * n * n * n, lambda n: 100 * n - 20_000),
            *(lambda n: n**5, lambda n: 3 ** (n % 30), operator.neg),
        ],
    )
    def test_every_operator_agrees_with_python(self, data_type, formula):
        column = Column._from_polars_series(pl.Series("n", [0, 119], data_type))
        assert column.transform(formula).to_list() == [formula(0), formula(119)]

    def test_every_method_with_a_lambda_calculates_alike(self):
        table = Table({"w": ["a", "b"]}).add_index_column("i")
        column = table.get_column("i")
        in_cell, in_row = (lambda cell: cell - 1 < 0), (lambda row: row["i"] - 1 < 0)

        assert table.count_rows_if(in_row) == column.count_if(in_cell) == 1
        assert (column.any(in_cell), column.none(in_cell), column.all(lambda cell: cell - 2 < 0)) == (True, False, True)
        assert table.filter_rows(in_row) == table.filter_rows_by_column("i", in_cell) == table.slice_rows(length=1)
        assert table.remove_rows(in_row) == table.remove_rows_by_column("i", in_cell) == table.slice_rows(start=1)
        assert table.sort_rows(lambda row: row["i"] - 1) == table
        assert table.transform_columns("i", lambda cell: cell - 1).get_column("i").to_list() == [-1, 0]

    @pytest.mark.parametrize(
        "formula",
        [
            lambda cell: cell("float") * cell("byte") * 2 + 1,
            lambda cell: cell("day") + cell("span") * cell("byte") - cell("day"),
            lambda cell: cell("text") + "b" + cell("text"),
            lambda cell: cell("long") * cell("byte") - 1,
        ],
    )
    def test_other_types_are_calculated_as_by_polars(self, formula):
        columns = {"float": [1.5], "byte": [3], "long": [4], "text": ["a"], "day": [datetime.date(2024, 1, 1)]}
        frame = pl.DataFrame(
            {**columns, "span": [datetime.timedelta(1)]}, schema_overrides={"float": pl.Float32, "byte": pl.Int8}
        )
        ours = Table._from_polars_data_frame(frame).add_computed_column("x", lambda row: formula(row.get_cell))
        assert ours._data_frame.schema == frame.with_columns(x=formula(pl.col)).schema
        assert ours._data_frame.equals(frame.with_columns(x=formula(pl.col)))


class TestPositiveClass:
    @pytest.mark.parametrize("metric", ["precision", "recall", "f1Score", "summarizeMetrics"])
    @pytest.mark.parametrize("wrong", ['"Yes"', "1"])
    def test_a_model_refuses_a_class_that_it_has_never_seen(self, notebook, metric, wrong):
        assert 'Use one of "no", "yes".' in notebook.fail(f"model.{metric}(answers, {wrong})").error

    def test_a_class_that_only_the_test_set_lacks_is_a_warning(self, notebook):
        result = notebook.run('model.recall(onlyNo, "yes")')
        assert result.shows == ["1.0"]
        assert 'The classes here are: "no".' in result.stderr

    @pytest.mark.parametrize(
        ("columns", "positive"), [('"x": [4], "y": ["no"]', "yes"), ('"x": [4], "y": ["maybe"]', "maybe")]
    )
    def test_a_class_that_is_only_predicted_or_only_expected_is_scored(self, notebook, columns, positive):
        result = notebook.run(f'model.f1Score(Table({{{columns}}}), "{positive}")')
        assert (result.shows, result.stderr) == (["0.0"], "")

    @pytest.mark.parametrize("metric", ["precision", "recall", "f1Score", "summarize"])
    def test_without_a_model_it_is_a_warning(self, notebook, metric):
        result = notebook.run(f'ClassificationMetrics.{metric}(model.predict(answers), answers, "Yes")')
        assert 'The classes here are: "no", "yes".' in result.stderr


class TestConversions:
    @pytest.mark.parametrize(
        ("call", "foreign", "spelling"),
        [
            ("str.toDate", "%d.%m.%Y", "{D}.{M}.{Y}"),
            ("str.toDate", "dd.MM.yyyy", "{D}.{M}.{Y}"),
            ("str.toDate", "dd.mm.yy", "{D}.{M}.{Y99}"),
            ("str.toDatetime", "yyyy-MM-dd'T'HH:mm:ss", "{Y}-{M}-{D}T{h}:{m}:{s}"),
            ("str.toTime", "HH:MM", "{h}:{m}"),
            ("str.toTime", "hh:mm a", "{h12}:{m} {AM/PM}"),
            ("str.toDate().dt.toString", "%B %Y", "{M-full} {Y}"),
            ("str.toDate", "german", "{Y}-{M}-{D} {h}:{m}:{s}"),
        ],
    )
    def test_a_foreign_format_is_refused_with_our_spelling(self, notebook, call, foreign, spelling):
        result = notebook.fail(computed(f'r["d"].{call}(format = "{foreign}")'))
        assert f'`format = "{spelling}"`' in result.reply["evalue"]

    @pytest.mark.parametrize(
        "call", ["toFloat()", "toInt()", "toDate()", 'toDate(format = "{D}.{M}.{Y}")', "toDatetime()", "toTime()"]
    )
    def test_emptying_a_column_is_a_warning_at_its_line(self, notebook, call):
        code = computed(f'r["share"].str.{call}')
        result = notebook.run(code)
        assert result.shows == ["[null, null]"]
        assert 'can read none of the texts, such as "5%"' in result.stderr
        assert code in result.stderr

    @pytest.mark.filterwarnings("error")
    @pytest.mark.parametrize(("texts", "count"), [(["", "1"], 1), ([None, " "], 0)])
    def test_a_blank_text_is_no_reason_to_warn(self, texts, count):
        numbers = Column("a", texts).transform(lambda cell: conversions.to_float(cell.str))
        assert numbers.row_count - numbers.missing_value_count() == count

    def test_the_check_does_not_repeat_earlier_steps(self):
        runs = []
        counted = _LazyCell(pl.col("a").map_batches(lambda column: runs.append(1) or column, pl.String))
        table = Table({"a": ["1"]}).add_computed_column("b", lambda row: counted)
        assert table.transform_columns("b", lambda cell: conversions.to_int(cell.str, 10)).to_dict()["b"] == [1]
        assert len(runs) == 1

    @pytest.mark.parametrize("format", ["iso", None])
    @pytest.mark.parametrize("text", ["15:48", "15:48:00.000", "3:48 pm"])
    def test_a_time_needs_no_seconds(self, format, text):
        times = Column("a", [text]).transform(lambda cell: dates.to_time(cell.str, format))
        assert times.to_list() == [datetime.time(15, 48)]
