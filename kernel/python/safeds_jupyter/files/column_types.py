"""Decides from all its values whether a column of text holds numbers or Booleans."""

import re
from collections.abc import Callable
from dataclasses import dataclass

import polars as pl

from .messages import Report, quote

# These might also mean zero or something else, so reading them as missing is worth a notice.
_DOUBTFUL_MARKERS = ["-", "–", "?", "none"]
_MISSING_MARKERS = [
    *("", "na", "n/a", "n.a.", "null", "<na>", "\\n", *_DOUBTFUL_MARKERS),
    *("#n/a", "#nv", "#div/0!", "#value!", "#ref!", "#num!", "#name?", "#null!"),
]
_BOOLEANS = {"true": True, "false": False}
# A column with many words among its first values is text, and needs no closer look.
_FIRST_VALUES = 1000
_FEW_WORDS = 3
_FEW_WORDS_SHARE = 0.1

_SPACES = " \xa0\u202f'’"
_WHOLE = r"^[-+]?[0-9]+$"
_MARKER = f"^(?i:{'|'.join(map(re.escape, _MISSING_MARKERS))})$"
_PADDED = r"^0[0-9][0-9.,]*$"
_PHONE_NUMBER = r"^\+[0-9]{7,}$"
_WITH_UNIT = r"^[-+]?[$€£¥]\s?[-+]?[0-9][0-9.,]*$|^[-+]?[0-9][0-9.,]*\s?[%$€£¥]$"


def _number_pattern(decimal_mark: str) -> str:
    thousands = f"[{_other(decimal_mark)}{_SPACES}]"
    whole = f"(?:[0-9]+|[1-9][0-9]{{0,2}}(?:{thousands}[0-9]{{3}})+)"
    digits = f"(?:{whole}(?:[{decimal_mark}][0-9]*)?|[{decimal_mark}][0-9]+)"
    return f"^[-+−]?(?:{digits}(?:[eE][-+]?[0-9]+)?|(?i:inf|infinity|nan))$"


def _other(mark: str) -> str:
    return "," if mark == "." else "."


_NO_WORD = f"{_number_pattern('.')}|{_number_pattern(',')}|{_MARKER}"


@dataclass(frozen=True)
class NumberStyle:
    """`decimal_mark` is the user's word. `assumes_point` holds where 1.234 is a fraction unless the file objects."""

    decimal_mark: str | None = None
    assumes_point: bool = True


Locator = Callable[[int], str]
"""Says where in the file a row is, such as "line 7"."""


def assign_types(frame: pl.DataFrame, style: NumberStyle, locate: Locator, report: Report) -> pl.DataFrame:
    """Converts those text columns that hold something else. Their values must be trimmed."""
    texts = {column.name: nameless(column) for column in frame}
    columns = {name: _as_plain_type(column) for name, column in texts.items()}
    marks = {name: _possible_marks(column) for name, column in columns.items() if _may_hold_numbers(column)}
    shown = {possible for possible in marks.values() if len(possible) == 1}
    if any(_shows_point(column) for column in columns.values()):
        shown.add(".")

    for name, possible in marks.items():
        column = columns[name]
        mark = _choose_mark(column, possible, shown, style)
        if mark:
            columns[name] = _as_numbers(column, mark)
        elif possible and style.decimal_mark:
            report.notice(
                f"column {quote(name)} stays text, since its numbers have the decimal mark {quote(possible)}."
            )
        elif possible:
            example = column.filter(column.str.contains("[0-9][.,]"))[0]
            report.notice(
                f"column {quote(name)} stays text, since the mark in {quote(example)} may be for decimals or "
                'thousands. Pass decimalMark = "." or decimalMark = ",".'
            )
        else:
            _report_words(name, column, locate, report)
    for name, text in texts.items():
        if columns[name].null_count() > text.null_count():
            _report_doubtful_markers(name, text, locate, report)
    return pl.DataFrame(columns)


def nameless(column: pl.Series) -> pl.Series:
    """Most operations of polars take a name such as "^a$" for a pattern, and then find no column."""
    return column.alias("")


def _as_plain_type(column: pl.Series) -> pl.Series:
    """The quick way for columns that polars can convert as they are."""
    if column.dtype != pl.String or column.null_count() == len(column):
        return column
    first = column.head(_FIRST_VALUES)
    if first.cast(pl.Int64, strict=False).null_count() == first.null_count():
        numbers = column.cast(pl.Int64, strict=False)
        if numbers.null_count() == column.null_count() and not _holds_identifiers(column):
            return numbers
    may_be_boolean = all(text.lower() in _BOOLEANS or is_missing_marker(text) for text in first.drop_nulls().to_list())
    if may_be_boolean and (values := _values(column)).len() and values.str.to_lowercase().is_in(list(_BOOLEANS)).all():
        return column.str.to_lowercase().replace_strict(_BOOLEANS, default=None)
    return column


