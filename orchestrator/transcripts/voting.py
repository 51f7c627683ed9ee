"""Choosing by majority, as ROVER does (Fiscus 1997)."""

import math
from collections import Counter
from itertools import pairwise

from orchestrator.transcripts.network import Network

Chances = dict[str, float]
"""A slot's rival units, "" among them for none, each with its confidence. The chosen is first."""


# Recognisers miss more words than they make up, so a vote for no word counts less.
_SILENCE_WEIGHT = 0.7
# The votes that a word gains on each side where the talk has it with the same neighbour.
# Both sides together are too little for one of three to beat two.
_FIT_WEIGHT = 0.19
# With fewer transcripts, agreement says too little of which is the better.
_FEWEST_TO_WEIGH = 4
# No transcript is trusted more than one that differs from the majority this often.
_LEAST_ERROR_RATE = 0.03


class Vote:
    """Each slot's majority, and what the rest of the talk says of its rivals."""

    def __init__(self, network: Network) -> None:
        self.counts = [Counter(w for w in words if w is not None) for words in network.words]
        self.winners = [max(counts, key=counts.__getitem__) for counts in self.counts]
        self._words, self._weights = network.words, _weights(network, self.winners)
        #: For each slot, the nearest winners that are not empty.
        self.before = _last_words(self.winners)
        self.after = _last_words(self.winners[::-1])[::-1]
        said = [(word, self._is_clear(slot)) for slot, word in enumerate(self.winners) if word]
        #: How often each unit, and each pair of neighbours, won with at most one vote against it.
        self.clear_words = Counter(word for word, clear in said if clear)
        self.clear_pairs = Counter((a, b) for (a, x), (b, y) in pairwise(said) if x and y)

    def chances(self) -> list[Chances]:
        return [self._shares(slot) for slot in range(len(self.counts))]

    def pairs(self, slot: int, word: str) -> tuple[tuple[str, str], tuple[str, str]]:
        """The pairs of neighbours that choosing the word would make, on its left and right."""
        before, after = self.before[slot], self.after[slot]
        return ((before, word), (word, after)) if word else ((before, after), (before, after))

    def merits(self, slot: int) -> dict[str, float]:
        """Each rival's weighted share of the votes."""
        votes = dict.fromkeys(self.counts[slot], 0.0)
        for word, weight in zip(self._words[slot], self._weights, strict=True):
            if word is not None:
                votes[word] += weight if word else weight * _SILENCE_WEIGHT
        for word in votes:
            votes[word] += _FIT_WEIGHT * sum(p in self.clear_pairs for p in self.pairs(slot, word))
        return {word: total / len(self._weights) for word, total in votes.items()}

    def _shares(self, slot: int) -> Chances:
        """A tie goes to the first transcript."""
        counts = self.counts[slot]
        if len(counts) == 1:
            return dict.fromkeys(counts, 1.0)
        ranked = sorted(counts, key=self.merits(slot).__getitem__, reverse=True)
        return {word: counts[word] / counts.total() for word in ranked}

    def _is_clear(self, slot: int) -> bool:
        votes = self.counts[slot][self.winners[slot]]
        return votes >= max(2, self.counts[slot].total() - 1)


def _weights(network: Network, winners: list[str]) -> list[float]:
    """A transcript's vote grows as it differs less from the majority. The mean is 1."""
    if len(network.transcripts) < _FEWEST_TO_WEIGH:
        return [1.0] * len(network.transcripts)
    weights = []
    for column in zip(*network.words, strict=True):
        votes = [w == winner for w, winner in zip(column, winners, strict=True) if w is not None]
        error_rate = (votes.count(False) + 1) / (len(votes) + 2)
        weights.append(-math.log(max(error_rate, _LEAST_ERROR_RATE)))
    return [weight * len(weights) / sum(weights) for weight in weights]


def _last_words(words: list[str]) -> list[str]:
    found = [""]
    for word in words:
        found.append(word or found[-1])
    return found[:-1]
