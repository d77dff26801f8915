import gzip
import math

import polars as pl
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from safeds_jupyter import files
from safeds_jupyter.files.csv_reader import SAMPLE_BYTES

CLEAN = "shop,price\nCafé Süd,2.5\nCrêperie,10.25\n"
TABLE = {"shop": ["Café Süd", "Crêperie"], "price": [2.5, 10.25]}
MANY = SAMPLE_BYTES // 4


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        CLEAN.rstrip(),
        CLEAN.encode("utf-8-sig"),
        CLEAN.encode("utf-16"),
        CLEAN.encode("utf-16-be"),
        CLEAN.encode("utf-32"),
        gzip.compress(CLEAN.encode()),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r\r\n"),
        CLEAN.replace(",", ";"),
        CLEAN.replace(",", "\t"),
        CLEAN.replace(",", "|"),
        CLEAN.replace(",", ", "),
        CLEAN.replace(",", ";").replace(".", ","),
        CLEAN.replace("\n", ",\n"),
        CLEAN.replace("5\n", "5,\n"),
        CLEAN.replace("é", "e\u0301"),
        "sep=:\n" + CLEAN.replace(",", ":"),
        "\n\n" + CLEAN.replace("5\n", "5\n,\n  \n") + "\n",
        '"shop","price"\n"Café Süd","2.5"\n"Crêperie","10.25"\n',
        'shop, price\n"Café Süd", "2.5"\n"Crêperie", "10.25"\n',
    ],
)
def test_spellings_that_need_no_notice(read, content):
    assert read(content) == (TABLE, "")


@pytest.mark.parametrize(
    ("content", "notice"),
    [
        (CLEAN.encode("cp1252"), "windows-1252"),
        (CLEAN.encode().replace("ê".encode(), b"\xea"), "line 3 is not UTF-8"),
        ("Prices\n" + CLEAN, '"Prices"'),
        ("Prices,\n,\n" + CLEAN, '"Prices"'),
        ("Prices, May 2031\n\n" + CLEAN, "May 2031"),
        ("Source,till\nDay,Monday\n\n" + CLEAN, '"Source,till", "Day,Monday"'),
        (CLEAN.replace("Crêperie", " Crêperie "), "spaces around"),
    ],
)
def test_guesses_are_told(read, content, notice):
    table, notices = read(content)
    assert table == TABLE
    assert notice in notices


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        ("cp1251", ["Москва", "Новосибирск", "Нижний Новгород"]),
        ("cp1250", ["Łódź", "Wrocław", "Białystok", "Gdańsk"]),
        ("cp932", ["東京都の人口", "さいたま市", "よこはま"]),
        ("cp1252", ["Ærø", "São João", "Straße", "20 °C", "5 €"]),
    ],
)
def test_code_pages(read, encoding, names):
    assert read("\n".join(["city", *names]).encode(encoding))[0] == {"city": names}


@pytest.mark.parametrize(
    ("cells", "values"),
    [
        (["1", "NA", "n/a", "#N/A", "#DIV/0!", '""', "2"], [1, None, None, None, None, None, 2]),
        (["NA", "DE"], ["NA", "DE"]),
        (["01234", "53115"], ["01234", "53115"]),
        (["0", "0.5", "-3"], [0.0, 0.5, -3.0]),
        (["9223372036854775807", "1"], [2**63 - 1, 1]),
        (["9223372036854775808", "1"], ["9223372036854775808", "1"]),
        (["+4930123456", "+33123456789"], ["+4930123456", "+33123456789"]),
        (["1.234,50", "7"], [1234.5, 7.0]),
        (["1,234.50", "7"], [1234.5, 7.0]),
        (["1\xa0234,5", "−7"], [1234.5, -7.0]),
        (["1.234.567", "1.000"], [1234567, 1000]),
        (["1e3", "inf"], [1000.0, math.inf]),
        (["TRUE", "false", "NA"], [True, False, None]),
        (["2031-05-04", "04.05.2031"], ["2031-05-04", "04.05.2031"]),
        (['5" nail', '7" nail'], ['5" nail', '7" nail']),
        (['" padded "', '"two\nlines"'], [" padded ", "two\nlines"]),
    ],
)
def test_column_types(read, cells, values):
    table, notices = read("key;value\n" + "".join(f"k;{cell}\n" for cell in cells))
    assert [(value, type(value)) for value in table["value"]] == [(value, type(value)) for value in values]
    assert notices == ""


