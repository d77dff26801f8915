"""Runs the examples of the language guide as the cells of a notebook."""

import re
from pathlib import Path

ROOT = Path(__file__).parents[2]
EXAMPLE = re.compile(r"^```safe-ds\n(.*?)\n```\n(?:\n```text\n(.*?)\n```)?", re.DOTALL | re.MULTILINE)
FILE_NAME = re.compile(r"// (\w+\.sds(?:stub)?)\n")


def test_each_example_of_the_guide_shows_what_the_guide_says(kernel):
    examples = EXAMPLE.findall((ROOT / "docs/language.md").read_text(encoding="utf-8"))
    assert examples
    for code, shown in examples:
        if file_name := FILE_NAME.match(code):
            kernel.write({file_name[1]: code})
        elif shown.startswith("error["):
            assert kernel.fail(code).error.splitlines()[0] == shown
        else:
            result = kernel.run(code)
            assert ("\n".join(result.shows), result.stderr) == (shown, ""), code
