"""Reads a CSV file. Its start is studied closely; the rest is then left to polars wherever that is safe."""

import re
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

import polars as pl

from . import csv_cells
from .column_types import NumberStyle, assign_types
from .csv_layout import NO_SEPARATOR, Layout, detect_layout
from .decoding import decode, has_split_accents, is_compressed, read_bytes
from .header import extent, report_skipped
from .location import CSV, check_fits, locate
from .messages import Report, quote, quote_all, reporting
from .tidying import tidy

# Enough for thousands of rows, and quick enough to look at while the user types.
SAMPLE_BYTES = 256 * 1024
_SCAN_BYTES = 256 * 1024
_BYTES_PER_CELL = 8
_REMEMBERED_FILES = 4


@dataclass(frozen=True)
class CsvOptions:
    separator: str | None = None
    encoding: str | None = None
    decimal_mark: str | None = None


@dataclass(frozen=True)
class Sample:
    """The whole lines at the start of a file."""

    text: str
    layout: Layout
    style: NumberStyle
    cells: pl.DataFrame
    is_whole: bool
    is_plain_utf8: bool


def read_csv(
    path: str | Path, separator: str | None = None, encoding: str | None = None, decimal_mark: str | None = None
) -> pl.DataFrame:
    with reporting(path) as report:
        file = locate(path, CSV, report)
        options = CsvOptions(separator, encoding, decimal_mark)
        if (table := read_if_small(file, options, report)) is not None:
            return table
        sample = take_sample(file, options, report)
        _report_layout(sample, report)
        return to_table(sample.cells if sample.is_whole else _all_cells(file, sample, encoding, report), sample, report)


def read_if_small(file: Path, options: CsvOptions, report: Report) -> pl.DataFrame | None:
    data = read_bytes(file, report, SAMPLE_BYTES)
    if len(data) == SAMPLE_BYTES:
        return None
    table, notices = _read_small(data, options, report.name)
    report.notices += notices
    return table.clone()


@lru_cache(_REMEMBERED_FILES)
def _read_small(data: bytes, options: CsvOptions, name: str) -> tuple[pl.DataFrame, list[str]]:
    """The checks before a run have read the same bytes a moment ago."""
    report = Report(name)
    sample = _study(data, options, report, is_whole=True)
    _report_layout(sample, report)
    return to_table(sample.cells, sample, report), report.notices


def _report_layout(sample: Sample, report: Report) -> None:
    report_skipped(sample.layout.skipped, sample.layout.separator, report)
    # A short row leaves a gap in the last column.
    if sample.cells.to_series(extent(sample.layout.header) - 1).has_nulls():
        csv_cells.report_short_rows(sample.text, sample.layout, report, is_whole=sample.is_whole)


def take_sample(file: Path, options: CsvOptions, report: Report) -> Sample:
    size = SAMPLE_BYTES
    # The rows of a very wide table may be longer than the sample.
    while len(data := read_bytes(file, report, size)) == size and data.count(b"\n") + data.count(b"\r") < 4:
        check_fits(size := size * 4, report)
    return _study(data, options, report, is_whole=len(data) < size)


def _study(data: bytes, options: CsvOptions, report: Report, *, is_whole: bool) -> Sample:
    if options.decimal_mark not in (None, ".", ","):
        raise report.error(
            f'the decimal mark must be "." or ",", not {quote(str(options.decimal_mark))}.', option="decimalMark"
        )
    decoded = decode(data, options.encoding, report if is_whole else Report(report.name), is_whole=is_whole)
    if decoded.count("\0") > 1 and re.search(r"[\x01-\x08].*[\x01-\x08]", decoded[:1000], re.DOTALL):
        raise report.error("this is not a text file. Save the table as CSV, and read that.")

    text = _with_line_feeds(decoded)
    if not is_whole:
        text = text[: text.rfind("\n") + 1]
    layout = detect_layout(text, options.separator, report)
    # Semicolons are how spreadsheets make room for decimal commas.
    style = NumberStyle(options.decimal_mark, assumes_point=layout.separator != ";")
    cells = csv_cells.parse_text(text, layout, report, is_whole=is_whole)
    is_plain_utf8 = (
        options.encoding is None
        and data.removeprefix(b"\xef\xbb\xbf").startswith(decoded.encode())
        and not re.search(r"\r[^\n]", decoded)
    )
    return Sample(text, layout, style, cells, is_whole, is_plain_utf8)


def _with_line_feeds(text: str) -> str:
    return text.replace("\r\n", "\n").replace("\r", "\n")


def _all_cells(file: Path, sample: Sample, encoding: str | None, report: Report) -> pl.DataFrame:
    cells_per_byte = sample.cells.height * sample.cells.width / max(len(sample.text), 1)
    check_fits(file.stat().st_size * max(1, cells_per_byte * _BYTES_PER_CELL), report)

    last_lines = sample.text[: sample.text.rfind('"\n') + 2] if sample.text.count('"') % 2 else sample.text
    if (
        sample.is_plain_utf8
        and not is_compressed(file)
        and not csv_cells.has_irregular_quotes(last_lines, sample.layout)
    ):
        with suppress(pl.exceptions.PolarsError), ThreadPoolExecutor(1) as pool:
            zeros = pool.submit(_count_leading_zeros, file, sample.layout)
            cells = csv_cells.parse(file, sample.layout, _plain_types(sample))
            if _text_holds_leading_zeros(zeros.result(), cells, sample.layout):
                return cells
        with suppress(pl.exceptions.PolarsError):
            return csv_cells.parse(file, sample.layout)
    text = _with_line_feeds(decode(read_bytes(file, report), encoding, report))
    return csv_cells.parse_text(text, sample.layout, report)


