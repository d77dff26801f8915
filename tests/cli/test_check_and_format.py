import json
import os
from pathlib import Path

import pytest

UNUSED = "package a\npipeline p {\n    val unused = 1;\n    out 2;\n}\n"
SAVINGS = [("utf-8", "\n"), ("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("utf-16-be", "\r")]


def findings(folder, *arguments, exits):
    report = json.loads(folder.safeds("check", "--json", *arguments, exits=exits).stdout)
    return [(each["file"], each["cell"], each["line"], each["column"], each["code"]) for each in report["diagnostics"]]


def test_an_error_shows_its_place(folder):
    folder.write("a.sds", "package a\npipeline p {\n    out nope;\n}\n")
    text = folder.safeds("check", "a.sds", exits=1).stdout
    assert "error[name/unresolved]" in text
    assert "a.sds, line 3\n  3 |     out nope;\n    |         ^^^^\n" in text
    assert text.endswith("Checked 1 file: 1 error.\n")


def test_warnings_fail_only_when_strict(folder):
    folder.write("a.sds", UNUSED)
    assert "placeholder/unused" in folder.safeds("check").stdout
    folder.safeds("check", "--strict", exits=1)


def test_a_folder_is_searched_for_our_files(folder):
    folder.write("lib/inner/a.sds", "package a\nfrom b import f\nsegment s() { f(nope); }")
    folder.write("stubs/b.sdsstub", "package b @Impure([ImpurityReason.Other]) fun f(x: Int)")
    folder.notebook("n.ipynb", "# Prose", "from a import s\nval x = 1", "s(); x + y")
    folder.notebook("python.ipynb", "def f(): ...", language="python")
    folder.notebook(".ipynb_checkpoints/n-checkpoint.ipynb", "old")
    assert findings(folder, ".", exits=1) == [
        (str(Path("lib/inner/a.sds")), None, 3, 17, "name/unresolved"),
        ("n.ipynb", 3, 1, 10, "name/unresolved"),
    ]


def test_a_file_that_cannot_be_read_spares_the_others(folder):
    folder.write("a.ipynb", "[]")
    folder.write("b.sds", UNUSED)
    report = json.loads(folder.safeds("check", "--json", exits=2).stdout)
    assert [each["file"] for each in report["unchecked"]] == ["a.ipynb"]
    assert report["warnings"] == 1


def test_data_is_checked_from_the_files_own_folder(folder):
    folder.write("work/people.csv", "name,age\nAda,36\n")
    code = 'out Table.fromCsvFile("people.csv").getColumn("Age");'
    folder.write("work/a.sds", f"package a pipeline p {{ {code} }}")
    folder.notebook("work/n.ipynb", code)
    assert [code for *_, code in findings(folder, "work", exits=1)] == ["data/unknown-column"] * 2


def test_python_starts_only_for_data(folder):
    spy = f"import sys\nif 'safeds_jupyter.runner' in sys.orig_argv: open({str(folder.path / 'ran')!r}, 'w')"
    folder.write("site/sitecustomize.py", spy)
    for table, starts in [('Table({"a": [1]})', False), ('Table.fromCsvFile("a.csv")', True)]:
        folder.write("a.csv", "a\n1\n")
        folder.write("a.sds", f"package a pipeline p {{ out {table}; }}")
        folder.safeds("check", "a.sds", PYTHONPATH=str(folder.path / "site"))
        assert (folder.path / "ran").exists() == starts


def test_the_deepest_code_is_checked(folder):
    chain = "".join(f"segment s{n + 1}() -> r: Int {{ yield r = s{n}() + 1; }}\n" for n in range(3000))
    deep = f'out {"[" * 95}1{"]" * 95}; out {" + ".join(["1"] * 480)}; out "a"{".trim()" * 240}; out s3000();'
    folder.write("a.sds", f"package a pipeline p {{ {deep} }} {chain} segment s0() -> r: Int {{ yield r = 1; }}")
    assert folder.safeds("run", "a.sds").stdout.splitlines()[1:] == ["480", '"a"', "3001"]
    folder.safeds("check", "a.sds")


@pytest.mark.parametrize(("encoding", "end"), SAVINGS)
def test_fix_and_format_keep_encoding_and_line_ends(folder, encoding, end):
    def saved(text):
        return text.replace("\n", end).encode(encoding)

    path = folder.write("a.sds", saved("package a\n// ä😀\npipeline p {\nout  [True,'ö'];\n}\n"))
    assert "fixed 2 problems" in folder.safeds("check", "--fix").stdout
    folder.safeds("format", "--check", exits=1)
    assert path.read_bytes() == saved('package a\n// ä😀\npipeline p {\nout  [true,"ö"];\n}\n')
    folder.safeds("format")
    assert path.read_bytes() == saved('package a\n\n// ä😀\npipeline p {\n    out [true, "ö"];\n}\n')
    folder.safeds("format", "--check")


def test_nothing_but_the_sources_of_a_notebook_changes(folder):
    def notebook(first, second):
        return f"""{{"nbformat": 4, "nbformat_minor": 5, "metadata": {{"2": 1.0, "1": 12345678901234567890123}},
\t"cells": [
\t\t{{"cell_type": "markdown", "source": ["val  x \\u00e4"], "attachments": {{"source": "kept"}}}},
\t\t{{"outputs": [{{"source": "val  x"}}], "cell_type": "code", "source": [
\t\t\t{first}
\t\t]}},
\t\t{{"cell_type": "code", "source": {second}, "metadata": {{"tags": null}}}}
\t]}}"""

    folder.write("n.ipynb", notebook('"val  a=True;val b=\\"\\u00e4\\";"', '"[a,None]"'))
    folder.safeds("check", "--fix", "n.ipynb")
    folder.safeds("format", "n.ipynb")
    assert folder.read("n.ipynb") == notebook('"val a = true;\\n",\n\t\t\t"val b = \\"\\u00e4\\";"', '"[a, null]"')


def test_format_leaves_a_broken_cell_and_formats_the_rest(folder):
    folder.notebook("n.ipynb", "val  a = (", "1+2")
    assert "n.ipynb, cell 1 is left as it is" in folder.safeds("format", exits=1).stderr
    assert [cell["source"] for cell in json.loads(folder.read("n.ipynb"))["cells"]] == [["val  a = ("], ["1 + 2"]]


@pytest.mark.skipif(os.name == "nt", reason="Windows has no modes, and links need privileges")
def test_format_keeps_a_link_and_a_mode(folder):
    real = folder.write("real.txt", "package  a")
    real.chmod(0o640)
    (folder.path / "a.sds").symlink_to(real)
    folder.safeds("format")
    assert (real.read_text(), real.stat().st_mode & 0o777) == ("package a\n", 0o640)
