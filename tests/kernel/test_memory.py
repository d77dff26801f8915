from tests.kernel.support import start_kernel

MEGABYTE = 1024**2


def resident(kernel):
    return [process.memory_info().rss / MEGABYTE for process in (kernel.process, kernel.runner)]


def test_ten_thousand_executions_leave_memory_flat(kernel):
    def execute(numbers):
        for number in numbers:
            assert kernel.run(f"val a = [{number}, 1]; a[0] + 1", cell="a").shows == [str(number + 1)]

    # Imports, the compiler's warm-up and the bounded caches all settle within the first part.
    execute(range(4_000))
    before = resident(kernel)
    execute(range(4_000, 10_000))
    kernel_growth, runner_growth = (now - then for now, then in zip(resident(kernel), before, strict=True))
    assert kernel_growth < 25 and runner_growth < 5


LARGE = """
import numpy as np, polars as pl
from safeds.data.tabular.containers import Table

def large(seed):
    return Table._from_polars_data_frame(pl.DataFrame({"a": np.full(2_500_000, seed)}))
"""


def test_different_large_tables_stay_within_the_budget(tmp_path):
    with start_kernel(tmp_path, env={"SAFEDS_MEMORY_BUDGET": "100MB"}) as kernel:
        kernel.write({"big.py": LARGE, "big.sdsstub": "package big\n@Pure fun large(seed: Int) -> table: Table"})
        for seed in range(200):
            # The second table is tiny, yet it holds on to all of its 20 MB source.
            code = f"from big import large\nval whole = large({seed}); val head = whole.sliceRows(length = 1);"
            kernel.run(code, cell="a")
        assert resident(kernel)[1] < 1_000
