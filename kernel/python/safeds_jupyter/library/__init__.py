"""
The Safe-DS library as a notebook needs it. Importing this package imports nothing heavy.

The library is used unchanged. Where it has a fault or a gap, the stub names a function or class of ours instead: see
`tables`, `summaries`, `texts`, `dates`, `conversions`, `imputers`, `pictures`, `plots`, `distributions`, `models`,
`metrics` and `networks`. What no stub can reach is patched in `activation`. Each shield gives its reason.
"""

from .activation import activate, warm_up
from .docstrings import docstring
from .materializing import frame_of, materialize
from .messages import explain, explain_warning
from .seeding import seed
from .sizes import size_of

__all__ = [
    "activate",
    "docstring",
    "explain",
    "explain_warning",
    "frame_of",
    "materialize",
    "seed",
    "size_of",
    "warm_up",
]
