"""What we add to the library, and the faults that we keep from users."""

import datetime
import subprocess
import sys

import PIL.Image
import polars as pl
import psutil
import pytest
from safeds.data.tabular.containers import Cell, Column, Table
from safeds.data.tabular.containers._lazy_cell import _LazyCell
from safeds.data.tabular.transformation import LabelEncoder, StandardScaler
from safeds.ml.classical.classification import DecisionTreeClassifier, RandomForestClassifier
from safeds.ml.classical.regression import LinearRegressor

from safeds_jupyter import files, library
from safeds_jupyter.library import dates, distributions, imputers, metrics, models, pictures, plots, summaries, tables
from tests.stdlib.samples import encoded

DIGITS = Table({"n": list(range(10))})
LABELLED = Table({"x": [3, 1, 4, 1, 5, 9, 2, 6], "y": [0, 1, 0, 1, 1, 0, 1, 0]}).to_tabular_dataset("y")


def python_output(code):
    """From a new process, in which nothing is imported yet."""
    start = "import sys; from safeds_jupyter import display, library; library.activate(); library.seed()\n"
    return subprocess.run([sys.executable, "-c", start + code], capture_output=True, text=True, check=True).stdout


def test_a_small_value_imports_no_heavy_package():
    code = """
value = library.materialize([1, {"a": 2.5}])
display.render(value), display.summarize(value), library.size_of(value), library.frame_of(value)
print({"polars", "numpy", "safeds", "PIL"} & set(sys.modules))
"""
    assert python_output(code) == "set()\n"


def test_a_generator_that_is_imported_during_a_statement_is_seeded():
    first, second = python_output(
        "import numpy as n; print(n.random.rand()); library.seed(); print(n.random.rand())"
    ).split()
    assert first == second


def test_every_step_of_warming_up_works():
    for step in library.warm_up():
        step()
    assert "sklearn.ensemble" in sys.modules


class TestMaterializing:
    def counting_table(self):
        runs = []
        counted = _LazyCell(pl.col("n").map_batches(lambda column: runs.append(1) or column, pl.Int64))
        return DIGITS.add_computed_column("m", lambda row: counted), runs

    def test_a_plan_runs_once_however_its_result_is_used(self):
        table, runs = self.counting_table()
        library.materialize({"nested": [table]})
        assert len(runs) == 1
        assert table.sort_rows_by_column("m").get_column("m").max() == 9
        assert len(runs) == 1

    @pytest.mark.parametrize(
        "use",
        [
            lambda table: imputers.SimpleImputer(imputers.SimpleImputer.Strategy.median()).fit_and_transform(table),
            lambda table: StandardScaler().fit_and_transform(table),
            lambda table: LabelEncoder().fit(DIGITS).transform(table),
            summaries.summarize_statistics,
        ],
    )
    def test_a_shield_that_looks_at_the_values_runs_the_plan_once(self, use):
        table, runs = self.counting_table()
        library.materialize(use(table))
        assert len(runs) == 1

    def test_the_parts_of_a_dataset_share_one_run(self):
        table, runs = self.counting_table()
        dataset = library.materialize(table.to_tabular_dataset("m"))
        assert dataset.target.to_list() == dataset.features.get_column("n").to_list()
        assert len(runs) == 1

    def test_the_size_counts_the_data_in_lists_and_models(self):
        table = Table({"n": list(range(10_000))})
        assert 80_000 <= library.size_of([table, table]) < 81_000
        assert 1_000_000 < library.size_of([str(number) * 1000 for number in range(1000)]) < 4_000_000
        assert library.size_of(RandomForestClassifier().fit(LABELLED)) > 100 * 3 * 64


