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
