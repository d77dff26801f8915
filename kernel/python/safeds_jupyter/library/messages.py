"""Errors and warnings in the words of Safe-DS, with the cause alone. What a user's own Python raises stays as it is."""

import re
from collections.abc import Iterator
from pathlib import Path

from .spelling import respell, safe_ds_name

_LIBRARY_FOLDER = str(Path(__file__).parent)
_VENDOR_FOLDER = str(Path(__file__).parent.parent / "_vendor")
# A message that lists every column of a wide table hides its cause.
MAX_MESSAGE_LENGTH = 2000

_Rewording = tuple[str, str]

# What Python says when an operator or a member of a core class fails.
_CORE_REWORDINGS: list[_Rewording] = [
    (r"^(?:float |integer )?(?:division|modulo|division or modulo)(?: by zero)?$", "The divisor is zero."),
    (r"^(?:list|tuple) index out of range$", "The list has no element at this index. The first index is 0."),
    (r"^invalid literal for int\(\) with base 10: (.*)", r"The text \1 is not a whole number."),
    (r"^invalid literal for int\(\) with base (\d+): (.*)", r"The text \2 is not a whole number in base \1."),
    (r"^int\(\) base must be.*", "The base must be from 2 to 36."),
    (r"^could not convert string to float: (.*)", r"The text \1 is not a number."),
    (r"^cannot convert float (\w+) to integer$", r"No whole number corresponds to \1."),
    (r"^(?:int|integer division result) too large .*float$", "The number is too large for a Float."),
    (r"^empty separator$", "The separator must not be empty."),
]

_NUMBER = r"(?:dyn \w+|[iuf]\d+)"
_SPAN = "(datetime|date|duration)"
_TAKE_A_NUMBER = "Take a number from it first, as with `.dt.year()`, `.dt.hour()` or `.dur.fullDays()`."

