"""Making a text's suffix array: in blocks that are sorted apart, or from an earlier version's."""

from collections.abc import Iterator

import numpy as np

from workers.arrays import Array, Ints, blocks, evenly, places_in, ranges
from workers.corpus.monolingual import MonolingualIndex
from workers.corpus.suffixes import Suffixes, ranks, sort_suffixes
from workers.corpus.text import OPENS, Text

# Each block looks through the whole text for its own suffixes, so there must not be too many.
_BLOCK_SUFFIXES, _MOST_BLOCKS = 600_000, 128
# So many places decide where one block ends and the next begins.
_SAMPLE = 20_000
# So many values are worked on at once, to bound memory.
_STRETCH = 1 << 20
# If a greater share of the text is new, sorting all of it is no slower than merging.
_MOST_NEW = 0.1


def block_count(side: MonolingualIndex) -> int:
    suffixes = len(side.text.tags if side.language.alphabetic else side.text.units)
    return min(suffixes // _BLOCK_SUFFIXES + 1, _MOST_BLOCKS)


def sorted_block(side: MonolingualIndex, number: int = 0, count: int = 1) -> Suffixes:
    """One of `count` runs of the suffix array. Each has the suffixes with certain first units."""
    text = side.text
    if count == 1:
        return _sorted(text, _starts(side, np.arange(len(text.units), dtype=np.int32)))
    sample = np.sort(_prefixes(text, _starts(side, evenly(text.places[:-1], _SAMPLE))))
    limits = [0, *sample[np.arange(1, count) * len(sample) // count].tolist(), 2**64 - 1]
    low, high = limits[number : number + 2]
    found = []
    for stretch in blocks(len(text.units), _STRETCH):
        units = text.units[stretch]
        near = np.flatnonzero((units >= low >> 48) & (units <= high >> 48)) + stretch.start
        starts = _starts(side, near.astype(np.int32))
        prefixes = _prefixes(text, starts)
        found.append(starts[(prefixes > low) & (prefixes <= high)])
    return _sorted(text, np.concatenate(found))


def is_close(side: MonolingualIndex, earlier: MonolingualIndex) -> bool:
    """Whether `updated` is worth using."""
    sizes = np.diff(_document_places(side)[0])
    return bool(sizes[_kept(side, earlier) < 0].sum() <= _MOST_NEW * sizes.sum())


def updated(side: MonolingualIndex, earlier: MonolingualIndex) -> Iterator[Suffixes]:
    """The suffix array in runs. Only the suffixes of documents that `earlier` lacks are sorted."""
    text, kept = side.text, _kept(side, earlier)
    units, new = _document_places(side)[0], np.flatnonzero(kept < 0)
    waiting = _sorted(text, _starts(side, ranges(units[new], units[new + 1])))
    for moved in _moved(side, earlier, kept):
        places = ranks(text.units, moved.starts, waiting.starts)
        due = np.count_nonzero(places < len(moved.starts))
        columns = zip(moved, waiting, strict=True)
        yield Suffixes(*(np.insert(old, places[:due], more[:due]) for old, more in columns))
        waiting = Suffixes(*(column[due:] for column in waiting))
    yield waiting


def _moved(side: MonolingualIndex, earlier: MonolingualIndex, kept: Ints) -> Iterator[Suffixes]:
    """The earlier suffixes of the kept documents, at their places in the new text."""
    now, before = _document_places(side), _document_places(earlier)
    numbers = places_in(kept, np.arange(earlier.document_count))
    shifts = now[:, numbers] - before[:, :-1]
    # Most neighbours move alike, so there are few runs of documents to search among.
    states = np.vstack([shifts, numbers >= 0])
    runs = np.flatnonzero(np.diff(states, prepend=states[:, :1] - 1).any(0))
    firsts, (unit_shifts, token_shifts, stays) = before[0, runs[1:]], states[:, runs]
    for stretch in blocks(len(earlier.text.suffixes), _STRETCH):
        starts, tokens = earlier.text.suffixes[stretch], earlier.text.suffix_tokens[stretch]
        run = firsts.searchsorted(starts, "right")
        staying = stays[run] > 0
        yield Suffixes((starts + unit_shifts[run])[staying], (tokens + token_shifts[run])[staying])


def _kept(side: MonolingualIndex, earlier: MonolingualIndex) -> Ints:
    """Each document's earlier number. It is -1 for a new one, or for one that is out of order."""
    numbers = places_in(earlier.layout.fingerprints, side.layout.fingerprints)
    highest_before = np.maximum.accumulate(np.append(-1, numbers))[:-1]
    known = np.where(numbers < 0, earlier.document_count, numbers)
    lowest_after = np.minimum.accumulate(np.append(known, earlier.document_count)[::-1])[-2::-1]
    in_order = max(numbers > highest_before, known < lowest_after, key=np.count_nonzero)
    return np.where(in_order, numbers, -1)


def _document_places(side: MonolingualIndex) -> Ints:
    """Two rows: the documents' bounds in units, and in tokens."""
    tokens = side.text.sentence_bounds[side.layout.document_bounds]
    return np.stack([side.text.places[tokens], tokens])


def _starts(side: MonolingualIndex, places: Ints) -> Ints:
    """Those of some places at which a phrase may begin."""
    if side.language.alphabetic:
        places = places[side.text.marks[places] & OPENS > 0]
    starts: Ints = places[side.text.units[places] != 0]
    return starts


def _sorted(text: Text, starts: Ints) -> Suffixes:
    suffixes = Suffixes(starts, text.places.searchsorted(starts, "right").astype(np.int32) - 1)
    sort_suffixes(text.units, suffixes)
    return suffixes


def _prefixes(text: Text, starts: Ints) -> Ints:
    """The first four units of each suffix as one number, with zeros after its sentence's end."""
    prefixes: Array = np.zeros(len(starts), np.uint64)
    for _ in range(4):
        units = text.units[starts]
        prefixes, starts = prefixes << 16 | units, starts + (units != 0)
    return prefixes
