"""Help for the library's declarations: their docstrings, as Markdown and in Safe-DS spelling."""

import re
from importlib import import_module

from .spelling import respell, safe_ds_name

# Help must never run a user's code.
_TRUSTED_MODULES = ("safeds.", "safeds_jupyter.library.")
# The others are about Python: its exceptions, and examples in its syntax.
_LISTS = {"Parameters": "Parameters", "Returns": "Results"}
_SECTION_HEADING = re.compile(r"^(\w[\w ]*)\n-{3,}\n", re.MULTILINE)


def docstring(module: str, qualified_name: str) -> str | None:
    """A member may be named as in Python or as in Safe-DS."""
    text = _find(module, qualified_name) if module.startswith(_TRUSTED_MODULES) else None
    if not text:
        return None
    description, *rest = _SECTION_HEADING.split(text)
    parts = [_without_extensions(description)]
    for heading, body in zip(rest[::2], rest[1::2], strict=True):
        if heading in _LISTS:
            parts.append(f"**{_LISTS[heading]}**\n\n{_as_list(_without_extensions(body))}")
        elif heading == "Notes":
            parts.append(_without_extensions(body))
    return respell("\n\n".join(parts))


def _find(module: str, qualified_name: str) -> str | None:
    import inspect

    try:
        owner: object = import_module(module)
        *path, name = qualified_name.split(".")
        for step in path:
            owner = getattr(owner, step)
        name = next((each for each in dir(owner) if name in (each, safe_ds_name(each))), name)
        declaration = getattr(owner, name)
    except (ImportError, AttributeError):
        return None

    # The docstring of a class of ours gives the reason for the shield. The help is that of the library's class.
    for each in getattr(owner, "__mro__", ()):
        if each.__module__.startswith("safeds.") and hasattr(each, name):
            return inspect.getdoc(getattr(each, name))
    for each in getattr(declaration, "__mro__", ()):
        if each.__module__.startswith("safeds."):
            return inspect.getdoc(each)
    return None


def _without_extensions(text: str) -> str:
    """The library writes for MkDocs, whose cross references and boxes plain Markdown lacks."""
    text = re.sub(r"\[`?([^\]`]+)`?\]\[safeds[\w.]+\]", r"`\1`", text)
    text = re.sub(
        r'^(?:!!!|\?\?\?) (\w+)(?: "(.*)")?\n+((?: {4}.*\n*)+)',
        lambda box: f"**{box[2] or box[1].title()}**\n\n{re.sub(r'(?m)^ {4}', '', box[3])}",
        text,
        flags=re.MULTILINE,
    )
    return text.strip()


def _as_list(section: str) -> str:
    """Each entry is a name, followed by indented lines."""
    entries = re.findall(r"^(\w+).*\n?((?:(?: +.*)?(?:\n|$))*)", section, re.MULTILINE)
    return "\n".join(f"- `{name}`: {re.sub(r'(?m)^ {4}', '  ', text).strip()}" for name, text in entries)
