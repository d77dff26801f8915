"""Neural networks whose `fit` is pure and shows its progress."""

import copy
from collections.abc import Callable
from typing import Any

from safeds.data.labeled.containers import TimeSeriesDataset
from safeds.ml import nn

from ..display import Progress

Callback = Callable[[int, float], object]


class _Network:
    _layers: list[Any]

    @classmethod
    def from_pretrained_model(cls, huggingface_repo: str) -> Any:
        network = super().from_pretrained_model(huggingface_repo)  # type: ignore[misc]
        network.__class__ = cls
        network._layers = []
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
        # Programs pass a time series as a dataset, but the library takes only its table.
        data = test_data.to_table() if isinstance(test_data, TimeSeriesDataset) else test_data
        return super().predict(data)  # type: ignore[misc]


class NeuralNetworkClassifier(_Network, nn.NeuralNetworkClassifier):  # type: ignore[misc]
    pass


class NeuralNetworkRegressor(_Network, nn.NeuralNetworkRegressor):  # type: ignore[misc]
    pass
