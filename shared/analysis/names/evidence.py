"""A decision list's evidence: the 3-gram and the variable length model (Sassano and Utsuro)."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from shared.analysis.japanese.linear import Column, conjoined, hashed
from shared.analysis.japanese.windows import Flags, Indices
from shared.analysis.keys import Keys, keys_of
from shared.analysis.names.sentences import Sentences
from shared.analysis.names.states import Chunks

LONGEST_WINDOW = 3
# A morpheme is described by itself, by its character type and part of speech, or by the latter.
_DESCRIPTIONS = ("morpheme", "script_pos", "pos")


class Evidence(NamedTuple):
    """The descriptions of every window of one shape.

    `keys[row, n]` describes the window that begins at morpheme `n`. It is evidence for the state
    of each morpheme in the window.
    """

    keys: Keys
    length: int
    #: Whether the window stands for a part of a name, and has context before and after it.
    in_name: bool = False
    left: bool = False
    right: bool = False

    def counts_at(self, offset: int, names: Chunks) -> Flags:
        """Which windows training counts for the morpheme that is `offset` places into them.

        For a morpheme of a name, the window must lie in the name, and its context outside it.
        """
        size = self.keys.shape[1]
        counted: Flags = np.arange(size) + offset < size
        if self.in_name:
            at, first, end = _current_names(names)
            start, stop = at - offset, at - offset + self.length
            fits = start == first if self.left else start >= first
            fits &= stop == end if self.right else stop <= end
            counted[start[~fits & (start >= 0)]] = False
        return counted


Model = Callable[[Sentences], Iterator[Evidence]]


def trigrams(sentences: Sentences) -> Iterator[Evidence]:
    """The morpheme, with or without each of its neighbours."""
    nothing = np.zeros((1, sentences.size), np.uint64)
    before, own, after = (_descriptions(sentences, place) for place in (-1, 0, 1))
    keys = _each_with_each(np.vstack([before, nothing]), own)
    yield Evidence(keys_of(_each_with_each(keys, np.vstack([after, nothing]))), 1)


def variable_length(sentences: Sentences) -> Iterator[Evidence]:
    """Up to three morphemes of a name, with up to two on each side."""
    inner = hashed(["name"])[None]
    for length in range(1, LONGEST_WINDOW + 1):
        inner = _each_with_each(inner, _descriptions(sentences, length - 1))
        for left, before in enumerate(_contexts(sentences, -1, -2)):
            opened = conjoined(inner, before)
            for right, after in enumerate(_contexts(sentences, length, length + 1)):
                yield Evidence(keys_of(conjoined(opened, after)), length, True, left > 0, right > 0)


def _descriptions(sentences: Sentences, place: int) -> Column:
    described = np.stack([sentences.column(f"{place}.{each}") for each in _DESCRIPTIONS])
    return conjoined(hashed(_DESCRIPTIONS)[:, None], described)


def _contexts(sentences: Sentences, near: int, far: int) -> list[Column]:
    """No morpheme, the nearest, or the nearest two."""
    nothing = hashed(["context"])
    one = conjoined(nothing, sentences.column(f"{near}.morpheme"))
    return [nothing, one, conjoined(one, sentences.column(f"{far}.morpheme"))]


def _each_with_each(first: Column, second: Column) -> Column:
    return conjoined(first[:, None], second[None]).reshape(len(first) * len(second), -1)


def _current_names(names: Chunks) -> tuple[Indices, Indices, Indices]:
    """Each morpheme of a name, and the start and end of the three of it that are nearest."""
    lengths = names.ends - names.starts
    starts, ends = names.starts.repeat(lengths), names.ends.repeat(lengths)
    at = starts + np.arange(len(starts)) - (np.cumsum(lengths) - lengths).repeat(lengths)
    first = np.maximum(starts, np.minimum(at - 1, ends - LONGEST_WINDOW))
    return at, first, np.minimum(first + LONGEST_WINDOW, ends)
