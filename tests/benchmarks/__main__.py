"""Measures us and the peer side by side. Name sections to run only those: npm run bench -- launch check"""

import argparse
import shutil
import tempfile
from pathlib import Path

from . import command, editor, notebooks, reading
from .figures import HEADER
from .workloads import EXAMPLES

SECTIONS = {
    "launch": notebooks.launch,
    "cell": notebooks.small_cell,
    "table": notebooks.first_table,
    "titanic": notebooks.titanic,
    "rerun": notebooks.rerun,
    "diagnostics": editor.diagnostics,
    "explorer": editor.explorer,
    "check": command.check,
    "csv": reading.large_csv,
}

parser = argparse.ArgumentParser(prog="npm run bench --", description=__doc__)
parser.add_argument("sections", nargs="*", help=", ".join([*SECTIONS, "browser"]))
parser.add_argument("--rounds", type=int, default=5, help="how often to repeat the slow measurements")
options = parser.parse_args()
if unknown := set(options.sections) - set(SECTIONS):
    parser.error(f"there is no section {unknown.pop()}")

print(HEADER, flush=True)
for name in options.sections or SECTIONS:
    with tempfile.TemporaryDirectory() as folder:
        shutil.copytree(EXAMPLES / "data", Path(folder) / "data")
        for row in SECTIONS[name](Path(folder), options.rounds):
            print(row, flush=True)
