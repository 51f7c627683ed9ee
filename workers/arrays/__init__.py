"""The array shapes that the compiled loops take, and how they are written to bytes."""

import io
from collections.abc import Iterable, Mapping, Sequence
from itertools import accumulate, chain
from typing import Any, NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.integer[Any]]
Floats = NDArray[np.floating[Any]]
Bools = NDArray[np.bool_]
Array = NDArray[Any]
T = TypeVar("T")


class Ragged(NamedTuple):
    """Rows of different lengths. Row `n` is `items[bounds[n]:bounds[n + 1]]`."""

    items: Ints
    bounds: Ints

    @classmethod
    def of_numbers(cls, rows: Iterable[Sequence[int]]) -> "Ragged":
        listed = list(rows)
        return cls(np.fromiter(chain.from_iterable(listed), np.int32), bounds_of(map(len, listed)))

    @classmethod
    def of_keys(cls, keys: Sequence[str]) -> "Ragged":
        """Strings as rows of UTF-16 code units."""
        units = np.frombuffer(bytearray("".join(keys), "utf-16-le", "surrogatepass"), np.uint16)
        lengths = list(map(len, keys))
        if sum(lengths) < len(units):
            lengths = [len(key.encode("utf-16-le", "surrogatepass")) // 2 for key in keys]
        return cls(units, bounds_of(lengths))


def bounds_of(lengths: Iterable[int] | Ints) -> Ints:
    """Where consecutive rows of these lengths begin, and where the last one ends."""
    if not isinstance(lengths, np.ndarray):
        return np.array([0, *accumulate(lengths)], np.int32)
    bounds = np.zeros(len(lengths) + 1, np.int32)
    lengths.cumsum(out=bounds[1:])
    return bounds


def changes(values: Ints) -> Bools:
    """Whether each value differs from the one before. The first does."""
    found = np.ones(len(values), np.bool_)
    found[1:] = values[1:] != values[:-1]
    return found


def range_sums(values: Array, starts: Ints, stops: Ints) -> Floats:
    totals = running_totals(values)
    sums: Floats = totals[stops] - totals[starts]
    return sums


def running_totals(values: Array) -> Floats:
    """The sum of `values[a:b]` is the difference between items `b` and `a` of this."""
    totals = np.zeros(len(values) + 1)
    values.cumsum(out=totals[1:])
    return totals


def decode(units: Ints) -> str:
    return units.tobytes().decode("utf-16-le", "surrogatepass")


def blocks(count: int, largest: int) -> list[slice]:
    """Cut so many items into the fewest runs, of nearly one length."""
    number = -(-count // largest)
    return [slice(n * count // number, (n + 1) * count // number) for n in range(number)]


def places_in(known: Ints, sought: Ints) -> Ints:
    """Where each of `sought` first stands in `known`, or -1."""
    if not len(known):
        return np.full(len(sought), -1, np.int32)
    distinct, firsts = np.unique(known, return_index=True)
    found = distinct.searchsorted(sought) % len(distinct)
    return np.where(distinct[found] == sought, firsts[found], -1).astype(np.int32)


def evenly(items: Array, at_most: int) -> Array:
    """A sample at even steps, so that it is the same in every run."""
    return items if len(items) <= at_most else items[np.arange(at_most) * len(items) // at_most]


def evenly_of(items: Sequence[T], at_most: int) -> list[T]:
    return [items[n] for n in evenly(np.arange(len(items)), at_most)]


def best(scores: Floats, at_most: int) -> Ints:
    """The places of the highest positive scores, highest first, and earliest first among equals."""
    order = (-scores).argsort(kind="stable")[:at_most]
    return order[scores[order] > 0]


def pack(arrays: Mapping[str, Array], *, compress: bool = False) -> bytes:
    buffer = io.BytesIO()
    (np.savez_compressed if compress else np.savez)(buffer, allow_pickle=False, **arrays)
    return buffer.getvalue()


def unpack(data: bytes) -> dict[str, Array]:
    with np.load(io.BytesIO(data), allow_pickle=False) as archive:
        return dict(archive)


def of_lines(lines: Iterable[str]) -> Array:
    """Strings that hold no line feed, as one array of bytes."""
    joined = "".join(f"{line}\n" for line in lines)
    return np.frombuffer(bytearray(joined.encode("utf-8", "surrogatepass")), np.uint8)


def lines_of(array: Array) -> list[str]:
    return array.tobytes().decode("utf-8", "surrogatepass").split("\n")[:-1]


def with_prefix(prefix: str, arrays: Mapping[str, Array]) -> dict[str, Array]:
    return {f"{prefix}-{name}": array for name, array in arrays.items()}


def under_prefix(prefix: str, arrays: Mapping[str, Array]) -> dict[str, Array]:
    start = f"{prefix}-"
    return {name.removeprefix(start): a for name, a in arrays.items() if name.startswith(start)}


def ranges(starts: Ints, stops: Ints) -> Ints:
    """The numbers of each range, one range after another."""
    bounds = bounds_of(stops - starts)
    shifts: Ints = (starts - bounds[:-1]).repeat(stops - starts)
    return np.arange(bounds[-1], dtype=np.int32) + shifts


def owners(bounds: Ints) -> Ints:
    """For each item of consecutive rows, the number of its row."""
    return np.arange(len(bounds) - 1, dtype=np.int32).repeat(bounds[1:] - bounds[:-1])