def test_an_unclear_mark_is_settled_by_the_file_or_the_user(read):
    table, notices = read("a;b\n1.234;x\n")
    assert table["a"] == ["1.234"]
    assert "decimalMark" in notices
    assert read("a;b\n1.234;x\n", decimal_mark=",") == ({"a": [1234], "b": ["x"]}, "")
    assert read("a;b\n1.234;0,5\n")[0]["a"] == [1234]
    assert read("a;b\n1.234;0.5\n")[0]["a"] == [1.234]
    assert read("a,b\n1.234,x\n")[0]["a"] == [1.234]
    assert read('a,b\n"1,234",0.5\n')[0]["a"] == [1234]
    assert read('a,b\n"1,234",x\n')[0]["a"] == ["1,234"]


@pytest.mark.parametrize(
    ("content", "table"),
    [
        ("height\n1,75\n\n1,8\n\n", {"height": [1.75, None, 1.8]}),
        ("name\nDoe, Jo\nRoe, Al\nPoe, Ed\n", {"name": ["Doe, Jo", "Roe, Al", "Poe, Ed"]}),
        ("id,tags\n1,a;b;c\n2,d;e;f\n", {"id": [1, 2], "tags": ["a;b;c", "d;e;f"]}),
        ("id;size, in m\nx;1,5\n", {"id": ["x"], "size, in m": [1.5]}),
        (",a\n0,x\n1,y\n", {"column_1": [0, 1], "a": ["x", "y"]}),
        ("a,,c\nx,y,z\nu,v,w\n", {"a": ["x", "u"], "column_2": ["y", "v"], "c": ["z", "w"]}),
        ("a,a,a_2\n1,2,3\n", {"a": [1], "a_3": [2], "a_2": [3]}),
        ("a,b\n", {"a": [], "b": []}),
        ("a,b\nx,y\n\nu,v\nw,z\n", {"a": ["x", "u", "w"], "b": ["y", "v", "z"]}),
        ("a,b\nx,1\n\ny,many\nz,2\nw,3\n", {"a": ["x", "y", "z", "w"], "b": ["1", "many", "2", "3"]}),
        ("Births\nland,2030,2031\nx,1,2\n", {"land": ["x"], "2030": [1], "2031": [2]}),
        ("*,^a$\n1,x\n", {"*": [1], "^a$": ["x"]}),
    ],
)
def test_layouts(read, content, table):
    assert read(content)[0] == table


@pytest.mark.parametrize(
    ("content", "notice"),
    [
        ('a,b\n"x\ny",1\n\nz,2\nz,roughly 3\n', '"roughly 3" in line 6'),
        ("a,b\nx,1\ny,2\nTotal,3\n", 'line 4 says "Total"'),
        ("a,b\nx,1\ny\n", "line 3 has fewer fields"),
        ("a,b\nx,1\ny,-\n", '"-" in column "b"'),
        ("a,b\nx,5%\ny,7%\n", '"5%"'),
        ("a;b\nx;1,5\ny;2,5\nz;3.5\n", '"3.5" in line 4'),
        ("1,2\n3,4\n", "header missing"),
    ],
)
def test_notices(read, content, notice):
    assert notice in read(content)[1]


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        ("a,b\n1,2\n\n3,4,5\n", {}, "a.csv: line 4 has 3 fields"),
        ("a,b\n1,2,3\n4,5,6\n", {}, "line 2 has 3 fields"),
        ('a,b\n1,"x\n2,y\n', {}, "quote in line 2"),
        ('a,b\n1,"x\n2,"y"\n', {}, "quote in line 2"),
        ("", {}, "empty"),
        (" \n\n", {}, "empty"),
        (b"PK\x03\x04\x14\0\0\0", {}, "fromExcelFile"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\x01\x02", {}, "not a text file"),
        (gzip.compress(CLEAN.encode())[:-9], {}, "damaged"),
        (CLEAN.encode("cp1252"), {"encoding": "utf-8"}, "line 2 is not valid utf-8"),
        (CLEAN, {"encoding": "hex"}, "no encoding"),
        (CLEAN, {"separator": "::"}, "one plain character"),
    ],
)
def test_errors_name_the_cause(read, content, options, message):
    with pytest.raises(files.DataFileError, match=message):
        read(content, **options)


