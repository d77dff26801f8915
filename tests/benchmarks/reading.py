"""Large CSV files, against polars alone."""

import polars as pl

from safeds_jupyter import files

from .figures import alternate, ratio_row, seconds
from .workloads import repeat_rows


def large_csv(folder, rounds):
    path = folder / "large.csv"
    for name, content in [("titanic", "text and numbers"), ("house_sales", "numbers")]:
        repeat_rows(folder / f"data/{name}.csv", path, size=10**9)
        times = alternate(
            rounds,
            lambda _: seconds(lambda: files.read_csv(path)),
            # With fewer rows to infer from, polars takes a column of fractions for whole numbers, and fails.
            lambda _: seconds(lambda: pl.read_csv(path, infer_schema_length=3000)),
        )
        yield ratio_row(f"reading a 1 GB CSV of {content}", *times, "`polars.read_csv`", 1.5)

    small = folder / "data/house_sales.csv"
    times = alternate(
        rounds * 4, *(lambda _, each=each: seconds(lambda: files.peek(str(each), "csv", {})) for each in (path, small))
    )
    yield ratio_row("looking at its columns for the data checks", *times, "a 2 MB file", 1.1)
