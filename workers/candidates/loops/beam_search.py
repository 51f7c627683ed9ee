"""Composing a term's parts in any order, but only along phrases that the target text holds.

A partial translation is a range of the suffix array, so a dead end costs one binary search. That
makes it cheap to try every kanji for every syllable of a name.
"""

import math
from typing import NamedTuple

import numpy as np
from numba import njit
from numba.extending import register_jitable

from workers.arrays import Array, Floats, Ints, Ragged
from workers.candidates.context.term import TermCharacters
from workers.candidates.loops.matching import first_with_head
from workers.candidates.options.records import TranslationOptions
from workers.corpus.suffixes import narrow
from workers.corpus.text import OPENS, Text

MOST_WORDS = 40
# Among the states that have translated equally much, the best few of the first so many go on.
_MOST_STATES = 1500
# Both only break near ties: a cost for each jump or connector, and a gain for a common phrase.
_REORDERING, _FREQUENCY = 0.02, 0.004
_SAMPLE = 8
_UNITS = 1 << 16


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


class _Steps(NamedTuple):
    """The options, arranged for finding those that may follow a state."""

    #: Ascending: an option's entry times `_UNITS`, plus its first unit. The entry is the character
    #: at which it begins, or 0 at any word's start, since words are taken in any order.
    heads: Ints
    by_head: Ints  # The options in that order.
    #: For each option: the words that it enters, as bits, without one that it only goes on with;
    words: Ints
    #: and the range of suffixes in which it follows the state in hand. Empty between two states.
    lows: Ints
    highs: Ints

    @classmethod
    def of(cls, options: TranslationOptions, characters: TermCharacters) -> "_Steps":
        words, inner = characters.words.astype(np.int64), ~characters.word_boundaries[:-1]
        entered = (2 << words)[options.stop - 1] - (1 << (words + inner))[options.first]
        entries = np.arange(len(words)) * inner * _UNITS
        heads = entries[options.first] + options.units[options.bounds[:-1]]
        by_head = heads.argsort()
        return cls(heads[by_head], by_head, entered, *np.zeros((2, len(heads)), np.int64))


def constrained_beam_search(
    text: Text,
    options: TranslationOptions,
    characters: TermCharacters,
    connectors: Ragged,
    alphabetic: bool,
    width: int,
) -> AttestedPhrases:
    # States are kept apart by how many characters they have translated, the best `width` in order.
    beams = np.empty((len(characters.shares) + 1, width), _STATE)
    offered = np.zeros(len(beams), np.int64)
    beams[0, 0], offered[0] = (0, len(text.suffixes), 0, 0, 0, 0, 0, 0), len(text.suffixes) > 0
    steps = _Steps.of(options, characters)
    found = AttestedPhrases(*np.empty((3, beams.size), np.int32), *np.empty((2, beams.size)))
    size = _search(text, options, steps, characters, connectors, alphabetic, beams, offered, found)
    return AttestedPhrases._make(column[:size] for column in found)


@njit(cache=True)
def _search(
    text: Text,
    options: TranslationOptions,
    steps: _Steps,
    characters: TermCharacters,
    connectors: Ragged,
    alphabetic: bool,
    beams: Array,
    offered: Ints,
    found: AttestedPhrases,
) -> int:
    """Fill `found`, and say how far."""
    units, suffixes, size = text.units, text.suffixes, 0
    for done in range(len(beams)):
        for rank in range(min(beams.shape[1], offered[done])):
            state = beams[done, rank]
            if _repeats(beams, done, rank):
                continue
            entry = 0 if characters.word_boundaries[state["after"]] else state["after"]
            at_boundary = done > 0 and entry == 0
            count = _whole_words(suffixes, text.marks, state, alphabetic) if at_boundary else 0
            if count:
                found.start[size] = suffixes[state["low"]]
                found.stop[size], found.counts[size] = found.start[size] + state["length"], count
                found.covered[size], found.scores[size] = state["covered"], state["score"]
                size += 1
            for connector in range(-1, len(connectors.bounds) - 1 if at_boundary else 0):
                low, high, length = state["low"], state["high"], state["length"]
                if connector >= 0:
                    keys, bounds = connectors
                    low, high = narrow(units, suffixes, low, high, length, keys, bounds, connector)
                    length += bounds[connector + 1] - bounds[connector]
                if low == high:
                    continue
                first, stop = _find_steps(
                    units, suffixes, low, high, length, options, steps, entry, state["words"]
                )
                if first < stop:
                    _take_steps(
                        first, stop, length, options, steps, characters, state, done, beams, offered
                    )
    return size


