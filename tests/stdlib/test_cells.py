"""Formulas on cells give the value that their reader expects, or say why they cannot."""

import datetime
import math
import operator

import polars as pl
import pytest
from safeds.data.tabular.containers import Cell, Column, Table
from safeds.data.tabular.containers._lazy_cell import _LazyCell

from safeds_jupyter import library
from safeds_jupyter.library import comparisons, conversions, dates, texts

PREAMBLE = """
from math import inf, nan
val t = Table({
    "n": ["Müller Anna", "Li Bo"], "v": [0, 2], "a": ["2024-01-05", "2024-03-01"], "gap": [1, null], "y": [0, 1],
}).addComputedColumn("day", (r) -> r["a"].str.toDate());
"""
MOMENTS = [datetime.date(2024, 1, 1), datetime.datetime(2024, 1, 1), datetime.time(8), datetime.timedelta(3)]


@pytest.fixture(scope="module")
def notebook(shared_kernel):
    shared_kernel.run(PREAMBLE)
    return shared_kernel


def computed(formula):
    return f't.addComputedColumn("x", (r) -> {formula}).getColumn("x").toList()'


def transformed(values, formula):
    return Column("a", values).transform(formula).to_list()


@pytest.mark.parametrize(
    ("formula", "shown"),
    [
        ('r["n"].str.slice(start = r["n"].str.indexOf(" ") + 1)', '["Anna", "Bo"]'),
        ('r["v"].pow(-1)', "[inf, 0.5]"),
        ('r["v"] / r["v"]', "[null, 1.0]"),
        ('r["n"] + Cell.constant("-") + r["v"].cast(ColumnType.string())', '["Müller Anna-0", "Li Bo-2"]'),
        ('(r["day"] + Cell.duration(days = 30)).dt.month()', "[2, 3]"),
        ('r["day"] > Cell.date(2024, 2, 1)', "[false, true]"),
        ('(r["a"] + Cell.constant("T23:30:00")).str.toDatetime() > Cell.datetime(2024, 2, 1)', "[false, true]"),
    ],
)
def test_a_formula_gives_its_value(notebook, formula, shown):
    assert notebook.run(computed(formula)).shows == [shown]


@pytest.mark.parametrize(
    ("formula", "message"),
    [
        (lambda r: r["day"] + 30, "Use a duration, such as `Cell.duration(days = 30)`."),
        (lambda r: r["v"] - (r["day"] - r["day"]), "cannot be added to a duration"),
        (lambda r: r["day"] * 2, "`*` does not work on date and int."),
        (lambda r: r["day"] / 2, "A Date cannot be divided."),
        (lambda r: r["n"] == ["toys", "books"], "cannot be compared with a list"),
        (lambda r: r["v"] == Column("v", [1]), "A cell cannot be combined with a Column."),
        (lambda r: r["v"] ** -r["v"], "Multiply either by `1.0` first."),
        (lambda r: r["n"].str.replace_all(r["n"], ""), "the same `old` for every row"),
    ],
)
def test_a_faulty_formula_is_explained(formula, message):
    table = Table({"n": ["a", "bc"], "v": [1, 2], "day": MOMENTS[:1] * 2})
    with pytest.raises(Exception) as caught:
        library.materialize(table.add_computed_column("x", formula))
    assert message in library.explain(caught.value)


@pytest.mark.parametrize("text", ['`{r["n"]}-x`', '[r["n"], "x"].join("-")', "`{r}`"])
def test_a_cell_is_no_part_of_a_text(notebook, text):
    assert "Join cells with `+`" in notebook.fail(computed(f"Cell.constant({text})")).error


class TestPositions:
    TEXTS = ("Müller Anna", "😀.(b", "")

    @pytest.mark.parametrize("part", [" ", ".", "(b", "ü", "er A", "", "x"])
    def test_an_index_counts_characters_of_plain_text(self, part):
        expected = [text.index(part) if part in text else None for text in self.TEXTS]
        assert transformed([*self.TEXTS, None], lambda cell: texts.index_of(cell.str, part)) == [*expected, None]

    def test_the_substring_may_differ_by_row(self):
        found = transformed([" ", "a", "x", "", None], lambda cell: texts.index_of(Cell.constant("ü a").str, cell))
        assert found == [1, 2, None, 0, None]

    def test_the_other_operations_count_characters_too(self):
        assert transformed(["ü😀"], lambda cell: cell.str.length()) == [2]
        assert transformed(["ü😀"], lambda cell: cell.str.pad_start(3).str.pad_end(4).str.reverse()) == [" 😀ü "]


