"""From the spans of several passages to one figure for each distinct phrase."""

import numpy as np

from workers.arrays import Floats, Ints, changes
from workers.candidates.loops.spans import Spans

# Set by judgement: a span with words that the term does not explain keeps some of its coverage,
_UNEXPLAINED_FLOOR = 0.35
# and one that is no part of a longer compound gets more.
_ALONE_BONUS = 0.35


class SpanGroups:
    """Spans grouped by their key. `examples` has a span of each group."""

    def __init__(self, spans: Spans) -> None:
        self._order = spans.fingerprints.argsort(kind="stable")
        self._opens = changes(spans.fingerprints[self._order])
        self._starts = self._opens.nonzero()[0]
        self.examples = self._order[self._starts]

    def greatest(self, values: Floats) -> Floats:
        found: Floats = np.maximum.reduceat(values[self._order], self._starts, dtype=np.float64)
        return found

    def passages(self, passages: Ints, weights: Floats | None = None) -> Floats:
        """In how many passages each group occurs. The spans of a passage must stand together."""
        is_first = self._opens | changes(passages[self._order])
        counted = is_first if weights is None else is_first * weights[self._order]
        found: Floats = np.add.reduceat(counted, self._starts, dtype=np.float64)
        return found


def coverage(spans: Spans) -> Floats:
    """How fully each span and the term explain each other."""
    both_ways = spans.source_cover * (_UNEXPLAINED_FLOOR + spans.target_cover)
    found: Floats = both_ways * (1 + _ALONE_BONUS * spans.alone)
    return found
