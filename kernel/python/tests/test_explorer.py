import datetime
import math

import polars as pl
import pytest

from safeds_jupyter import explorer

FRAME = pl.DataFrame(
    {
        "n": [2**63 - 1, None, 1, 1],
        "x": [math.nan, 0.5, None, math.inf],
        "^t$": ["<b>", "ab", "b", None],
        "day": [datetime.date(2031, 5, day) for day in (4, 3, 2, 1)],
    }
)


def view(*filters, sort=()):
    return {
        "sort": [{"column": column, "descending": descending} for column, descending in sort],
        "filters": [dict(zip(("column", "operator", "value"), each, strict=True)) for each in filters],
    }


def test_cells_are_exact_text():
    assert explorer.page(FRAME, view(), 0, 2, FRAME.columns)["cells"] == [
        ["9223372036854775807", None],
        ["NaN", "0.5"],
        ["<b>", "ab"],
        ["2031-05-04", "2031-05-03"],
    ]


@pytest.mark.parametrize(
    ("chosen", "rows"),
    [
        (view(("n", "eq", "9223372036854775807")), [0]),
        (view(("n", "lt", "1.5")), [2, 3]),
        (view(("x", "gt", "0")), [1, 3]),
        (view(("n", "missing", "")), [1]),
        (view(("^t$", "contains", "b"), ("day", "le", "2031-05-03")), [1, 2]),
        (view(sort=[("n", False)]), [1, 2, 3, 0]),
        (view(("n", "notMissing", ""), sort=[("n", False), ("day", False)]), [3, 2, 0]),
    ],
)
def test_views(chosen, rows):
    page = explorer.page(FRAME, chosen, 0, 10, ["n"])
    assert (page["rowNumbers"], page["rowCount"]) == (rows, len(rows))


def test_a_value_that_does_not_fit_is_explained():
    with pytest.raises(ValueError, match='"day" needs a date'):
        explorer.page(FRAME, view(("day", "eq", "May")), 0, 1, [])


def test_profile_of_few_values():
    assert explorer.profile(FRAME, "n") == {
        "missingShare": 0.25,
        "distinctCount": 2,
        "histogram": [{"label": "1", "count": 2}, {"label": "9223372036854775807", "count": 1}],
    }


@pytest.mark.parametrize(
    ("values", "counted"),
    [
        (list(range(100)), 100),
        ([math.nan, math.inf, -1e308, 1e308, *map(float, range(20))], 22),
        ([datetime.date(2031, 1, day) for day in range(1, 21)], 20),
        ([str(number) for number in range(100)], 12),
        ([[1], [1], [2]], 3),
        ([None, None], 0),
    ],
)
def test_histograms_count_every_value_they_can(values, counted):
    histogram = explorer.profile(pl.DataFrame({"a": values}), "a")["histogram"]
    assert sum(bar["count"] for bar in histogram) == counted


def test_lists_are_spelt_as_in_safe_ds():
    frame = pl.DataFrame({"list": [[True, None]], "record": [{"a": "b"}]})
    assert explorer.page(frame, view(), 0, 1, frame.columns)["cells"] == [["[true, null]"], ['{"a": "b"}']]


def test_python_objects_have_a_profile_but_no_order():
    frame = pl.DataFrame({"o": pl.Series([1, "a", 1, None], dtype=pl.Object)})
    assert explorer.profile(frame, "o")["histogram"] == [{"label": "1", "count": 2}, {"label": "a", "count": 1}]
    with pytest.raises(ValueError, match="no order"):
        explorer.page(frame, view(sort=[("o", False)]), 0, 1, ["o"])
