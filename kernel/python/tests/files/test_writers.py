import polars as pl
import pytest

from safeds_jupyter import files

FRAME = pl.DataFrame({"a": [1, 2], "b": [" x", None]})


@pytest.mark.parametrize(
    ("write", "reader", "name"),
    [
        (files.write_csv, files.read_csv, "new/a.csv"),
        (files.write_csv, files.read_csv, "a.tsv"),
        (files.write_csv, files.read_csv, "a.csv.gz"),
        (files.write_csv, files.read_csv, "a"),
        (files.write_json, files.read_json, "a.json"),
        (files.write_json, files.read_json, "a.jsonl"),
        (files.write_parquet, files.read_parquet, "a.parquet"),
    ],
)
def test_round_trip(read, write, reader, name):
    write(FRAME, name)
    assert read(None, name, reader) == (FRAME.to_dict(as_series=False), "")


def test_a_failed_write_leaves_the_old_file_and_nothing_else(tmp_path):
    path = tmp_path / "a.csv"
    path.write_text("old")
    with pytest.raises(ZeroDivisionError), files.replacing(path) as temporary:
        temporary.write_text("half")
        raise ZeroDivisionError
    assert [(each.name, each.read_text()) for each in tmp_path.iterdir()] == [("a.csv", "old")]


def test_formulas_are_written_unchanged_with_a_notice(tmp_path):
    with pytest.warns(files.FileNotice, match="=1\\+1"):
        files.write_csv(pl.DataFrame({"a": ["-5", "=1+1"]}), tmp_path / "a.csv")
    assert (tmp_path / "a.csv").read_text() == "a\n-5\n=1+1\n"


def test_a_name_of_another_format_is_refused(tmp_path):
    with pytest.raises(files.DataFileError, match="End the name with .csv"):
        files.write_csv(FRAME, tmp_path / "a.xlsx")


@pytest.mark.parametrize(
    "columns",
    [
        {"text": ["x", None, "z", None], "number": [1, None, None, None]},
        {"text": [None, " padded", None], "number": [None, 1e-9, None]},
        {"flag": [True, None, False], "text": ["x", None, None]},
        {"number": [1.5, None, 2.0, None]},
        {"text": ["x", None, "z"]},
    ],
)
def test_a_row_of_missing_values_is_read_back(read, columns):
    files.write_csv(pl.DataFrame(columns), "a.csv")
    assert read(None) == (columns, "")


def test_among_texts_alone_such_a_row_gets_a_notice(tmp_path):
    with pytest.warns(files.FileNotice, match="will drop rows"):
        files.write_csv(pl.DataFrame({"a": ["x", None], "b": ["y", None]}), tmp_path / "a.csv")


@pytest.mark.parametrize("value", [float("inf"), float("nan")])
def test_json_names_the_columns_whose_numbers_it_cannot_hold(tmp_path, value):
    with pytest.warns(files.FileNotice, match=r'missing values in "\^b\$"'):
        files.write_json(pl.DataFrame({"a": [1.5, None], "^b$": [1.5, value]}), tmp_path / "a.json")
