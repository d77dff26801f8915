"""Runs the examples of the pages on the library. A comment that ends a cell is what the cell shows."""

import re
from pathlib import Path

import pytest

DOCS = Path(__file__).parents[2] / "docs"
EXAMPLE = re.compile(r"(?:^`(?P<file>[\w.]+)`:\n\n)?^```[\w-]+\n(?P<code>.*?)^```$", re.MULTILINE | re.DOTALL)


@pytest.mark.parametrize("page", ["library.md", "own-python.md"])
def test_the_examples_show_what_the_page_says(kernel, page):
    examples = list(EXAMPLE.finditer((DOCS / page).read_text(encoding="utf-8")))
    assert examples

    for example in examples:
        if example["file"]:
            kernel.write({example["file"]: example["code"]})
        else:
            result = kernel.run(example["code"])
            assert (result.shows, result.stderr) == (re.findall(r" // (.*)\n\Z", example["code"]), "")
