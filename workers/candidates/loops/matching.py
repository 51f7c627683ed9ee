"""Finding a term's options in a stretch of text, and how much of each side they explain."""

from enum import IntEnum
from typing import NamedTuple

import numpy as np
from numba import njit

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


@njit(cache=True, inline="always")
def char_weight(unit: int, mark: int) -> float:
    """How much a unit of the text says."""
    weight = LETTER_WEIGHT if unit < 0x3000 else KANA_WEIGHT if unit < 0x3100 else KANJI_WEIGHT
    return weight * (_FUNCTION_WORD_WEIGHT if mark & EMPTY else 1)


@njit(cache=True)
def char_weights(units: Ints, marks: Ints) -> Floats:
    return np.array(
        [char_weight(units[n], marks[n]) if units[n] else 0.0 for n in range(len(units))]
    )


@njit(cache=True)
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
        for place in range(np.searchsorted(heads, units[at]), len(heads)):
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


@njit(cache=True)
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
    count, width = len(bounds) - 1, len(characters.shares)
    by_char = np.zeros((count, _BASES + 1, width), np.float32)
    by_unit = np.zeros((_BASES + 1, len(units)), np.float32)
    pieces, piece_count = np.empty((len(units), 7), np.int32), 0
    matches, merits = np.empty((MOST_MATCHES, 6), np.int32), np.empty(MOST_MATCHES)
    anywhere = np.ones_like(characters.edges)
    for n in range(count):
        low, high = np.int64(bounds[n]), np.int64(bounds[n + 1] - 1)
        for partial in (True, False):
            edges = anywhere if partial else characters.edges
            size = find_matches(
                units, marks, low, high, options, edges, alphabetic and not partial, matches
            )
            for m in range(size):
                start, stop, first, stop_char, basis, permille = matches[m]
                if partial and (basis != _SOUND or max(stop - start, stop_char - first) < 2):
                    continue
                layer, weight = _BASES if partial else basis, permille / 1000
                merits[m] = weight * (stop - start) / (high - low)
                for char in range(first, stop_char):
                    by_char[n, layer, char] = max(by_char[n, layer, char], weight)
                    merits[m] += weight * characters.shares[char]
                for unit in range(start, stop):
                    by_unit[layer, unit] = max(by_unit[layer, unit], weight)
        own = piece_count
        while size and merits[:size].max() > 0:
            m = int(merits[:size].argmax())
            merits[m], clash = 0, False
            for _, start, stop, first, stop_char, _, _ in pieces[own:piece_count]:
                clash |= start < matches[m, STOP] and matches[m, START] < stop
                clash |= first < matches[m, STOP_CHAR] and matches[m, FIRST_CHAR] < stop_char
            if not clash:
                pieces[piece_count, 0] = n
                for column in range(6):
                    pieces[piece_count, column + 1] = matches[m, column]
                piece_count += 1
    return Explanations(by_char, by_unit, pieces[:piece_count])
