"""The memory budget for kept values."""

import os
import re
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

import psutil

BUDGET_VARIABLE = "SAFEDS_MEMORY_BUDGET"
_UNITS = {"": 1, "K": 1024, "M": 1024**2, "G": 1024**3, "T": 1024**4}
# Where Linux states the limit of a container, as on a JupyterHub. Without one, the first file says "max".
LIMIT_FILES = ("/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes")


def budget() -> int:
    """The budget in bytes: what the user has set, or half of the memory of the machine or container."""
    setting = os.environ.get(BUDGET_VARIABLE, "").strip()
    if not setting:
        return min([psutil.virtual_memory().total, *_container_limits()]) // 2
    match = re.fullmatch(r"(\d+(?:\.\d+)?)\s*([KMGT]?)I?B?", setting.upper())
    if not match:
        raise ValueError(f'{BUDGET_VARIABLE} is "{setting}", which is not a size. Write it like "500MB" or "4GB".')
    return int(float(match[1]) * _UNITS[match[2]])


def _container_limits() -> Iterator[int]:
    for path in LIMIT_FILES:
        with suppress(OSError, ValueError):
            yield int(Path(path).read_text())


def format_size(size: float) -> str:
    for unit in ("bytes", "KB", "MB", "GB"):
        if size < 1024:
            return f"{size:.4g} {unit}"
        size /= 1024
    return f"{size:.4g} TB"
