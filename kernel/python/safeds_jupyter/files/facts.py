"""What the compiler may know of tables and files. Only what is proven is stated, and looking is always cheap."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import polars as pl

from . import csv_reader, excel_reader, json_reader, parquet_reader
from .column_types import is_word, nameless
from .decoding import read_bytes
from .location import CSV, EXCEL, JSON, PARQUET, existing_path, expand_home, folder_entries, locate, similar_paths
from .messages import DataFileError, Report

# JSON and Excel files can only be understood whole, so larger ones stay unknown until they have been read.
MAX_WHOLE_BYTES = 2 * 1024**2

_FORMATS = {"csv": CSV, "json": JSON, "excel": EXCEL, "parquet": PARQUET}
_KINDS: dict[type[pl.DataType], str] = {
    pl.String: "text",
    pl.Boolean: "boolean",
    pl.Date: "date",
    pl.Datetime: "datetime",
    pl.Time: "time",
    pl.Duration: "duration",
    pl.Null: "null",
}

Facts = dict[str, Any]


def kind_of(dtype: pl.DataType) -> str:
    return "int" if dtype.is_integer() else "float" if dtype.is_float() else _KINDS.get(dtype.base_type(), "other")


def describe_frame(frame: pl.DataFrame) -> Facts:
    def missing(count: int) -> str:
        return "none" if count == 0 else "all" if count == frame.height else "some"

    columns = [
        {"name": each.name, "kind": kind_of(each.dtype), "missing": missing(each.null_count())} for each in frame
    ]
    return {"columns": columns, "rowCount": frame.height}


def peek(path: str, format: str, options: Mapping[str, Any]) -> Facts:
    """The columns of a file, or why reading it must fail.

    Each step here is one that the real read takes too, on the same bytes, so its error is certain. What may pass, such
    as a lock or a lack of memory, is left for the run to explain.
    """
    file_format = _FORMATS.get(format)
    report = Report(path)
    try:
        if existing_path(path, file_format) is None:
            return {"status": "missing", "similar": similar_paths(path)}
        facts = _describe_file(locate(path, file_format, report), format, options, report) if file_format else None
    except DataFileError as error:
        if not error.is_circumstantial:
            return {"status": "unreadable", "cause": report.cause_of(error), "option": error.option}
        facts = None
    except (OSError, ValueError, pl.exceptions.PolarsError):
        facts = None
    return {"status": "table", **facts} if facts else {"status": "unknown"}


def _describe_file(file: Path, format: str, options: Mapping[str, Any], report: Report) -> Facts | None:
    if format == "csv":
        given = csv_reader.CsvOptions(options.get("separator"), options.get("encoding"), options.get("decimalMark"))
        if (table := csv_reader.read_if_small(file, given, report)) is not None:
            return describe_frame(table)
        return _describe_sample(csv_reader.take_sample(file, given, report), report)
    if format == "parquet":
        schema = parquet_reader.read_schema(file, report)
        columns = [{"name": name, "kind": kind_of(dtype), "missing": "unknown"} for name, dtype in schema.items()]
        return {"columns": columns, "rowCount": None}
    if format == "json" and len(read_bytes(file, report, MAX_WHOLE_BYTES)) < MAX_WHOLE_BYTES:
        return describe_frame(json_reader.read_document(file, report))
    if format == "excel":
        table = excel_reader.read_if_small(file, options.get("sheet"), MAX_WHOLE_BYTES, report)
        return None if table is None else describe_frame(table)
    return None


def _describe_sample(sample: csv_reader.Sample, report: Report) -> Facts | None:
    table = csv_reader.to_table(sample.cells, sample, report)
    if sample.is_whole:
        return describe_frame(table)
    if table.width < len(sample.layout.header):
        return None  # A nameless column is kept or dropped by what the later rows hold.

    has_content = sample.cells.select(pl.any_horizontal(pl.all().str.strip_chars() != "")).to_series()
    columns = []
    for column, cells in zip(table, sample.cells.filter(has_content), strict=True):
        # Later rows can turn numbers into text, and "NA" with them, but a word is a word for good.
        is_text = column.dtype == pl.String and is_word(nameless(column)).any()
        has_gaps = cells.null_count() > 0 and column.count() > 0
        columns.append(
            {
                "name": column.name,
                "kind": "text" if is_text else "unknown",
                "missing": "some" if has_gaps else "unknown",
            }
        )
    return {"columns": columns, "rowCount": None}


def list_folder(path: str) -> list[Facts]:
    entries = sorted(folder_entries(expand_home(path)), key=lambda entry: entry.name)
    return [{"name": entry.name, "isFolder": entry.is_dir()} for entry in entries]
