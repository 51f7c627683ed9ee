"""A term's candidates compete with each other, and with the chance that none of them is right."""

import numpy as np

from workers.arrays import Floats, Ints


def softmax_with_null(scores: Floats, bounds: Ints) -> Floats:
    """The softmax of each term's scores, beside a score of zero for "none"."""
    odds = np.exp(np.minimum(scores, 50.0), dtype=np.float64)
    totals = np.add.reduceat(odds, bounds[:-1])
    shares: Floats = odds / (1 + totals).repeat(bounds[1:] - bounds[:-1])
    return shares
