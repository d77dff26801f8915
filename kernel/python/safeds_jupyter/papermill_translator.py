"""Writes papermill's parameters as Safe-DS.

Papermill has no entry point for translators. It imports this module through the one for engines.
"""

import math
import re
from collections.abc import Mapping
from typing import Any

from papermill.exceptions import PapermillException
from papermill.models import Parameter
from papermill.translators import Translator, papermill_translators

from safeds_jupyter.lexer import KEYWORDS

_KEYWORDS = {word for group in KEYWORDS.values() for word in group}
_NAME = r"[A-Za-z_][A-Za-z0-9_]*"
_STRING = r'"(?:[^"\\]|\\.)*"'
_COMMENT_OR_DECLARATION = re.compile(
    rf"//[^\n]*|/\*.*?\*/"
    rf"|\bval\s+\^?(?P<name>{_NAME})\s*=\s*(?P<value>(?:{_STRING}|(?!//)[^;\"])*);?[ \t]*(?://(?P<help>[^\n]*))?",
    re.DOTALL,
)
# A doubled brace would be taken for the template syntax of older versions.
_NEEDS_ESCAPE = re.compile(r'["\\]|(?<=\{)\{|(?P<invisible>[\x00-\x1f\x7f-\x9f\ud800-\udfff])')


class SafeDsTranslator(Translator):  # type: ignore[misc]
    """The injected cell declares each parameter again, which hides the one in the cell tagged `parameters`."""

    @classmethod
    def translate_escaped_str(cls, str_val: object) -> str:
        def escape(match: re.Match[str]) -> str:
            return f"\\u{ord(match[0]):04x}" if match["invisible"] else f"\\{match[0]}"

        return f'"{_NEEDS_ESCAPE.sub(escape, str(str_val))}"'

    @classmethod
    def translate_none(cls, val: None) -> str:
        return "null"

    @classmethod
    def translate_float(cls, val: float) -> str:
        return repr(val) if math.isfinite(val) else f'"{val}".toFloat()'

    @classmethod
    def translate_list(cls, val: list[object]) -> str:
        return f"[{', '.join(map(cls.translate, val))}]"

    @classmethod
    def translate_dict(cls, val: dict[object, object]) -> str:
        entries = (f"{cls.translate(key)}: {cls.translate(value)}" for key, value in val.items())
        return f"{{{', '.join(entries)}}}"

    @classmethod
    def comment(cls, cmt_str: str) -> str:
        return "\n".join(f"// {line}" for line in cmt_str.splitlines())

    @classmethod
    def assign(cls, name: object, str_val: str) -> str:
        if not re.fullmatch(_NAME, str(name)):
            raise PapermillException(
                f"{name!r} cannot name a Safe-DS placeholder. Use ASCII letters, digits and `_`, and no digit first."
            )
        return f"val {'^' if name in _KEYWORDS else ''}{name} = {str_val};"

    @classmethod
    def inspect(cls, parameters_cell: Mapping[str, Any]) -> list[Parameter]:
        return [
            Parameter(match["name"], "None", match["value"].strip(), (match["help"] or "").strip())
            for match in _COMMENT_OR_DECLARATION.finditer(parameters_cell["source"])
            if match["name"]
        ]


papermill_translators.register("safe-ds", SafeDsTranslator)
