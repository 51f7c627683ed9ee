"""The best and the likely sequences of states, for many sentences at once.

Each sentence is taken to stand between two morphemes that are outside any name.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import NDArray

from shared.analysis.japanese.windows import Indices
from shared.analysis.names.states import OUTSIDE

Scores = NDArray[np.floating]
"""A row for each morpheme and a column for each state, or else states by states."""

IMPOSSIBLE = -1e4
# Sentences go through the Viterbi search in groups, since it needs states² numbers for each.
_SENTENCES_AT_ONCE = 256


def viterbi(scores: Scores, transitions: Scores, bounds: Indices) -> Indices:
    """The sequence with the highest sum of scores."""
    states = np.zeros(len(scores), np.intp)
    into = np.ascontiguousarray(transitions.T, np.float32)
    starts, lengths = _longest_first(bounds)
    for first in range(0, len(starts), _SENTENCES_AT_ONCE):
        group = slice(first, first + _SENTENCES_AT_ONCE)
        steps = list(_steps(starts[group], lengths[group]))
        best = [scores[steps[0]] + into[:, OUTSIDE]]
        for at in steps[1:]:
            best.append((best[-1][: len(at), :, None] + into.T).max(axis=1) + scores[at])
        following = np.full(len(steps[0]), OUTSIDE)
        for at, sums in zip(reversed(steps), reversed(best), strict=True):
            states[at] = following[: len(at)] = (sums + into[following[: len(at)]]).argmax(axis=1)
    return states


@dataclass(frozen=True)
class Lattice:
    """The forward and backward sums, scaled so that their product is a state's probability."""

    forward: Scores
    backward: Scores
    emissions: Scores  # Exponentials of the scores, with the same scaling.
    transitions: Scores  # Exponentials too.

    @classmethod
    def of(cls, scores: Scores, transitions: Scores, bounds: Indices) -> Self:
        emissions = np.exp(scores - scores.max(axis=1, keepdims=True), dtype=np.float64)
        moves = np.exp(transitions, dtype=np.float64)
        forward, backward = np.empty_like(emissions), np.empty_like(emissions)
        steps = list(_steps(*_longest_first(bounds)))
        arriving = np.tile(moves[OUTSIDE], (len(bounds), 1))
        for at in steps:
            sums = arriving[: len(at)] * emissions[at]
            scale = sums.sum(axis=1, keepdims=True)
            emissions[at] /= scale
            forward[at] = sums = sums / scale
            arriving = sums @ moves
        leaving = np.tile(moves[:, OUTSIDE], (len(bounds), 1))
        for at in reversed(steps):
            sums = leaving[: len(at)]
            backward[at] = sums = sums / (sums * forward[at]).sum(axis=1, keepdims=True)
            leaving[: len(at)] = (sums * emissions[at]) @ moves.T
        return cls(forward, backward, emissions, moves)

    def marginals(self) -> Scores:
        return self.forward * self.backward

    def transition_counts(self, bounds: Indices) -> Scores:
        """How often each state is expected to follow each other, inside the sentences."""
        arrivals = self.emissions * self.backward
        arrivals[bounds[:-1]] = 0
        counts: Scores = (self.forward[:-1].T @ arrivals[1:]) * self.transitions
        return counts


def _longest_first(bounds: Indices) -> tuple[Indices, Indices]:
    lengths = np.diff(bounds)
    order = np.argsort(-lengths, kind="stable")[: np.count_nonzero(lengths)]
    return bounds[order], lengths[order]


def _steps(starts: Indices, lengths: Indices) -> Iterator[Indices]:
    """All the first morphemes, then all the second ones, and so on."""
    for step in range(lengths.max(initial=0)):
        yield starts[: np.count_nonzero(lengths > step)] + step
