"""One language's text as the compiled loops see it, and the search for phrases in it.

The keys of all words stand end to end, so "check box" is found as "checkbox", and サーバー as
サーバ. Outside the alphabets, a phrase may also begin or end inside a word.
"""

from typing import NamedTuple

import numpy as np
from numba import njit
from numba.extending import register_jitable

from shared.languages.words import Tag
from workers.arrays import Ints, Ragged
from workers.corpus.suffixes import narrow

# The marks of a unit.
OPENS = 1  # It is the first of a token.
EMPTY = 2  # Its token carries no content.
CAPITAL = 4  # It is written as a capital letter.
INNER = 8  # It opens a later part of a compound word, as the v of Absatzvorlage does.

_EXPRESSION = int(Tag.EXPRESSION)


class Text(NamedTuple):
    units: Ints
    marks: Ints
    suffixes: Ints  # The places where a phrase may begin, in the order of what follows,
    suffix_tokens: Ints  # and the token of each.
    places: Ints  # Token `t` is `units[places[t]:places[t + 1]]`.
    tags: Ints
    stems: Ints  # -1 where a token carries no content.
    sentences: Ints  # Each token's sentence.
    sentence_bounds: Ints


class Hits(NamedTuple):
    """Occurrences of several phrases, in the order of the phrases."""

    phrase: Ints
    start: Ints  # in units
    stop: Ints
    first: Ints  # in tokens
    last: Ints


@register_jitable
def _range_of(text: Text, keys: Ragged, row: int) -> tuple[int, int]:
    # Not literal zeros, for each of which numba would compile `narrow` again.
    low = depth = len(text.suffixes[:0])
    found: tuple[int, int] = narrow(
        text.units, text.suffixes, low, len(text.suffixes), depth, keys.items, keys.bounds, row
    )
    return found


def count(text: Text, keys: Ragged) -> Ints:
    """How often each key begins a suffix. In an alphabet, "art" also counts "article"."""
    counts = np.zeros(len(keys.bounds) - 1, np.int32)
    _count(text, keys, counts)
    return counts


@njit(cache=True)
def _count(text: Text, keys: Ragged, counts: Ints) -> None:
    for n in range(len(counts)):
        low, high = _range_of(text, keys, n)
        counts[n] = high - low


def sample(text: Text, keys: Ragged, alphabetic: bool, at_most: int) -> tuple[Hits, Ints]:
    """Occurrences of each key, taken at even steps, and about how many each has in all.

    None of them begins or ends inside a functional expression, or inside a word of letters.
    """
    counts = np.zeros(len(keys.bounds) - 1, np.int32)
    found = np.empty((5, len(counts) * at_most), np.int32)
    kept = np.empty((min(8 * at_most, len(text.suffixes)), 3), np.int32)
    rows = found[:, : _sample(text, keys, alphabetic, at_most, kept, found, counts)].copy()
    return Hits(rows[0], rows[1], rows[2], rows[3], rows[4]), counts


@njit(cache=True)
def _sample(
    text: Text, keys: Ragged, alphabetic: bool, at_most: int, kept: Ints, found: Ints, counts: Ints
) -> int:
    """`kept` has room for the occurrences of one key that are looked at."""
    marks, suffixes, suffix_tokens, places, tags = text[1:6]
    size = 0
    for n in range(len(counts)):
        low, high = _range_of(text, keys, n)
        length = keys.bounds[n + 1] - keys.bounds[n]
        looked = min(high - low, len(kept)) if length else 0
        good = 0
        # A first look at even steps; further ones only if it found little but longer words.
        for steps in (min(looked, at_most), looked):
            good = 0
            for step in range(steps):
                suffix = low + step * (high - low) // steps
                start, first = suffixes[suffix], suffix_tokens[suffix]
                stop, last = start + length, first
                if alphabetic and not marks[stop] & OPENS:
                    continue
                while places[last + 1] < stop:
                    last += 1
                if tags[first] != _EXPRESSION and tags[last] != _EXPRESSION:
                    kept[good, 0], kept[good, 1], kept[good, 2] = start, first, last
                    good += 1
            counts[n] = round(good * (high - low) / max(steps, 1))
            if 4 * good >= steps:
                break
        for step in range(min(good, at_most)):
            row = step * good // min(good, at_most)
            start, first, last = kept[row, 0], kept[row, 1], kept[row, 2]
            found[0, size], found[1, size], found[3, size], found[4, size] = n, start, first, last
            found[2, size] = start + length
            size += 1
    return size