class TestComparisons:
    @pytest.mark.parametrize("moment", MOMENTS)
    @pytest.mark.parametrize("number", [3, 1.5])
    @pytest.mark.parametrize("name", ["eq", "ne", "lt", "le", "ge", "gt"])
    @pytest.mark.parametrize("length", [0, 1])
    def test_a_moment_is_never_compared_with_a_number(self, moment, number, name, length):
        table = Table({"moment": [moment], "number": [number]}).slice_rows(length=length)
        compare = getattr(operator, name)
        for formula in (
            lambda row: compare(row["moment"], number),
            lambda row: compare(number, row["moment"]),
            lambda row: compare(row["moment"], row["number"]),
            lambda row: compare(row["number"], row["moment"]),
            lambda row: compare(row["number"], moment),
            lambda row: getattr(row["moment"], name.replace("ne", "neq"))(number),
        ):
            with pytest.raises(comparisons.ComparisonError, match=r"`\.(dt\.year|dt\.hour|dur\.fullDays)\(\)`"):
                table.filter_rows(formula)

    @pytest.mark.parametrize("moment", MOMENTS)
    def test_a_moment_is_compared_with_its_like_and_with_null(self, moment):
        assert transformed([moment, None], lambda cell: cell >= moment) == [True, None]
        assert transformed([moment, None], lambda cell: cell.eq(None, propagate_missing_values=False)) == [False, True]

    def test_time_zones_are_reconciled(self):
        def at(hour, zone):
            return Cell.datetime(2024, 1, 1, hour, 0, 0, time_zone=zone)

        assert transformed([0], lambda _: at(8, "UTC") == at(9, "Europe/Berlin")) == [True]
        assert transformed([0], lambda _: at(9, None) - at(8, "UTC")) == [datetime.timedelta(hours=1)]
        with pytest.raises(ValueError, match='timeZone = "Europe/Berlin"'):
            transformed([0], lambda _: at(8, None) < at(9, "Europe/Berlin"))


class TestNotANumber:
    @pytest.mark.parametrize(
        ("value", "formula"),
        [
            *((0, lambda x: x / x), (0, lambda x: 0 / x), (1.5, lambda x: x % 0), (-1, lambda x: x**0.5)),
            *((math.inf, lambda x: x - x), (math.inf, lambda x: 0 * x), (math.nan, lambda x: x + 0)),
            *((-2, lambda x, name=name: getattr(x.math, name)()) for name in ("sqrt", "ln", "log10", "acos", "atanh")),
            *((-2, lambda x: x.math.log(base=2)), (math.inf, lambda x: x.math.sin())),
            (datetime.timedelta(0), lambda x: x / x),
        ],
    )
    def test_it_is_a_missing_value(self, value, formula):
        assert transformed([value], formula) == [None]

    def test_filters_and_statistics_skip_it(self):
        table = Table({"a": [0, 4]}).add_computed_column("x", lambda row: row["a"] / row["a"])
        assert (table.get_column("x").mean(), table.get_column("x").missing_value_count()) == (1, 1)
        assert table.filter_rows(lambda row: row["x"] > 0) == table.remove_rows_with_missing_values()

    @pytest.mark.parametrize(
        ("value", "word", "remedy"),
        [
            ("nan", "NaN", 'transformColumns("x", (cell) -> cell + 0)'),
            ("inf", "infinity", 'removeRowsByColumn("x", (cell) -> cell.math.abs() > 1e308)'),
        ],
    )
    def test_a_model_names_the_column_and_a_remedy_that_works(self, notebook, value, word, remedy):
        table = f'Table({{"x": [1.0, 2.0, {value}], "y": [1, 2, 3]}})'
        mended = f'LinearRegressor().fit({table}.{remedy}.removeRowsWithMissingValues().toTabularDataset("y"))'
        assert notebook.run(f"{mended}.isFitted").shows == ["true"]
        for code in (f'LinearRegressor().fit({table}.toTabularDataset("y"))', f"{mended}.predict({table})"):
            error = notebook.fail(code).reply["evalue"]
            assert f'hold {word}: "x".' in error
            assert remedy in error


