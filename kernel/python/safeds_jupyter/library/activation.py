"""Makes the bundled library importable as `safeds`."""

import os
import sys
from collections.abc import Callable
from functools import cache, partial
from importlib import import_module
from pathlib import Path
from types import ModuleType

from .arithmetic import mend_math, mend_operators
from .cell_sources import track_columns, track_tables
from .comparisons import check_comparisons
from .encoders import mend_label_encoder, mend_one_hot_encoder
from .forests import predict_repeatably
from .import_hooks import when_imported
from .metric_inputs import mend_classification_metrics, mend_regression_metrics
from .model_inputs import name_unusable_columns
from .scalers import warn_of_unscalable_columns
from .seeding import watch_generators
from .typed_columns import refuse_unfit_values

VENDOR_FOLDER = Path(__file__).parent.parent / "_vendor"

# In the order in which a notebook usually needs them, and in small steps, since a cell waits for the current one.
_WARM_MODULES = (
    "polars",
    "safeds_jupyter.library.tables",
    "safeds_jupyter.display.grids",
    "numpy",
    "matplotlib",
    "matplotlib.figure",
    "matplotlib.pyplot",
    "matplotlib.backends.backend_agg",
    "safeds_jupyter.library.pictures",
    "scipy.sparse",
    "scipy.linalg",
    "scipy.special",
    "scipy.optimize",
    "scipy.stats",
    "sklearn",
    "sklearn.linear_model",
    "sklearn.tree",
    "sklearn.ensemble",
)


@cache
def activate() -> None:
    # First, so that it wins over a `safe-ds` that the user has installed. Spawned processes inherit the path.
    sys.path.insert(0, str(VENDOR_FOLDER))
    # Plots become pictures. Any other backend would open a window, or need ipykernel.
    os.environ["MPLBACKEND"] = "agg"
    # An Int has no size limit, but Python refuses to print one of more than 4,300 digits.
    sys.set_int_max_str_digits(0)
    watch_generators()
    when_imported("safeds.data.image.containers._image", _keep_plots_encoded)
    # No stub stands behind an operator, so these are patches too.
    when_imported("safeds.data.tabular.containers._table", track_tables)
    when_imported("safeds.data.tabular.containers._column", _mend_columns)
    when_imported("safeds.data.tabular.containers._lazy_cell", _mend_cells)
    when_imported("safeds.data.tabular.query._lazy_math_operations", mend_math)
    when_imported("safeds.ml.classical._supervised_model", name_unusable_columns)
    when_imported("safeds.ml.metrics._classification_metrics", mend_classification_metrics)
    when_imported("safeds.ml.metrics._regression_metrics", mend_regression_metrics)
    _patch("safeds.data.tabular.transformation._label_encoder", "LabelEncoder", mend_label_encoder)
    _patch("safeds.data.tabular.transformation._one_hot_encoder", "OneHotEncoder", mend_one_hot_encoder)
    _patch("safeds.data.tabular.transformation._range_scaler", "RangeScaler", warn_of_unscalable_columns)
    _patch("safeds.data.tabular.transformation._standard_scaler", "StandardScaler", warn_of_unscalable_columns)
    _patch("safeds.ml.classical.classification._random_forest_classifier", "RandomForestClassifier", predict_repeatably)
    _patch("safeds.ml.classical.regression._random_forest_regressor", "RandomForestRegressor", predict_repeatably)


def warm_up() -> list[Callable[[], object]]:
    """The imports that take seconds, to be done while the user is still typing."""
    return [partial(import_module, name) for name in _WARM_MODULES]


def _patch(module_name: str, class_name: str, mend: Callable[[type], None]) -> None:
    when_imported(module_name, lambda module: mend(getattr(module, class_name)))


def _mend_columns(module: ModuleType) -> None:
    track_columns(module)
    refuse_unfit_values(module.Column)


def _mend_cells(module: ModuleType) -> None:
    mend_operators(module)
    check_comparisons(module)


def _keep_plots_encoded(module: ModuleType) -> None:
    """The library hands every plot to `Image.from_bytes`, which imports PyTorch."""
    module.Image.from_bytes = staticmethod(lambda data: import_module(".pictures", __package__).EncodedImage(data))
