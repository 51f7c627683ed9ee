"""What a module of signals returns."""

from typing import Any

import numpy as np

from workers.arrays import Array, Floats

#: A value for each candidate, or one for all.
Measure = Array | float | np.number[Any]
Measures = dict[str, Measure]


def grouped(group: str, **measures: Measure) -> Measures:
    return {f"{group}.{name}": values for name, values in measures.items()}


def share_of(parts: Floats, whole: Floats | float) -> Floats:
    """-1 where there is no whole."""
    shares: Floats = np.divide(parts, whole, out=np.full(len(parts), -1.0), where=whole != 0)
    return shares
