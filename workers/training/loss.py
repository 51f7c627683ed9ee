"""The loss that makes boosting choose among a term's candidates."""

import numpy as np

from workers.arrays import Bools, Floats, Ints
from workers.ranking.softmax import softmax_with_null


class ListwiseLoss:
    """Minus the log of the chance given to a term's right candidates, or to "none" if it has none.

    Term `n` has the rows `bounds[n]:bounds[n + 1]`. The trees are added to the scores in `start`.
    """

    def __init__(self, right: Bools, bounds: Ints, weights: Floats, start: Floats) -> None:
        self._right, self._bounds, self._start = right, bounds, start
        self._weights = np.repeat(weights, np.diff(bounds))

    def derivatives(self, scores: Floats) -> tuple[Floats, Floats]:
        given = softmax_with_null(self._start + scores, self._bounds)
        right = (given + 1e-30) * self._right
        totals = np.repeat(np.add.reduceat(right, self._bounds[:-1]), np.diff(self._bounds))
        due = right / np.maximum(totals, 1e-300)
        return self._weights * (given - due), self._weights * np.maximum(given * (1 - given), 1e-4)