def test_given_arguments_win(read):
    assert read("a;b,c\n1;2,3\n", separator=",")[0] == {"a;b": ["1;2"], "c": [3]}
    assert read(b"a\n\xe8\n", encoding="cp1250") == ({"a": ["č"]}, "")


@pytest.mark.parametrize("name", ["A.CSV", "a.txt", "[a]*.csv", "~old.csv"])
def test_names_are_literal(read, name):
    assert read(CLEAN, name)[0] == TABLE


def test_a_missing_file_gets_a_suggestion(read):
    read(CLEAN, "prices.csv")
    with pytest.raises(files.DataFileError, match='Did you mean "prices.csv"'):
        read(None, "Prises.csv")


def test_a_file_beyond_the_budget_is_refused(read, monkeypatch):
    monkeypatch.setenv("SAFEDS_MEMORY_BUDGET", "100KB")
    with pytest.raises(files.DataFileError, match="budget is 100 KB"):
        read("a,b\n" + "1,2\n" * MANY * 2)


@pytest.mark.parametrize(
    ("last", "expected"),
    [
        (b"3,x", 3),
        (b"3,007", 3),
        (b"3.5,x", 3.5),
        (b"007,x", "007"),
        (b"NA,x", None),
        (b"9" * 20 + b",x", "9" * 20),
        (b"3,\xe9", 3),
        (b'3,5" nail', 3),
        (b"3,x,,", 3),
    ],
)
def test_types_come_from_all_rows(read, last, expected):
    table, _ = read(b"\xef\xbb\xbfTitle\r\n\r\na,b\r\n" + b"12,y\r\n" * MANY + last + b"\r\n")
    assert (len(table["a"]), table["a"][-1], type(table["a"][-1])) == (MANY + 1, expected, type(expected))
    assert table["b"][0] == "y"


def test_a_late_fault_is_found_by_its_line(read):
    with pytest.raises(files.DataFileError, match=f"line {MANY + 2} has 3"):
        read("a,b\n" + "12,y\n" * MANY + "1,2,3\n")


def test_a_sample_may_end_inside_a_quoted_value(read):
    table, notices = read("a,b\n" + ('1,"' + "é\n" * 500 + 'x"\n') * 300)
    assert (len(table["a"]), notices) == (300, "")


words = st.text(' ,;"\n\tab|é', max_size=6).map(lambda text: f"x{text}x")


@settings(max_examples=80, derandomize=True, deadline=None, suppress_health_check=list(HealthCheck))
@given(st.lists(st.tuples(st.integers(-(2**63), 2**63 - 1), st.none() | words, st.floats(allow_nan=False)), min_size=1))
def test_what_is_written_reads_back(read, rows):
    frame = pl.DataFrame(rows, {"n": pl.Int64, "text": pl.String, "x": pl.Float64}, orient="row")
    files.write_csv(frame, "a.csv")
    assert read(None) == (frame.to_dict(as_series=False), "")


@pytest.mark.parametrize(
    ("content", "notice"),
    [
        ("1,2\n" * 7 + ",\n" * 6 + "1,2\n,\n", "a.csv: 6 empty rows were dropped; the first is line 9."),
        ("1,2\n" * 7 + ",\n" * 5 + "1,2\n", ""),
        ("1,2\n" * 8 + ",\n" * 20, ""),
        ("1,2\n\n" * 8, ""),
    ],
)
def test_empty_rows_are_counted_unless_they_are_layout(read, content, notice):
    assert read("a,b\n" + content) == ({"a": [1] * 8, "b": [2] * 8}, notice)
