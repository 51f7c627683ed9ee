"""The four measures of association between a term and its candidates."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from workers.arrays import Floats

_TINY = 1e-9


@dataclass(frozen=True, slots=True)
class Contingency:
    """How many text pairs hold a term, a candidate, both or neither."""

    both: Floats
    term_only: Floats
    candidate_only: Floats
    neither: Floats

    @classmethod
    def of(cls, both: Floats, term: float, candidate: Floats, total: float) -> Self:
        """From totals, which may be estimates that do not quite agree."""
        term_only, candidate_only = np.maximum(term - both, 0), np.maximum(candidate - both, 0)
        neither = np.maximum(total - both - term_only - candidate_only, 0)
        return cls(both, term_only, candidate_only, neither)

    def dice(self) -> Floats:
        return 2 * self.both / (2 * self.both + self.term_only + self.candidate_only + _TINY)

    def phi_squared(self) -> Floats:
        a, b, c, d = self.both, self.term_only, self.candidate_only, self.neither
        return (a * d - b * c) ** 2 / ((a + b) * (a + c) * (b + d) * (c + d) + _TINY)

    def log_likelihood(self) -> Floats:
        a, b, c, d = self.both, self.term_only, self.candidate_only, self.neither
        terms = np.array([a, b, c, d, a + b + c + d, a + b, a + c, b + d, c + d])
        terms *= np.log(terms + _TINY)
        ratio: Floats = terms[:5].sum(0) - terms[5:].sum(0)
        return ratio

    def mutual_information(self) -> Floats:
        a, b, c, d = self.both, self.term_only, self.candidate_only, self.neither
        bits: Floats = np.log2((a * (a + b + c + d) + _TINY) / ((a + b) * (a + c) + _TINY))
        return bits
