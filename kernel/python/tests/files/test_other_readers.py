import datetime
import io

import polars as pl
import pytest
import xlsxwriter

from safeds_jupyter import files

TABLE = {"a": [1, 2], "b": ["é", None]}


def workbook(**sheets):
    data = io.BytesIO()
    with xlsxwriter.Workbook(data, {"default_date_format": "yyyy-mm-dd"}) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row)
    return data.getvalue()


@pytest.mark.parametrize(
    "content",
    [
        '[{"a": 1, "b": "é"}, {"a": 2}]',
        '{"a": [1, 2], "b": ["é", null]}'.encode("utf-16"),
        '\ufeff{"a": 1, "b": "é"}\r\n\r\n{"a": 2}\r\n',
        '[{"a": 1, "b": "e\u0301"}, {"a": 2}]',
        '{"a": {"0": 1, "1": 2}, "b": {"0": "é", "1": null}}',
        '{"columns": ["a", "b"], "index": [0, 1], "data": [[1, "é"], [2, null]], "x": 1}',
        '{"columns": ["a", "b"], "data": [[1, "é"], [2, null]]}',
        '{"count": 2, "rows": [{"a": 1, "b": "é"}, {"a": 2}]}',
    ],
)
def test_json_shapes(read, content):
    assert read(content, "a.json", files.read_json)[0] == TABLE


def test_json_types_come_from_all_rows(read):
    content = """{"f": [1, 2.5], "gap": [1, "n/a"], "big": [1, 99999999999999999999],
                  "mix": [1, "x"], "deep": [{"p": 1}, {"q": 2}]}"""
    table, notices = read(content, "a.json", files.read_json)
    assert table == {
        "f": [1.0, 2.5],
        "gap": [1, None],
        "big": ["1", "99999999999999999999"],
        "mix": ["1", "x"],
        "deep": [{"p": 1, "q": None}, {"p": None, "q": 2}],
    }
    assert '"mix" stays text' in notices


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ('[{"a": 1},\n]', "line 2, column 1|line 1, column 10"),
        ("[1, 2]", "item 1"),
        ('{"a": [1], "b": []}', '"b" has 0 values'),
        ("3", "single value"),
        ("[" * 100_000, "nested too deeply"),
    ],
    ids=range(5),
)
def test_json_errors(read, content, message):
    with pytest.raises(files.DataFileError, match=message):
        read(content, "a.json", files.read_json)


def test_excel_follows_the_rules_for_csv(read):
    day = datetime.date(2031, 5, 4)
    rows = [
        ["Stock"],
        [],
        ["n ", "zip", "x", "day", "typed"],
        [1, "01234", 1 / 3, day, "7"],
        [],
        [2, 53115, "n/a", day, 8],
    ]
    table, notices = read(workbook(Data=rows), "a.xlsx", files.read_excel)
    assert table == {"n": [1, 2], "zip": ["01234", "53115"], "x": [1 / 3, None], "day": [day, day], "typed": [7, 8]}
    assert notices == 'a.xlsx: skipped "Stock" above the header.'


def test_excel_names_the_row_of_a_stray_word(read):
    _, notices = read(workbook(Data=[[], ["a", "b"], [1, 2], [3, 4], [5, "six"]]), "a.xlsx", files.read_excel)
    assert '"six" in row 5' in notices


def test_excel_sheets(read):
    content = workbook(Blank=[], One=[["a"], [1]], Two=[["b"], [2]])
    table, notices = read(content, "a.xlsx", files.read_excel)
    assert table == {"a": [1]}
    assert '"Two"' in notices
    assert read(content, "a.xlsx", files.read_excel, sheet="Two") == ({"b": [2]}, "")
    assert read(content, "a.xlsx", files.read_excel, sheet=2) == ({"b": [2]}, "")
    with pytest.raises(files.DataFileError, match='sheets are "Blank", "One", "Two"'):
        read(content, "a.xlsx", files.read_excel, sheet="Three")


@pytest.mark.parametrize(
    ("reader", "content", "message"),
    [
        (files.read_excel, "a,b\n1,2\n", "fromCsvFile"),
        (files.read_excel, workbook(Data=[["a"]])[:200], "cannot be opened"),
        (files.read_parquet, b"PAR1 cut off", "damaged"),
    ],
    ids=range(3),
)
def test_binary_files_that_are_not_what_they_seem(read, reader, content, message):
    with pytest.raises(files.DataFileError, match=message):
        read(content, "a.bin", reader)


def test_parquet_beyond_the_budget_is_refused(read, monkeypatch):
    files.write_parquet(pl.select(a=pl.repeat(1.5, 1_000_000)), "[a].parquet")
    assert len(read(None, "[a].parquet", files.read_parquet)[0]["a"]) == 1_000_000
    monkeypatch.setenv("SAFEDS_MEMORY_BUDGET", "1MB")
    with pytest.raises(files.DataFileError, match="budget"):
        read(None, "[a].parquet", files.read_parquet)


@pytest.mark.parametrize(
    ("text", "values"), [("2.5", [1.234, 2.5]), ("2,5", ["1.2340", "2,5"]), ("heavy", ["1.234", "heavy"])]
)
def test_a_number_cell_among_texts_keeps_its_value(read, text, values):
    table, _ = read(workbook(Data=[["kg", "other"], [1.234, "1,5"], [text, "2,5"]]), "a.xlsx", files.read_excel)
    assert table["kg"] == values
