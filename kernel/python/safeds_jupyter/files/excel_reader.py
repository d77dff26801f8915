"""Reads one sheet of a workbook, by the same rules as a CSV file. Cells that are dates in the sheet stay dates."""

import datetime
import io
import zipfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path

import polars as pl
from python_calamine import CalamineError, CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from .column_types import NumberStyle, is_missing_marker, is_word
from .header import MAX_ROWS_ABOVE_HEADER, clean_name, find_header, report_skipped
from .location import EXCEL, check_fits, locate
from .messages import Report, quote, quote_all, reporting
from .tidying import tidy

# Beyond this, a float no longer stands for one whole number.
_MAX_EXACT_WHOLE = 2**53
# The parts of a workbook that list its sheets, and hold no cells.
_INDEX_PARTS = (
    *("_rels/.rels", "xl/workbook.xml", "xl/_rels/workbook.xml.rels"),
    *("xl/workbook.bin", "xl/_rels/workbook.bin.rels"),
)


def read_excel(path: str | Path, sheet: str | int | None = None) -> pl.DataFrame:
    with reporting(path) as report:
        return read_sheet(locate(path, EXCEL, report), sheet, report)


def read_sheet(file: Path, sheet: str | int | None, report: Report) -> pl.DataFrame:
    with _explaining(report):
        check_fits(_unpacked_size(file), report)
        with file.open("rb") as stream:
            chosen = _choose_sheet(CalamineWorkbook.from_filelike(stream), sheet, report)
            rows = chosen.to_python()

    first_rows = [[_as_text(cell) for cell in row] for row in rows[: 3 * MAX_ROWS_ABOVE_HEADER]]
    index = find_header(first_rows)
    if index is None:
        raise report.error(f"the sheet {quote(chosen.name)} is empty.", option="sheet")
    report_skipped(first_rows[:index], ", ", report)
    header, body = first_rows[index], rows[index + 1 :]
    cells = pl.DataFrame(
        [_column([row[position] for row in body]).alias(str(position)) for position in range(len(header))]
    )
    first_number = (chosen.start or (0, 0))[0] + index + 2
    return tidy(cells, header, NumberStyle(), lambda row: f"row {first_number + row}", report)


def read_if_small(file: Path, sheet: str | int | None, limit: int, report: Report) -> pl.DataFrame | None:
    """Of a workbook that unpacks to `limit` bytes or more, this only makes sure that it has the sheet."""
    with _explaining(report):
        is_small = _unpacked_size(file) < limit
    if is_small:
        return read_sheet(file, sheet, report)
    if sheet is not None and (names := _listed_sheets(file, limit)):
        _check_sheet(sheet, names, report)
    return None


@contextmanager
def _explaining(report: Report) -> Iterator[None]:
    try:
        yield
    except (CalamineError, zipfile.BadZipFile) as error:
        raise report.error(f"the workbook cannot be opened ({error}). Save it again, without a password.") from error


def _listed_sheets(file: Path, limit: int) -> list[str] | None:
    """Opening a workbook loads all its texts, so this opens a copy of its index."""
    index = io.BytesIO()
    with suppress(CalamineError, zipfile.BadZipFile):
        with zipfile.ZipFile(file) as archive, zipfile.ZipFile(index, "w") as copy:
            for part in archive.infolist():
                if part.filename in _INDEX_PARTS and part.file_size < limit:
                    copy.writestr(part.filename, archive.read(part))
        index.seek(0)
        return CalamineWorkbook.from_filelike(index).sheet_names
    return None


def _unpacked_size(file: Path) -> int:
    if not zipfile.is_zipfile(file):
        return file.stat().st_size
    with zipfile.ZipFile(file) as archive:
        return sum(member.file_size for member in archive.infolist())


def _check_sheet(sheet: str | int, names: list[str], report: Report) -> None:
    if sheet not in (names if isinstance(sheet, str) else range(len(names))):
        asked = quote(sheet) if isinstance(sheet, str) else f"{sheet} (the first is 0)"
        raise report.error(f"there is no sheet {asked}. The sheets are {quote_all(names)}.", option="sheet")


def _choose_sheet(workbook: CalamineWorkbook, sheet: str | int | None, report: Report) -> CalamineSheet:
    if sheet is not None:
        _check_sheet(sheet, workbook.sheet_names, report)
        return workbook.get_sheet_by_name(sheet) if isinstance(sheet, str) else workbook.get_sheet_by_index(sheet)

    shown = [
        each.name
        for each in workbook.sheets_metadata
        if each.typ == SheetTypeEnum.WorkSheet and each.visible == SheetVisibleEnum.Visible
    ]
    for position, name in enumerate(shown):
        if (candidate := workbook.get_sheet_by_name(name)).height:
            if others := shown[position + 1 :]:
                report.notice(
                    f"read the sheet {quote(name)}. Pass `sheet` to choose among {quote_all([name, *others])}."
                )
            return candidate
    raise report.error("every visible sheet is empty.")


def _as_text(cell: object) -> str:
    if isinstance(cell, bool):
        return str(cell).lower()
    if isinstance(cell, float) and _is_whole(cell):
        return str(int(cell))
    return clean_name(str(cell))


def _is_whole(number: float) -> bool:
    return abs(number) <= _MAX_EXACT_WHOLE and number == int(number)


def _column(cells: Sequence[object]) -> pl.Series:
    """Cells of one type keep it; a mix becomes text, to be typed like a column of a CSV file."""
    values = [None if is_missing_marker(cell) else cell for cell in cells]
    types = {type(value) for value in values if value is not None}
    if types and types <= {int, float}:
        numbers = pl.Series(values, dtype=pl.Float64, strict=False)
        return numbers.cast(pl.Int64) if all(map(_is_whole, numbers.drop_nulls())) else numbers
    if types == {datetime.date, datetime.datetime}:
        midnight = datetime.time()
        return pl.Series([datetime.datetime.combine(v, midnight) if type(v) is datetime.date else v for v in values])
    if len(types) == 1 and str not in types:
        return pl.Series(values)
    texts = pl.Series([_as_text(cell) or None for cell in cells], dtype=pl.String)
    if float not in types or is_word(texts).any():
        return texts
    # The point of a number cell is a decimal mark, whatever the texts use. 1.2340 cannot be taken for thousands.
    is_number = pl.Series([isinstance(cell, float) for cell in cells])
    return texts.str.replace(r"^(-?[1-9][0-9]{0,2}\.[0-9]{3})$", "${1}0").zip_with(is_number, texts)
