"""Finding hashed features among those that a model knows."""

import numpy as np
from numpy.typing import NDArray

Keys = NDArray[np.uint32]

_MIXER = np.uint64(0x9E3779B97F4A7C15)
# A table of this many bits' worth of flags turns most unknown keys away before the search.
_FILTER_BITS = 22


def keys_of(column: NDArray[np.uint64]) -> Keys:
    return ((column * _MIXER) >> np.uint64(32)).astype(np.uint32)


class KeyIndex:
    """Distinct keys, in rising order."""

    def __init__(self, keys: Keys) -> None:
        self.keys = keys
        self._may_hold = np.zeros(1 << _FILTER_BITS, np.bool_)
        self._may_hold[keys >> (32 - _FILTER_BITS)] = True

    def __len__(self) -> int:
        return len(self.keys)

    def find(self, keys: Keys) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
        """Which of these keys are known, and the number of each."""
        at = np.flatnonzero(self._may_hold.take(keys >> (32 - _FILTER_BITS)))
        numbers = np.searchsorted(self.keys, keys[at]).clip(max=len(self) - 1)
        known = self.keys[numbers] == keys[at]
        return at[known], numbers[known]

    def numbers(self, keys: Keys) -> NDArray[np.int32]:
        """The number of each key. An unknown one gets the number after the last."""
        numbers = np.full(len(keys), len(self), np.int32)
        at, found = self.find(keys)
        numbers[at] = found
        return numbers
