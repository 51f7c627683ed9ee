"""The ranker: boosted trees that weigh all signals into each candidate's chance of being right."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from importlib.metadata import version
from importlib.resources import files
from typing import Self

import numpy as np

from shared.errors import InputError
from workers.arrays import Array, Floats, of_lines, pack, under_prefix, unpack, with_prefix
from workers.ranking.signals import Signals
from workers.ranking.softmax import softmax_with_null
from workers.ranking.trees import TreeEnsemble
from workers.ranking.with_guesses import guess_signals, has_guesses, proved_first

_UNUSABLE = "Give --ranker a file that `yakugo train` wrote, or leave the option out."


@dataclass(frozen=True, slots=True)
class Ranker:
    trees: TreeEnsemble
    #: By direction, as "en-ja", what its signals measured when it was trained: see `signature`.
    signatures: Mapping[str, Array] = field(default_factory=dict)
    #: The second stage: see `with_guesses`. A ranker without one uses the shipped ranker's.
    guess_trees: TreeEnsemble | None = None

    @classmethod
    def shipped(cls) -> "Ranker":
        return _shipped()

    @classmethod
    def from_bytes(cls, data: bytes) -> Self:
        try:
            arrays = unpack(data)
        except Exception as error:  # zipfile, zlib and NumPy each have their own.
            raise InputError(f"The ranker's file is not a ranker. {_UNUSABLE}") from error
        try:
            trees, second = TreeEnsemble.from_arrays(arrays), under_prefix("guesses", arrays)
            guess_trees = TreeEnsemble.from_arrays(second) if second else None
        except ValueError as error:
            raise InputError(f"The ranker's file is {error}. {_UNUSABLE}") from error
        # The first release's files do not say what made them, but we know.
        known = arrays if "made_by" in arrays else unpack(_packaged("first_release.npz"))
        return cls(trees, under_prefix("signature", known), guess_trees)

    def to_bytes(self) -> bytes:
        made_by = {"made_by": of_lines([f"yakugo {version('yakugo')}"])}
        signatures = with_prefix("signature", self.signatures)
        second = with_prefix("guesses", self.guess_trees.arrays()) if self.guess_trees else {}
        return pack(self.trees.arrays() | made_by | signatures | second, compress=True)

    def scores(self, signals: Signals) -> Floats:
        """Each candidate's log odds against "none of these"."""
        first = self.first_scores(signals)
        return first + self._for_guesses(signals, first)

    def first_scores(self, signals: Signals) -> Floats:
        """The same without regard to guesses."""
        return self.trees.predict(columns(signals, self.trees.names))

    def confidences(self, signals: Signals) -> Floats:
        """They sum to less than 1, by the chance that no candidate is right."""
        return confidences_of(self.scores(signals))

    def reasons(self, signals: Signals, candidates: Sequence[int]) -> list[dict[str, float]]:
        """For each of these candidates, each group's part in its score."""
        groups, membership = _groups(self.trees.names)
        rows = columns(signals, self.trees.names)[candidates]
        parts = dict(zip(groups, (self.trees.explain(rows) @ membership).T, strict=True))
        parts.pop("suggestion", None)
        if has_guesses(signals):
            parts["suggestion"] = self._for_guesses(signals, self.first_scores(signals))[candidates]
        table = np.stack(list(parts.values()), 1).round(2) + 0.0
        return [dict(zip(parts, row, strict=True)) for row in table.tolist()]

    def _for_guesses(self, signals: Signals, first: Floats) -> Floats:
        if not (has_guesses(signals) and (trees := self.guess_trees or _shipped().guess_trees)):
            return np.zeros(len(first))
        second = trees.predict(columns(guess_signals(signals, confidences_of(first)), trees.names))
        return proved_first(signals, first + second) - first


def confidences_of(scores: Floats) -> Floats:
    return softmax_with_null(scores, np.array([0, len(scores)]))


def columns(signals: Signals, names: tuple[str, ...]) -> Floats:
    """The signals that a ranker was trained on, which may be fewer than there are now."""
    if signals.names == names:
        return signals.rows
    return signals.rows[:, _places(signals.names, names)]


def _packaged(name: str) -> bytes:
    return files(__package__).joinpath(name).read_bytes()


@cache
def _shipped() -> Ranker:
    return Ranker.from_bytes(_packaged("ranker.npz"))


@cache
def _groups(names: tuple[str, ...]) -> tuple[list[str], Floats]:
    own = [name.partition(".")[0] for name in names]
    groups = list(dict.fromkeys(own))
    return groups, np.array([[group == each for group in groups] for each in own], float)


@cache
def _places(measured: tuple[str, ...], names: tuple[str, ...]) -> list[int]:
    if unknown := set(names) - set(measured):
        raise InputError(f'The ranker needs an unknown signal, "{min(unknown)}". {_UNUSABLE}')
    return [measured.index(name) for name in names]
