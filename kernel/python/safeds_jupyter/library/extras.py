"""Says how to install the optional packages for images and neural networks."""

import re
import sys
from importlib.metadata import requires
from importlib.util import find_spec

_DISTRIBUTION = "safe-ds-jupyter"


def advice_for_missing(module: str) -> str | None:
    """None if the module is no part of the extra `torch`."""
    requirements = [
        each.partition(";")[0].strip() for each in requires(_DISTRIBUTION) or [] if re.search(r"extra == .torch.", each)
    ]
    if not any(re.match(rf"{re.escape(module)}(?![\w-])", each) for each in requirements):
        return None
    # The command names the packages, since ours is on no index that could resolve `[torch]`.
    installer = [sys.executable, "-m", "pip", "install"]
    if not find_spec("pip"):
        installer = ["uv", "pip", "install", "--python", sys.executable]
    command = " ".join(map(_quoted, [*installer, *requirements]))
    return (
        "Editing images and using neural networks need PyTorch, which is an optional extra of several GB. "
        f"Install it in a terminal, then run this again:\n\n    {command}"
    )


def _quoted(argument: str) -> str:
    """Double quotes are understood by the shells of all systems."""
    return argument if re.fullmatch(r"[\w.:/\\-]+", argument) else f'"{argument}"'