_LIBRARY_REWORDINGS: list[_Rewording] = [
    # Only its hint tells this from a failed cast.
    (r"(?s).*raise an integer to a negative integer power.*",
     "A whole number cannot be raised to a cell with negative whole numbers. Multiply either by `1.0` first."),
    # Polars adds its query plan, the failing expression, and hints at its own functions.
    (r"(?s)\s*(?:Resolved plan until|This error occurred (?:with|in)|Did not show|Hint:|You might want).*", ""),
    (r'(?s)^unable to find column (".*?"); valid columns: (.*)', r"There is no column \1. The table has \2."),
    (r"^cannot compare 'date/datetime/time' to a string value.*",
     "A date or a time cannot be compared with a text. Write it as `Date(2024, 6, 1)`, `Datetime(...)` or `Time(...)`, "
     "or convert a column of text with `.str.toDate()`."),
    (rf"^[-+] not allowed on (?:{_SPAN}\S*(?: \S+\])? and {_NUMBER}|{_NUMBER} and {_SPAN}.*)$",
     r"A number has no unit, so it cannot be added to a \1\2 or subtracted from it. "
     "Use a duration, such as `Cell.duration(days = 30)`."),
    (r"^([-+*%]) not allowed on (?:dyn )?(\w+).*? and (?:dyn )?(\w+).*",
     rf"`\1` does not work on \2 and \3. {_TAKE_A_NUMBER}"),
    (r"^division of '(Date|Datetime|Time)' datatype is not allowed", rf"A \1 cannot be divided. {_TAKE_A_NUMBER}"),
    (r"^cannot create expression literal for value of type (\w+).*(?s:.*)",
     r'A cell cannot be combined with a \1. Use a single value, or another cell such as `row["name"]`.'),
    (r"^dynamic pattern length in 'str.replace'.*", "`replaceAll` needs the same `old` for every row, not a column."),
    (r"^conversion from `\w+` to `(\w+)` failed in column 'literal' for .* values: \[(.*)\]",
     r"The value \2 cannot be converted to \1. Use a value of that type."),
    (r"^conversion from `(\w+)` to `(\w+)` failed in column (.*) for (\d+) out of \d+ values: (.*)",
     r"The column \3 has values that cannot be converted from \1 to \2, such as \5."),
    (r'^(".*") not found$', r"There is no column \1."),
    (r"^arithmetic on dtypes (?:dyn )?(\w+) and (?:dyn )?(\w+) is not allowed.*",
     r"Arithmetic on \1 and \2 is not possible. To read a text as a number, use `.str.toFloat()`."),
    (r"^invalid series dtype: expected `(\w+)`, got `(\w+)` for series with name `(.*)`$",
     r'This needs a column of type \1, but "\3" has the type \2.'),
    (r"^`(\w+)` operation not supported for dtype `(.*)`.*", r"`\1` does not work on values of type \2."),
    (r"^filter predicate must be of type `Boolean`, got `(.*)`.*", r"The condition must give a Boolean, not \1."),
    (r"^datatypes of join keys don't match - `(.*)`: (\S+) on left does not match `(.*)`: (\S+) on right.*",
     r'The columns to join on differ in type: "\1" is \2, but "\3" is \4.'),
    (r"^division with 'String' datatypes is not allowed",
     "A text cannot be divided. To read it as a number, use `.str.toFloat()`."),
    (r"^casting from Utf8View to Boolean not supported", "This needs a Boolean, but a column holds text."),
    (r"^(\w+) operation not supported for dtypes .*`str`.*", "This needs numbers, but a column holds text."),
    (r"(?s)^(?:column with name|projections contained duplicate output name) '(.*?)'(?: already exists|\.).*",
     r'The table would have two columns named "\1". Rename one.'),
    # The library's own messages.
    (r"^Tried to .* on non-numeric columns \[(.*)\]\.",
     r"This needs numbers, but these columns hold something else: \1."),
    (r"^The indices \[(.*)\] are outside the legal interval \[-(\d+), -?\d+\]\.?",
     r"There is no row \1. The number of rows is \2, and the first has the index 0."),
    (r"^Dataset contains no rows$", "The table has no rows."),
    (r"(?s)^there are missing values in column ('.*?'), use.*",
     r"The column \1 has gaps. Fill them with a `SimpleImputer`, or use `removeRowsWithMissingValues`."),
    (r"^Error occurred while \w+: ", ""),
    (r"^Could not find column\(s\):\n", ""),
    (r"(?m)^ +- ('.*?')(?::( Did you mean one of .*))?$", r"There is no column \1.\2"),
    (r"Did you mean one of \[('[^']*')\]", r"Did you mean \1"),
    (r"(?s)^Tried to do a numerical operation on .*?columns: \n\{?(.*?)\}?(?:\n.*|$)",
     r"A model needs numbers, but these columns hold something else: \1. "
     "Encode them with a `OneHotEncoder` or a `LabelEncoder`, or remove them."),
    (r"(?s)^Tried to do an operation on .*?missing values: \n\{?(.*?)\}?\n.*",
     r"A model needs a value in every row, but these columns have gaps: \1. "
     "Fill them with a `SimpleImputer`, or use `removeRowsWithMissingValues`."),
    (r"^Dataset misses the feature columns '(.*)'\.", r"The model was fitted on columns that this table lacks: \1."),
    (r"^This (\w+) has not been fitted yet\.", r"This \1 is not fitted. Call `fit`, and use the \1 that it returns."),
    (r"^The input_size is not yet set.*", "A layer has sizes only in a fitted network. Take it from its `layers`."),
    (r"^The parameter 'neighbor_count' \((\d+)\).*\((\d+)\)\.", r"`neighborCount` is \1, but there are only \2 rows."),
    # Scikit-learn goes on with advice on its own parameters, and links.
    (r"(?s)(Input \w+ contains NaN\.).*", "The data has missing values or NaN. Fill or remove them first."),
    (r"(?s)Unknown label type: .?continuous.*", "The target has fractions, not classes. Use a regressor."),
    (r"^could not convert string to float: (?:np\.str_\()?(.*?)\)?$",
     r"This needs numbers, but a column holds text, such as \1."),
    (r"^(?:This solver needs samples of at least 2|The number of classes has to be|y contains 1) .*class.*",
     "The target has the same class in every row. A classifier needs at least two."),
    (r"^\w+ doesn't support sample_weight\.", "This `learner` cannot weigh rows. Boost a decision tree instead."),
    (r"^Feature (\d+) is constant and .*", r"The selected column at index \1 has only one value, so it gets one bin."),
    (r"^Bins whose width are too small .* in feature (\d+) .*",
     r"The selected column at index \1 has too many equal values for `binCount` bins, so it gets fewer, maybe one."),
    (r"^invalid value encountered in divide$", "The result is NaN. Often, a column has the same value in every row."),
    (r"(?s)^(?:\w+ failed to converge|Objective did not converge).*",
     "The model did not converge, so it may predict badly. Scaling the data, as with a `StandardScaler`, often helps."),
]  # fmt: skip

