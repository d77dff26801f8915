"""Holds the Python behind a user's stub against what the stub declares. Generated code calls it through these."""

from collections.abc import Callable
from types import ModuleType
from typing import Any

# More names than this help nobody find the right one.
MAX_NAMES_LISTED = 15


class StubMismatchError(Exception):
    """A stub and its Python disagree. The message says what Python has, in Python's spelling."""


def load(import_module: Callable[..., ModuleType], module_name: str, name: str) -> Any:
    """Imports with the caller's `__import__`, which also finds the modules in the notebook's folder."""
    try:
        module = import_module(module_name, fromlist=[name])
    except ModuleNotFoundError as error:
        # A module that exists may itself import one that does not.
        if not _is_part_of(error.name, module_name):
            raise
        raise StubMismatchError(
            f"The stub needs the Python module `{module_name}`, but there is none. Put "
            f"`{module_name.replace('.', '/')}.py` beside the notebook, install the package that has it, "
            "or name the right module with `@PythonModule`."
        ) from None
    return _attribute(module, name, f"The Python module `{module_name}`")


def member(owner: object, name: str) -> Any:
    if isinstance(owner, type):
        return _attribute(owner, name, f"The Python class `{owner.__name__}`")
    return _attribute(owner, name, f"This Python `{type(owner).__name__}`")


def call(function: Any, /, *arguments: object, **named: object) -> Any:
    if not callable(function):
        raise StubMismatchError(
            f"The stub declares something to call, but Python has a value of type `{type(function).__name__}`."
        )
    try:
        return function(*map(_copied, arguments), **_copied(named))
    except TypeError:
        _check_signature(function, arguments, named)
        raise


def single_result(value: object, name: str, *, may_be_none: bool = False, may_be_tuple: bool = False) -> Any:
    # A named tuple may well be the instance of a class that the stub declares.
    if (value is None and not may_be_none) or (type(value) is tuple and not may_be_tuple):
        raise _wrong_results(value, name, 1)
    return _copied(list(value) if type(value) is tuple else value)


def several_results(value: object, name: str, count: int) -> tuple[Any, ...]:
    if not isinstance(value, tuple | list) or len(value) != count:
        raise _wrong_results(value, name, count)
    return tuple(map(_copied, value))


def _copied(value: Any) -> Any:
    """A placeholder never changes, but Python may change a list or a map that it was given, or that it gave."""
    if type(value).__module__ == "numpy" and getattr(value, "shape", None) == () and value.dtype.kind in "biufU":
        # Safe-DS tells Booleans and numbers apart by their Python classes.
        return value.item()
    if type(value) is list:
        return [_copied(element) for element in value]
    if type(value) is dict:
        return {key: _copied(element) for key, element in value.items()}
    return value


def _is_part_of(missing: str | None, module_name: str) -> bool:
    """The runner may import a local module under a prefixed name."""
    parts = module_name.split(".")
    starts = (".".join(parts[:length]) for length in range(1, len(parts) + 1))
    return missing is not None and any(missing == start or missing.endswith(f"_local_{start}") for start in starts)


def _attribute(owner: object, name: str, subject: str) -> Any:
    try:
        return getattr(owner, name)
    except AttributeError:
        names = dir(owner)
        # A property that exists may itself ask for something that does not.
        if name in names:
            raise
    raise StubMismatchError(f"{subject} has no `{name}`, which the stub declares. {_offer(owner, names, name)}")


def _offer(owner: object, names: list[str], wanted: str) -> str:
    from difflib import get_close_matches

    public = [name for name in names if not name.startswith("_")]
    if isinstance(owner, ModuleType):
        public = [name for name in public if not isinstance(vars(owner).get(name), ModuleType)]
    if not public:
        return "It has no public names."

    by_letters = {_letters(name): name for name in public}
    closest = [by_letters[match] for match in get_close_matches(_letters(wanted), by_letters, n=1)]
    listed = [*closest, *(name for name in public if name not in closest)][:MAX_NAMES_LISTED]
    more = f" and {len(public) - len(listed)} more" if len(public) > len(listed) else ""
    advice = f' If you mean `{closest[0]}`, add `@PythonName("{closest[0]}")`.' if closest else ""
    return f"It has {', '.join(f'`{name}`' for name in listed)}{more}.{advice}"


def _letters(name: str) -> str:
    return name.replace("_", "").lower()


def _check_signature(function: Callable[..., object], arguments: tuple[object, ...], named: dict[str, object]) -> None:
    import inspect

    try:
        signature = inspect.signature(function)
    except (TypeError, ValueError):
        return
    try:
        signature.bind(*arguments, **named)
    except TypeError as error:
        passed = ", ".join([*("..." for _ in arguments), *(f"{name}=..." for name in named)])
        name = getattr(function, "__name__", type(function).__name__)
        raise StubMismatchError(
            f"The stub leads to the call `{name}({passed})`, but Python has `{name}{signature}`: {error}. "
            "Required parameters are passed by position, and optional ones by name."
        ) from None


def _wrong_results(value: object, name: str, count: int) -> StubMismatchError:
    if value is None:
        returned = "nothing (`None`)"
    elif isinstance(value, tuple | list):
        returned = _counted(len(value), "value")
    else:
        returned = f"1 value, of type `{type(value).__name__}`"
    return StubMismatchError(f"The stub declares {_counted(count, 'result')}, but `{name}` returned {returned}.")


def _counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"
