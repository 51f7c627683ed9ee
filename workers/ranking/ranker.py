"""The ranker: boosted trees that weigh all signals into each candidate's chance of being right."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache
from importlib.metadata import version
from importlib.resources import files
from typing import Self

import numpy as np

from shared.errors import InputError
from workers.arrays import Array, Floats, Ints, of_lines, pack, under_prefix, unpack, with_prefix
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

    def weigh(self, signals: Signals) -> "Scores":
        rows = columns(signals, self.trees.names)
        first = self.trees.predict(rows)
        return Scores(self.trees, rows, first, self._for_guesses(signals, first))

    def scores(self, signals: Signals) -> Floats:
        return self.weigh(signals).total

    def first_scores(self, signals: Signals) -> Floats:
        """The same without regard to guesses."""
        return self.trees.predict(columns(signals, self.trees.names))

    def confidences(self, signals: Signals) -> Floats:
        return self.weigh(signals).confidences

    def _for_guesses(self, signals: Signals, first: Floats) -> Floats | None:
        if not (has_guesses(signals) and (trees := self.guess_trees or _shipped().guess_trees)):
            return None
        second = trees.predict(columns(guess_signals(signals, confidences_of(first)), trees.names))
        return proved_first(signals, first + second) - first


@dataclass(frozen=True, slots=True)
class Scores:
    """What a ranker makes of one term's candidates."""

    trees: TreeEnsemble
    rows: Floats  # The signals, as those trees read them.
    first: Floats
    for_guesses: Floats | None  # What the second stage adds.

    @property
    def total(self) -> Floats:
        """Each candidate's log odds against "none of these"."""
        return self.first if self.for_guesses is None else self.first + self.for_guesses

    @property
    def confidences(self) -> Floats:
        """They sum to less than 1, by the chance that no candidate is right."""
        return confidences_of(self.total)

    def reasons(self, candidate: int) -> dict[str, float]:
        """Each group's part in a candidate's score."""
        groups, membership = _groups(self.trees.names)
        [by_signal] = self.trees.explain(self.rows[candidate : candidate + 1])
        parts = dict(zip(groups, (by_signal @ membership).tolist(), strict=True))
        parts.pop("suggestion", None)
        if self.for_guesses is not None:
            parts["suggestion"] = self.for_guesses.item(candidate)
        return {group: round(part, 2) + 0.0 for group, part in parts.items()}


def confidences_of(scores: Floats) -> Floats:
    return softmax_with_null(scores, np.array([0, len(scores)]))


def columns(signals: Signals, names: tuple[str, ...]) -> Floats:
    """The signals that a ranker was trained on, which may be fewer than there are now."""
    if signals.names == names:
        return signals.rows
    return signals.rows.take(_places(signals.names, names), axis=1)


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
def _places(measured: tuple[str, ...], names: tuple[str, ...]) -> Ints:
    if unknown := set(names) - set(measured):
        raise InputError(f'The ranker needs an unknown signal, "{min(unknown)}". {_UNUSABLE}')
    return np.array([measured.index(name) for name in names], np.intp)
