"""The operators of Safe-DS that Python has no exact twin for. Generated code imports them."""

from typing import Any, TypeVar

from safeds_jupyter.values import join

Left = TypeVar("Left")
Right = TypeVar("Right")

# Stands for an omitted argument whose default the function computes itself.
DEFAULT: Any = object()


def equal(left: object, right: object) -> bool:
    """`==`. Unlike in Python, a Boolean equals no number."""
    left, right = _unpacked(left), _unpacked(right)
    if isinstance(left, list | tuple) and isinstance(right, list | tuple):
        return len(left) == len(right) and all(map(equal, left, right))
    if isinstance(left, dict) and isinstance(right, dict):
        return left.keys() == right.keys() and all(equal(value, right[key]) for key, value in left.items())
    if left is None or right is None:
        return left is right
    return isinstance(left, bool) == isinstance(right, bool) and bool(left == right)


def _unpacked(value: Any) -> Any:
    """A stub may declare an array of NumPy as a list."""
    return value.tolist() if type(value).__module__ == "numpy" and hasattr(value, "tolist") else value


def identical(left: object, right: object) -> bool:
    """`===`. Whether equal numbers or strings are one object is chance in Python, so here they always are."""
    if isinstance(left, int | float | str):
        return type(left) is type(right) and left == right
    return left is right


def logical_not(operand: Any) -> Any:
    """`not`, for a value that may be a Boolean or a cell."""
    return not operand if isinstance(operand, bool) else ~operand


def or_else(left: Left | None, right: Right) -> Left | Right:
    """`?:`, which evaluates both sides."""
    return right if left is None else left


def template(*parts: object) -> str:
    return join(parts, "")
