"""What the extension asks of the kernel. The times include the way there and back."""

import random
import time
from functools import partial

import polars as pl

from .clients import OURS, Kernel
from .figures import alternate, percentile_row, ratio_row, seconds
from .notebooks import SECONDS_TO_SETTLE
from .workloads import chain_link

SECONDS_BETWEEN_KEYS = 0.15


def diagnostics(folder, rounds):
    cells = ['val t0 = Table.fromCsvFile("data/titanic.csv");', *map(chain_link, range(199))]
    positions = random.Random(0)
    times = []
    with Kernel(OURS, folder) as kernel:
        kernel.open_page(cells)
        time.sleep(SECONDS_TO_SETTLE)

        def edit(number, text, codes):
            def is_answer(cell):
                return cell["text"] == text and [each["code"] for each in cell["diagnostics"]] == codes

            kernel.tell({"type": "edit", "id": f"cell{number}", "text": text})
            kernel.hear(lambda data: data["type"] == "cells" and any(map(is_answer, data["cells"])))

        for _ in range(rounds * 10):
            number = positions.randrange(1, len(cells))
            for text, codes in [(cells[number].replace("age", "agee"), ["data/unknown-column"]), (cells[number], [])]:
                times.append(seconds(partial(edit, number, text, codes)))
                time.sleep(SECONDS_BETWEEN_KEYS)
    yield percentile_row("edit to diagnostics, in a chain of 200 cells", times, 16)


def explorer(folder, rounds):
    sizes = [10_000_000, 1000]
    for size in sizes:
        index = pl.int_range(size)
        pl.select(id=index, share=index / 7, label=(index % 1000).cast(pl.String)).write_parquet(
            folder / f"{size}.parquet"
        )
    starts = random.Random(0)

    with Kernel(OURS, folder) as kernel:
        kernel.open_page([f'val t = Table.fromParquetFile("{size}.parquet");' for size in sizes])
        handles = [kernel.ask("inspect", cell=f"cell{number}", name="t")["handle"] for number in range(len(sizes))]

        def page(handle, size, _):
            window = {"start": starts.randrange(size - 100), "count": 100, "columns": ["id", "share", "label"]}
            return seconds(lambda: kernel.ask("rows", handle=handle, view={"sort": [], "filters": []}, **window))

        large, small = alternate(rounds * 40, *(partial(page, *each) for each in zip(handles, sizes, strict=True)))
    yield ratio_row("one page of the explorer, 10 million rows", large, small, "1,000 rows", 2)
