"""
The library's summary of a regression swaps its arguments, and so gives a wrong coefficient of determination. And a
positive class that occurs nowhere, such as a misspelt one, gets a perfect score from it.
"""

import warnings
from typing import Any

from safeds.data.tabular.containers import Column, Table
from safeds.ml.metrics import ClassificationMetrics, RegressionMetrics

from ..values import to_code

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
    classes = _classes_in(expected, predicted)
    if positive_class not in classes:
        _warn_of_absence(positive_class, classes)
    return getattr(ClassificationMetrics, metric)(predicted, expected, positive_class)


def score_classifier(metric: str, model: Any, test_set: Any, positive_class: object) -> Any:
    table = _table_of(test_set)
    # The library reports a model that is not fitted.
    if model.is_fitted:
        expected = table.get_column(model.get_target_name())
        if positive_class not in _classes_in(expected):
            _check_rare_class(model, positive_class, _classes_in(expected, model.predict(table)))
    return getattr(model, metric)(table, positive_class)


def _check_rare_class(model: Any, positive_class: object, present: list[object]) -> None:
    if positive_class in present:
        return
    learnt = model._wrapped_model.classes_.tolist()
    if positive_class not in learnt:
        raise UnknownClassError(
            f"The positive class {to_code(positive_class)} occurs neither in the training data nor in this data. "
            f"Use one of {_listed([*learnt, *present])}."
        )
    _warn_of_absence(positive_class, present)


def _warn_of_absence(positive_class: object, classes: list[object]) -> None:
    message = (
        f"The positive class {to_code(positive_class)} is neither expected nor predicted for any row, so a precision, "
        f"recall or F1 score of 1.0 means nothing. The classes here are: {_listed(classes) or 'none'}."
    )
    warnings.warn(AbsentClassWarning(message), stacklevel=2)


def _classes_in(*targets: Any) -> list[object]:
    columns = [target if isinstance(target, Column) else target.target for target in targets]
    return [value for column in columns for value in column.get_distinct_values()]


def _listed(classes: list[object]) -> str:
    names = list(dict.fromkeys(map(to_code, classes)))
    return ", ".join(names[:_LISTED_CLASSES]) + (", …" if len(names) > _LISTED_CLASSES else "")


def _table_of(test_set: Any) -> Table:
    return test_set if isinstance(test_set, Table) else test_set.to_table()
