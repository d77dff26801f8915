"""What the memory budget may drop, and what it may not."""

from tests.kernel.support import start_kernel

PYTHON = """
import numpy as np, polars as pl
from safeds.data.tabular.containers import Table

def large(label):
    with open("calls.log", "a") as log:
        log.write(label + " ")
    return Table._from_polars_data_frame(pl.DataFrame({"a": np.arange(2_500_000)}))
"""

STUB = """
package big
@Pure fun large(label: String) -> table: Table
@Impure([ImpurityReason.Other]) @PythonName("large") fun download(label: String) -> table: Table
"""


def test_unnamed_values_go_first_and_results_of_effects_never(tmp_path):
    def calls():
        log = tmp_path / "calls.log"
        labels = log.read_text().split()
        log.write_text("")
        return labels

    # Each table takes 20 MB, so that three fit.
    with start_kernel(tmp_path, env={"SAFEDS_MEMORY_BUDGET": "70MB"}) as kernel:
        kernel.write({"big.py": PYTHON, "big.sdsstub": STUB})
        kernel.run('from big import *\nval once = download("once"); val named = large("named");')
        for number in range(5):
            kernel.run(f'val hidden = large("hidden{number}");')
        calls()
        kernel.run("named.rowCount")
        assert calls() == []

        for number in range(5):
            kernel.run(f'val other{number} = large("other{number}");')
        calls()
        assert kernel.run("once.rowCount + named.columnCount").shows == ["2500001"]
        assert calls() == ["named"]
