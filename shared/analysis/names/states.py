"""Chunks of morphemes, and the two ways of writing them as a state for each morpheme."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from shared.analysis.japanese.windows import Flags, Indices

#: The types of the IREX workshop.
TYPES = ("PERSON", "LOCATION", "ORGANIZATION", "ARTIFACT", "DATE", "TIME", "MONEY", "PERCENT")
OUTSIDE = 0


class Chunks(NamedTuple):
    """Chunk `n` holds the morphemes `starts[n]:ends[n]`, and its type is `TYPES[types[n]]`."""

    starts: Indices
    ends: Indices
    types: Indices

    def only(self, chosen: Flags | Indices) -> "Chunks":
        return Chunks(self.starts[chosen], self.ends[chosen], self.types[chosen])

    def listed(self) -> list[tuple[int, int, int]]:
        return list(zip(*(column.tolist() for column in self), strict=True))


class InsideOutside:
    """I is inside a name. B begins one that directly follows another of its type."""

    names = ("O", *(f"{kind}_{part}" for kind in TYPES for part in "IB"))

    @staticmethod
    def encode(chunks: Chunks, size: int) -> Indices:
        states = np.zeros(size, np.intp)
        previous = None
        for start, end, kind in chunks.listed():
            states[start:end] = 1 + 2 * kind
            states[start] += previous == (start, kind)
            previous = (end, kind)
        return states

    @staticmethod
    def decode(states: Indices, opens_sentence: Flags) -> Chunks:
        kinds, inside = (states - 1) // 2, states != OUTSIDE
        continues = inside & (states % 2 == 1) & (kinds == np.roll(kinds, 1)) & ~opens_sentence
        starts = np.flatnonzero(inside & ~continues)
        return Chunks(starts, np.flatnonzero(inside & ~np.roll(continues, -1)) + 1, kinds[starts])

    @classmethod
    def allowed(cls) -> NDArray[np.bool_]:
        """Which state, by column, may follow which, by row."""
        return np.array(
            [[b[-1] != "B" or a[:-1] == b[:-1] for b in cls.names] for a in cls.names], np.bool_
        )


class StartEnd:
    """S starts a name, C continues it and E ends it. U is a name of one morpheme."""

    names = ("O", *(f"{kind}_{part}" for kind in TYPES for part in "SCEU"))
    START, MIDDLE, END, UNIT = 1, 2, 3, 4  # Add four for each type before the name's.

    @classmethod
    def encode(cls, chunks: Chunks, size: int) -> Indices:
        states = np.zeros(size, np.intp)
        for start, end, kind in chunks.listed():
            middle = [cls.MIDDLE] * (end - start - 2)
            states[start:end] = [cls.UNIT] if end - start == 1 else [cls.START, *middle, cls.END]
            states[start:end] += 4 * kind
        return states

    @classmethod
    def decode(cls, states: Indices) -> Chunks:
        parts = np.where(states == OUTSIDE, 0, (states - 1) % 4 + 1)
        starts = np.flatnonzero((parts == cls.START) | (parts == cls.UNIT))
        ends = np.flatnonzero((parts == cls.END) | (parts == cls.UNIT)) + 1
        return Chunks(starts, ends, (states[starts] - 1) // 4)

    @classmethod
    def allowed(cls) -> NDArray[np.bool_]:
        """Which state, by column, may follow which, by row."""

        def may_follow(a: str, b: str) -> bool:
            if a[-1] in "SC":
                return b[-1] in "CE" and a[:-1] == b[:-1]
            return b[-1] in "OSU"

        return np.array([[may_follow(a, b) for b in cls.names] for a in cls.names], np.bool_)
