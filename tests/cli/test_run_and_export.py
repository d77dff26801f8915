import os
import re
import signal

import nbformat
import pytest

DICE = """package dice
@Pure fun roll() -> r: Float
@Pure @PythonName("wait_for_ever") fun wait() -> r: Int
"""
DICE_PYTHON = """import random, time
def roll(): return random.random()
def wait_for_ever():
    print("waiting")
    time.sleep(600)
"""


@pytest.fixture
def project(folder):
    folder.write("dice.sdsstub", DICE)
    folder.write("dice.py", DICE_PYTHON)
    folder.write("people.csv", "name;age\nAda;36\nZoë;\nBo;7\n")
    return folder


def test_a_notebook_and_all_its_exports_show_the_same(project):
    project.notebook(
        "study.ipynb",
        "# People",
        'from dice import roll\nval t = Table.fromCsvFile("people.csv")',
        "segment adults(t: Table, least: Int = 18) -> (rows: Table, count: Int) {\n"
        '    val rows = t.filterRows((row) { yield keep = row["age"] >= least; });\n'
        "    yield rows = rows; yield count = rows.rowCount;\n}",
        "val t, val n = adults(t.shuffleRows(), 5); val m = n; out t; print(`{ m } ä`)",
        "out roll(); out [roll(), roll()]; adults(t)",
        't.getColumn("age").plot.histogram()',
    )
    shown = project.safeds("run", "study.ipynb").stdout
    assert "2 ä\n" in shown
    assert "Ada" in shown

    assert "does not have `print`" in project.safeds("export", "--to", "sds", "study.ipynb").stderr
    project.safeds("check", "--strict", "study.sds")
    project.safeds("format", "--check", "study.sds")
    assert project.safeds("run", "study.sds").stdout == shown

    project.safeds("export", "--to", "ipynb", "study.sds", "-o", "again.ipynb")
    nbformat.validate(nbformat.reads(project.read("again.ipynb"), 4))
    assert project.safeds("run", "again.ipynb").stdout == shown

    project.safeds("export", "--to", "python", "study.ipynb", "-o", "elsewhere/study.py")
    assert project.call("python", "elsewhere/study.py").stdout == shown


def test_a_script_has_the_shields_of_the_kernel(folder):
    folder.write("random.py", "raise SystemExit('not the standard module')")
    folder.write("a.csv", "Title\n\na;b\n1;x\n2;y\n3;y\n")
    folder.notebook("numbers.ipynb", 'Discretizer(2, "a").fit(Table.fromCsvFile("a.csv")).isFitted')
    folder.safeds("export", "--to", "python", "numbers.ipynb")
    ended = folder.call("python", "numbers.py")
    assert ended.stdout == "true\n"
    assert re.fullmatch(r"(warning: a\.csv.*\n)+", ended.stderr)


def test_export_replaces_a_file_only_by_force(project):
    project.notebook("dice.ipynb", "1 + 1")
    assert "--force" in project.safeds("export", "--to", "python", "dice.ipynb", exits=2).stderr
    assert project.read("dice.py") == DICE_PYTHON
    printed = project.safeds("export", "--to", "python", "dice.ipynb", "-o", "-").stdout
    project.safeds("export", "--to", "python", "--force", ".")
    assert project.read("dice.py") == printed


def test_a_notebook_with_errors_is_not_exported(folder):
    folder.notebook("n.ipynb", "# Prose", "nope")
    assert "n.ipynb, cell 2, line 1" in folder.safeds("export", "--to", "sds", "n.ipynb", exits=1).stderr
    assert not (folder.path / "n.sds").exists()


def test_cells_that_would_stop_an_export_become_comments(folder):
    folder.notebook("n.ipynb", "val a = 1;", ("val a = 2;", ["skip-execution"]), ("nope", ["raises-exception"]), "a")
    assert folder.safeds("run", "n.ipynb", "--placeholder", "a").stdout == "1\n"
    assert "became comments: 2, 3." in folder.safeds("export", "--to", "sds", "n.ipynb").stderr
    assert "    val a = 1;\n\n    // val a = 2;\n\n    // nope\n\n    out a;\n" in folder.read("n.sds")


@pytest.mark.parametrize("command", [["run"], ["export", "--to", "python"]])
def test_a_file_is_held_to_the_rules_of_files(folder, command):
    folder.write("a.sds", "package a pipeline one { val n = 1; } pipeline two { out n; }")
    ended = folder.safeds(*command, "a.sds", exits=1)
    assert ended.stdout == ""
    assert "error[name/unresolved]" in ended.stderr


def test_a_failure_ends_the_run_at_its_line(folder):
    folder.write("a.sds", 'package a\npipeline p {\n    out 1;\n    out "x".toInt();\n    out 2;\n}\n')
    ended = folder.safeds("run", "a.sds", exits=1)
    assert ended.stdout == "1\n"
    assert 'a.sds, line 4\n  4 |     out "x".toInt();' in ended.stderr


def test_a_folder_runs_what_can_run_and_follows_tags(folder):
    folder.write("a.sds", "package a pipeline one { val n = s(); out n; } pipeline two { val n = 2; out n; }")
    folder.write("lib/s.sds", "package a segment s() -> r: Int { yield r = 1; }")
    folder.notebook("b.ipynb", ("0", ["skip-execution"]), ("nope", ["raises-exception"]), "3")
    assert folder.safeds("run", ".").stdout == "1\n2\n3\n"


def test_a_placeholder_computes_only_what_it_needs(project):
    project.notebook("n.ipynb", 'val size = 1; val bad = "x".toInt(); print("no");', "val size = size + 1; out 0;")
    assert project.safeds("run", "n.ipynb", "--placeholder", "size").stdout == "2\n"
    assert "Did you mean `size`" in project.safeds("run", "n.ipynb", "--placeholder", "sizes", exits=2).stderr


def test_a_mismatch_names_the_line_of_the_stub(project):
    project.write("dice.py", "def throw(): ...")
    project.notebook("n.ipynb", "from dice import roll\nroll()")
    error = project.safeds("run", "n.ipynb", exits=1).stderr
    assert "It has `throw`" in error
    assert "dice.sdsstub, line 2" in error


@pytest.mark.skipif(os.name == "nt", reason="Windows cannot send Ctrl-C to one process")
def test_an_interrupt_ends_the_run(project):
    project.notebook("n.ipynb", "from dice import wait\nwait()", "print(2)")
    with project.start("safeds", "run", "n.ipynb") as process:
        assert process.stdout.readline() == "waiting\n"
        process.send_signal(signal.SIGINT)
        assert process.communicate()[0] == ""
    assert process.returncode == 130