_DEPRECATIONS = (DeprecationWarning, PendingDeprecationWarning, FutureWarning)
# Warnings about how the library uses its dependencies, which no user can do anything about.
_LIBRARY_NOISE = re.compile(
    "deprecated|feature names|[Tt]ight layout|figure layout has changed|"
    "figures have been opened|NumPy array is not writable|set_ticklabels|categorical units"
)

_PYTHON_STRING = r"""(?<!\w)'(?:[^'\\\n]|\\.)*'(?!\w)|"(?:[^"\\\n]|\\.)*\""""
_POLARS_TYPE = r"(?<![\w.])(?:str|bool|[iuf](?:8|16|32|64))\b"
_TYPE_WORDS = {"str": "string", "bool": "boolean", "i": "int", "u": "uint", "f": "float"}


def explain(error: BaseException) -> str:
    files = list(_files_in(error))
    if isinstance(error, ModuleNotFoundError) and error.name and any(map(_is_library, files)):
        from .extras import advice_for_missing

        return advice_for_missing(error.name) or str(error)
    if type(error).__module__.startswith("safeds_jupyter."):
        return str(error)
    if files and _is_generated(files[-1]):
        return _explain_core(error)
    # The library may have called a lambda, and that a user's function: the innermost of them counts.
    callers = [file for file in files if _is_library(file) or _is_generated(file)]
    if callers and _is_library(callers[-1]):
        return _explain_library(str(error)) or type(error).__name__
    return str(error) or type(error).__name__


def explain_warning(warning: Warning, filename: str) -> str | None:
    """None for a warning that is to be hidden."""
    text = str(warning)
    if type(warning).__module__.startswith("safeds_jupyter."):
        return text
    is_installed = "site-packages" in filename or "dist-packages" in filename
    if not (is_installed or _is_library(filename) or _is_generated(filename)):
        return text
    if isinstance(warning, _DEPRECATIONS) or _LIBRARY_NOISE.search(text):
        return None
    return _explain_library(text)


def _files_in(error: BaseException) -> Iterator[str]:
    traceback = error.__traceback__
    while traceback:
        yield traceback.tb_frame.f_code.co_filename
        traceback = traceback.tb_next


def _is_library(file: str) -> bool:
    return file.startswith((_LIBRARY_FOLDER, _VENDOR_FOLDER))


def _is_generated(file: str) -> bool:
    return file.startswith("<safe-ds>")


def _explain_core(error: BaseException) -> str:
    from ..values import to_code

    if isinstance(error, KeyError):
        return f"The map has no key {to_code(error.args[0])[:MAX_MESSAGE_LENGTH]}."
    return _in_safe_ds_spelling(_reworded(str(error), _CORE_REWORDINGS))


def _explain_library(message: str) -> str:
    return _in_safe_ds_spelling(_reworded(message.strip(), _LIBRARY_REWORDINGS))


def _reworded(message: str, rewordings: list[_Rewording]) -> str:
    for pattern, replacement in rewordings:
        message = re.sub(pattern, replacement, message)
    return message if len(message) <= MAX_MESSAGE_LENGTH else message[:MAX_MESSAGE_LENGTH] + "…"


def _in_safe_ds_spelling(message: str) -> str:
    """Quoted text is the user's data, so only its quotes change."""
    pieces = re.split(f"({_PYTHON_STRING})", message)
    return "".join(_double_quoted(piece) if index % 2 else _respelled(piece) for index, piece in enumerate(pieces))


def _double_quoted(string: str) -> str:
    return string if string[0] == '"' else '"' + string[1:-1].replace("\\'", "'").replace('"', '\\"') + '"'


def _respelled(words: str) -> str:
    words = re.sub(r"^\w+(?= must be in)", lambda name: safe_ds_name(name[0]), words)
    words = re.sub(r"`[^`]*`|\b\w+\(\)|\b(?:True|False|None)\b", lambda code: respell(code[0]), words)
    return re.sub(_POLARS_TYPE, lambda name: _TYPE_WORDS.get(name[0]) or _TYPE_WORDS[name[0][0]] + name[0][1:], words)
