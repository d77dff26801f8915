"""Python's names and constants as Safe-DS spells them."""

import re

from .kinds import CLASS_NAMES

_IRREGULAR = {
    **CLASS_NAMES,
    "True": "true",
    "False": "false",
    "None": "null",
    "and_": "and",
    "or_": "or",
    "not_": "not",
    "first_not_none": "firstNotNull",
    "from_dict": "fromMap",
    "to_dict": "toMap",
    "overwrite_activation_function": "activationFunction",
}


def safe_ds_name(python_name: str) -> str:
    if python_name in _IRREGULAR:
        return _IRREGULAR[python_name]
    return re.sub(r"(?<=[a-z0-9])_([a-z0-9])", lambda match: match[1].upper(), python_name)


def respell(text: str) -> str:
    """For the library's own words only: in a user's data, `travel_class` must stay as it is."""
    return re.sub(r"(?<![\w/])[A-Za-z]\w*", lambda match: safe_ds_name(match[0]), text)
