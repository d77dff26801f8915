"""
Scikit-learn gives each thread some trees of a forest, and adds them up as they finish, so the last digits of a
prediction differ from run to run. We give each thread some rows instead.
"""

import os
from concurrent.futures import ThreadPoolExecutor
from copy import copy
from functools import wraps
from typing import Any

# Small enough that an interrupt does not wait long for the parts that have begun.
ROWS_PER_PART = 20_000


def predict_repeatably(forest: Any) -> None:
    library_predict = forest.predict

    @wraps(library_predict)
    def predict(self: Any, dataset: Any) -> Any:
        model = copy(self)
        if self.is_fitted:
            model._wrapped_model = _SplittingRows(self._wrapped_model)
        return library_predict(model, dataset)

    forest.predict = predict


class _SplittingRows:
    def __init__(self, forest: Any) -> None:
        self._forest = copy(forest).set_params(n_jobs=None)

    def predict(self, features: Any) -> Any:
        import numpy as np

        if features.height <= ROWS_PER_PART:
            return self._forest.predict(features)
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            return np.concatenate(list(pool.map(self._forest.predict, features.iter_slices(ROWS_PER_PART))))
