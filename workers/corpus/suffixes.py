"""A suffix array: it finds and counts any phrase in time that hardly grows with the text.

The text is UTF-16 code units, with a zero after each sentence. Suffixes that agree up to their zero
keep the order of the text, so that a text has one suffix array however it was made.
"""

from typing import NamedTuple

import numpy as np
from numba import njit
from numba.extending import register_jitable

from workers.arrays import Ints

_FEW = 12  # Runs this short are sorted by insertion.


class Suffixes(NamedTuple):
    starts: Ints
    tokens: Ints  # The one that each starts in.


def sort_suffixes(units: Ints, suffixes: Suffixes) -> None:
    """Sort in place."""
    _quicksort(units, *suffixes, np.empty(len(suffixes.starts), np.uint64))


@njit(cache=True, nogil=True)
def _quicksort(units: Ints, suffixes: Ints, tokens: Ints, keys: Ints) -> None:
    """Bentley and Sedgewick's multikey quicksort, four units at a time."""
    work = [(0, len(suffixes), 0, True)]
    while work:
        low, high, depth, fresh = work.pop()
        if high - low <= _FEW:
            _insertion_sort(units, suffixes, tokens, low, high, depth)
            continue
        if fresh:
            for i in range(low, high):
                keys[i] = _four_units(units, suffixes[i] + depth)
        a, b, c = keys[low], keys[(low + high) // 2], keys[high - 1]
        pivot = max(min(a, b), min(max(a, b), c))
        less, i, more = low, low, high
        while i < more:
            if keys[i] == pivot:
                i += 1
                continue
            if keys[i] < pivot:
                here, there = i, less
                less, i = less + 1, i + 1
            else:
                more -= 1
                here, there = i, more
            keys[here], keys[there] = keys[there], keys[here]
            suffixes[here], suffixes[there] = suffixes[there], suffixes[here]
            tokens[here], tokens[there] = tokens[there], tokens[here]
        work.append((low, less, depth, False))
        work.append((more, high, depth, False))
        if pivot & np.uint64(0xFFFF):
            work.append((less, more, depth + 4, True))
        elif more - less > 1:
            # These are equal to their ends. Their places become keys that end with a zero.
            for i in range(less, more):
                keys[i] = np.uint64(suffixes[i]) << np.uint64(16)
            work.append((less, more, depth, False))


@njit(cache=True, inline="always")
def _four_units(units: Ints, at: int) -> np.uint64:
    key = np.uint64(0)
    for _ in range(4):
        key = key << np.uint64(16) | np.uint64(units[at])
        at += units[at] != 0
    return key


@register_jitable
def _insertion_sort(
    units: Ints, suffixes: Ints, tokens: Ints, low: int, high: int, depth: int
) -> None:
    for i in range(low + 1, high):
        moving, token, j = suffixes[i], tokens[i], i
        while j > low and _precedes(units, moving + depth, suffixes[j - 1] + depth):
            suffixes[j], tokens[j] = suffixes[j - 1], tokens[j - 1]
            j -= 1
        suffixes[j], tokens[j] = moving, token


@register_jitable
def _precedes(units: Ints, a: int, b: int) -> bool:
    while units[a] == units[b] and units[a]:
        a, b = a + 1, b + 1
    return a < b if units[a] == units[b] else units[a] < units[b]


@njit(cache=True, nogil=True)
def ranks(units: Ints, suffixes: Ints, others: Ints) -> Ints:
    """How many of the sorted `suffixes` precede each of the `others`."""
    found = others.copy()
    for n, other in enumerate(others):
        low, high = 0, len(suffixes)
        while low < high:
            middle = (low + high) // 2
            if _precedes(units, suffixes[middle], other):
                low = middle + 1
            else:
                high = middle
        found[n] = low
    return found


@njit(cache=True)
def narrow(
    units: Ints, suffixes: Ints, low: int, high: int, depth: int, keys: Ints, bounds: Ints, row: int
) -> tuple[int, int]:
    """Of suffixes `low:high`, which share `depth` units, those that go on with a row of keys."""
    first, start, stop = low, bounds[row], bounds[row + 1]
    for past in (False, True):
        above = high
        while low < above:
            middle = (low + above) // 2
            at, k = suffixes[middle] + depth, start
            while k < stop and units[at] == keys[k]:
                at, k = at + 1, k + 1
            if past if k == stop else units[at] < keys[k]:
                low = middle + 1
            else:
                above = middle
                if k < stop:
                    high = middle
        if not past:
            first = low
    return first, low