class TestTables:
    @pytest.mark.parametrize("start", [0, 3, 12, -2, -12])
    @pytest.mark.parametrize("end", [0, 5, 12, -1, -12])
    def test_a_slice_with_an_end_is_that_of_a_list(self, start, end):
        assert tables.slice_rows(DIGITS, start, None, end).to_dict() == {"n": list(range(10))[start:end]}

    def test_a_slice_has_a_length_or_an_end(self):
        with pytest.raises(ValueError, match="both `length` and `end`"):
            tables.slice_rows(DIGITS, 0, 2, 5)

    @pytest.mark.parametrize("file_format", ["csv", "json", "parquet"])
    def test_a_table_can_be_written_to_the_file_it_came_from(self, tmp_path, file_format):
        path = str(tmp_path / f"a.{file_format}")
        write, read = getattr(tables, f"to_{file_format}_file"), getattr(tables, f"from_{file_format}_file")
        arguments = [path, None, None, None] if file_format == "csv" else [path]
        write(DIGITS, path)
        write(read(*arguments).slice_rows(length=2), path)
        assert read(*arguments).to_dict() == {"n": [0, 1]}

    @pytest.mark.parametrize(
        ("statistic", "expected"),
        [("sum", [9, 2, 7]), ("mean", [3, 2, 7]), ("median", [2, 2, 7]), ("min", [1, 2, 7]), ("max", [6, 2, 7])],
    )
    def test_groups_are_sorted_and_a_missing_key_is_one(self, statistic, expected):
        table = Table({"key": ["b", None, "a", "a", "b", "a"], "n": [2, 7, 1, 2, None, 6]})
        groups = tables.GroupedTable(table, "key")
        assert getattr(groups, statistic)("n").to_dict() == {"key": ["a", "b", None], "n": expected}
        assert groups.count().to_dict() == {"key": ["a", "b", None], "count": [3, 2, 1]}

    def test_a_sum_of_narrow_integers_does_not_overflow(self):
        frame = pl.DataFrame({"key": [1, 1], "n": [2**31 - 1] * 2}, schema_overrides={"n": pl.Int32})
        assert tables.GroupedTable(Table._from_polars_data_frame(frame), "key").sum("n").to_dict()["n"] == [2**32 - 2]

    @pytest.mark.parametrize(
        ("keys", "use", "message"),
        [
            ([], lambda groups: groups.count(), "at least one column"),
            ("count", lambda groups: groups.count(), "Rename it"),
            ("count", lambda groups: groups.max("count"), "has this column already"),
            ("count", lambda groups: groups.sum("text"), "non-numeric"),
            ("count", lambda groups: groups.min("txet"), "text"),
        ],
    )
    def test_a_wrong_grouping_names_its_cause(self, keys, use, message):
        with pytest.raises(Exception, match=message):
            use(tables.GroupedTable(Table({"count": [1], "text": ["a"]}), keys))


