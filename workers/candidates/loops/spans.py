"""Matching from the corpus's side: every phrase of some passages, against a term's options.

This finds the translations that composition cannot: shortened, extended or partly unknown ones.
"""

from typing import NamedTuple

import numpy as np
from numba import njit

from shared.languages.words import Tag
from workers.arrays import Bools, Floats, Ints
from workers.candidates.context.term import TermCharacters
from workers.candidates.loops.matching import (
    FIRST_CHAR,
    PERMILLE,
    START,
    STOP,
    STOP_CHAR,
    char_weight,
    find_matches,
    no_matches,
)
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
    room = min(longest * int((stops - firsts).sum()), _MOST_SPANS)
    found = Spans(*(np.empty(room, dtype) for dtype in ("i4", "i4", "i4", "i8", "f4", "f4", "?")))
    by_unit = np.empty((text.places[stops] - text.places[firsts]).max(initial=0), np.float32)
    work = _Work(no_matches(), by_unit, np.empty_like(characters.shares))
    size = _scan(text, firsts, stops, options, characters, alphabetic, longest, every, work, found)
    return Spans._make(column[:size] for column in found)


class _Work(NamedTuple):
    matches: Ints  # Those of one passage,
    by_unit: Floats  # how strongly they explain each of its units,
    by_char: Floats  # and how strongly those of one span explain each character of the term.


@njit(cache=True)
def _scan(
    text: Text,
    firsts: Ints,
    stops: Ints,
    options: TranslationOptions,
    characters: TermCharacters,
    alphabetic: bool,
    longest: int,
    every: bool,
    work: _Work,
    found: Spans,
) -> int:
    """Fill `found`, and say how far."""
    units, marks, places, tags = text.units, text.marks, text.places, text.tags
    matches, by_unit, by_char = work
    allowed = max(longest // 4, 2)  # Function words inside a span; a long name has more.
    size, room = 0, len(found.first)
    for passage in range(len(firsts)):
        low, high = np.int64(places[firsts[passage]]), np.int64(places[stops[passage]])
        match_count = find_matches(
            units, marks, low, high, options, characters.edges, alphabetic, matches
        )
        for unit in range(high - low):
            by_unit[unit] = 0
        for m in range(match_count):
            for unit in range(matches[m, START] - low, matches[m, STOP] - low):
                by_unit[unit] = max(by_unit[unit], matches[m, PERMILLE] / 1000)
        for first in range(firsts[passage], stops[passage]):
            opened = tags[first - 1] >= _QUOTE
            if tags[first] >= _JOINER and not (tags[first] == _FUNCTION and opened):
                continue
            fingerprint, explained, total, source_cover, function_words = 0, 0.0, 1e-6, 0.0, 0
            for char in range(len(by_char)):
                by_char[char] = 0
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
                    weight = char_weight(units[unit], marks[unit])
                    total, explained = total + weight, explained + weight * by_unit[unit - low]
                for m in range(match_count if explained else 0):
                    if matches[m, START] >= places[first] and start < matches[m, STOP] <= stop:
                        for char in range(matches[m, FIRST_CHAR], matches[m, STOP_CHAR]):
                            gain = max(matches[m, PERMILLE] / 1000 - by_char[char], 0)
                            by_char[char] += gain
                            source_cover += gain * characters.shares[char]
                # Only a phrase that is set off, as a label is, may have a function word at an end.
                set_off = opened and tags[last + 1] >= _QUOTE and tag < _EXPRESSION and stop > start
                plain = tag < _JOINER and tags[first] < _JOINER and function_words <= allowed
                if not (set_off or plain):
                    continue
                free = tags[first - 1] >= _JOINER and tags[last + 1] >= _JOINER
                if every or source_cover > _MATCHING or set_off or (free and not function_words):
                    found.passage[size], found.first[size], found.last[size] = passage, first, last
                    found.fingerprints[size], found.alone[size] = fingerprint, free
                    found.source_cover[size] = source_cover
                    found.target_cover[size] = explained / total
                    size += 1
    return size
