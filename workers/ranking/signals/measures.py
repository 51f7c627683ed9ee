"""What a module of signals returns."""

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


@lru_cache(maxsize=256)
def _names(group: str, *names: str) -> list[str]:
    return [f"{group}.{name}" for name in names]