@register_jitable
def _repeats(beams: Array, done: int, rank: int) -> bool:
    state = beams[done, rank]
    for n in range(rank):
        better = beams[done, n]
        same_phrase = better["low"] == state["low"] and better["length"] == state["length"]
        if same_phrase and better["words"] == state["words"]:
            return True
    return False


@register_jitable
def _whole_words(suffixes: Ints, marks: Ints, state: Array, alphabetic: bool) -> int:
    """About how many of the phrase's occurrences do not end inside a word of letters."""
    low, count, ends = state["low"], state["high"] - state["low"], 0
    for step in range(_SAMPLE):
        place = low + step * count // _SAMPLE
        ends += not alphabetic or marks[suffixes[place] + state["length"]] & OPENS > 0
    return int((count * ends + _SAMPLE - 1) // _SAMPLE)


@register_jitable
def _find_steps(
    units: Ints,
    suffixes: Ints,
    low: int,
    high: int,
    length: int,
    options: TranslationOptions,
    steps: _Steps,
    entry: int,
    entered: int,
) -> tuple[int, int]:
    """Note in `steps` the options that may follow, and give a range of options that has them all.

    The suffixes and the heads are both sorted, so each skips ahead to the other's next unit.
    """
    heads, base = steps.heads, entry * _UNITS
    first, stop = len(heads), 0
    place = first_with_head(heads, base + units[suffixes[low] + length])
    end = low  # The suffixes `low:end` go on with the head of the last option that was tried.
    while place < len(heads) and heads[place] < base + _UNITS:
        option, head = steps.by_head[place], heads[place] - base
        place += 1
        if steps.words[option] & entered:
            continue
        if low == end or units[suffixes[low] + length] != head:
            low = end = _first_with_unit(units, suffixes, end, high, length, head)
            if low == high:
                break
            while place < len(heads) and heads[place] < base + units[suffixes[low] + length]:
                place += 1
            if units[suffixes[low] + length] > head:
                continue
            end = _first_with_unit(units, suffixes, low + 1, high, length, head + 1)
        steps.lows[option], steps.highs[option] = low, end
        if options.bounds[option + 1] - options.bounds[option] > 1:
            steps.lows[option], steps.highs[option] = narrow(
                units, suffixes, low, end, length, options.units, options.bounds, option
            )
        if steps.lows[option] < steps.highs[option]:
            first, stop = min(first, option), max(stop, option + 1)
    return first, stop


@register_jitable
def _first_with_unit(
    units: Ints, suffixes: Ints, low: int, high: int, depth: int, unit: int
) -> int:
    """The first of these suffixes that has this unit, or a later one, after the `depth` shared.

    It is mostly near `low`, so the search starts there with steps that grow.
    """
    reach = 0
    while low < high:
        middle = min(low + reach, (low + high) // 2)
        if units[suffixes[middle] + depth] < unit:
            low, reach = middle + 1, min(4 * reach + 1, high)
        else:
            high = middle
    return low


@register_jitable
def _take_steps(
    first: int,
    stop: int,
    length: int,
    options: TranslationOptions,
    steps: _Steps,
    characters: TermCharacters,
    state: Array,
    done: int,
    beams: Array,
    offered: Ints,
) -> None:
    """Offer the state that each noted option makes to its beam. `length` counts any connector."""
    width = beams.shape[1]
    for option in range(first, stop):
        low, high = steps.lows[option], steps.highs[option]
        if low == high:
            continue
        steps.highs[option] = low
        char, after = options.first[option], options.stop[option]
        beam = done + after - char
        if offered[beam] == _MOST_STATES:
            continue
        share = np.float32(0)
        for each in range(char, after):
            share += characters.shares[each]
        detours = (done > 0 and char != state["after"]) + (length > state["length"])
        score = state["score"] - _REORDERING * detours + share * options.weights[option]
        priority = score + _FREQUENCY * math.log(high - low)
        rank = min(offered[beam], width)
        offered[beam] += 1
        while rank and beams[beam, rank - 1]["priority"] < priority:
            if rank < width:
                beams[beam, rank] = beams[beam, rank - 1]
            rank -= 1
        if rank < width:
            new = beams[beam, rank]
            new["low"], new["high"], new["after"] = low, high, after
            new["length"] = length + options.bounds[option + 1] - options.bounds[option]
            new["words"] = state["words"] | steps.words[option]
            new["covered"], new["score"] = state["covered"] + share, score
            new["priority"] = priority
