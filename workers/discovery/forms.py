"""A text's tokens as they were written, which the index keeps only sentence by sentence."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Self

import numpy as np
from numba import njit

from shared.languages.words import Use
from workers.arrays import Bools, Floats, Ints, Ragged
from workers.corpus.monolingual import MonolingualIndex
from workers.discovery.code import in_code
from workers.discovery.general import general_frequency

_CONTEXT = 40  # characters
_BASIS, _PRIME = np.uint64(0xCBF29CE484222325), np.uint64(0x100000001B3)


@dataclass(frozen=True)
class SurfaceForms:
    written: str
    starts: Ints  # Where each token lies in `written`.
    ends: Ints
    words: list[str]  # The distinct forms, in lower case,
    ids: Ints  # and each token's.
    capital: Bools
    code: Bools  # Whether it is a part of a path, a call or a piece of markup.
    general: Floats  # The logarithm of each token's share of general language.
    keys: Ragged  # Each form's normal spelling.

    @classmethod
    def of(cls, side: MonolingualIndex) -> Self:
        written = side.layout.written.tobytes().decode("utf-8", "surrogatepass")
        characters = np.frombuffer(bytearray(written, "utf-32-le", "surrogatepass"), np.uint32)
        lines = np.concatenate([[0], np.flatnonzero(characters == ord("\n")) + 1])
        shifts = lines[side.text.sentences]
        starts, ends = shifts + side.layout.starts, shifts + side.layout.ends
        prints = _of_stretches(characters, starts, ends)
        _, examples, spelling = np.unique(prints, return_index=True, return_inverse=True)
        surfaces = [written[a:b] for a, b in zip(starts[examples], ends[examples], strict=True)]
        numbers: dict[str, int] = {}
        fold = side.language.fold
        ids = np.array([numbers.setdefault(fold(s), len(numbers)) for s in surfaces], "i4")
        capital = np.array([each[:1].isupper() for each in surfaces], np.bool_)
        respell, key = side.language.term_rules.respell, side.language.key
        keys = [key(respell(word)) for word in numbers]
        if side.language.declines:
            keys = list(map(side.language.uninflected, keys))
        general = np.array(list(map(general_frequency(side.code), numbers)), np.float32)
        ids, capital = ids[spelling], capital[spelling]
        code = in_code(written, starts)
        return cls(
            written,
            starts,
            ends,
            list(numbers),
            ids,
            capital,
            code,
            general[ids],
            Ragged.of_keys(keys),
        )

    def where(self, test: Callable[[str], object]) -> Bools:
        """For each token, whether its form passes."""
        return np.array([bool(test(word)) for word in self.words], np.bool_)[self.ids]

    def among(self, words: Iterable[str]) -> Bools:
        return self.where(frozenset(words).__contains__)

    def valued(self, value: Callable[[str], float]) -> Floats:
        return np.array(list(map(value, self.words)), np.float32)[self.ids]

    def pooled(self, values: Bools | Floats) -> Floats:
        """For each token, the sum over all the tokens of its form."""
        return np.bincount(self.ids, values, len(self.words)).astype(np.float32)[self.ids]

    def phrase(self, first: int, last: int) -> str:
        return self.written[self.starts[first] : self.ends[last]]

    def use(self, first: int, last: int) -> Use:
        start, end = self.starts[first], self.ends[last]
        before = self.written[max(start - _CONTEXT, 0) : start].rpartition("\n")[2]
        after = self.written[end : end + _CONTEXT].partition("\n")[0]
        return Use(before, self.written[start:end], after)

    def fingerprints(self, first: Ints, last: Ints) -> Ints:
        """A number for each phrase, which its other spellings share."""
        found: Ints = _of_phrases(self.keys, self.ids, first, last)
        return found


@njit(cache=True, inline="always")
def _mix(value: np.uint64, items: Ints, start: int, stop: int) -> np.uint64:
    """FNV-1a, an item at a time."""
    for at in range(start, stop):
        value = (value ^ np.uint64(items[at])) * _PRIME
    return value


@njit(cache=True)
def _of_stretches(items: Ints, starts: Ints, stops: Ints) -> Ints:
    found = np.empty(len(starts), np.uint64)
    for n in range(len(starts)):
        found[n] = _mix(_BASIS, items, starts[n], stops[n])
    return found


@njit(cache=True)
def _of_phrases(keys: Ragged, ids: Ints, first: Ints, last: Ints) -> Ints:
    found = np.full(len(first), _BASIS, np.uint64)
    for n in range(len(first)):
        for form in ids[first[n] : last[n] + 1]:
            found[n] = _mix(found[n], keys.items, keys.bounds[form], keys.bounds[form + 1])
    return found
