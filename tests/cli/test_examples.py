"""Each example notebook, as a user gets it from `safeds examples`."""

import re
from pathlib import Path

import nbformat
import pytest

from tests.cli.folder import Folder

ROOT = Path(__file__).parents[2]
# `npm start` opens this folder, so it may hold notebooks for trying things out.
NOTEBOOKS = sorted(path.name for path in ROOT.glob("examples/*.ipynb") if not path.name.startswith("Untitled"))


@pytest.fixture(scope="module")
def copy(tmp_path_factory):
    folder = Folder(tmp_path_factory.mktemp("examples"))
    folder.safeds("examples", ".")
    return folder


def test_all_are_copied_and_formatted(copy):
    assert sorted(path.name for path in copy.path.glob("[!.]*.ipynb")) == NOTEBOOKS
    copy.safeds("format", "--check")


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_it_runs_and_its_script_shows_the_same(copy, name):
    copy.call("jupyter", "execute", name, "--output", ".executed")
    cells = [cell for cell in nbformat.reads(copy.read(".executed.ipynb"), 4).cells if cell.cell_type == "code"]

    shown = ""
    for cell in cells:
        has_failed = any(output.output_type == "error" for output in cell.outputs)
        assert has_failed == ("raises-exception" in cell.metadata.get("tags", [])), cell.source
        for output in [] if has_failed else cell.outputs:
            if output.get("name") == "stderr":
                assert name == "data-checks.ipynb", output.text
            else:
                shown += output.get("text") or output.data["text/plain"] + "\n"
    assert shown

    copy.safeds("export", "--to", "python", name, "--output", ".script.py", "--force")
    assert copy.call("python", ".script.py").stdout == shown


def test_the_first_notebook_of_the_manual(copy):
    page = (ROOT / "docs/getting-started.md").read_text(encoding="utf-8")
    assert [name for name in NOTEBOOKS if name not in page] == []
    copy.notebook(".first.ipynb", *re.findall(r"```safe-ds\n(.*?)```", page, re.DOTALL))
    ended = copy.safeds("run", ".first.ipynb")
    assert ended.stderr == ""
    assert 0.6 < float(ended.stdout.splitlines()[-1]) < 0.8
