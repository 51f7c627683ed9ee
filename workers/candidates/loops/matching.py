"""Finding a term's options in a stretch of text, and how much of each side they explain."""

from enum import IntEnum
from typing import NamedTuple

import numpy as np
from numba import njit
from numba.extending import register_jitable

from workers.arrays import Bools, Floats, Ints
from workers.candidates.context.term import KANA_WEIGHT, KANJI_WEIGHT, LETTER_WEIGHT, TermCharacters
from workers.candidates.options.records import Basis, TranslationOptions
from workers.corpus.text import EMPTY, OPENS

MOST_MATCHES = 512
_FUNCTION_WORD_WEIGHT = 0.1
_CHAINED = 0.97  # for each joint in a chain of syllables, so that a whole reading is better
_BASES = len(Basis)
_SOUND = int(Basis.SOUND)


class Column(IntEnum):
    """A match is a row of numbers: units of the text, characters of the term, and their option."""

    START = 0
    STOP = 1
    FIRST_CHAR = 2
    STOP_CHAR = 3
    BASIS = 4
    PERMILLE = 5


START, STOP, FIRST_CHAR, STOP_CHAR, BASIS, PERMILLE = map(int, Column)


class Explanations(NamedTuple):
    """For each candidate, how strongly options explain each character and each unit, by basis."""

    characters: Floats  # candidate × basis × character
    units: Floats  # basis × unit
    #: The best derivations, in which nothing is explained twice: a candidate, then a match.
    pieces: Ints


@register_jitable
def char_weight(unit: int, mark: int) -> float:
    """How much a unit of the text says."""
    weight = LETTER_WEIGHT if unit < 0x3000 else KANA_WEIGHT if unit < 0x3100 else KANJI_WEIGHT
    return weight * (_FUNCTION_WORD_WEIGHT if mark & EMPTY else 1)


def char_weights(units: Ints, marks: Ints) -> Floats:
    """The same for each unit. The zero after a phrase says nothing."""
    weights = np.empty(len(units))
    _weigh(units, marks, weights)
    return weights


@njit(cache=True)
def _weigh(units: Ints, marks: Ints, weights: Floats) -> None:
    for n in range(len(units)):
        weights[n] = char_weight(units[n], marks[n]) if units[n] else 0.0


@register_jitable
def first_with_head(heads: Ints, unit: int) -> int:
    """As `np.searchsorted`, which takes half a second to compile."""
    low, high = 0, len(heads)
    while low < high:
        middle = (low + high) // 2
        if heads[middle] < unit:
            low = middle + 1
        else:
            high = middle
    return low


@register_jitable
def find_matches(
    units: Ints,
    marks: Ints,
    low: int | np.int64,
    high: int | np.int64,
    options: TranslationOptions,
    edges: Bools,
    alphabetic: bool,
    out: Ints,
) -> int:
    """Fill `out` with the matches in `units[low:high]`, and say how many there are.

    A match begins and ends at an edge of the term and of the text. An option that falls short of
    one, as a syllable does, counts only if others follow on from it until they reach one.
    """
    keys, bounds, firsts, stops, bases, weights, by_head, heads = options
    size, open_size, last = 0, 0, len(out) - 1  # Unfinished matches wait at the far end of `out`.
    for at in range(low, high):
        begins = not alphabetic or marks[at] & OPENS != 0
        waiting = 0
        for k in range(open_size):
            if out[last - k, STOP] >= at:
                for column in range(6):
                    out[last - waiting, column] = out[last - k, column]
                waiting += 1
        open_size = waiting
        if not begins and not waiting:
            continue
        for place in range(first_with_head(heads, units[at]), len(heads)):
            if heads[place] != units[at]:
                break
            option = by_head[place]
            end, k = at + 1, bounds[option] + 1
            while k < bounds[option + 1] and end < high and units[end] == keys[k]:
                end, k = end + 1, k + 1
            if k < bounds[option + 1]:
                continue
            finished = edges[stops[option]] and (not alphabetic or marks[end] & OPENS != 0)
            for before in range(-1, waiting):
                start, first, basis, permille = (
                    at,
                    firsts[option],
                    bases[option],
                    1000 * weights[option],
                )
                if before >= 0:
                    row = last - before
                    if out[row, STOP] != at or out[row, STOP_CHAR] != first:
                        continue
                    start, first = out[row, START], out[row, FIRST_CHAR]
                    basis, permille = out[row, BASIS], _CHAINED * min(permille, out[row, PERMILLE])
                elif not (begins and edges[first]):
                    continue
                if size + open_size < len(out):
                    row = size if finished else last - open_size
                    out[row, START], out[row, STOP], out[row, BASIS] = start, end, basis
                    out[row, FIRST_CHAR], out[row, STOP_CHAR] = first, stops[option]
                    out[row, PERMILLE] = permille
                    size, open_size = size + finished, open_size + (not finished)
    return size


