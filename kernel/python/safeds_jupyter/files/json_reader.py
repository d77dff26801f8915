"""Reads a table from JSON: a list of rows, a map of columns, or JSON Lines."""

import json
import re
import unicodedata
from pathlib import Path
from typing import Any

import polars as pl

from .column_types import is_missing_marker
from .decoding import decode, has_split_accents, read_bytes
from .header import name_columns
from .location import JSON, locate
from .messages import Report, quote, reporting

_SHAPES = 'A table is a list of rows like [{"a": 1}, {"a": 2}], a map of columns like {"a": [1, 2]}, or one row a line.'
_WHITE_SPACE = re.compile(r"\s*")
_INT64 = range(-(2**63), 2**63)

Columns = dict[str, list[Any]]


def read_json(path: str | Path) -> pl.DataFrame:
    with reporting(path) as report:
        return read_document(locate(path, JSON, report), report)


def read_document(file: Path, report: Report) -> pl.DataFrame:
    text = decode(read_bytes(file, report), None, report)
    values = _parse(unicodedata.normalize("NFC", text) if has_split_accents(text) else text, report)
    is_lines = len(values) > 1 or file.suffix.lower() in (".jsonl", ".ndjson")
    columns = _columns_of(values if is_lines else values[0], report)
    names = name_columns(list(columns), report)
    return pl.DataFrame([_series(name, cells, report) for name, cells in zip(names, columns.values(), strict=True)])


def _parse(text: str, report: Report) -> list[Any]:
    """All the values in the text, one after the other."""

    def to_map(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        result = dict(pairs)
        if len(result) < len(pairs):
            keys = [key for key, _ in pairs]
            repeated = next(key for key in keys if keys.count(key) > 1)
            report.notice(f"the key {quote(repeated)} occurs twice in one object; its last value counts.")
        return result

    decoder = json.JSONDecoder(object_pairs_hook=to_map, strict=False)
    values, position = [], 0
    try:
        while (gap := _WHITE_SPACE.match(text, position)) and gap.end() < len(text):
            value, position = decoder.raw_decode(text, gap.end())
            values.append(value)
    except json.JSONDecodeError as error:
        found = text[error.pos : error.pos + 30].partition("\n")[0]
        place = f"at {quote(found)}" if found else "where the file ends"
        cause = error.msg[0].lower() + error.msg[1:]
        raise report.error(f"line {error.lineno}, column {error.colno} is not valid JSON {place}: {cause}.") from error
    except (RecursionError, ValueError) as error:
        raise report.error("a value is nested too deeply, or a number has thousands of digits.") from error
    if not values:
        raise report.error("the file is empty.")
    return values


def _columns_of(document: Any, report: Report) -> Columns:
    if isinstance(document, list):
        return _columns_of_rows(document, report)
    if not isinstance(document, dict):
        raise report.error(f"the file holds a single value. {_SHAPES}")

    if _is_split(document):
        return {str(name): [row[index] for row in document["data"]] for index, name in enumerate(document["columns"])}

    row_lists = [key for key, value in document.items() if isinstance(value, list) and value and _are_maps(value)]
    all_lists = all(isinstance(value, list) for value in document.values())
    lengths = {key: len(value) for key, value in document.items()} if all_lists else {}
    is_rectangular = all_lists and len(set(lengths.values())) <= 1
    if len(row_lists) == 1 and (len(document) == 1 or not is_rectangular):
        report.notice(f"read the rows under the key {quote(row_lists[0])}.")
        return _columns_of_rows(document[row_lists[0]], report)
    if is_rectangular:
        return document
    if all_lists:
        short, long = min(lengths, key=lengths.__getitem__), max(lengths, key=lengths.__getitem__)
        raise report.error(f"column {quote(short)} has {lengths[short]} values, but {quote(long)} has {lengths[long]}.")
    if _are_maps(list(document.values())):
        return _columns_of_maps(document, report)
    if row_lists:
        raise report.error(f"the file holds several tables, such as {quote(row_lists[0])}. {_SHAPES}")
    return _columns_of_rows([document], report)


def _are_maps(values: list[Any]) -> bool:
    return all(isinstance(value, dict) for value in values)


def _columns_of_rows(rows: list[Any], report: Report) -> Columns:
    for number, row in enumerate(rows, 1):
        if not isinstance(row, dict):
            raise report.error(f"item {number} is {quote(json.dumps(row))}, not a row with named values. {_SHAPES}")
    return {key: [row.get(key) for row in rows] for key in dict.fromkeys(key for row in rows for key in row)}


def _columns_of_maps(document: dict[str, dict[str, Any]], report: Report) -> Columns:
    """pandas writes each column as a map from row numbers; other programs write each row under its id."""
    inner_keys = list(dict.fromkeys(key for value in document.values() for key in value))
    if all(key.isdigit() for key in inner_keys):
        return {name: [column.get(key) for key in inner_keys] for name, column in document.items()}
    columns = _columns_of_rows(list(document.values()), report)
    name = "key" + "_" * max((len(each) for each in columns), default=0) if "key" in columns else "key"
    report.notice(f"read each entry of the outer map as a row, with its key in the column {quote(name)}.")
    return {name: list(document), **columns}


def _is_split(document: dict[str, Any]) -> bool:
    """Whether names and rows stand apart, as in {"columns": ["a"], "data": [[1], [2]]}."""
    names, rows = document.get("columns"), document.get("data")
    if not isinstance(names, list) or not isinstance(rows, list) or len(set(map(str, names))) != len(names):
        return False
    return all(isinstance(row, list) and len(row) == len(names) for row in rows)


def _series(name: str, cells: list[Any], report: Report) -> pl.Series:
    types = {type(cell) for cell in cells if cell is not None}
    if str in types and types & {int, float} and all(is_missing_marker(cell) for cell in cells if type(cell) is str):
        return _series(name, [None if type(cell) is str else cell for cell in cells], report)
    fits = int not in types or all(cell in _INT64 for cell in cells if type(cell) is int)
    if types == {int, float}:
        return pl.Series(name, cells, dtype=pl.Float64, strict=False)
    if len(types) <= 1 and fits:
        try:
            return _uniform_series(name, cells)
        except (TypeError, OverflowError, UnicodeError, pl.exceptions.PolarsError):
            pass
    if len(types) > 1:
        rarest = min(sorted(types, key=str), key=lambda each: sum(type(cell) is each for cell in cells))
        row = next(index for index, cell in enumerate(cells) if type(cell) is rarest)
        report.notice(f"column {quote(name)} stays text because of {json.dumps(cells[row])[:80]} in row {row + 1}.")
    return pl.Series(name, [_as_text(cell) for cell in cells], dtype=pl.String)


def _uniform_series(name: str, cells: list[Any]) -> pl.Series:
    if not any(isinstance(cell, list | dict) for cell in cells):
        return pl.Series(name, cells)
    # The constructor would take the fields of nested values from the first row alone.
    nested = json.dumps([{"value": cell} for cell in cells]).encode()
    return pl.read_json(nested, infer_schema_length=None).to_series().alias(name)


def _as_text(cell: Any) -> str | None:
    if cell is None:
        return None
    text = cell if isinstance(cell, str) else json.dumps(cell, ensure_ascii=False)
    return text.encode(errors="replace").decode()
