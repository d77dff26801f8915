import time

from safeds_jupyter.runner.background import THREAD_PREFIX
from tests.kernel.probe import python
from tests.kernel.support import start_kernel, wait_until

MEGABYTE = 1024**2


def resident(kernel):
    return [process.memory_info().rss / MEGABYTE for process in (kernel.process, kernel.runner)]


def test_ten_thousand_executions_leave_memory_flat(probed):
    def execute(numbers):
        for start in numbers[::100]:
            # Clients that send no id make a new cell of every request.
            cell = "a" if start % 200 else None
            requests = [probed.send(f"val n = [{number}][0]; n", cell=cell) for number in range(start, start + 100)]
            assert [probed.collect(each).shows for each in requests] == [[str(start + n)] for n in range(100)]

    def has_warmed_up():
        time.sleep(1)  # The runner imports only while it is left alone.
        threads = probed.run(python("import threading; print(*(each.name for each in threading.enumerate()))"))
        return THREAD_PREFIX not in threads.stdout.split()

    wait_until(has_warmed_up)
    # The just-in-time compiler and the bounded caches settle within the first part.
    execute(range(3_000))
    before = resident(probed)
    execute(range(3_000, 10_000))
    kernel_growth, runner_growth = (now - then for now, then in zip(resident(probed), before, strict=True))
    assert kernel_growth < 20 and runner_growth < 5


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
            # The second table is tiny, yet it could hold on to all of its 20 MB source.
            code = f"from big import large\nval whole = large({seed}); val head = whole.sliceRows(length = 1);"
            kernel.run(code, cell="a")
        # All tables together have 4,000 MB. Python and the libraries take up to 250.
        assert resident(kernel)[1] < 500
