"""A linear ranker. A question's answers compete with each other, and with "none of them"."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np

from workers.arrays import Array, Floats, bounds_of, lines_of, of_lines
from workers.ranking.softmax import softmax_with_null

Features = dict[str, float]

#: The feature that every answer has. Its weight sets the odds against "none of them".
BIAS = "any"


def signals(features: Features) -> Features:
    """The features that tell a person something."""
    return {name: value for name, value in features.items() if name != BIAS}


class RankingExample(NamedTuple):
    """A question's answers, and whether each is right. It may be that none is."""

    answers: Sequence[Features]
    right: Sequence[bool]
    weight: float = 1.0


@dataclass(frozen=True, slots=True)
class LinearRanker:
    weights: Mapping[str, float]

    def confidences(self, answers: Sequence[Features]) -> Floats:
        scores = [sum(self.weights.get(n, 0.0) * v for n, v in each.items()) for each in answers]
        return softmax_with_null(np.array(scores), bounds_of([len(answers)]))

    @classmethod
    def fit(cls, examples: Sequence[RankingExample], penalty: float, least_uses: int = 1) -> Self:
        """Maximise the chance of a right answer. Features of too few examples are left out."""
        from scipy.optimize import minimize

        from shared.analysis.linear_models import feature_matrix

        examples = [each for each in examples if each.answers]
        uses = Counter(name for each in examples for name in set().union(*each.answers))
        names = sorted(name for name, count in uses.items() if count >= least_uses)
        rows = feature_matrix((answer for each in examples for answer in each.answers), names)
        right = np.concatenate([each.right for each in examples])
        bounds = bounds_of(len(each.answers) for each in examples)
        sizes, importance = np.diff(bounds), np.array([each.weight for each in examples])
        has_none = ~np.logical_or.reduceat(right, bounds[:-1])

        def loss(weights: Floats) -> tuple[float, Floats]:
            odds = np.exp(np.clip(rows @ weights, -50, 50))
            total = 1 + np.add.reduceat(odds, bounds[:-1])
            good = has_none + np.add.reduceat(odds * right, bounds[:-1])
            slopes = odds * (
                (importance / total).repeat(sizes) - right * (importance / good).repeat(sizes)
            )
            value = importance @ np.log(total / good) + penalty * weights @ weights / 2
            return value, rows.T @ slopes + penalty * weights

        fitted = minimize(loss, np.zeros(rows.shape[1]), jac=True, method="L-BFGS-B", tol=1e-7)
        return cls(dict(zip(names, fitted.x.tolist(), strict=True)))

    def arrays(self) -> dict[str, Array]:
        values = np.array(list(self.weights.values()), np.float32)
        return {"names": of_lines(self.weights), "weights": values}

    @classmethod
    def from_arrays(cls, arrays: Mapping[str, Array]) -> Self:
        return cls(dict(zip(lines_of(arrays["names"]), arrays["weights"].tolist(), strict=True)))
