"""Every occurrence of a term's candidates in some passages."""

from typing import NamedTuple

import numpy as np
from numba import njit

from shared.languages.words import Tag
from workers.arrays import Ints, Ragged
from workers.corpus.monolingual import MonolingualIndex
from workers.corpus.text import OPENS, Hits, Text

_EXPRESSION = int(Tag.EXPRESSION)
MOST_OCCURRENCES = 8000


class Occurrences(NamedTuple):
    hits: Hits  # In the order of the passages.
    passages: Ints


def find_occurrences(
    side: MonolingualIndex, firsts: Ints, stops: Ints, keys: Ragged, at_most: int = MOST_OCCURRENCES
) -> Occurrences:
    """Passage `n` is the tokens `firsts[n]:stops[n]`."""
    heads, chain = np.full(256, -1, np.int32), np.empty(len(keys.bounds) - 1, np.int32)
    found = np.empty((6, at_most), np.int32)
    size = _find(side.text, firsts, stops, keys, side.language.alphabetic, heads, chain, found)
    *hits, passages = found[:, :size].copy()
    return Occurrences(Hits(*hits), passages)


@njit(cache=True)
def _find(
    text: Text,
    firsts: Ints,
    stops: Ints,
    keys: Ragged,
    alphabetic: bool,
    heads: Ints,
    chain: Ints,
    found: Ints,
) -> int:
    units, marks, places, tags = text.units, text.marks, text.places, text.tags
    # The keys are chained by the low byte of their first unit.
    for key in range(len(chain)):
        byte = keys.items[keys.bounds[key]] & 255
        chain[key], heads[byte] = heads[byte], key
    size = 0
    for passage in range(len(firsts)):
        for first in range(firsts[passage], stops[passage]):
            ends = min(places[first] + 1, places[first + 1]) if alphabetic else places[first + 1]
            for start in range(places[first], ends):
                key = heads[units[start] & 255]
                while key >= 0 and size < found.shape[1]:
                    stop, k = start, keys.bounds[key]
                    while k < keys.bounds[key + 1] and units[stop] == keys.items[k] != 0:
                        stop, k = stop + 1, k + 1
                    if k == keys.bounds[key + 1] and (not alphabetic or marks[stop] & OPENS):
                        last = first
                        while places[last + 1] < stop:
                            last += 1
                        if tags[first] != _EXPRESSION and tags[last] != _EXPRESSION:
                            found[0, size], found[1, size], found[2, size] = key, start, stop
                            found[3, size], found[4, size], found[5, size] = first, last, passage
                            size += 1
                    key = chain[key]
    return size