class TestDates:
    def read(self, texts, reader=dates.to_date, format=None):
        return Column("a", texts).transform(lambda cell: reader(cell.str, format)).to_list()

    @pytest.mark.parametrize(
        "text",
        [
            *(
                "2024-01-25",
                "2024/1/25",
                "20240125",
                " 2024-01-25T10:00:00Z",
                "25.01.2024",
                "25. 1. 2024",
                "25-01-2024",
            ),
            *("25/1/24", "1/25/2024", "1/25/2024 3:04 PM", "25 January 2024", "25-Jan-24", "Thursday, Jan 25th, 2024"),
        ],
    )
    @pytest.mark.filterwarnings("ignore:`toDate` cannot read")
    def test_a_common_spelling_is_read(self, text):
        assert self.read([text, None, "soon", "2024-02-31"]) == [datetime.date(2024, 1, 25), None, None, None]

    @pytest.mark.parametrize(
        ("texts", "days"),
        [(["25.01.2024", "soon"], [25, None]), (["2024-01-02", "25.01.2024"], [2, None]), (["soon", None], [None] * 2)],
    )
    @pytest.mark.filterwarnings("ignore:`toDate` can")
    def test_the_default_format_gives_way_only_where_it_reads_nothing(self, texts, days):
        assert [date and date.day for date in self.read(texts, format="iso")] == days

    @pytest.mark.parametrize("format", [None, "iso"])
    def test_a_constant_is_read_for_every_row(self, format):
        table = DIGITS.add_computed_column("a", lambda row: dates.to_date(Cell.constant("2024-01-25").str, format))
        assert table.get_column("a").to_list() == [datetime.date(2024, 1, 25)] * 10

    def test_one_date_decides_for_the_whole_column(self):
        doubtful = ["01/02/2024"] * 200_000
        assert self.read([*doubtful, "13/02/2024"])[0] == datetime.date(2024, 2, 1)
        assert self.read([*doubtful, "02/13/2024"])[0] == datetime.date(2024, 1, 2)

    @pytest.mark.parametrize(
        ("texts", "message"),
        [
            (["01/02/2024", "03/03/2024"], 'format = "{D}/{M}/{Y}"'),
            (["1.2.24"], 'format = "{M}.{D}.{Y99}"'),
            (["13/02/2024", "02/13/2024"], "The day comes first"),
            (["", "soon"], '"soon"'),
        ],
    )
    def test_nothing_is_guessed(self, texts, message):
        with pytest.raises(ValueError) as caught:
            self.read(texts)
        assert message in str(caught.value)

    @pytest.mark.parametrize("text", ["2024-01-25 15:04", "1/25/2024 3:04:00 pm", "2024-01-25T17:04:00+02:00"])
    def test_a_time_is_read_with_its_date(self, text):
        assert self.read([text], dates.to_datetime) == [datetime.datetime(2024, 1, 25, 15, 4)]

    def test_an_iso_time_needs_no_offset(self):
        moments = self.read(["2024-01-25T15:04:00.000000", "2024-01-25T16:04:00+01:00"], dates.to_datetime, "iso")
        assert moments == [datetime.datetime(2024, 1, 25, 15, 4, tzinfo=datetime.UTC)] * 2

    def test_a_cell_is_made_from_its_parts(self):
        cell = dates.datetime_cell(
            2024, 1, 25, hour=Cell.constant(15), minute=4, second=5, microsecond=6, time_zone="UTC"
        )
        moment = DIGITS.add_computed_column("a", lambda row: cell).get_column("a").get_value(0)
        assert moment == datetime.datetime(2024, 1, 25, 15, 4, 5, 6, tzinfo=datetime.UTC)


class TestPictures:
    def test_a_plot_is_measured_and_saved_without_pytorch(self, tmp_path):
        plot = distributions.histogram(Column("count", [1, 2, 2]).plot, 10, "dark")
        pictures.to_jpeg_file(plot, str(tmp_path / "new/a.jpg"))
        pictures.to_png_file(plot, str(tmp_path / "a.png"))

        assert (plot.width, plot.height, plot.channel) == (640, 480, 4)
        assert PIL.Image.open(tmp_path / "new/a.jpg").getpixel((0, 0)) == (0, 0, 0)
        assert pictures.from_file(tmp_path / "a.png") == plot

    @pytest.mark.parametrize(("mode", "channel"), [("1", 1), ("I;16", 1), ("P", 3), ("LA", 4), ("RGBA", 4)])
    def test_every_kind_of_image_has_channels_that_the_library_knows(self, mode, channel):
        assert pictures.EncodedImage(encoded(PIL.Image.new(mode, (2, 2)))).channel == channel

    def test_a_photograph_is_turned_upright(self):
        exif = PIL.Image.Exif()
        exif[0x0112] = 6
        image = pictures.EncodedImage(encoded(PIL.Image.new("RGB", (4, 2)), "JPEG", exif=exif))
        assert (image.width, image.height) == (2, 4)

    @pytest.mark.parametrize("content", [None, b"text", encoded(PIL.Image.effect_noise((64, 64), 9))[:500]])
    def test_a_file_that_is_no_image_is_named(self, tmp_path, content):
        if content:
            (tmp_path / "a.png").write_bytes(content)
        with pytest.raises(files.DataFileError, match=r"a\.png: "):
            pictures.from_file(tmp_path / "a.png")

    def test_a_plot_leaves_its_list_of_names_alone(self):
        names = ["x", "y"]
        plots.scatter_plot(LABELLED.to_table().plot, "x", names, "light")
        plots.line_plot(LABELLED.to_table().plot, "x", names, theme="light")
        assert names == ["x", "y"]

    def test_a_histogram_of_two_columns_skips_missing_values(self):
        gaps, complete = Table({"x": [1, None, 3], "y": [1, 2, 3]}), Table({"x": [1, 3], "y": [1, 3]})
        assert plots.histogram_2d(gaps.plot, "x", "y") == complete.plot.histogram_2d("x", "y")


