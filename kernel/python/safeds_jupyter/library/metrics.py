"""The library's summary of a regression swaps its arguments, and so gives a wrong coefficient of determination."""

from typing import Any

from safeds.data.tabular.containers import Table
from safeds.ml.metrics import RegressionMetrics


def summarize_regression(predicted: Any, expected: Any) -> Table:
    return RegressionMetrics.summarize(predicted=expected, expected=predicted)


def summarize_regressor(model: Any, test_set: Any) -> Table:
    table = test_set if isinstance(test_set, Table) else test_set.to_table()
    return summarize_regression(model.predict(table), table.get_column(model.get_target_name()))
