import json
import os
import subprocess
import sys
from pathlib import Path

import nbformat
import papermill
import pytest
from pygments.lexers import get_lexer_by_name, get_lexer_for_filename
from pygments.token import Comment, Error, Keyword, Name, Number, String

from safeds_jupyter.launcher import find_node
from safeds_jupyter.lexer import KEYWORDS

ROOT = Path(__file__).parents[2]


def test_the_lexer_has_the_keywords_of_the_grammar():
    script = "console.log(JSON.stringify(require(process.argv[1]).keywords))"
    grammar = json.loads(subprocess.check_output([find_node(), "-e", script, ROOT / "language/dist/index.cjs"]))
    assert sorted(word for group in KEYWORDS.values() for word in group) == sorted(sum(grammar.values(), []))


@pytest.mark.parametrize(
    ("code", "text", "kind"),
    [
        ("val ^val = 1", "^val", Name),
        ("val value = 1", "value", Name),
        ("2e-3", "2e-3", Number.Float),
        ('"a // b" // c', "// c", Comment.Single),
        ('`a { {"k": `{ 1 }`}["k"] } val`', " val", String.Backtick),
        ("`\\{ { null }`", "null", Keyword.Constant),
        ("/**/ val", "val", Keyword.Declaration),
        ("@Pure fun f()", "f", Name.Function),
    ],
)
def test_the_lexer_tells_tokens_apart(code, text, kind):
    assert (kind, text) in get_lexer_by_name("safe-ds").get_tokens(code)


def test_the_lexer_reads_all_stubs():
    stubs = list((ROOT / "stdlib").rglob("*.sdsstub"))
    assert stubs
    for stub in stubs:
        tokens = list(get_lexer_for_filename(stub.name).get_tokens(stub.read_text(encoding="utf-8")))
        assert Error not in {kind for kind, _ in tokens}
        assert tokens[-2][0] not in String


def test_nbconvert_highlights_an_exported_notebook(folder):
    folder.write("a.sds", 'package a pipeline p { val markup = "<b>"; out markup; }')
    folder.safeds("export", "--to", "ipynb", "a.sds")
    folder.call("jupyter", "nbconvert", "--to", "html", "--execute", "a.ipynb")
    assert '<span class="kd">val</span>' in folder.read("a.html")


@pytest.mark.skipif(os.name == "nt", reason="pexpect needs a POSIX terminal")
def test_the_console_highlights_what_is_typed(folder):
    import pexpect

    options = ["-m", "jupyter_console", "--kernel=safe-ds"]
    environment = {**folder.environment, "TERM": "xterm-256color", "PROMPT_TOOLKIT_NO_CPR": "1"}
    with pexpect.spawn(sys.executable, options, cwd=folder.path, env=environment, timeout=120) as console:
        console.expect(r"In \[")
        console.send("segment")
        console.expect(r"\x1b\[0;38;5;[\d;]+msegment")


def test_papermill_overrides_the_parameters_cell(folder):
    defaults = 'val rate = 0.5; val name = "a"; val ^in = 1; val kept = 1; val nested = []; val limit = 0.0;'
    shown = "print(name); out rate; out ^in; out kept; out nested; out limit;"
    folder.notebook("in.ipynb", (defaults, ["parameters"]), shown)
    name = 'ä😀 "q" \\ {{ x }} `$`\nnext'
    values = "{nested: [{a: true}, {b: null}], limit: -.inf}"
    arguments = ["-p", "rate", "1e-07", "-p", "name", name, "-p", "in", "-3", "-y", values]
    folder.call("papermill", "in.ipynb", "out.ipynb", *arguments)

    _, injected, last = nbformat.reads(folder.read("out.ipynb"), 4).cells
    assert injected.outputs == []
    texts = [output.get("text") or output["data"]["text/plain"] for output in last.outputs]
    assert texts == [name + "\n", "1e-07", "-3", "1", '[{"a": true}, {"b": null}]', "-inf"]


def test_papermill_lists_the_parameters(folder):
    cell = '// val old = 1;\nval path = "a;b"; // Where from\nval ^in = [1,\n 2]'
    found = papermill.inspect_notebook(str(folder.notebook("n.ipynb", (cell, ["parameters"]))))
    assert {name: (each["default"], each["help"]) for name, each in found.items()} == {
        "path": ('"a;b"', "Where from"),
        "in": ("[1,\n 2]", ""),
    }


def test_papermill_refuses_a_name_that_is_none(folder):
    folder.notebook("in.ipynb", ("val a = 1;", ["parameters"]))
    error = folder.call("papermill", "in.ipynb", "out.ipynb", "-p", "a; print(1)", "1", exits=1).stderr
    assert "cannot name a Safe-DS placeholder" in error
