"""What a module of signals returns."""

from collections.abc import Collection
from functools import lru_cache
from typing import Any

import numpy as np

from workers.arrays import Array, Floats

#: A value for each candidate, or one for all.
Measure = Array | float | np.number[Any]
Measures = dict[str, Measure]


def grouped(group: str, **measures: Measure) -> Measures:
    return dict(zip(_names(group, *measures), measures.values(), strict=True))


def share_of(parts: Floats, whole: float) -> Floats:
    """-1 if there is no whole."""
    return parts / whole if whole else np.full(len(parts), -1.0)


def table_of(measures: Measures, names: Collection[str], candidates: int, dtype: type) -> Floats:
    """A row for each of these names, with a value for each candidate."""
    table: Floats = np.empty((len(names), candidates), dtype)
    for n, name in enumerate(names):
        table[n] = measures[name]
    return table


@lru_cache(maxsize=256)
def _names(group: str, *names: str) -> list[str]:
    return [f"{group}.{name}" for name in names]
