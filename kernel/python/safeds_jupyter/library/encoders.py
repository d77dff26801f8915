"""
The library's encoders give a missing value in silence: for a label that they were not fitted on, and for a code that
is off in its last digit, as it is after a scaler has been undone.
"""

import warnings
from functools import wraps
from typing import Any

from .materializing import materialize

_ROUNDING_ERROR = 1e-6
_LISTED_LABELS = 3


class UnseenLabelWarning(UserWarning):
    pass


def mend_label_encoder(encoder: Any) -> None:
    _warn_of_unseen_labels(encoder)
    _round_codes(encoder, "_selector")


def mend_one_hot_encoder(encoder: Any) -> None:
    _round_codes(encoder, "_new_column_names")


def _warn_of_unseen_labels(encoder: Any) -> None:
    library_transform = encoder.transform

    @wraps(library_transform)
    def transform(self: Any, table: Any) -> Any:
        from ..values import to_code

        encoded = materialize(library_transform(self, materialize(table)))
        for name in self._selector:
            unseen = table._data_frame[name].filter(encoded._data_frame[name].is_null()).drop_nulls()
            if len(unseen):
                examples = ", ".join(map(to_code, unseen.unique(maintain_order=True).head(_LISTED_LABELS)))
                message = (
                    f"The encoder was not fitted on {len(unseen):,} of the values in {to_code(name)}, such as "
                    f"{examples}. They become missing values."
                )
                warnings.warn(UnseenLabelWarning(message), stacklevel=2)
        return encoded

    encoder.transform = transform


def _round_codes(encoder: Any, names_attribute: str) -> None:
    library_inverse = encoder.inverse_transform

    @wraps(library_inverse)
    def inverse_transform(self: Any, transformed_table: Any) -> Any:
        names = getattr(self, names_attribute) or []
        frame = transformed_table._data_frame
        rounded = [_rounded(column) for column in frame if column.name in names and column.dtype.is_float()]
        return library_inverse(self, transformed_table._from_polars_data_frame(frame.with_columns(rounded)))

    encoder.inverse_transform = inverse_transform


def _rounded(codes: Any) -> Any:
    whole = codes.round()
    return whole.zip_with((whole - codes).abs() < _ROUNDING_ERROR, codes)
