"""The library takes `%d.%m.%Y` and `dd.MM.yyyy` for plain text, which fits no date and prints the same for each."""

import re

from ..values import to_code

_STRFTIME = {
    "%Y": "{Y}", "%y": "{Y99}", "%m": "{M}", "%-m": "{^M}", "%B": "{M-full}", "%b": "{M-short}", "%d": "{D}",
    "%-d": "{^D}", "%e": "{_D}", "%j": "{DOY}", "%V": "{W}", "%u": "{DOW}", "%A": "{DOW-full}", "%a": "{DOW-short}",
    "%H": "{h}", "%-H": "{^h}", "%I": "{h12}", "%-I": "{^h12}", "%M": "{m}", "%S": "{s}", ".%f": "{.f}", "%.f": "{.f}",
    "%p": "{AM/PM}", "%z": "{z}", "%F": "{Y}-{M}-{D}", "%T": "{h}:{m}:{s}", "%R": "{h}:{m}",
}  # fmt: skip
# Java's letters, and the variants of spreadsheets and JavaScript.
_LETTERS = {
    "yyyy": "{Y}", "YYYY": "{Y}", "yy": "{Y99}", "YY": "{Y99}", "MMMM": "{M-full}", "MMM": "{M-short}", "MM": "{M}",
    "M": "{^M}", "dd": "{D}", "DD": "{D}", "d": "{^D}", "D": "{^D}", "EEEE": "{DOW-full}", "EEE": "{DOW-short}",
    "HH": "{h}", "H": "{^h}", "hh": "{h12}", "h": "{^h12}", "mm": "{m}", "ss": "{s}", "SSS": "{ms}", "a": "{AM/PM}",
    "XXX": "{:z}", "Z": "{z}", "T": "T", "'T'": "T",
}  # fmt: skip


def check_format(format: str) -> str:
    """Returns the format, unless it has no field."""
    if "{" in format:
        return format
    spelling = _translated(format, _STRFTIME) or _translated(format, _letters_for(format))
    advice = (
        f"Write `format = {to_code(spelling)}`."
        if spelling
        else 'Fields stand in braces, as in `format = "{Y}-{M}-{D} {h}:{m}:{s}"`.'
    )
    raise FormatError(f"The format {to_code(format)} has no field that Safe-DS knows. {advice}")


class FormatError(ValueError):
    pass


def _letters_for(format: str) -> dict[str, str]:
    """People write `dd.mm.yyyy` and `hh:mm` with no regard to case, so the other fields decide."""
    letters = dict(_LETTERS)
    if not re.search("[hHs]", format):
        letters["mm"] = "{M}"
    elif not re.search("[dDyY]", format):
        letters |= {"MM": "{m}", "SS": "{s}"}
    if "a" not in format:
        letters |= {"hh": "{h}", "h": "{^h}"}
    return letters


def _translated(format: str, fields: dict[str, str]) -> str | None:
    """None unless the fields account for every letter."""
    field = re.compile("|".join(map(re.escape, sorted(fields, key=len, reverse=True))))
    if not field.search(format) or re.search("[%A-SU-Ya-z]", field.sub("", format)):
        return None
    return field.sub(lambda match: fields[match[0]], format)
