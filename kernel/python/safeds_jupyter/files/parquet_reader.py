"""Reads a Parquet file, which states its own names and types."""

from pathlib import Path

import polars as pl

from .location import PARQUET, check_fits, locate
from .messages import reporting

# Compression hides how large the table is, so a few rows stand for all.
_ROWS_TO_ESTIMATE_BY = 1000


def read_parquet(path: str | Path) -> pl.DataFrame:
    with reporting(path) as report:
        try:
            plan = scan(locate(path, PARQUET, report))
            first = plan.head(_ROWS_TO_ESTIMATE_BY).collect()
            check_fits(first.estimated_size() / max(first.height, 1) * plan.select(pl.len()).collect().item(), report)
            return plan.collect()
        except pl.exceptions.PolarsError as error:
            raise report.error("the Parquet file is damaged or incomplete. Download or save it again.") from error


def scan(file: Path) -> pl.LazyFrame:
    return pl.scan_parquet(file.resolve(), glob=False, hive_partitioning=False)
