"""What stands around occurrences of a phrase, and so whether it is a whole term there."""

from typing import NamedTuple

import numpy as np
from numba import njit

from shared.languages.words import Tag
from workers.arrays import Bools, Ints
from workers.corpus.text import CAPITAL, INNER, Hits, Text

_NOUN, _SUFFIX, _JOINER = int(Tag.NOUN), int(Tag.SUFFIX), int(Tag.JOINER)
_FUNCTION, _QUOTE, _BREAK = int(Tag.FUNCTION), int(Tag.QUOTE), int(Tag.BREAK)


class BoundaryContext(NamedTuple):
    before: Ints  # The tags on either side; the rest of a token counts as a noun.
    after: Ints
    opens: Bools  # It begins where a word does,
    closes: Bools  # and ends where one does.
    capital: Bools  # It begins with a capital letter, and does not begin a sentence.
    capital_before: Bools
    capital_after: Bools
    free: Bools  # No noun, name or affix touches it.
    alone: Bools  # Only function words and marks touch it.
    set_off: Bools  # Marks or capitals show where it begins and ends.
    whole: Bools  # It is all of a sentence, as a title or a label is.


def boundary_context(hits: Hits, text: Text) -> BoundaryContext:
    size = len(hits.first)
    found = BoundaryContext(*np.empty((2, size), np.int32), *np.empty((9, size), np.bool_))
    _look_around(hits, text.marks, text.places, text.tags, found)
    return found


@njit(cache=True)
def _look_around(hits: Hits, marks: Ints, places: Ints, tags: Ints, found: BoundaryContext) -> None:
    for n in range(len(hits.first)):
        start, stop, first, last = hits.start[n], hits.stop[n], hits.first[n], hits.last[n]
        found.opens[n] = places[first] == start and not marks[start] & INNER
        found.closes[n] = places[last + 1] == stop and not marks[stop] & INNER
        found.before[n] = before = tags[first - 1] if found.opens[n] else _NOUN
        found.after[n] = after = tags[last + 1] if found.closes[n] else _NOUN
        previous = places[max(first - 1 - (before == _JOINER), 0)]
        found.capital[n] = before != _BREAK and marks[start] & CAPITAL > 0
        found.capital_before[n] = before <= _JOINER and marks[previous] & CAPITAL > 0
        found.capital_after[n] = after <= _JOINER and marks[stop] & CAPITAL > 0
        closest = min(before, after)
        by_capitals = found.capital[n] and not (found.capital_before[n] or found.capital_after[n])
        found.free[n], found.alone[n] = closest > _SUFFIX, closest >= _FUNCTION
        found.set_off[n], found.whole[n] = closest >= _QUOTE or by_capitals, closest == _BREAK