class TestConversions:
    @pytest.mark.parametrize(
        ("values", "call", "message"),
        [
            ('"950.00", "1,200.00", "80.50", " ", null', "toFloat()", '1 of 3 texts, such as "1,200.00"'),
            ('"1", "NaN"', "toFloat()", '1 of 2 texts, such as "NaN"'),
            ('"1", "x", "2.5"', "toInt()", '2 of 3 texts, such as "x"'),
            ('"2024-01-05", "15.02.2024"', "toDate()", '1 of 2 texts, such as "15.02.2024"'),
            ('"2024-01-05", "soon"', "toDate(format = null)", '1 of 2 texts, such as "soon"'),
            ('"2024-01-05 10:00", "soon"', "toDatetime()", '1 of 2 texts, such as "soon"'),
            ('"10:00", "25:00"', "toTime()", '1 of 2 texts, such as "25:00"'),
            ('"31.12.24"', 'toDate(format = "{D}.{M}.{Y}")', '"31.12.24" as the year 24'),
            ('"31.12.24 8:00"', 'toDatetime(format = "{D}.{M}.{Y} {h}:{m}")', "`{Y99}`"),
        ],
    )
    def test_a_doubtful_result_is_a_warning(self, notebook, values, call, message):
        assert message in notebook.run(f'Column("a", [{values}]).transform((cell) -> cell.str.{call})').stderr

    @pytest.mark.filterwarnings("error")
    def test_an_early_year_in_four_digits_is_meant(self):
        assert transformed(["0024-12-31"], lambda cell: dates.to_date(cell.str, "iso")) == [datetime.date(24, 12, 31)]

    @pytest.mark.parametrize(("offset", "zone"), [("", None), ("Z", datetime.UTC), ("+00:00", datetime.UTC)])
    def test_an_iso_datetime_has_a_zone_only_with_an_offset(self, offset, zone):
        column = [f"2024-03-27{gap}{time}{offset}" for gap in "T " for time in ("19:03", "19:03:00", "19:03:00.0")]
        moments = transformed(column, lambda cell: dates.to_datetime(cell.str, "iso"))
        assert moments == [datetime.datetime(2024, 3, 27, 19, 3, tzinfo=zone)] * 6

    def test_an_iso_datetime_keeps_its_fraction_and_needs_no_time(self):
        column = ["2024-03-27 00:00:01", "2024-03-27 00:00:01.5", "2024-03-27"]
        assert transformed(column, lambda cell: dates.to_datetime(cell.str, "iso").dt.millisecond()) == [0, 500, 0]

    def test_the_texts_are_computed_once(self):
        runs = []
        counted = _LazyCell(pl.col("a").map_batches(lambda column: runs.append(1) or column, pl.String))
        assert transformed(["1", "2"], lambda _: conversions.to_float(counted.str)) == [1, 2]
        assert len(runs) == 1

    @pytest.mark.parametrize("count", [0, 1, 2, 300_000])
    def test_the_results_stay_with_their_rows_through_later_steps(self, count):
        frame = pl.select(n=pl.int_range(count, 0, -1)).with_columns(text=pl.col("n").cast(pl.String))

        def steps(number):
            table = Table._from_polars_data_frame(frame)
            added = table.add_computed_column("x", number)
            kept = table.filter_rows(lambda row: (number(row) > 1) & (row["n"] < 9))
            return [
                *(added.filter_rows(lambda row: row["n"] % 2 == 1), added.slice_rows(start=1, length=2)),
                *(added.select_columns("x"), added.sort_rows_by_column("n").slice_rows(length=1)),
                *(kept.filter_rows(lambda row: row["n"] > 2), kept.slice_rows(length=1)),
                table.sort_rows(number).filter_rows(lambda row: row["n"] > 1),
                table.sort_rows(number).slice_rows(length=2),
                table.filter_rows(lambda row: number(row) > 1).filter_rows(lambda row: row["n"] < 9),
                table.remove_rows(lambda row: number(row) > 1).select_columns("n"),
                table.count_rows_if(lambda row: number(row) > 0),
            ]

        assert steps(lambda row: conversions.to_int(row["text"].str, 10)) == steps(lambda row: row["n"])


class TestImputer:
    @staticmethod
    def imputed(arguments, column):
        imputer = f"SimpleImputer(SimpleImputer.Strategy.{arguments})"
        return f'{imputer}.fit(t).transform(t).getColumn("{column}").toList()'

    def test_a_fraction_is_not_cut_off(self, notebook):
        error = notebook.fail(self.imputed('Constant(1.5), selector = "gap"', "gap")).error
        assert 'The constant 1.5 does not fit the column "gap"' in error

    @pytest.mark.parametrize(
        ("arguments", "column", "shown"),
        [
            ("Constant(2.0)", "gap", "[1, 2]"),
            ('Constant(1.5), selector = "v"', "v", "[0, 2]"),
            ('Constant(9), selector = "v", valueToReplace = 2.5', "v", "[0, 2]"),
        ],
    )
    def test_what_loses_nothing_is_done(self, notebook, arguments, column, shown):
        assert notebook.run(self.imputed(arguments, column)).shows == [shown]
