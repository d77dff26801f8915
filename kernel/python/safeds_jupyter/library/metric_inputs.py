"""
The library's metrics take their two columns as they come: whole numbers wrap around when subtracted and squared, a
single row is compared with all others, and a row with a gap counts in one sum but not in the next.
"""

import warnings
from collections.abc import Callable
from functools import wraps
from types import ModuleType
from typing import Any


class RowCountError(ValueError):
    pass


class IncompleteRowsWarning(UserWarning):
    pass


def mend_regression_metrics(module: ModuleType) -> None:
    _prepare_inputs(module.RegressionMetrics, _as_floats)


def mend_classification_metrics(module: ModuleType) -> None:
    _prepare_inputs(module.ClassificationMetrics, lambda values: values)


def _prepare_inputs(metrics: type, convert: Callable[[Any], Any]) -> None:
    """The methods of the models call these metrics too."""
    for name, member in list(vars(metrics).items()):
        if isinstance(member, staticmethod):
            setattr(metrics, name, staticmethod(_prepared(member.__func__, convert)))


def _prepared(metric: Callable[..., Any], convert: Callable[[Any], Any]) -> Callable[..., Any]:
    @wraps(metric)
    def score(predicted: Any, expected: Any, *others: Any, **named: Any) -> Any:
        from safeds.data.tabular.containers import Column

        columns = (Column._from_polars_series(convert(values)) for values in complete_rows(predicted, expected))
        return metric(*columns, *others, **named)

    return score


def complete_rows(predicted: Any, expected: Any) -> tuple[Any, Any]:
    """The polars series of two columns or datasets, without the rows that lack either value."""
    first, second = (getattr(each, "target", each)._series for each in (predicted, expected))
    if len(first) != len(second):
        raise RowCountError(
            f"A metric compares row by row, but the predicted values have {len(first):,} and the expected ones "
            f"{len(second):,}. Take both from the same table."
        )
    if not (first.has_nulls() or second.has_nulls()):
        return first, second
    is_complete = first.is_not_null() & second.is_not_null()
    if not is_complete.any():
        raise RowCountError("No row has both a predicted and an expected value, so there is nothing to score.")
    message = (
        f"The score leaves out {(~is_complete).sum():,} of {len(first):,} rows, "
        "whose predicted or expected value is missing."
    )
    warnings.warn(IncompleteRowsWarning(message), stacklevel=2)
    return first.filter(is_complete), second.filter(is_complete)


def _as_floats(values: Any) -> Any:
    return values.cast(float) if values.dtype.is_integer() else values
