"""Makes pure statements repeatable: the library's models and layers draw from the global random generators."""

import random
from collections.abc import Callable
from functools import partial
from types import ModuleType

from .import_hooks import when_imported

SEED = 42

_SEED_FUNCTIONS = {"numpy.random": "seed", "polars": "set_random_seed", "torch": "manual_seed"}
_seeders: list[Callable[[int], object]] = [random.seed]


def seed() -> None:
    for seeder in _seeders:
        seeder(SEED)


def watch_generators() -> None:
    """A statement that is the first to import a generator must find it in the same state as any later one."""
    for module_name, function_name in _SEED_FUNCTIONS.items():
        when_imported(module_name, partial(_adopt, function_name))


def _adopt(function_name: str, module: ModuleType) -> None:
    seeder = getattr(module, function_name)
    seeder(SEED)
    _seeders.append(seeder)
    if module.__name__ == "numpy.random":
        # `default_rng()` would ask the operating system for its seed.
        module.bit_generator.randbits = random.getrandbits
