"""
The library's summary of a regression swaps its arguments, and so gives a wrong coefficient of determination. And a
positive class that is never predicted or never expected, such as a misspelt one, gets a perfect score from it.
"""

import warnings
from typing import Any

from safeds.data.tabular.containers import Column, Table
from safeds.exceptions import NotFittedError
from safeds.ml.metrics import ClassificationMetrics, RegressionMetrics

from ..values import to_code
from .metric_inputs import complete_rows

# Enough to spot a misspelling, where a target has thousands of values.
_LISTED_CLASSES = 20


class UnknownClassError(ValueError):
    pass


class AbsentClassWarning(UserWarning):
    pass


def summarize_regression(predicted: Any, expected: Any) -> Table:
    return RegressionMetrics.summarize(predicted=expected, expected=predicted)


def summarize_regressor(model: Any, test_set: Any) -> Table:
    table = _table_of(test_set)
    return summarize_regression(model.predict(table), table.get_column(model.get_target_name()))


def score_classes(metric: str, predicted: Any, expected: Any, positive_class: object) -> Any:
    """Without the model, a misspelt class cannot be told from one that a small test set lacks."""
    predicted, expected = map(Column._from_polars_series, complete_rows(predicted, expected))
    if doubt := _doubt_about(metric, positive_class, _classes_in(predicted), _classes_in(expected)):
        warnings.warn(AbsentClassWarning(f"The positive class {to_code(positive_class)} {doubt}"), stacklevel=2)
    return getattr(ClassificationMetrics, metric)(predicted, expected, positive_class)


def score_classifier(metric: str, model: Any, test_set: Any, positive_class: object) -> Any:
    if not model.is_fitted:
        raise NotFittedError(kind="model")
    table = _table_of(test_set)
    predicted, expected = model.predict(table), table.get_column(model.get_target_name())
    known = [*model._wrapped_model.classes_.tolist(), *_classes_in(expected)]
    if positive_class not in known:
        raise UnknownClassError(
            f"The positive class {to_code(positive_class)} occurs neither in the training data nor in this data. "
            f"Use one of {_listed(known)}."
        )
    return score_classes(metric, predicted, expected, positive_class)


def _doubt_about(metric: str, positive_class: object, predicted: list[object], expected: list[object]) -> str | None:
    if positive_class not in predicted and positive_class not in expected:
        return (
            "is neither expected nor predicted for any row, so a precision, recall or F1 score of 1.0 means nothing. "
            f"The classes here are: {_listed(expected + predicted) or 'none'}."
        )
    if positive_class not in predicted and metric in ("precision", "summarize"):
        return "is predicted for no row, so the precision of 1.0 means nothing."
    if positive_class not in expected and metric in ("recall", "summarize"):
        return "is expected for no row, so the recall of 1.0 means nothing."
    return None


def _classes_in(column: Column) -> list[object]:
    return list(column.get_distinct_values())


def _listed(classes: list[object]) -> str:
    names = list(dict.fromkeys(map(to_code, classes)))
    return ", ".join(names[:_LISTED_CLASSES]) + (", …" if len(names) > _LISTED_CLASSES else "")


def _table_of(test_set: Any) -> Table:
    return test_set if isinstance(test_set, Table) else test_set.to_table()
