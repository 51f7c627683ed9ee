"""Choosing by a classifier that has learned whom to trust (Utsuro et al. 2004).

A linear SVM judges each of a slot's rivals, and the one farthest from its plane is chosen. The
paper's features are who gave the word, its part of speech and its length. Ours add the word itself,
and how it fits its neighbours.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations, pairwise
from typing import Self

from rapidfuzz.distance import Indel

from orchestrator.transcripts.frequency import rarity
from orchestrator.transcripts.network import LONGEST_SILENCE, Network, shared_share
from orchestrator.transcripts.records import Transcript
from orchestrator.transcripts.voting import Chances, Vote
from shared.errors import InputError
from shared.languages import language

Features = dict[str, float]

# The SVM's C. A higher one fits a short sample too closely.
_ERROR_COST = 0.05
# Turns differences of scores into log odds. A higher one lists fewer words as doubtful.
_SHARPNESS = 4.0
# A short sample teaches less than the vote knows. So the vote is added to the SVM's margin, with
# less weight as the sample has more disputes, and with none if it is wrong in half of them.
_MOST_VOTE_WEIGHT, _HALVING_DISPUTES = 7.0, 2000


@dataclass(frozen=True)
class Classifier:
    """It knows the recognisers by the order in which their files were given."""

    weights: Features
    vote_weight: float

    @classmethod
    def fit(cls, network: Network, reference: Transcript) -> Self | None:
        """None if the transcripts have no dispute that the reference settles."""
        from shared.analysis.linear_models import feature_matrix, linear_svm

        vote = Vote(network)
        if not shared_share([w for w in vote.winners if w], reference.units, network.code):
            raise InputError(
                f"{reference.name}: has too few words in common with the transcripts. Correct a "
                "part of this talk, or give the transcripts of its own talk with --sample."
            )
        disputes = [
            (slot, said)
            for slot, said in _spoken_in_slots(network, reference)
            if said in vote.counts[slot] and len(vote.counts[slot]) > 1
        ]
        if not disputes:
            return None
        rivals = [(slot, word, said) for slot, said in disputes for word in vote.counts[slot]]
        features = [_features(network, vote, slot, word) for slot, word, _ in rivals]
        names = sorted(set().union(*features))
        labels = [word == said for _, word, said in rivals]
        fitted = linear_svm(feature_matrix(features, names), labels, _ERROR_COST)
        weights = dict(zip(names, fitted.tolist(), strict=True))
        by_vote = sum(vote.winners[slot] == said for slot, said in disputes) / len(disputes)
        shortness = _HALVING_DISPUTES / (_HALVING_DISPUTES + len(disputes))
        return cls(weights, _MOST_VOTE_WEIGHT * shortness * max(2 * by_vote - 1, 0))

    def chances(self, network: Network) -> list[Chances]:
        vote = Vote(network)
        return [
            self._judge(network, vote, slot) if len(counts) > 1 else dict.fromkeys(counts, 1.0)
            for slot, counts in enumerate(vote.counts)
        ]

    def _judge(self, network: Network, vote: Vote, slot: int) -> Chances:
        scores = {}
        for word, merit in vote.merits(slot).items():
            features = _features(network, vote, slot, word).items()
            margin = sum(self.weights.get(name, 0.0) * value for name, value in features)
            scores[word] = _SHARPNESS * (margin + self.vote_weight * merit) / (2 + self.vote_weight)
        return _softmax(scores)


def _spoken_in_slots(network: Network, reference: Transcript) -> Iterator[tuple[int, str]]:
    """What was really said, in the parts of the talk that the reference covers."""
    said = {
        slot: reference.units[unit]
        for slot, unit in network.links(reference)
        if slot is not None and unit is not None
    }
    yield from said.items()
    for slot, following in pairwise(said):
        if following - slot <= LONGEST_SILENCE:
            yield from ((between, "") for between in range(slot + 1, following))


def _features(network: Network, vote: Vote, slot: int, word: str) -> Features:
    counts, code = vote.counts[slot], network.code
    givers = [number for number, each in enumerate(network.words[slot]) if each == word]
    names = sorted(network.given[number] for number in givers)
    rival = max((other for other in counts if other != word), key=counts.__getitem__)
    left, right = vote.pairs(slot, word)
    measures = {f"by {name}": 1.0 for name in names} | {
        "any": 1.0,
        "share": counts[word] / counts.total(),
        "highest share": counts[vote.winners[slot]] / counts.total(),
        "rivals": len(counts) / 3,
        "length": len(word) / 6,
        "rarity": 2 * rarity(word, code),
        "rival's rarity": 2 * rarity(rival, code),
        "rival's length": len(rival) / 6,
        "like its rival": Indel.normalized_similarity(word, rival),
        "clear elsewhere": math.log1p(vote.clear_words[word]) / 4,
        "fits left": math.log1p(vote.clear_pairs[left]) / 2,
        "fits right": math.log1p(vote.clear_pairs[right]) / 2,
        "repeats": word in (vote.before[slot], vote.after[slot]),
    }
    for side, near in ("left", max(slot - 1, 0)), ("right", min(slot + 1, len(vote.counts) - 1)):
        theirs, winner = [network.words[near][number] for number in givers], vote.winners[near]
        measures[f"agree {side}"] = theirs.count(winner) / len(theirs)
        measures[f"silent {side}"] = theirs.count("") / len(theirs)
        measures[f"clear {side}"] = vote.counts[near][winner] / vote.counts[near].total()
        measures[f"empty {side}"] = not winner
    if not word:
        measures |= {f"none: {name}": value for name, value in measures.items()}
    facts = [
        f"tag {_tag(_written(network, slot, givers[0]), code)}",
        f"word {word}",
        f"word {word} against {rival}",
        f"word {word} after {vote.before[slot]}",
        f"word {word} before {vote.after[slot]}",
        *(f"word {word} by {name}" for name in names),
    ]
    together = {f"by {first} and {second}": 0.5 for first, second in combinations(names, 2)}
    return measures | together | dict.fromkeys(facts, 1.0)


def _written(network: Network, slot: int, giver: int) -> str:
    transcript, unit = network.transcripts[giver], network.places[slot][giver]
    return "" if unit is None else transcript.tokens[transcript.owners[unit]].text.lower()


@lru_cache(maxsize=1 << 14)
def _tag(text: str, code: str) -> str:
    return next((word.tag.name for word in language(code).words(text)), "")


def _softmax(scores: dict[str, float]) -> Chances:
    ranked = sorted(scores, key=scores.__getitem__, reverse=True)
    odds = [math.exp(scores[word] - scores[ranked[0]]) for word in ranked]
    return {word: each / sum(odds) for word, each in zip(ranked, odds, strict=True)}
