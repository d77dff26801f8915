from importlib.util import find_spec

from safeds_jupyter import library
from tests.kernel.conftest import kernel, shared_kernel

__all__ = ["kernel", "shared_kernel"]

# `npm run test:torch` names this file, which overrides the list.
collect_ignore = [] if find_spec("torch") else ["test_torch.py"]

library.activate()
