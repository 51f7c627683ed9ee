"""Composing a term's parts in any order, but only along phrases that the target text holds.

A partial translation is a range of the suffix array, so a dead end costs one binary search. That
makes it cheap to try every kanji for every syllable of a name.
"""

from typing import NamedTuple

import numpy as np
from numba import njit

from workers.arrays import Array, Floats, Ints, Ragged
from workers.candidates.context.term import TermCharacters
from workers.candidates.options.records import TranslationOptions
from workers.corpus.suffixes import narrow
from workers.corpus.text import OPENS, Text

MOST_WORDS = 40
_BEAM = 120
_ROOM = 1500
# Both only break near ties: a cost for each jump or connector, and a gain for a common phrase.
_REORDERING, _FREQUENCY = 0.02, 0.004
_SAMPLE = 8


class AttestedPhrases(NamedTuple):
    """Attested phrases that translate some of a term's words."""

    start: Ints
    stop: Ints
    counts: Ints
    covered: Floats  # The share of the term that they translate,
    scores: Floats  # and the same with each part weighted by its option.


# A partial translation: its range of suffixes and its length; the words of the term that it has
# entered, as bits, and the character after its last option.
_STATE = np.dtype(
    [(name, np.int64) for name in ("low", "high", "length", "words", "after")]
    + [(name, np.float64) for name in ("covered", "score", "priority")]
)


@njit(cache=True)
def constrained_beam_search(
    text: Text,
    options: TranslationOptions,
    characters: TermCharacters,
    connectors: Ragged,
    alphabetic: bool,
) -> AttestedPhrases:
    width = len(characters.shares)
    # States are kept apart by how many characters they have translated.
    states, sizes = np.empty((width + 1, _ROOM), _STATE), np.zeros(width + 1, np.int64)
    states[0, 0] = np.zeros(1, _STATE)[0]
    states[0, 0]["high"], sizes[0] = len(text.suffixes), len(text.suffixes) > 0
    by_char = np.zeros(width + 1, np.int64)
    for char in options.first:
        by_char[char + 1] += 1
    by_char = by_char.cumsum()
    room = (width + 1) * _BEAM
    places, merits, size = np.empty((3, room), np.int32), np.empty((2, room)), 0
    beam = np.empty(_BEAM, np.int64)
    for done in range(width + 1):
        for kept in range(min(_BEAM, sizes[done])):
            beam[kept] = _take_best(states[done], sizes[done])
            state = states[done, beam[kept]]
            if _repeats(state, states[done], beam[:kept]):
                continue
            at_boundary = done > 0 and characters.word_boundaries[state["after"]]
            count = _whole_words(text, state, alphabetic) if at_boundary else 0
            if count:
                start = text.suffixes[state["low"]]
                places[0, size], places[1, size] = start, start + state["length"]
                places[2, size], merits[0, size] = count, state["covered"]
                merits[1, size], size = state["score"], size + 1
            for connector in range(-1, len(connectors.bounds) - 1 if at_boundary else 0):
                _extend(
                    text,
                    options,
                    by_char,
                    characters,
                    connectors,
                    connector,
                    state,
                    done,
                    states,
                    sizes,
                )
    return AttestedPhrases(
        places[0, :size], places[1, :size], places[2, :size], merits[0, :size], merits[1, :size]
    )


@njit(cache=True)
def _take_best(states: Array, size: int) -> int:
    best = 0
    for n in range(size):
        if states[n]["priority"] > states[best]["priority"]:
            best = n
    states[best]["priority"] = -np.inf
    return best


@njit(cache=True)
def _repeats(state: Array, states: Array, taken: Ints) -> bool:
    for n in taken:
        same_phrase = states[n]["low"] == state["low"] and states[n]["length"] == state["length"]
        if same_phrase and states[n]["words"] == state["words"]:
            return True
    return False


@njit(cache=True)
def _whole_words(text: Text, state: Array, alphabetic: bool) -> int:
    """About how many of the phrase's occurrences do not end inside a word of letters."""
    low, count, ends = state["low"], state["high"] - state["low"], 0
    for step in range(_SAMPLE):
        after = text.suffixes[low + step * count // _SAMPLE] + state["length"]
        ends += not alphabetic or text.marks[after] & OPENS > 0
    return int((count * ends + _SAMPLE - 1) // _SAMPLE)


@njit(cache=True)
def _extend(
    text: Text,
    options: TranslationOptions,
    by_char: Ints,
    characters: TermCharacters,
    connectors: Ragged,
    connector: int,
    state: Array,
    done: int,
    states: Array,
    sizes: Ints,
) -> None:
    """Add every state that one more option makes, after `connector` unless that is -1."""
    units, suffixes, after = text.units, text.suffixes, state["after"]
    low, high, length = int(state["low"]), int(state["high"]), int(state["length"])
    if connector >= 0:
        low, high = narrow(
            units, suffixes, low, high, length, connectors.items, connectors.bounds, connector
        )
        length += connectors.bounds[connector + 1] - connectors.bounds[connector]
    if low == high:
        return
    least, most = units[suffixes[low] + length], units[suffixes[high - 1] + length]
    for char in range(len(characters.shares)):
        if not (
            characters.word_boundaries[char] if characters.word_boundaries[after] else char == after
        ):
            continue
        base = state["score"] - _REORDERING * ((done > 0 and char != after) + (connector >= 0))
        for option in range(by_char[char], by_char[char + 1]):
            stop = options.stop[option]
            # A word that this option only goes on with has been entered already.
            begun = characters.words[char] + (not characters.word_boundaries[char])
            words, bucket = (2 << characters.words[stop - 1]) - (1 << begun), done + stop - char
            possible = least <= options.units[options.bounds[option]] <= most
            if not possible or words & state["words"] or sizes[bucket] == _ROOM:
                continue
            first, last = narrow(
                units, suffixes, low, high, length, options.units, options.bounds, option
            )
            if first < last:
                new, share = states[bucket, sizes[bucket]], characters.shares[char:stop].sum()
                new["low"], new["high"], new["after"] = first, last, stop
                new["length"] = length + options.bounds[option + 1] - options.bounds[option]
                new["words"], new["covered"] = state["words"] | words, state["covered"] + share
                new["score"] = base + share * options.weights[option]
                new["priority"] = new["score"] + _FREQUENCY * np.log(last - first)
                sizes[bucket] += 1