class TestPlots:
    @pytest.fixture
    def drawn(self, monkeypatch):
        """The axes of the latest plot."""
        axes = []
        for module in (distributions, plots):
            save = module._figure_to_image
            monkeypatch.setattr(
                module, "_figure_to_image", lambda figure, save=save: axes.extend(figure.axes) or save(figure)
            )
        return axes

    def test_the_bars_of_a_histogram_lie_on_the_axis_of_the_values(self, drawn, capsys):
        distributions.histogram(Column("a", [0, 1.5, 2, 10, None, float("nan"), float("inf")]).plot, 2, "light")
        assert [(bar.get_x(), bar.get_width(), bar.get_height()) for bar in drawn[0].patches] == [(0, 5, 3), (5, 5, 1)]
        assert capsys.readouterr().out == ""

    @pytest.mark.parametrize(
        ("values", "heights"),
        [
            (list(range(1, 13)), [2] * 6),
            ([month / 2 for month in range(12)], [2] * 6),
            ([datetime.date(2024, month, 1) for month in range(1, 13)], [2] * 6),
            ([datetime.datetime(2024, 1, 1, hour) for hour in range(24)], [3] * 8),
            ([5 * each for each in range(15) if each != 4], [2, 2, 1, 2, 2, 2, 2, 1]),
            ([*range(11), 2**62], [11, *[0] * 8, 1]),
        ],
    )
    def test_each_bin_spans_equally_many_steps(self, drawn, values, heights):
        distributions.histograms(Table({"a": values}).plot, 10, "light")
        assert [bar.get_height() for bar in drawn[0].patches] == heights

    def test_of_many_texts_the_common_ones_are_drawn(self, drawn):
        distributions.histogram(Column("$^$", ["a", "$^$", "$^$", "z", "z", "z"]).plot, 2, "light")
        assert [label.get_text() for label in drawn[0].get_xticklabels()] == ["z", "$^$"]
        assert drawn[0].get_xlabel() == "the 2 most common of 3 values"

    @pytest.mark.parametrize("plot", [distributions.box_plots, distributions.violin_plots])
    def test_a_wide_table_gets_a_tall_picture(self, plot):
        table = Table({"same": [1, 1], "gap": [None, 1.5], "nan": [float("nan")] * 2, "text": ["a", "b"], "d": [1, 2]})
        image = plot(table.plot, "light")
        assert (image.width, image.height) == (900, 600)

    def test_a_tree_names_its_features(self, drawn):
        plots.decision_tree(DecisionTreeClassifier().fit(LABELLED))
        assert drawn[0].texts[0].get_text().startswith("x <= ")


class TestModels:
    @pytest.mark.parametrize("test_set", [LABELLED, LABELLED.to_table()])
    def test_the_summary_of_a_regression_agrees_with_each_metric(self, test_set):
        model = LinearRegressor().fit(LABELLED)
        summary = metrics.summarize_regressor(model, test_set).to_dict()
        assert summary["value"] == [getattr(model, name)(test_set) for name in summary["metric"]]

    def test_a_baseline_is_repeatable(self):
        def scores():
            library.seed()
            return models.BaselineRegressor().fit(LABELLED).predict(LABELLED)

        assert scores() == scores()

    def test_fitting_leaves_no_processes(self):
        before = set(psutil.Process().children())
        models.LogisticClassifier().fit(LABELLED).fit(LABELLED)
        models.BaselineClassifier().fit(LABELLED).predict(LABELLED)
        assert set(psutil.Process().children()) <= before