def is_missing_marker(cell: object) -> bool:
    return isinstance(cell, str) and cell.strip().lower() in _MISSING_MARKERS


def _is_marker(column: pl.Series) -> pl.Series:
    return column.str.contains(_MARKER)


def _values(column: pl.Series) -> pl.Series:
    return column.filter(~_is_marker(column))


def is_word(column: pl.Series) -> pl.Series:
    """Which values are neither a number in any spelling nor missing."""
    return ~column.str.contains(_NO_WORD)


def _may_hold_numbers(column: pl.Series) -> bool:
    if column.dtype != pl.String:
        return False
    words = (~column.head(_FIRST_VALUES).str.contains(f"{_NO_WORD}|{_WITH_UNIT}")).sum()
    return (
        words <= _FIRST_VALUES * _FEW_WORDS_SHARE
        and column.str.contains("[0-9]").any()
        and not _holds_identifiers(column)
    )


def _holds_identifiers(column: pl.Series) -> bool:
    """Whether converting would lose digits or signs that belong to a code, such as 01234."""
    codes = column.filter(column.str.contains(f"{_PADDED}|{_PHONE_NUMBER}"))
    if codes.is_empty():
        return False
    first = _values(column.head(_FIRST_VALUES))
    return codes.str.starts_with("0").any() or (len(first) > 0 and first.str.contains(_PHONE_NUMBER).all())


def _possible_marks(column: pl.Series) -> str:
    """The decimal marks with which every value is a number or missing."""
    return "".join(mark for mark in ".," if column.str.contains(f"{_number_pattern(mark)}|{_MARKER}").all())


def _shows_point(column: pl.Series) -> bool:
    return column.dtype.is_float() and (column.head(_FIRST_VALUES) % 1 != 0).any()


def _choose_mark(column: pl.Series, possible: str, shown: set[str], style: NumberStyle) -> str | None:
    if len(possible) < 2:
        # The user's word rules out the other reading, but the column then stays text rather than be misread.
        return possible if style.decimal_mark in (None, possible) else None
    if style.decimal_mark:
        return style.decimal_mark
    has_commas, has_points = (column.str.contains(f"[0-9][{mark}]").any() for mark in ",.")
    if not has_commas and not has_points:
        return "."
    if len(shown) == 1:
        return next(iter(shown))
    return "." if style.assumes_point and not has_commas else None


def _as_numbers(column: pl.Series, mark: str) -> pl.Series:
    plain = _plainly_spelled(column, mark)
    if not plain.str.contains(_WHOLE).all():
        return plain.cast(pl.Float64)
    whole = plain.cast(pl.Int64, strict=False)
    return whole if whole.null_count() == plain.null_count() else column


def _plainly_spelled(column: pl.Series, mark: str) -> pl.Series:
    # Most columns are so already, and respelling takes many times as long as finding that out.
    if mark == "." and column.cast(pl.Float64, strict=False).null_count() == column.null_count():
        return column
    plain = column.set(_is_marker(column).fill_null(False), None)
    return plain.str.replace_many([*_SPACES, _other(mark), mark, "−"], [*[""] * (len(_SPACES) + 1), ".", "-"])


def _report_words(name: str, column: pl.Series, locate: Locator, report: Report) -> None:
    values = _values(column)
    if values.str.contains(_WITH_UNIT).all():
        report.notice(
            f"column {quote(name)} stays text, since values such as {quote(values[0])} include a sign for the unit."
        )
        return
    is_odd = is_word(column)
    if not is_odd.any():
        # Each is a number, but they disagree on the decimal mark: blame the smaller camp.
        camps = [~column.str.contains(_number_pattern(mark)) & ~_is_marker(column) for mark in ".,"]
        is_odd = min(camps, key=lambda camp: camp.sum())
    count = int(is_odd.sum())
    if count * 2 <= len(values) and count <= max(_FEW_WORDS, len(values) * _FEW_WORDS_SHARE):
        row = is_odd.arg_true()[0]
        more = f" and {count - 1} more" if count > 1 else ""
        report.notice(f"column {quote(name)} stays text because of {quote(column[row])} in {locate(row)}{more}.")


def _report_doubtful_markers(name: str, column: pl.Series, locate: Locator, report: Report) -> None:
    rows = column.str.to_lowercase().is_in(_DOUBTFUL_MARKERS).arg_true()
    if len(rows):
        report.notice(f"{quote(column[rows[0]])} in column {quote(name)}, as in {locate(rows[0])}, counts as missing.")
