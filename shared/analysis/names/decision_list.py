"""A chunker that is a decision list (Sassano and Utsuro), with the inside/outside encoding."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import NDArray

from shared.analysis.japanese.windows import Flags, Indices
from shared.analysis.keys import KeyIndex, Keys
from shared.analysis.names.evidence import LONGEST_WINDOW, Model
from shared.analysis.names.sentences import Sentences
from shared.analysis.names.sequences import IMPOSSIBLE, Scores, viterbi
from shared.analysis.names.states import OUTSIDE, Chunks, InsideOutside

_STATES = len(InsideOutside.names)
# Added to each count, as in the paper, so that frequent evidence comes before rare.
_ALPHA = 0.1
# A rule below this ratio is not used. Lower finds more names, and more wrong ones.
_THRESHOLD = 3.0
# Evidence that is seen less often makes no rule, which keeps the list short.
_LEAST_COUNT = 2


def log_likelihood_ratios(counts: NDArray[np.integer]) -> Scores:
    """For each row, of the most frequent decision to the second."""
    second, first = np.partition(counts, -2, axis=1)[:, -2:].T
    ratios: Scores = np.log2((first + _ALPHA) / (second + _ALPHA))
    return ratios


@dataclass(frozen=True)
class DecisionListChunker:
    """The evidence `index.keys[n]` gives `states[n, i]` to the morpheme `i` places into it."""

    index: KeyIndex
    states: NDArray[np.uint8]
    ratios: Scores  # Zero where there is no rule.

    def chunk(self, sentences: Sentences, model: Model) -> Chunks:
        """The consistent sequence of decisions that has the highest sum of ratios."""
        scores = np.full((sentences.size + LONGEST_WINDOW, _STATES), IMPOSSIBLE, np.float32)
        scores[:, OUTSIDE] = _THRESHOLD  # The list's last line.
        for evidence in model(sentences):
            places, rules = self.index.find(evidence.keys.ravel())
            for offset in range(evidence.length):
                used = self.ratios[rules, offset] > 0
                at, rule = places[used] % sentences.size + offset, (rules[used], offset)
                np.maximum.at(scores.ravel(), at * _STATES + self.states[rule], self.ratios[rule])
        transitions = np.where(InsideOutside.allowed(), 0.0, IMPOSSIBLE)
        states = viterbi(scores[: sentences.size], transitions, sentences.bounds)
        return InsideOutside.decode(states, sentences.opens)

    @classmethod
    def learn(cls, sentences: Sentences, names: Chunks, chosen: Flags, model: Model) -> Self:
        """From the chosen morphemes. A rule is kept if it is somewhere the first for its state."""
        best = np.zeros((sentences.size, _STATES), np.float32)
        rules = np.zeros(best.shape, np.int64)
        for at, keys, offset, states, ratios in _rules(sentences, names, chosen, model):
            better = ratios > best[at, states]
            cells = at[better], states[better]
            best[cells], rules[cells] = ratios[better], keys[better].astype(np.int64) * 4 + offset
        # To say that a morpheme is outside is needed only where another rule says otherwise.
        best[~best[:, 1:].any(axis=1)] = 0
        at, states = np.nonzero(best)
        keys, numbers = np.unique(rules[at, states] // 4, return_inverse=True)
        shape, cells = (len(keys), LONGEST_WINDOW), (numbers, rules[at, states] % 4)
        learnt = cls(KeyIndex(keys.astype("u4")), np.zeros(shape, "u1"), np.zeros(shape, "f4"))
        learnt.states[cells], learnt.ratios[cells] = states, best[at, states]
        return learnt


def _rules(
    sentences: Sentences, names: Chunks, chosen: Flags, model: Model
) -> Iterator[tuple[Indices, Keys, int, Indices, Scores]]:
    """The morphemes that rules apply to, with each rule's key, offset, state and ratio."""
    truth = InsideOutside.encode(names, sentences.size)
    starts = np.flatnonzero(chosen)
    for evidence in model(sentences):
        counted = [evidence.counts_at(offset, names) for offset in range(evidence.length)]
        for keys in evidence.keys:
            repeated, numbers = _repeated(keys[starts])
            for offset, counts_here in enumerate(counted):
                within = starts[repeated] + offset < sentences.size
                windows, kinds = starts[repeated[within]], numbers[within]
                cells = kinds * _STATES + truth[windows + offset]
                decisions, ratios = _decisions(cells, counts_here[windows])
                sure = ratios[kinds] > _THRESHOLD
                windows, kinds = windows[sure], kinds[sure]
                yield windows + offset, keys[windows], offset, decisions[kinds], ratios[kinds]


def _decisions(cells: Indices, counted: Flags) -> tuple[Indices, Scores]:
    """Each evidence's state and ratio, from its uses, each of which is a cell of a table.

    The paper counts no window that crosses a name's end. Such evidence would then seem a sure
    sign of the outside, so against that decision these windows do count.
    """
    size = (cells.max(initial=0) // _STATES + 1) * _STATES
    counts = np.bincount(cells[counted], minlength=size).reshape(-1, _STATES)
    decisions = counts.argmax(axis=1)
    outside = decisions == OUTSIDE
    counts[outside] = np.bincount(cells, minlength=size).reshape(-1, _STATES)[outside]
    holds = counts[np.arange(len(counts)), decisions] >= np.maximum(
        counts.max(axis=1), _LEAST_COUNT
    )
    return decisions, log_likelihood_ratios(counts) * holds


def _repeated(keys: Keys) -> tuple[Indices, Indices]:
    """Which keys occur often enough for a rule, and a number for each that its equals share."""
    _, numbers, counts = np.unique(keys, return_inverse=True, return_counts=True)
    enough = counts >= _LEAST_COUNT
    repeated = np.flatnonzero(enough[numbers])
    return repeated, (np.cumsum(enough) - 1)[numbers[repeated]]
