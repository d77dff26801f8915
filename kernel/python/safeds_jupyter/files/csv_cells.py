"""Splits the data lines of a CSV file into cells. Polars does it; what it refuses is repaired or explained."""

import csv
import io
import re
from collections.abc import Iterator, Sequence
from pathlib import Path

import polars as pl

from .csv_layout import NO_SEPARATOR, Layout, split_record
from .header import extent, filled
from .messages import Report, quote


def parse(source: Path | bytes, layout: Layout, types: Sequence[pl.DataType] | None = None) -> pl.DataFrame:
    """One row for each record below the header, empty ones included. Without `types`, all columns are text."""
    schema = pl.Schema((str(index), dtype) for index, dtype in enumerate(types or [pl.String()] * len(layout.header)))
    return pl.read_csv(
        source,
        has_header=False,
        skip_lines=layout.lines_before_data,
        separator=layout.separator,
        schema=schema,
        glob=False,
        raise_if_empty=False,
    )


def parse_text(text: str, layout: Layout, report: Report, *, is_whole: bool = True) -> pl.DataFrame:
    if not has_irregular_quotes(text, layout):
        try:
            return parse(text.encode(), layout)
        except pl.exceptions.PolarsError:
            pass
    return parse(_rewrite(text, layout, report, is_whole=is_whole), layout)


def has_irregular_quotes(text: str, layout: Layout) -> bool:
    """Whether some quote does not belong to a well-formed quoted field, as in `5" nail` or `a, "b"`."""
    if '"' not in text:
        return False
    edge = re.escape(layout.separator) + r"\n"
    return '"' in re.sub(rf'"(?<![^{edge}]")[^"]*+(?:""[^"]*+)*+"(?![^{edge}])', "", text)


def _rewrite(text: str, layout: Layout, report: Report, *, is_whole: bool) -> bytes:
    """The same lines in the strict form that polars reads, each with the header's number of fields."""
    width = len(layout.header)
    output = io.StringIO()
    writer = csv.writer(output, delimiter=layout.separator, lineterminator="\n")
    writer.writerows([[""] * width] * layout.lines_before_data)
    for line, row in records(text, layout, report, is_whole=is_whole):
        if len(row) > width and extent(row) > width:
            raise report.error(
                f"line {line} has {extent(row)} fields, but the header has {extent(layout.header)}: "
                f"{quote(layout.separator.join(row))}. "
                f"A value with {quote(layout.separator)} in it needs quotes around it."
            )
        writer.writerow([*row, *[""] * (width - len(row))][:width])
    return output.getvalue().encode()


def records(text: str, layout: Layout, report: Report, *, is_whole: bool) -> Iterator[tuple[int, list[str]]]:
    """The records below the header, each with the number of its first line."""
    lines = io.StringIO(text).readlines()[layout.lines_before_data :]
    reader = csv.reader(lines, delimiter=layout.separator, skipinitialspace=layout.separator != " ", strict=True)
    while (start := reader.line_num) < len(lines):
        number = layout.lines_before_data + start + 1
        try:
            yield number, next(reader)
        except csv.Error as error:
            is_cut_off = "end of data" in str(error)
            if is_cut_off and not is_whole:
                return
            if is_cut_off or reader.line_num > start + 1:
                raise report.error(
                    f"a quote in line {number} is never closed properly: {quote(lines[start].rstrip())}. "
                    'Inside a quoted value, write a quote as "".'
                ) from error
            # Text after a closing quote: spreadsheets join the two, and so do we.
            yield number, split_record(lines[start].rstrip("\n"), layout.separator)


def report_short_rows(text: str, layout: Layout, report: Report, *, is_whole: bool) -> None:
    width = extent(layout.header)
    if layout.separator == NO_SEPARATOR:
        return
    short = [line for line, row in records(text, layout, report, is_whole=is_whole) if len(row) < width and filled(row)]
    if short:
        more = f" (and {len(short) - 1} more)" if len(short) > 1 else ""
        report.notice(f"line {short[0]}{more} has fewer fields than the header; the rest count as missing.")
