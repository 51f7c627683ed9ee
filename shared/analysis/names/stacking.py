"""Combining the outputs of several chunkers by a decision list (Utsuro, Sassano and Uchimoto)."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import NamedTuple, Self

import numpy as np

from shared.analysis.japanese.linear import Column, conjoined, hashed
from shared.analysis.japanese.windows import Flags, Indices
from shared.analysis.keys import KeyIndex, Keys, keys_of
from shared.analysis.names.sentences import Sentences
from shared.analysis.names.sequences import Scores
from shared.analysis.names.states import Chunks

# Added to each count. More makes the list trust frequent evidence over rare.
_ALPHA = 1.0


class Events(NamedTuple):
    """The distinct chunks of all systems, in order. Those that overlap make one segment."""

    chunks: Chunks
    systems: Indices  # Bit `n` is set if system `n` gave the chunk.
    segments: Indices

    @classmethod
    def of(cls, outputs: Sequence[Chunks]) -> "Events":
        chunks, numbers = merged(outputs)
        systems = np.zeros(len(chunks.starts), np.intp)
        for system, given in enumerate(numbers):
            systems[given] |= 1 << system
        reached = np.maximum.accumulate(np.append(0, chunks.ends))[:-1]
        return cls(chunks, systems, np.cumsum(chunks.starts >= reached) - 1)

    def evidence(self, sentences: Sentences) -> Keys:
        """Rows of keys. Each describes a chunk, and the others of its segment, in some detail."""
        starts, ends, types = self.chunks
        expression = {
            "mlength": (ends - starts).astype(np.uint64),
            "NEtag": types.astype(np.uint64),
            "POS": sentences.joined("pos", starts, ends),
        }
        subsets = [each for size in range(4) for each in combinations(expression, size)]
        described = []
        for subset in subsets:
            key = conjoined(hashed([" ".join(subset)]), self.systems.astype(np.uint64))
            for name in subset:
                key = conjoined(key, expression[name])
            described.append(conjoined(key, key))
        rows = [conjoined(own, self._others(other)) for own in described for other in described]
        return keys_of(np.stack(rows))

    def _others(self, keys: Column) -> Column:
        totals = np.zeros(len(keys), np.uint64)
        np.add.at(totals, self.segments, keys)
        return totals[self.segments] - keys


def merged(outputs: Sequence[Chunks]) -> tuple[Chunks, list[Indices]]:
    """The distinct chunks in order, and for each output the numbers of its own among them."""
    rows = np.vstack([np.column_stack(output) for output in outputs])
    distinct, numbers = np.unique(rows, axis=0, return_inverse=True)
    bounds = np.cumsum([len(output.starts) for output in outputs])[:-1]
    return Chunks(*distinct.T), np.split(numbers.ravel(), bounds)


@dataclass(frozen=True)
class DecisionListCombiner:
    index: KeyIndex
    log_odds: Scores  # That a chunk with this evidence is right.

    def judge(self, evidence: Keys) -> Scores:
        """For each chunk, the log odds of the first rule that applies, or zero."""
        odds = np.append(self.log_odds, 0)[self.index.numbers(evidence.ravel())]
        odds = odds.reshape(evidence.shape)
        first: Scores = odds[np.abs(odds).argmax(axis=0), np.arange(evidence.shape[1])]
        return first

    @classmethod
    def learn(cls, evidence: Keys, right: Flags) -> Self:
        """A rule is kept if it is the first to apply to some chunk."""
        keys, numbers = np.unique(evidence, return_inverse=True)
        numbers = numbers.reshape(evidence.shape)
        seen = np.stack([np.arange(len(right))] * len(evidence))
        # Rows repeat a key when a chunk is alone in its segment. It counts once.
        numbered, chunks = np.divmod(np.unique(numbers * len(right) + seen), max(len(right), 1))
        plus, minus = (np.bincount(numbered, f[chunks], len(keys)) for f in (right, ~right))
        odds = np.log((plus + _ALPHA) / (minus + _ALPHA))
        kept = np.unique(numbers[np.abs(odds[numbers]).argmax(axis=0), np.arange(len(right))])
        return cls(KeyIndex(keys[kept]), odds[kept].astype(np.float32))


def best_apart(chunks: Chunks, scores: Scores) -> Chunks:
    """The chunks that score above zero and overlap no better one, in order."""
    taken = np.zeros(chunks.ends.max(initial=0), np.bool_)
    kept = []
    for n in np.argsort(-scores, kind="stable")[: np.count_nonzero(scores > 0)].tolist():
        if not (span := taken[chunks.starts[n] : chunks.ends[n]]).any():
            span[:] = True
            kept.append(n)
    return chunks.only(np.array(kept, np.intp)[np.argsort(chunks.starts[kept])])
