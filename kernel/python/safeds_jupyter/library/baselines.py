"""
The baseline models, fitted in this process.

The library spawns a process for each of its models, in `fit` and again in `predict`. Each imports scikit-learn anew,
draws from an unseeded random generator, and goes on after an interrupt.
"""

import concurrent.futures
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from safeds.ml.classical import classification, regression


class _InlineExecutor(concurrent.futures.Executor):
    def __init__(self, **_options: object) -> None:
        pass

    def submit(self, function: Callable[..., Any], /, *arguments: Any, **named: Any) -> concurrent.futures.Future[Any]:
        future: concurrent.futures.Future[Any] = concurrent.futures.Future()
        future.set_result(function(*arguments, **named))
        return future


@contextmanager
def _without_processes() -> Iterator[None]:
    """The library looks the executor up in each call."""
    futures: Any = concurrent.futures
    original, futures.ProcessPoolExecutor = futures.ProcessPoolExecutor, _InlineExecutor
    try:
        yield
    finally:
        futures.ProcessPoolExecutor = original


class _InProcess:
    def __init__(self, extended_search: bool = False) -> None:
        super().__init__(extended_search)  # type: ignore[call-arg]
        self._extended_search = extended_search

    def fit(self, train_data: Any) -> Any:
        with _without_processes():
            return super().fit(train_data)  # type: ignore[misc]

    def predict(self, test_data: Any) -> Any:
        with _without_processes():
            return super().predict(test_data)  # type: ignore[misc]


class BaselineClassifier(_InProcess, classification.BaselineClassifier):  # type: ignore[misc]
    pass


class BaselineRegressor(_InProcess, regression.BaselineRegressor):  # type: ignore[misc]
    pass