def _plain_types(sample: Sample) -> list[pl.DataType]:
    """Number types for the columns that polars can convert while it parses, which is much quicker than afterwards."""
    typed = assign_types(sample.cells, sample.style, str, Report(""))

    def is_plain(text: pl.Series, converted: pl.Series) -> bool:
        if not converted.dtype.is_numeric() or converted.null_count() != text.null_count():
            return False
        # 1.234 may yet turn out to be a thousand and more.
        is_settled = converted.dtype.is_integer() or not text.str.contains(r"^[-+]?[0-9]{1,3}(\.[0-9]{3})?$").all()
        is_settled = is_settled or sample.layout.separator == ","
        return is_settled and text.cast(converted.dtype, strict=False).equals(converted)

    return [each.dtype if is_plain(text, each) else pl.String() for text, each in zip(sample.cells, typed, strict=True)]


def _count_leading_zeros(file: Path, layout: Layout) -> int:
    """The number of fields that start like 01, and of places inside quoted text that look the same."""
    import numpy as np

    count = 0
    with file.open("rb") as stream:
        for _ in range(layout.lines_before_data):
            stream.readline()
        carried = b"\n"
        while chunk := stream.read(_SCAN_BYTES):
            data = np.frombuffer(carried + chunk, np.uint8)
            before = data[:-2]
            starts_field = (before == ord(layout.separator)) | (before == ord("\n")) | (before == ord('"'))
            count += int(np.count_nonzero(starts_field & (data[1:-1] == ord("0")) & (data[2:] - ord("0") < 10)))
            carried = data[-2:].tobytes()
    return count


def _text_holds_leading_zeros(count: int, cells: pl.DataFrame, layout: Layout) -> bool:
    """Whether text columns account for them all. In a column of numbers, polars reads 01234 as 1234 without a word."""
    pattern = rf'(?:^|[\x{ord(layout.separator):02x}\n"])0[0-9]'
    texts = [pl.col(name) for name, dtype in cells.schema.items() if dtype == pl.String]
    # Looking at the start of each value is much quicker, and is nearly always enough.
    for candidates in ([text.filter(text.str.starts_with("0")) for text in texts], texts):
        if count == 0 or (
            texts and count == sum(cells.select(each.str.count_matches(pattern).sum() for each in candidates).row(0))
        ):
            return True
    return False


def to_table(cells: pl.DataFrame, sample: Sample, report: Report) -> pl.DataFrame:
    layout = sample.layout

    def line_of(row: int) -> str:
        texts = (column.head(row) for column in cells if column.dtype == pl.String)
        inner_breaks = sum(int(text.str.count_matches("\n", literal=True).sum()) for text in texts)
        return f"line {layout.lines_before_data + row + inner_breaks + 1}"

    return tidy(_cleaned(cells, sample, report), layout.header, sample.style, line_of, report)


def _cleaned(cells: pl.DataFrame, sample: Sample, report: Report) -> pl.DataFrame:
    """Text without padding, with accents composed as a keyboard types them, and null where there is none."""
    edge = re.escape(sample.layout.separator) + r"\n"
    # A file that puts quotes around padded text means its spaces.
    means_spaces = re.search(rf'"(?<![^{edge}]")(?: [^"]*|[^"]* )"(?![^{edge}])', sample.text) is not None
    needs_composing = has_split_accents(sample.text)
    first_row = sample.text.split("\n", sample.layout.lines_before_data)[sample.layout.lines_before_data - 1]
    pads_all = sample.layout.separator != NO_SEPARATOR and sample.layout.separator + " " in first_row

    text = pl.col(pl.String)
    # One parallel pass finds the few columns that need any work.
    is_untidy = cells.select((text.str.starts_with(" ") | text.str.ends_with(" ") | (text == "")).any())
    columns, trimmed_names = [], []
    for name, column in zip(sample.layout.header, cells, strict=True):
        if column.name in is_untidy and is_untidy[column.name].item():
            trimmed = column.str.strip_chars()
            has_padded_words = trimmed.filter(trimmed != column).str.contains(r"\p{L}").any()
            if has_padded_words and not means_spaces:
                trimmed_names.append(name.strip())
            column = column if has_padded_words and means_spaces else trimmed
            column = column.set((column == "").fill_null(False), None)
        columns.append(column.str.normalize("NFC") if needs_composing and column.dtype == pl.String else column)
    if trimmed_names and not pads_all:
        report.notice(f"spaces around values in {quote_all(trimmed_names)} were removed. Quotes in the file keep them.")
    return pl.DataFrame(columns)
