"""A choice among classes by hashed conjunctions of features, learnt as an averaged perceptron."""

from collections.abc import Mapping, Sequence
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from shared.analysis.japanese.linear import Columns, conjoined, hashed
from shared.analysis.japanese.windows import Indices

Rows = NDArray[np.intp]
"""For each example, the slot of each conjunction."""
Scores = NDArray[np.float32]


class Conjunctions:
    """Hashes all conjunctions in one product of matrices, which suits many small batches."""

    def __init__(self, templates: Sequence[str], bits: int) -> None:
        self.size = 1 << bits
        self._shift = np.uint64(64 - bits)
        parts = [template.split("+") for template in templates]
        self._names = sorted({name for names in parts for name in names})
        self._offsets = conjoined(hashed(templates), hashed(templates))
        factors = conjoined(conjoined(hashed(self._names)[:, None], self._offsets), self._offsets)
        used = np.array([[name in names for names in parts] for name in self._names])
        self._factors = (factors | np.uint64(1)) * used

    def rows(self, columns: Columns) -> Rows:
        values = np.column_stack([columns(name).astype(np.uint64) for name in self._names])
        keys = values @ self._factors + self._offsets
        return np.asarray(keys >> self._shift, np.intp)


class Weights:
    """One byte for each slot and class."""

    def __init__(self, table: NDArray[np.int8]) -> None:
        self.table = table

    @classmethod
    def from_arrays(cls, name: str, arrays: Mapping[str, NDArray[Any]]) -> Self:
        table = np.zeros(arrays[f"{name}_shape"], np.int8)
        table.flat[np.cumsum(arrays[f"{name}_gaps"])] = arrays[f"{name}_weights"]
        return cls(table)

    def arrays(self, name: str) -> dict[str, NDArray[Any]]:
        used = np.flatnonzero(self.table)
        return {
            f"{name}_shape": np.array(self.table.shape),
            f"{name}_gaps": np.diff(used, prepend=0).astype(np.int32),
            f"{name}_weights": self.table.flat[used],
        }

    def scores(self, rows: Rows) -> Scores:
        return np.asarray(self.table.take(rows.T, axis=0).sum(axis=0, dtype=np.float32))


class Perceptron:
    def __init__(self, slots: int, classes: int) -> None:
        self._weights = np.zeros((slots, classes), np.float32)
        self._timed = np.zeros((slots, classes), np.float32)  # Each update, times its step.
        self._step = 0

    def scores(self, rows: Rows) -> Scores:
        return np.asarray(self._weights.take(rows.T, axis=0).sum(axis=0))

    def update(self, rows: Rows, right: Indices, guessed: Indices) -> None:
        self._step += 1
        wrong = right != guessed
        for classes, sign in ((right, 1), (guessed, -1)):
            cells = (rows[wrong] * self._weights.shape[1] + classes[wrong, None]).ravel()
            np.add.at(self._weights.ravel(), cells, np.float32(sign))
            np.add.at(self._timed.ravel(), cells, np.float32(sign * self._step))

    def averaged(self, most: int) -> Weights:
        """The mean weights over all steps. Only the `most` greatest are kept."""
        means = self._weights - self._timed / max(self._step, 1)
        sizes = np.sort(np.abs(means[means != 0]))
        if len(sizes) > most:
            means[np.abs(means) < sizes[-most]] = 0
        scale = np.iinfo(np.int8).max / sizes.max(initial=1)
        return Weights(np.round(means * scale).astype(np.int8))
