"""The classical models that need mending, mostly since the library gives them too many processes or threads."""

import concurrent.futures
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from importlib import import_module
from typing import Any

from safeds.data.tabular.containers import Table
from safeds.ml.classical import classification, regression
from threadpoolctl import threadpool_limits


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
    """
    A baseline model spawns a process for each of its models, in `fit` and again in `predict`. Each would import
    scikit-learn anew, draw from an unseeded random generator, and go on after an interrupt.
    """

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
    def predict(self, test_data: Any) -> Any:
        """The library takes the class of the first row as the positive one. We make that the greatest class."""
        name = test_data.target.name
        rows = test_data.features.add_columns(test_data.target)._data_frame
        ordered = Table._from_polars_data_frame(rows.sort(name, descending=True, nulls_last=True))
        return super().predict(ordered.to_tabular_dataset(name))


class BaselineRegressor(_InProcess, regression.BaselineRegressor):  # type: ignore[misc]
    pass


class LogisticClassifier(classification.LogisticClassifier):  # type: ignore[misc]
    """The library has a pool of processes started, which takes seconds, for what is a single job."""

    def _clone(self) -> "LogisticClassifier":
        return LogisticClassifier(c=self.c)

    def _get_sklearn_model(self) -> Any:
        return super()._get_sklearn_model().set_params(n_jobs=None)


def fit_arima(model: Any, time_series: Any) -> Any:
    """The matrices are tiny, so BLAS threads only wait for each other, and make this many times slower."""
    if time_series.target.row_count == 1:
        raise ValueError("A series needs at least two rows to learn from.")
    # Only a BLAS that is loaded can be limited.
    import_module("statsmodels.tsa.arima.model")
    # The library tries eight orders. Only the one that it keeps is worth a warning.
    with threadpool_limits(1), warnings.catch_warnings():
        warnings.simplefilter("ignore")
        fitted = model.fit(time_series)
    if not fitted._arima.mle_retvals["converged"]:
        warnings.warn("The model did not converge, so it may predict badly.", stacklevel=2)
    return fitted
