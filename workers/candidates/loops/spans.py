"""Matching from the corpus's side: every phrase of some passages, against a term's options.

This finds the translations that composition cannot: shortened, extended or partly unknown ones.
"""

from typing import NamedTuple

import numpy as np
from numba import njit

from shared.languages.words import Tag
from workers.arrays import Bools, Floats, Ints
from workers.candidates.context.term import TermCharacters
from workers.candidates.loops.matching import MOST_MATCHES, char_weight, find_matches
from workers.candidates.options.records import TranslationOptions
from workers.corpus.text import Text

_JOINER, _FUNCTION, _EXPRESSION = int(Tag.JOINER), int(Tag.FUNCTION), int(Tag.EXPRESSION)
_QUOTE, _PUNCTUATION = int(Tag.QUOTE), int(Tag.PUNCTUATION)
_INNER_MARKS = tuple(map(ord, "./+&'"))
_MATCHING = 0.1  # A span matches if it explains this share of the term.
_MOST_SPANS = 30_000


class Spans(NamedTuple):
    passage: Ints
    first: Ints
    last: Ints
    fingerprints: Ints  # Equal for spans with the same key.
    source_cover: Floats  # How much of the term the span explains,
    target_cover: Floats  # and how much of the span the term explains.
    alone: Bools  # No content word touches it.


@njit(cache=True)
def scan(
    text: Text,
    firsts: Ints,
    stops: Ints,
    options: TranslationOptions,
    characters: TermCharacters,
    alphabetic: bool,
    longest: int,
    every: bool,
) -> Spans:
    """The spans of up to `longest` tokens: `every` one, or those that match or stand alone."""
    units, marks, places, tags = text.units, text.marks, text.places, text.tags
    allowed = max(longest // 4, 2)  # Function words inside a span; a long name has more.
    room = min(longest * (stops - firsts).sum(), _MOST_SPANS)
    found, prints = np.empty((3, room), np.int32), np.empty(room, np.int64)
    covers, alone, size = np.empty((2, room), np.float32), np.empty(room, np.bool_), 0
    matches, by_char = np.empty((MOST_MATCHES, 6), np.int32), np.empty_like(characters.shares)
    for passage in range(len(firsts)):
        low, high = np.int64(places[firsts[passage]]), np.int64(places[stops[passage]])
        match_count = find_matches(
            units, marks, low, high, options, characters.edges, alphabetic, matches
        )
        by_unit = np.zeros(high - low, np.float32)
        for m in range(match_count):
            for unit in range(matches[m, 0] - low, matches[m, 1] - low):
                by_unit[unit] = max(by_unit[unit], matches[m, 5] / 1000)
        for first in range(firsts[passage], stops[passage]):
            opened = tags[first - 1] >= _QUOTE
            if tags[first] >= _JOINER and not (tags[first] == _FUNCTION and opened):
                continue
            fingerprint, explained, total, source_cover, function_words = 0, 0.0, 1e-6, 0.0, 0
            by_char[:] = 0
            for last in range(first, min(first + longest, stops[passage])):
                tag, start, stop = tags[last], places[last], places[last + 1]
                function_words += tag >= _FUNCTION
                inner_mark = tag in (_QUOTE, _PUNCTUATION) and units[start] in _INNER_MARKS
                if (
                    function_words > allowed + 1
                    or size == room
                    or (tag >= _QUOTE and not inner_mark)
                ):
                    break
                for unit in range(start, stop):
                    fingerprint = fingerprint * 1_000_003 + units[unit]
                    total += char_weight(units[unit], marks[unit])
                    explained += char_weight(units[unit], marks[unit]) * by_unit[unit - low]
                for m in range(match_count if explained else 0):
                    if matches[m, 0] >= places[first] and start < matches[m, 1] <= stop:
                        for char in range(matches[m, 2], matches[m, 3]):
                            gain = max(matches[m, 5] / 1000 - by_char[char], 0)
                            by_char[char] += gain
                            source_cover += gain * characters.shares[char]
                # Only a phrase that is set off, as a label is, may have a function word at an end.
                set_off = opened and tags[last + 1] >= _QUOTE and tag < _EXPRESSION and stop > start
                plain = tag < _JOINER and tags[first] < _JOINER and function_words <= allowed
                if not (set_off or plain):
                    continue
                free = tags[first - 1] >= _JOINER and tags[last + 1] >= _JOINER
                if every or source_cover > _MATCHING or set_off or (free and not function_words):
                    found[0, size], found[1, size], found[2, size] = passage, first, last
                    covers[0, size], covers[1, size] = source_cover, explained / total
                    prints[size], alone[size] = fingerprint, free
                    size += 1
    rows, covers = found[:, :size].copy(), covers[:, :size].copy()
    return Spans(rows[0], rows[1], rows[2], prints[:size], covers[0], covers[1], alone[:size])
