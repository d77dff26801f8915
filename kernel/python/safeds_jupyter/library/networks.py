"""Neural networks whose `fit` is pure and shows its progress, and whose `predict` takes what other models take."""

import copy
from collections.abc import Callable
from importlib import import_module
from typing import Any

from safeds.data.labeled.containers import TimeSeriesDataset
from safeds.ml import nn
from safeds.ml.nn.converters import InputConversionImageToImage, InputConversionTable
from safeds.ml.nn.typing import VariableImageSize

from ..display import Progress

Callback = Callable[[int, float], object]


class _Network:
    _input_conversion: Any
    _is_fitted: bool
    _layers: list[Any]

    @classmethod
    def from_pretrained_model(cls, huggingface_repo: str) -> Any:
        network = cls.__new__(cls)
        vars(network).update(vars(super().from_pretrained_model(huggingface_repo)), _layers=[])  # type: ignore[misc]
        return network

    @property
    def layers(self) -> list[Any]:
        return list(self._layers)

    def fit(
        self,
        train_data: Any,
        epoch_count: int = 25,
        batch_size: int = 1,
        learning_rate: float = 0.001,
        callback_on_batch_completion: Callback | None = None,
        callback_on_epoch_completion: Callback | None = None,
    ) -> Any:
        if not self._layers:
            raise ValueError("A pretrained network cannot be fitted again. Use `predict` on it as it is.")
        # If PyTorch is missing, say so before any progress is shown.
        import_module("torch")
        # The library writes the columns of the first dataset into the input conversion, and sizes into the layers.
        # Both may be values of placeholders, and shared with other networks.
        network = copy.deepcopy(self)
        network._layers = layers = [copy.copy(layer) for layer in self._layers]
        progress = Progress("Fitting", epoch_count, "epoch")

        def after_epoch(epoch: int, loss: float) -> None:
            progress.advance(f"loss {loss:.4g}")
            if callback_on_epoch_completion:
                callback_on_epoch_completion(epoch, loss)

        fitted = super(_Network, network).fit(  # type: ignore[misc]
            train_data, epoch_count, batch_size, learning_rate, callback_on_batch_completion, after_epoch
        )
        fitted._layers = layers
        return fitted

    def predict(self, test_data: Any) -> Any:
        predict = super().predict  # type: ignore[misc]
        conversion = self._input_conversion
        if isinstance(test_data, TimeSeriesDataset):
            # Programs pass a time series as a dataset, but the library takes only its table.
            return predict(test_data.to_table())
        if not (self._is_fitted and isinstance(conversion, InputConversionTable)):
            return predict(test_data)
        # The library refuses any further column, even the target, and feeds the features in whatever order they have.
        features, target = conversion._feature_names, conversion._target_name
        rest = test_data.remove_columns(target, ignore_unknown_names=True)
        extras = [name for name in rest.column_names if name not in features]
        predicted = predict(test_data.select_columns(features)).target
        return rest.add_columns(predicted).to_tabular_dataset(target, extra_names=extras)


class NeuralNetworkClassifier(_Network, nn.NeuralNetworkClassifier):  # type: ignore[misc]
    pass


class NeuralNetworkRegressor(_Network, nn.NeuralNetworkRegressor):  # type: ignore[misc]
    @classmethod
    def from_pretrained_model(cls, huggingface_repo: str) -> Any:
        """The library asks for the image processor's `pad_size`, which transformers 5 calls `size_divisor`."""
        network = super().from_pretrained_model(huggingface_repo)
        if network._input_size.width is None:
            from transformers import AutoImageProcessor

            side = AutoImageProcessor.from_pretrained(huggingface_repo).size_divisor
            network._input_size = VariableImageSize(side, side, network._input_size.channel)
            network._input_conversion = InputConversionImageToImage(network._input_size)
        return network
