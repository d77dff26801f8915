"""Reads a Parquet file, which states its own names and types."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import polars as pl

from .location import PARQUET, check_fits, locate
from .messages import Report, reporting

# Compression hides how large the table is, so a few rows stand for all.
_ROWS_TO_ESTIMATE_BY = 1000


def read_parquet(path: str | Path) -> pl.DataFrame:
    with reporting(path) as report, _explaining(report):
        plan = _scan(locate(path, PARQUET, report))
        first = plan.head(_ROWS_TO_ESTIMATE_BY).collect()
        check_fits(first.estimated_size() / max(first.height, 1) * plan.select(pl.len()).collect().item(), report)
        return plan.collect()


def read_schema(file: Path, report: Report) -> pl.Schema:
    with _explaining(report):
        return _scan(file).collect_schema()


def _scan(file: Path) -> pl.LazyFrame:
    return pl.scan_parquet(file.resolve(), glob=False, hive_partitioning=False)


@contextmanager
def _explaining(report: Report) -> Iterator[None]:
    try:
        yield
    except pl.exceptions.PolarsError as error:
        raise report.error("the Parquet file is damaged or incomplete. Download or save it again.") from error
