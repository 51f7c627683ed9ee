"""The options of a term's parts: one by one, and as arrays for the compiled loops."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from enum import IntEnum
from itertools import compress
from typing import NamedTuple

import numpy as np

from workers.arrays import Floats, Ints, Ragged, bounds_of
from workers.candidates.context.term import Term
from workers.corpus.index import Index
from workers.corpus.text import Text, count
from workers.dictionary import Dictionary

_MOST_OPTIONS = 160
# A word that sounds alike has the first weight, and up to the second more by how alike it does.
_BY_SOUND, _LIKENESS = 0.25, 0.7


class Basis(IntEnum):
    """Where an option comes from."""

    DICTIONARY = 0
    AFFIX = 1  # The mined prefix and suffix lexicons.
    LEARNED = 2  # From the user's aligned sentences.
    SOUND = 3
    SAME = 4  # The same letters, digits or characters.
    LOOSE = 5  # A kanji's meaning, half of a gloss, or a way through English.
    INDUCED = 6  # From the words around it in related text.


class Option(NamedTuple):
    key: str
    basis: Basis
    weight: float  # Up to 1.


def by_sound(key: str, likeness: float) -> Option:
    return Option(key, Basis.SOUND, _BY_SOUND + _LIKENESS * likeness)


class PartOptions(NamedTuple):
    """A part's options that the text holds. They are kept, since parts recur among terms."""

    units: Ints
    lengths: Ints
    bases: Ints
    weights: Floats

    @classmethod
    def attested(
        cls, options: Iterable[tuple[str, Basis, float]], text: Text | None
    ) -> "PartOptions":
        """Those that occur in `text`, or all if there is none."""
        options = list(options)
        if options and text is not None:
            counts = count(text, Ragged.of_keys([key for key, _, _ in options]))
            options = compress(options, counts.tolist())
        best: dict[tuple[str, Basis], float] = {}
        for key, basis, weight in options:
            if key and weight > best.get((key, basis), 0):
                best[key, basis] = weight
        if not best:
            return NO_OPTIONS
        kept = sorted(best, key=best.__getitem__, reverse=True)[:_MOST_OPTIONS]
        keys, bases = zip(*kept, strict=True)
        units, bounds = Ragged.of_keys(keys)
        weights = np.array([best[each] for each in kept], np.float32)
        return cls(units, bounds[1:] - bounds[:-1], np.frombuffer(bytes(bases), np.uint8), weights)


NO_OPTIONS = PartOptions(*(np.empty(0, dtype) for dtype in ("u2", "i4", "u1", "f4")))


class Part(NamedTuple):
    """Characters `first:stop` of a term."""

    first: int
    stop: int
    options: PartOptions


class OptionSource(ABC):
    """One kind of options, for the terms of one job."""

    def __init__(self, index: Index, dictionary: Dictionary) -> None:
        self.source, self.target, self.dictionary = index.source, index.target, dictionary

    @abstractmethod
    def parts(self, term: Term) -> Iterable[Part]:
        """None, if it does not apply to the job's languages."""

    def attested(self, options: Iterable[tuple[str, Basis, float]]) -> PartOptions:
        text = self.target.text if self.target.sentence_count else None
        return PartOptions.attested(options, text)


class TranslationOptions(NamedTuple):
    """All the options of a term's parts, in the order of their first characters."""

    units: Ints
    bounds: Ints
    first: Ints
    stop: Ints
    bases: Ints
    weights: Floats
    by_head: Ints  # The options in the order of their first units,
    heads: Ints  # and those units.

    @classmethod
    def of(cls, parts: Iterable[Part]) -> "TranslationOptions":
        useful = [part for part in parts if len(part.options.lengths)]
        useful.sort(key=lambda part: part.first)
        columns = zip(NO_OPTIONS, *(part.options for part in useful), strict=True)
        units, lengths, bases, weights = map(np.concatenate, columns)
        sizes = [len(part.options.lengths) for part in useful]
        first = np.array([part.first for part in useful], np.int32).repeat(sizes)
        stop = np.array([part.stop for part in useful], np.int32).repeat(sizes)
        bounds = bounds_of(lengths)
        heads = units[bounds[:-1]]
        by_head = heads.argsort(kind="stable")
        return cls(units, bounds, first, stop, bases, weights, by_head, heads[by_head])
