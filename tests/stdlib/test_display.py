import base64
import datetime
import io
import re
from xml.etree import ElementTree

import numpy as np
import PIL.Image
import polars as pl
import pytest
from safeds.data.labeled.containers import TimeSeriesDataset
from safeds.data.tabular.containers import Column, Table
from safeds.data.tabular.transformation import SimpleImputer
from safeds.ml.classical.classification import DecisionTreeClassifier

from safeds_jupyter import display, values
from safeds_jupyter.library.pictures import EncodedImage
from tests.stdlib.samples import encoded

PEOPLE = Table({"name": ["Ada", None], "age": [36.123456789, None], "member": [True, False]})


def text_of(value):
    return display.render(value)["text/plain"]


def html_rows(value):
    root = ElementTree.fromstring(display.render(value)["text/html"].replace("<br>", " "))
    return [["".join(cell.itertext()) for cell in row] for row in root.iter("tr")]


@pytest.mark.parametrize(
    ("value", "code"),
    [
        ([None, True, 1, 1.0, 1e16, 1e-5, float("inf")], "[null, true, 1, 1.0, 1e+16, 1e-05, inf]"),
        ({'a"\\\n\x1b': (1, "ä😀")}, '{"a\\"\\\\\\n\\u001b": [1, "ä😀"]}'),
        ([np.float64(0.5), np.int64(2), np.True_, np.array([1, 2])], "[0.5, 2, true, [1, 2]]"),
        (datetime.datetime(2024, 1, 2, 3, 4, 5, 6), "Datetime(2024, 1, 2, 3, 4, 5, microsecond = 6)"),
        ([datetime.date(2024, 1, 2), datetime.time(3, 4)], "[Date(2024, 1, 2), Time(3, 4, 0)]"),
        (-datetime.timedelta(hours=25, seconds=1), "Duration(days = -1, hours = -1, seconds = -1)"),
        ([SimpleImputer.Strategy.mean(), SimpleImputer.Strategy.constant("a")], '[Mean, Constant(value = "a")]'),
        ([PEOPLE, PEOPLE.get_column("age")], '[<Table: 2 rows × 3 columns>, <Column "age": 2 rows>]'),
        ([object(), lambda: 1], "[<object>, <callable>]"),
    ],
)
def test_a_value_is_written_in_safe_ds_spelling(value, code):
    assert values.to_code(value) == code


def test_an_int_has_no_size_limit():
    assert values.to_text(10**5000) == "1" + "0" * 5000


def test_a_list_that_holds_itself_ends():
    endless = [1]
    endless.append(endless)
    assert values.to_code(endless) == "[1, …]"


def test_joining_prints_the_elements():
    assert values.join(["a", 1.5, None, ["b"]], "-") == 'a-1.5-null-["b"]'


def test_a_table_shows_its_types_values_and_size():
    assert text_of(PEOPLE).splitlines() == [
        "   name        age  member",
        "   string  float64  boolean",
        "   ------  -------  -------",
        "0  Ada     36.1235  true",
        "1  null       null  false",
        "2 rows × 3 columns",
    ]
    assert html_rows(PEOPLE)[:2] == [
        ["", "name string", "age float64", "member boolean"],
        ["0", "Ada", "36.1235", "true"],
    ]


def test_a_long_table_shows_both_ends_and_no_more():
    table = Table._from_polars_data_frame(pl.select(n=pl.int_range(10_000_000)))
    ends = [*map(str, range(5)), "…", *map(str, range(9_999_995, 10_000_000))]
    assert [row[1] for row in html_rows(table)[1:]] == ends
    assert text_of(table).endswith("10,000,000 rows × 1 column")


def test_a_wide_table_says_what_it_leaves_out():
    table = Table({f"c{index}": ["x" * 10_000] for index in range(1000)})
    assert [len(cell) for cell in html_rows(table)[1][1:]] == [60] * 15 + [1] + [60] * 15
    assert text_of(table).endswith("(970 columns not shown)")


@pytest.mark.parametrize("table", [Table({}), Table({"a": []}), Table({"a": [None]})])
def test_a_table_without_values_shows_its_size(table):
    assert re.search(r"\d rows? × \d columns?", display.render(table)["text/html"])


@pytest.mark.parametrize(
    ("number", "text"),
    [(0.1 + 0.2, "0.3"), (221900.0, "221900.0"), (1234567.891, "1234567.89"), (1e-9, "1e-09"), (float("nan"), "NaN")],
)
def test_a_number_in_a_table_is_rounded_after_the_point_only(number, text):
    assert html_rows(Column("a", [number]))[1][1] == text


def test_text_stays_text():
    text = '<script>alert("$1 & $2")</script>'
    table = Table({text: [text], "y": ["\x1b[31m\n"]})
    imputer = SimpleImputer(SimpleImputer.Strategy.mode(), selector=text)
    for value in (table, table.schema, table.to_tabular_dataset(text), imputer):
        assert "<script" not in display.render(value)["text/html"]
    assert html_rows(table)[1][1:] == [text, "\\u001b[31m\\n"]


def test_a_dataset_shows_the_roles_of_its_columns():
    dataset = PEOPLE.to_tabular_dataset("member", extra_names="name")
    assert html_rows(dataset)[0][1:] == ["name string extra", "age float64 feature", "member boolean target"]
    assert text_of(TimeSeriesDataset(PEOPLE, "age", 3)).endswith('target "age", window size 3, forecast horizon 1')


def test_a_model_shows_its_settings_and_whether_it_is_fitted():
    model = DecisionTreeClassifier(max_depth=3)
    fitted = model.fit(Table({"x": [1, 2], "y": [0, 1]}).to_tabular_dataset("y"))

    assert text_of(model) == "DecisionTreeClassifier(maxDepth = 3, minSampleCountInLeaves = 1), not fitted"
    assert html_rows(fitted) == [
        ["maxDepth", "3"],
        ["minSampleCountInLeaves", "1"],
        ["features", '["x"]'],
        ["target", '"y"'],
    ]
    assert (display.summarize(model).text, display.summarize(fitted).text) == ("not fitted", "fitted")


def test_a_large_image_is_scaled_down_and_says_its_true_size():
    bundle = display.render(EncodedImage(encoded(PIL.Image.new("RGB", (3200, 100)), "JPEG")))
    assert PIL.Image.open(io.BytesIO(base64.b64decode(bundle["image/png"]))).size == (1600, 50)
    assert bundle["text/plain"] == "Image of 3200 × 100 pixels"


@pytest.mark.parametrize(
    ("value", "size"),
    [("ab" * 10**7, "20,000,000 characters"), ([0] * 10**6, "1,000,000 elements")],
    ids=["text", "list"],
)
def test_an_enormous_value_is_shortened_and_says_so(value, size):
    assert len(text_of(value)) < 3000
    assert f"shortened: it has {size}" in text_of(value)
    assert len(display.summarize(value).text) <= 60
