"""Runs in the kernel: holds a value against a type as declarations.mjs describes it."""

import datetime
import json

from safeds_jupyter.library.kinds import kinds_of

STUB = """
package conformity

@Pure fun conforms(value: Any?, type: String) -> conforms: Boolean
"""

_CORE_CLASSES = {
    "Boolean": bool,
    "Int": int,
    "Float": int | float,
    "String": str,
    "List": list,
    "Map": dict,
    "Date": datetime.date,
    "Datetime": datetime.datetime,
    "Duration": datetime.timedelta,
    "Time": datetime.time,
}


def conforms(value, type_json):
    return _conforms(value, json.loads(type_json))


def _conforms(value, declared):
    name, arguments = declared["name"], declared["arguments"]
    is_type_parameter = len(name) == 1
    if value is None:
        return declared["isNullable"] or is_type_parameter
    if name == "Any" or is_type_parameter:
        return True
    if name not in _CORE_CLASSES:
        is_instance = name in kinds_of(value)
    else:
        is_instance = isinstance(value, _CORE_CLASSES[name]) and isinstance(value, bool) == (name == "Boolean")
    if not is_instance or not arguments:
        return is_instance
    if name == "Map":
        return all(_conforms(key, arguments[0]) and _conforms(each, arguments[1]) for key, each in value.items())
    return name not in ("List", "Column") or all(_conforms(each, arguments[0]) for each in value)
