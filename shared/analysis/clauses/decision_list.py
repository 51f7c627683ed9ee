"""The paper's decision list: does a clause modify a later one, or something beyond it?

A piece of evidence is a pair of subsets of the two clauses' features.
"""

import math
from collections import Counter
from collections.abc import Iterable, Mapping
from functools import cache, lru_cache
from itertools import product
from typing import Any, NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from shared.analysis.clauses.endings import Ending

Evidence = tuple[str, str]

# Both are the paper's. A rule needs this many examples, and this is added to both of its counts.
LEAST_EXAMPLES = 10
_SMOOTHING = 0.2
_DEFAULT: Evidence = ("", "")
_REMEMBERED_PAIRS = 1 << 16


class Example(NamedTuple):
    first: Ending
    second: Ending
    modifies: bool


class DecisionList:
    def __init__(self, rules: dict[Evidence, float]) -> None:
        """A rule's value is its log likelihood ratio: above 0 for "modify", below for "beyond"."""
        self.rules = rules
        self.decide = lru_cache(_REMEMBERED_PAIRS)(self._decide)

    @classmethod
    def learn(cls, examples: Iterable[Example], least: int = LEAST_EXAMPLES) -> Self:
        subsets = cache(Ending.subsets)
        modify, beyond = Counter[Evidence](), Counter[Evidence]()
        for (first, second, modifies), times in Counter(examples).items():
            for evidence in product(subsets(first), subsets(second)):
                (modify if modifies else beyond)[evidence] += times
        kept = sorted(evidence for evidence, times in (modify | beyond).items() if times >= least)
        return cls({e: math.log((modify[e] + _SMOOTHING) / (beyond[e] + _SMOOTHING)) for e in kept})

    @classmethod
    def from_arrays(cls, arrays: Mapping[str, NDArray[Any]]) -> Self:
        rows = arrays["evidence"].tobytes().decode().split("\n")[:-1]
        evidence = (row.partition("\t")[::2] for row in rows)
        return cls(dict(zip(evidence, arrays["ratios"].tolist(), strict=True)))

    def arrays(self) -> dict[str, NDArray[Any]]:
        rows = "".join(f"{first}\t{second}\n" for first, second in self.rules)
        ratios = np.array(list(self.rules.values()), np.float16)
        return {"evidence": np.frombuffer(rows.encode(), np.uint8), "ratios": ratios}

    def _decide(self, first: Ending, second: Ending) -> float:
        """The value of the first rule that applies. Stronger rules come first, the default last."""
        evidence = product(first.subsets(), second.subsets())
        ratios = (self.rules[each] for each in evidence if each in self.rules and each != _DEFAULT)
        return max(ratios, key=abs, default=self.rules.get(_DEFAULT, 0.0))
