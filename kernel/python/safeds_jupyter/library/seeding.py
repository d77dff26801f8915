"""Makes pure statements repeatable: the library's models and layers draw from the global random generators."""

import random
from collections.abc import Callable
from functools import partial, wraps
from types import ModuleType
from typing import Any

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


def predict_in_order(forest: Any) -> None:
    """With several threads, a forest adds up its trees as they finish, and the last digits differ from run to run."""
    library_fit = forest.fit

    @wraps(library_fit)
    def fit(self: Any, training_set: Any) -> Any:
        fitted = library_fit(self, training_set)
        fitted._wrapped_model.set_params(n_jobs=None)
        return fitted

    forest.fit = fit


def _adopt(function_name: str, module: ModuleType) -> None:
    seeder = getattr(module, function_name)
    seeder(SEED)
    _seeders.append(seeder)
    if module.__name__ == "numpy.random":
        # `default_rng()` would ask the operating system for its seed.
        module.bit_generator.randbits = random.getrandbits
