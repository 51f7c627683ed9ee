"""Linear classifiers over hashed conjunctions of features, scored many examples at a time."""

import zlib
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cache, cached_property
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

Column = NDArray[np.uint64]
Columns = Callable[[str], Column]
"""Gives the values, one an example, of the feature with a name such as "next.pos"."""

SLOT_BITS = 23
_MIXER = np.uint64(0x9E3779B97F4A7C15)


def templates(text: str) -> list[str]:
    """Read conjunctions written as "form+next.pos", with white space between them."""
    return text.split()


def hashed(texts: Iterable[str]) -> Column:
    return np.fromiter(map(zlib.crc32, map(str.encode, texts)), np.uint64)


def conjoined(first: Column, second: Column) -> Column:
    mixed = first * _MIXER
    joined: Column = (mixed ^ (mixed >> np.uint64(29))) + second
    return joined


def slots(conjunctions: Sequence[str], columns: Columns) -> Iterator[NDArray[np.int32]]:
    """For each conjunction, where each example's weight is."""
    columns = cache(columns)
    for conjunction in conjunctions:
        key = hashed([conjunction])
        for name in conjunction.split("+"):
            key = conjoined(key, columns(name))
        yield ((key * _MIXER) >> np.uint64(64 - SLOT_BITS)).astype(np.int32)


class Classifier:
    """Logistic regression with weights of one byte."""

    def __init__(self, used: NDArray[np.intp], weights: NDArray[np.int8], scale: float) -> None:
        if len(used) != len(weights) or ((used < 0) | (used >= 1 << SLOT_BITS)).any():
            raise ValueError("the weights do not fit the table")
        self._used, self._weights, self.scale = used, weights, scale

    @cached_property
    def table(self) -> NDArray[np.int8]:
        """Made on first use: indexing a corpus needs only one of a model's classifiers."""
        table = np.zeros(1 << SLOT_BITS, np.int8)
        table[self._used] = self._weights
        return table

    @classmethod
    def rounded(cls, used: NDArray[np.intp], weights: NDArray[np.floating[Any]]) -> Self:
        scale = (float(np.abs(weights).max(initial=0)) or 1.0) / np.iinfo(np.int8).max
        return cls(used, np.round(weights / scale).astype(np.int8), scale)

    @classmethod
    def from_arrays(cls, name: str, arrays: Mapping[str, NDArray[Any]]) -> Self:
        used = np.cumsum(arrays[f"{name}_gaps"])
        return cls(used, arrays[f"{name}_weights"], float(arrays[f"{name}_scale"]))

    def arrays(self, name: str) -> dict[str, NDArray[Any]]:
        used = np.flatnonzero(self.table)
        return {
            f"{name}_gaps": np.diff(used, prepend=0).astype(np.int32),
            f"{name}_weights": self.table[used],
            f"{name}_scale": np.array(self.scale),
        }

    def log_odds(self, conjunctions: Sequence[str], columns: Columns) -> NDArray[np.float64]:
        total = sum(self.table[slot].astype(np.int32) for slot in slots(conjunctions, columns))
        return np.asarray(total * self.scale)
