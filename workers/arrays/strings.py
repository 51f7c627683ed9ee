"""Many strings that stay in their arrays: a list and a dict would be each process's own."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np
from xxhash import xxh3_64_intdigest

from workers.arrays import Array, Ints, bounds_of, ranges


def hash_of(text: str) -> int:
    """64 bits that stand for a string, the same in every process."""
    return xxh3_64_intdigest(text.encode("utf-8", "surrogatepass"))


def hashes_of(texts: Iterable[str]) -> Ints:
    return np.fromiter(map(hash_of, texts), np.uint64)


def line_bounds(data: Array) -> Ints:
    """Where each line of some UTF-8 begins, and where the last one ends."""
    return np.concatenate([[0], np.flatnonzero(data == ord("\n")) + 1])


@dataclass(frozen=True)
class Strings:
    """String `n` is `data[bounds[n]:bounds[n + 1]]`, in UTF-8."""

    data: Array
    bounds: Ints

    @classmethod
    def of(cls, texts: Iterable[str]) -> Self:
        encoded = [text.encode("utf-8", "surrogatepass") for text in texts]
        return cls(np.frombuffer(b"".join(encoded), np.uint8), bounds_of(map(len, encoded)))

    @classmethod
    def cut(cls, data: Array, starts: Ints, stops: Ints) -> Self:
        return cls(data[ranges(starts, stops)], bounds_of(stops - starts))

    def __len__(self) -> int:
        return len(self.bounds) - 1

    def __getitem__(self, number: int) -> str:
        data, bounds = self._views
        return str(data[bounds[number] : bounds[number + 1]], "utf-8", "surrogatepass")

    def __iter__(self) -> Iterator[str]:
        return map(self.__getitem__, range(len(self)))

    @cached_property
    def _views(self) -> tuple[memoryview, memoryview]:
        # One item is read far sooner from these than from an array.
        return self.data.data, self.bounds.data


@dataclass(frozen=True)
class Numbering:
    """The numbers of distinct strings."""

    hashes: Ints  # They ascend.
    numbers: Ints

    @classmethod
    def of(cls, hashes: Ints) -> Self:
        order = hashes.argsort().astype(np.int32)
        return cls(hashes[order], order)

    def get(self, text: str) -> int | None:
        (hashes, numbers), sought = self._views, hash_of(text)
        at = bisect_left(hashes, sought)
        return numbers[at] if at < len(hashes) and hashes[at] == sought else None

    def numbers_in(self, other: "Numbering") -> Ints:
        """For each of these numbers, the one that its string has in `other`, or -1."""
        found = np.full(len(self.numbers), -1, np.int32)
        if len(other.hashes):
            at = other.hashes.searchsorted(self.hashes) % len(other.hashes)
            found[self.numbers] = np.where(other.hashes[at] == self.hashes, other.numbers[at], -1)
        return found

    @cached_property
    def _views(self) -> tuple[memoryview, memoryview]:
        return self.hashes.data, self.numbers.data
