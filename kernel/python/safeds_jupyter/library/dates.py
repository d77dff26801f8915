"""
Reads dates whose format is not given.

The library leaves that to polars, which takes 01/02/2024 for the first of February without a word, and knows no names
of months. Here the whole column decides whether the day or the month comes first, and a tie is an error.
"""

import re
import warnings

import polars as pl
from safeds.data.tabular.containers import Cell
from safeds.data.tabular.containers._lazy_cell import _LazyCell
from safeds.data.tabular.query import DatetimeOperations, StringOperations

from ..values import to_code
from .conversions import ConversionWarning, Reader, convert, example_of, reader_from
from .date_formats import check_format

_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
# As in POSIX: 69 is 1969, and 68 is 2068.
_FIRST_SHORT_YEAR = 69

_WEEKDAY = r"(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? +)?"
_DAY = r"(?P<day>\d{1,2})(?:st|nd|rd|th)?"
_MONTH_NAME = rf"(?P<month>{'|'.join(_MONTHS)})[a-z]*"
_YEAR = r"(?P<year>\d{4}|\d{2})"
_GAP = r"[-/., ]+"
_TIME = r"(?:(?:t|,? +)(?P<time>\d{1,2}:\d{2}.*))?"
_PLAIN_SPELLINGS = (
    r"(?P<year>\d{4})[-/.](?P<month>\d{1,2})[-/.](?P<day>\d{1,2})",
    r"(?P<year>\d{4})(?P<month>\d{2})(?P<day>\d{2})",
    rf"{_DAY}{_GAP}(?:of )?{_MONTH_NAME}{_GAP}{_YEAR}",
    rf"{_MONTH_NAME}{_GAP}{_DAY}{_GAP}{_YEAR}",
    rf"(?P<year>\d{{4}}){_GAP}{_MONTH_NAME}{_GAP}{_DAY}",
)
# With dashes, a short year might as well come first: 24-01-13.
_DOUBTFUL_SPELLINGS = (
    r"(?P<day>\d{1,2})[-/.] ?(?P<month>\d{1,2})[-/.] ?(?P<year>\d{4})",
    r"(?P<day>\d{1,2})[/.](?P<month>\d{1,2})[/.](?P<year>\d{2})",
)
_SPELLINGS = _PLAIN_SPELLINGS + _DOUBTFUL_SPELLINGS
_TIME_FORMATS = ("%H:%M:%S%.f", "%H:%M", "%I:%M:%S%.f%p", "%I:%M%p")
_ZONED_TIME_FORMATS = ("%H:%M:%S%.f%#z", "%H:%M%#z")
# Polars is several times faster with a format that has no fraction.
_ISO_FORMATS = ("%FT%T", "%F %T", "%FT%T%.f", "%F %T%.f", "%FT%R", "%F %R", "%F")
_ZONED_ISO_FORMATS = ("%+", "%F %T%.f%#z", "%FT%R%#z", "%F %R%#z")

_CORRECT_THEM = "Correct such texts first, with `.str.replaceAll`, or give a `format`."


def datetime_cell(*date: object, hour: object, minute: object, second: object, **rest: object) -> Cell:
    """The library requires a time and takes it by position, but programs may leave out all that follows the day."""
    return Cell.datetime(*date, hour, minute, second, **rest)


def to_date(texts: StringOperations, format: str | None) -> Cell:
    if format is None:
        return convert(texts, lambda column: _split(column)["date"], "toDate", _CORRECT_THEM)
    if format == "iso":
        read: Reader = _iso_or_spelled
    else:
        read = reader_from(lambda each: each.to_date(format=check_format(format)))
    return convert(texts, _minding_short_years(read, "toDate"), "toDate", _advice("{D}.{M}.{Y}"))


def to_datetime(texts: StringOperations, format: str | None) -> Cell:
    if format is None:
        return convert(texts, _read_datetimes, "toDatetime", _CORRECT_THEM)
    if format == "iso":
        read: Reader = _read_iso_datetimes
    else:
        read = reader_from(lambda each: each.to_datetime(format=check_format(format)))
    return convert(texts, _minding_short_years(read, "toDatetime"), "toDatetime", _advice("{D}.{M}.{Y} {h}:{m}"))


def to_time(texts: StringOperations, format: str | None) -> Cell:
    if format is None or format == "iso":
        read = reader_from(_any_time)
    else:
        read = reader_from(lambda each: each.to_time(format=check_format(format)))
    return convert(texts, read, "toTime", 'Give a `format` that fits, such as `"{h}.{m}"`.')


def to_string(moments: DatetimeOperations, format: str) -> Cell:
    return moments.to_string(format=format if format == "iso" else check_format(format))


def _advice(example: str) -> str:
    return f"Give a `format` that fits, such as `{to_code(example)}`, or `format = null` for the common spellings."


def _minding_short_years(read: Reader, function: str) -> Reader:
    """Polars takes 24 for a whole year, where the format asks for four digits."""

    def checked(column: pl.Series) -> pl.Series:
        moments = read(column)
        is_early = moments.dt.year().is_between(0, 99)
        texts, years = column.filter(is_early).cast(pl.String), moments.filter(is_early).dt.year()
        is_short = ~texts.str.contains(pl.lit(years.cast(pl.String).str.zfill(4)), literal=True)
        if is_short.any():
            message = (
                f"`{function}` reads {example_of(texts.filter(is_short))} as the year {years.filter(is_short)[0]}. "
                "For a year of two digits, give a `format` with `{Y99}` in place of `{Y}`."
            )
            warnings.warn(ConversionWarning(message), stacklevel=2)
        return moments

    return checked


