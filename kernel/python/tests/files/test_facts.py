from safeds_jupyter import files
from safeds_jupyter.files.csv_reader import SAMPLE_BYTES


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


def test_missing_and_broken_files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "data").mkdir()
    (tmp_path / "data/sales.csv").write_text("a,b\n1,2,3\n")
    assert files.peek("sales.csv", "csv", {}) == {"status": "missing", "similar": ["data/sales.csv"]}
    assert files.peek("data/sales.csv", "csv", {}) == {"status": "unknown"}
    assert files.list_folder(".") == [{"name": "data", "isFolder": True}]