def explain(
    units: Ints,
    marks: Ints,
    bounds: Ints,
    options: TranslationOptions,
    characters: TermCharacters,
    alphabetic: bool,
) -> Explanations:
    """Match each of several candidates, which stand one after another with a zero after each.

    After the bases comes one more layer, for sounds that make up only a part of a word.
    """
    found = Explanations(
        np.zeros((len(bounds) - 1, _BASES + 1, len(characters.shares)), np.float32),
        np.zeros((_BASES + 1, len(units)), np.float32),
        np.empty((len(units), len(Column) + 1), np.int32),
    )
    anywhere, merits = np.ones(len(characters.edges), np.bool_), np.empty(MOST_MATCHES)
    piece_count = _explain(
        units, marks, bounds, options, characters, anywhere, alphabetic, no_matches(), merits, found
    )
    return found._replace(pieces=found.pieces[:piece_count])


def no_matches() -> Ints:
    """Room for `find_matches` to fill."""
    return np.empty((MOST_MATCHES, len(Column)), np.int32)


@njit(cache=True)
def _explain(
    units: Ints,
    marks: Ints,
    bounds: Ints,
    options: TranslationOptions,
    characters: TermCharacters,
    anywhere: Bools,
    alphabetic: bool,
    matches: Ints,
    merits: Floats,
    found: Explanations,
) -> int:
    """Fill `found`, and say how many pieces it has."""
    by_char, by_unit, pieces = found
    piece_count = 0
    for n in range(len(bounds) - 1):
        low, high = np.int64(bounds[n]), np.int64(bounds[n + 1] - 1)
        for partial in (True, False):
            edges = anywhere if partial else characters.edges
            size = find_matches(
                units, marks, low, high, options, edges, alphabetic and not partial, matches
            )
            for m in range(size):
                start, stop = matches[m, START], matches[m, STOP]
                first, stop_char = matches[m, FIRST_CHAR], matches[m, STOP_CHAR]
                is_short = stop - start < 2 and stop_char - first < 2
                if partial and (matches[m, BASIS] != _SOUND or is_short):
                    continue
                layer = _BASES if partial else matches[m, BASIS]
                weight = matches[m, PERMILLE] / 1000
                merits[m] = weight * (stop - start) / (high - low)
                for char in range(first, stop_char):
                    by_char[n, layer, char] = max(by_char[n, layer, char], weight)
                    merits[m] += weight * characters.shares[char]
                for unit in range(start, stop):
                    by_unit[layer, unit] = max(by_unit[layer, unit], weight)
        for _ in range(size):
            best = _take_best(matches, merits, size)
            if best < 0:
                break
            pieces[piece_count, 0] = n
            for column in range(6):
                pieces[piece_count, column + 1] = matches[best, column]
            piece_count += 1
    return piece_count


@register_jitable
def _take_best(matches: Ints, merits: Floats, size: int) -> int:
    """The match with the most merit, or -1. It and all that overlap it lose their merit."""
    best, most = -1, 0.0
    for m in range(size):
        if merits[m] > most:
            best, most = m, merits[m]
    for m in range(size if best >= 0 else 0):
        for start, stop in (START, STOP), (FIRST_CHAR, STOP_CHAR):
            if matches[best, start] < matches[m, stop] and matches[m, start] < matches[best, stop]:
                merits[m] = 0
    return best