def _any_time(texts: StringOperations) -> Cell:
    """The library gives a missing value for a time without seconds."""
    tidy = texts._expression.str.replace_all(" ", "").str.to_uppercase()
    return _LazyCell(pl.coalesce(tidy.str.to_time(each, strict=False) for each in _TIME_FORMATS))


def _read_iso_datetimes(texts: pl.Series) -> pl.Series:
    """The library needs a `T`, seconds and an offset. Only a column with offsets gets a time zone."""
    moments = pl.repeat(None, len(texts), dtype=pl.Datetime("us"), eager=True)
    has_offsets = False
    # A format is slow on texts that it does not fit, so that of the first text goes first.
    first = texts.drop_nulls().head(1)
    for format in sorted(_ISO_FORMATS + _ZONED_ISO_FORMATS, key=lambda each: _parsed(first, each).null_count()):
        found = _parsed(texts, format)
        if found.count():
            has_offsets |= format in _ZONED_ISO_FORMATS
            moments = moments.fill_null(found.dt.replace_time_zone(None))
            texts = texts.set(found.is_not_null(), None)
        if not texts.count():
            break
    return moments.dt.replace_time_zone("UTC") if has_offsets else moments


def _parsed(texts: pl.Series, format: str) -> pl.Series:
    return texts.str.to_datetime(format, time_unit="us", strict=False)


def _iso_or_spelled(texts: pl.Series) -> pl.Series:
    """The default format would turn a whole column in another spelling into missing values, without a word."""
    dates = texts.str.to_date("%F", strict=False)
    is_spelled = dates.count() == 0 and len(_match(texts.unique().alias("text"), _SPELLINGS)) > 0
    return _split(texts)["date"] if is_spelled else dates


def _read_datetimes(column: pl.Series) -> pl.Series:
    time = pl.col("time").fill_null("00:00").str.replace_all(" ", "").str.to_uppercase()
    text = pl.col("date").dt.to_string("%F ") + time
    plain = [text.str.to_datetime(f"%F {each}", time_unit="us", strict=False) for each in _TIME_FORMATS]
    zoned = [text.str.to_datetime(f"%F {each}", time_unit="us", strict=False) for each in _ZONED_TIME_FORMATS]
    return _split(column).select(pl.coalesce(*plain, *(each.dt.replace_time_zone(None) for each in zoned))).to_series()


def _split(column: pl.Series) -> pl.DataFrame:
    """The `date` of each text, and the text of its `time`."""
    texts = column.cast(pl.String).alias("text")
    distinct = texts.drop_nulls().unique(maintain_order=True)
    doubtful = _match(distinct, _DOUBTFUL_SPELLINGS)
    if _is_month_first(doubtful):
        doubtful = doubtful.with_columns(day="month", month="day")
    parts = pl.concat([_match(distinct, _PLAIN_SPELLINGS), doubtful])

    iso = pl.format("{}-{}-{}", "year", "month", "day")
    dates = parts.select("text", "time", date=iso.str.to_date("%F", strict=False))
    if dates["date"].count() == 0 and (example := next(filter(str.strip, distinct), None)):
        raise ValueError(f"No text is a date in a known spelling, such as {to_code(example)}. Give a `format`.")
    return texts.to_frame().join(dates.unique("text"), on="text", how="left", maintain_order="left")


def _match(texts: pl.Series, spellings: tuple[str, ...]) -> pl.DataFrame:
    """The parts of those texts that have one of the spellings."""
    tidy = pl.col("text").str.strip_chars().str.to_lowercase()
    matches = [
        texts.to_frame().with_columns(parts=tidy.str.extract_groups(f"^{_WEEKDAY}{spelling}{_TIME}$")).unnest("parts")
        for spelling in spellings
    ]
    year = pl.col("year").cast(pl.Int32)
    century = pl.when(year >= 100).then(0).when(year >= _FIRST_SHORT_YEAR).then(1900).otherwise(2000)
    month = pl.col("month").replace({name: str(number) for number, name in enumerate(_MONTHS, 1)})
    found = pl.concat(matches, how="diagonal").drop_nulls("year")
    return found.select("text", "time", year + century, month.cast(pl.Int32), pl.col("day").cast(pl.Int32))


def _is_month_first(dates: pl.DataFrame) -> bool:
    """`dates` were read with the day first."""
    day, month = pl.col("day"), pl.col("month")
    day_first = dates.filter(day.is_between(13, 31), month <= 12)["text"]
    month_first = dates.filter(month.is_between(13, 31), day <= 12)["text"]
    undecided = dates.filter(day != month, day.is_between(1, 12), month.is_between(1, 12))["text"]
    if len(day_first) and len(month_first):
        raise ValueError(
            f"The day comes first in {to_code(day_first[0])}, but the month in {to_code(month_first[0])}. "
            "Correct the data, or give a `format`."
        )
    if len(undecided) and not len(day_first) and not len(month_first):
        example = undecided[0]
        raise ValueError(
            f"Nothing shows whether the day or the month comes first in {to_code(example)}. "
            f"Say which, with {_format_for(example, '{D}', '{M}')} or {_format_for(example, '{M}', '{D}')}."
        )
    return len(month_first) > 0


def _format_for(example: str, first: str, second: str) -> str:
    fields = iter([first, second, "{Y}" if re.search(r"\d{4}", example) else "{Y99}", "{h}", "{m}", "{s}"])
    return "`format = " + to_code(re.sub(r"\d+", lambda digits: next(fields, digits[0]), example)) + "`"
