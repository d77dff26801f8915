import gzip
import io
import os

import pytest
import xlsxwriter

from safeds_jupyter import files, memory
from safeds_jupyter.files.csv_reader import SAMPLE_BYTES
from safeds_jupyter.files.facts import MAX_WHOLE_BYTES

UNKNOWN = {"status": "unknown"}
READERS = {"csv": files.read_csv, "json": files.read_json, "excel": files.read_excel, "parquet": files.read_parquet}
MANY_ROWS = b"1,2\n" * SAMPLE_BYTES


def workbook(text_bytes=0):
    data = io.BytesIO()
    with xlsxwriter.Workbook(data) as book:
        texts = [f"{number}{'x' * 10_000}" for number in range(text_bytes // 10_000 + 1)]
        book.add_worksheet("Price & tax").write_column(0, 0, ["a", *texts])
        book.add_worksheet("Blank")
    return data.getvalue()


def columns_of(path, content, format="csv"):
    path.write_text(content)
    return [tuple(column.values()) for column in files.peek(str(path), format, {})["columns"]]


def test_a_small_file_is_known_whole(tmp_path):
    assert columns_of(tmp_path / "a.csv", "n,t\n1,x\nNA,y\n") == [("n", "int", "some"), ("t", "text", "none")]
    assert columns_of(tmp_path / "a.json", '{"n": [1.5]}', "json") == [("n", "float", "none")]


def test_a_sample_states_only_what_later_rows_cannot_change(tmp_path):
    content = "n,t,gap,marked\n\n1,x,,NA\n" + "1,x,2,3\n" * SAMPLE_BYTES
    assert columns_of(tmp_path / "a.csv", content) == [
        ("n", "unknown", "unknown"),
        ("t", "text", "unknown"),
        ("gap", "unknown", "some"),
        ("marked", "unknown", "unknown"),
    ]


def test_a_missing_file(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "data").mkdir()
    (tmp_path / "data/sales.csv").write_text("a,b\n1,2,3\n")
    assert files.peek("sales.csv", "csv", {}) == {"status": "missing", "similar": ["data/sales.csv"]}
    assert files.list_folder(".") == [{"name": "data", "isFolder": True}]


UNREADABLE = {
    "no bytes": ("a.csv", b"", "csv", {}, None),
    "blank lines": ("a.csv", b"\n\n", "csv", {}, None),
    "a long row": ("a.csv", b"a,b\n1,2\n1,2,3\n", "csv", {}, None),
    "a long row in the sample": ("a.csv", b"a,b\n1,2\n1,2,3\n" + MANY_ROWS, "csv", {}, None),
    "an open quote": ("a.csv", b'a,b\n1,"2\n3,4\n', "csv", {}, None),
    "a cut archive": ("a.csv.gz", gzip.compress(b"a,b\n1,2\n")[:-9], "csv", {}, None),
    "a folder": ("data", None, "csv", {}, None),
    "a workbook as CSV": ("a.xlsx", workbook(), "csv", {}, None),
    "a separator": ("a.csv", b"a\n1\n", "csv", {"separator": "ab"}, "separator"),
    "an encoding": ("a.csv", b"a\n1\n", "csv", {"encoding": "utf-9"}, "encoding"),
    "another encoding": ("a.csv", b"a\n\xe9\n", "csv", {"encoding": "utf-8"}, "encoding"),
    "a decimal mark": ("a.csv", b"a\n1\n", "csv", {"decimalMark": ";"}, "decimalMark"),
    "broken JSON": ("a.json", b'{"a": [1,', "json", {}, None),
    "broken Parquet": ("a.parquet", b"PAR1" + bytes(20), "parquet", {}, None),
    "a cut workbook": ("a.xlsx", workbook()[:-200], "excel", {}, None),
    "a sheet's name": ("a.xlsx", workbook(), "excel", {"sheet": "Pirce"}, "sheet"),
    "a sheet's position": ("a.xlsx", workbook(), "excel", {"sheet": -1}, "sheet"),
    "an empty sheet": ("a.xlsx", workbook(), "excel", {"sheet": "Blank"}, "sheet"),
    "a sheet of a large workbook": ("a.xlsx", workbook(MAX_WHOLE_BYTES), "excel", {"sheet": "Pirce"}, "sheet"),
}


@pytest.mark.parametrize(("name", "content", "format", "options", "option"), UNREADABLE.values(), ids=UNREADABLE)
def test_an_unreadable_file_has_the_error_of_the_real_read(tmp_path, name, content, format, options, option):
    path = tmp_path / name
    path.mkdir() if content is None else path.write_bytes(content)
    with pytest.raises(files.DataFileError) as raised:
        READERS[format](path, **{key.replace("Mark", "_mark"): value for key, value in options.items()})
    cause = str(raised.value).removeprefix(f"{path}: ")
    assert files.peek(str(path), format, options) == {"status": "unreadable", "cause": cause, "option": option}


@pytest.mark.parametrize("sheet", [None, 0, "Price & tax"])
def test_a_large_workbook_that_has_the_sheet_is_unknown(tmp_path, sheet):
    (tmp_path / "a.xlsx").write_bytes(workbook(MAX_WHOLE_BYTES))
    assert files.peek(str(tmp_path / "a.xlsx"), "excel", {"sheet": sheet}) == UNKNOWN


@pytest.mark.filterwarnings("ignore::safeds_jupyter.files.FileNotice")
def test_the_end_of_a_sample_is_no_fault(tmp_path):
    path = tmp_path / "a.csv"
    path.write_text("a,b\n" + "1,2\n" * 500 + '1,"' + "é,é,é\n" * SAMPLE_BYTES + '"\n', "utf-8")
    assert files.read_csv(path, encoding="utf-8").height == 501
    assert files.peek(str(path), "csv", {"encoding": "utf-8"})["status"] == "table"


def test_a_lack_of_memory_is_left_to_the_run(tmp_path, monkeypatch):
    (tmp_path / "a.xlsx").write_bytes(workbook())
    monkeypatch.setenv(memory.BUDGET_VARIABLE, "1KB")
    assert files.peek(str(tmp_path / "a.xlsx"), "excel", {}) == UNKNOWN


def test_a_refusal_of_the_system_is_left_to_the_run(tmp_path):
    path = tmp_path / "a.csv"
    path.touch(mode=0)
    if os.access(path, os.R_OK):
        pytest.skip("This user may read every file.")
    assert files.peek(str(path), "csv", {}) == UNKNOWN
