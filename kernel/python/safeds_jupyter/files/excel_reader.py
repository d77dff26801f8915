"""Reads one sheet of a workbook, by the same rules as a CSV file. Cells that are dates in the sheet stay dates."""

import datetime
import zipfile
from collections.abc import Sequence
from pathlib import Path

import polars as pl
from python_calamine import CalamineError, CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from .column_types import NumberStyle, is_missing_marker
from .header import MAX_ROWS_ABOVE_HEADER, clean_name, find_header, report_skipped
from .location import EXCEL, check_fits, locate
from .messages import Report, quote, quote_all, reporting
from .tidying import tidy

# Beyond this, a float no longer stands for one whole number.
_MAX_EXACT_WHOLE = 2**53


def read_excel(path: str | Path, sheet: str | int | None = None) -> pl.DataFrame:
    with reporting(path) as report:
        return read_sheet(locate(path, EXCEL, report), sheet, report)


def read_sheet(file: Path, sheet: str | int | None, report: Report) -> pl.DataFrame:
    try:
        check_fits(unpacked_size(file), report)
        with file.open("rb") as stream:
            chosen = _choose_sheet(CalamineWorkbook.from_filelike(stream), sheet, report)
            rows = chosen.to_python()
    except (CalamineError, zipfile.BadZipFile) as error:
        raise report.error(f"the workbook cannot be opened ({error}). Save it again, without a password.") from error

    first_rows = [[_as_text(cell) for cell in row] for row in rows[: 3 * MAX_ROWS_ABOVE_HEADER]]
    index = find_header(first_rows)
    if index is None:
        raise report.error(f"the sheet {quote(chosen.name)} is empty.")
    report_skipped(first_rows[:index], ", ", report)
    header, body = first_rows[index], rows[index + 1 :]
    cells = pl.DataFrame(
        [_column([row[position] for row in body]).alias(str(position)) for position in range(len(header))]
    )
    first_number = (chosen.start or (0, 0))[0] + index + 2
    return tidy(cells, header, NumberStyle(), lambda row: f"row {first_number + row}", report)


def unpacked_size(file: Path) -> int:
    if not zipfile.is_zipfile(file):
        return file.stat().st_size
    with zipfile.ZipFile(file) as archive:
        return sum(member.file_size for member in archive.infolist())


def _choose_sheet(workbook: CalamineWorkbook, sheet: str | int | None, report: Report) -> CalamineSheet:
    names = workbook.sheet_names
    if isinstance(sheet, str) and sheet in names:
        return workbook.get_sheet_by_name(sheet)
    if isinstance(sheet, int) and 0 <= sheet < len(names):
        return workbook.get_sheet_by_index(sheet)
    if sheet is not None:
        asked = quote(sheet) if isinstance(sheet, str) else f"{sheet} (the first is 0)"
        raise report.error(f"there is no sheet {asked}. The sheets are {quote_all(names)}.")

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
    return pl.Series([_as_text(cell) or None for cell in cells], dtype=pl.String)
