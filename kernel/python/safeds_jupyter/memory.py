"""The memory budget for kept values."""

import os
import re

import psutil

BUDGET_VARIABLE = "SAFEDS_MEMORY_BUDGET"
_UNITS = {"": 1, "K": 1024, "M": 1024**2, "G": 1024**3, "T": 1024**4}


def budget() -> int:
    """The budget in bytes: what the user has set, or half of the machine's memory."""
    setting = os.environ.get(BUDGET_VARIABLE, "").strip()
    if not setting:
        return psutil.virtual_memory().total // 2
    match = re.fullmatch(r"(\d+(?:\.\d+)?)\s*([KMGT]?)I?B?", setting.upper())
    if not match:
        raise ValueError(f'{BUDGET_VARIABLE} is "{setting}", which is not a size. Write it like "500MB" or "4GB".')
    return int(float(match[1]) * _UNITS[match[2]])


def format_size(size: float) -> str:
    for unit in ("bytes", "KB", "MB", "GB"):
        if size < 1024:
            return f"{size:.4g} {unit}"
        size /= 1024
    return f"{size:.4g} TB"
