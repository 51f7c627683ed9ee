"""Statistics from a large list of words with frequencies and classes, in jieba's format.

The list follows another standard than the treebank, so it decides nothing: it adds features and
lattice words. The model keeps a fingerprint of each word, with its class and its level (the binary
logarithm of its frequency) packed in one value.
"""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numba import njit

from shared.analysis.chinese import alphabet as unit
from shared.analysis.chinese.clustering import k_means
from shared.analysis.chinese.hashing import (
    SEED,
    Integers,
    Table,
    build_table,
    fingerprint,
    look_up,
    mix,
)
from shared.errors import InputError

LONGEST = 6
LEVELS = 32
_TOTAL_LEVEL = 26  # The level of all of the list's words together.
_GROUPS = 64
_LINE = re.compile(r"(\S+) ([0-9]{1,9}) (\S+)")


class ListedWord(NamedTuple):
    word: str
    frequency: int
    word_class: str


def read_word_list(path: Path) -> list[ListedWord]:
    advice = 'Give UTF-8 lines of "word frequency class", as in jieba\'s dict.txt.'
    try:
        lines = path.read_text("utf-8-sig").splitlines()
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}. {advice}") from error
    except UnicodeDecodeError as error:
        raise InputError(f"{path}: is not UTF-8 text. {advice}") from error
    listed = []
    for number, line in enumerate(lines, 1):
        if match := _LINE.fullmatch(" ".join(line.split())):
            listed.append(ListedWord(match[1], max(int(match[2]), 1), match[3]))
        elif line.strip():
            raise InputError(f"{path}, line {number}: is not a listed word. {advice}")
    return listed


def group_characters(listed: Sequence[ListedWord]) -> dict[str, int]:
    """Cluster characters by the places that they take in words of each class."""
    characters: dict[str, int] = {}
    uses: dict[tuple[str, int, int], int] = {}
    rows, columns, weights = [], [], []
    for word, frequency, word_class in listed:
        for place, character in enumerate(word if len(word) < 4 or word_class == "nrt" else ""):
            rows.append(characters.setdefault(character, len(characters)))
            columns.append(uses.setdefault((word_class, len(word), place), len(uses)))
            weights.append(frequency.bit_length())
    if len(characters) < 10 * _GROUPS:
        return {}
    profiles = np.zeros((len(characters), len(uses)))
    np.add.at(profiles, (rows, columns), weights)
    totals = profiles.sum(axis=1)
    clusters = k_means(np.sqrt(profiles / totals[:, None]), np.sqrt(totals), _GROUPS)
    return dict(zip(characters, (clusters + 1).tolist(), strict=True))


def tabulate(listed: Sequence[ListedWord], alphabet: unit.Alphabet) -> Table:
    classes: dict[str, int] = {}
    values = {}
    # Where two spellings fold into one, the commoner has the last word.
    for word, frequency, word_class in sorted(listed, key=lambda entry: entry.frequency):
        spellings = unit.read_units(word, alphabet)[:, unit.SPELLING].tolist()
        if len(spellings) <= LONGEST:
            hashed = SEED
            for spelling in spellings:
                hashed = mix(hashed, spelling)
            number = classes.setdefault(word_class, len(classes) + 1)
            values[fingerprint(hashed)] = number * LEVELS + frequency.bit_length()
    return build_table(np.fromiter(values, np.int64), np.fromiter(values.values(), np.int64))


@njit(cache=True)
def find_listed(units: Integers, table: Table) -> Integers:
    """At `[i, n]`, the list's value for the `n + 1` units from `i`. The units get a summary."""
    listed = np.zeros((len(units), LONGEST), np.int64)
    for start in range(len(units)):
        hashed = SEED
        for last in range(start, min(start + LONGEST, len(units))):
            if last > start and not units[last, unit.JOINS]:
                break
            hashed = mix(hashed, units[last, unit.SPELLING])
            listed[start, last - start] = look_up(table, fingerprint(hashed))
            if last > start and listed[start, last - start]:
                bit = 1 << min(last - start, 3)
                units[start, unit.BEGINS] |= bit
                units[last, unit.ENDS] |= bit
                for inner in range(start + 1, last):
                    units[inner, unit.INSIDE] |= bit
        units[start, unit.ALONE_CLASS] = listed[start, 0] // LEVELS
        units[start, unit.ALONE_LEVEL] = listed[start, 0] % LEVELS // 2
        units[start, unit.PAIR_CLASS] = listed[start, 1] // LEVELS
        units[start, unit.PAIR_LEVEL] = listed[start, 1] % LEVELS // 2
    return listed


@njit(cache=True)
def note_guess(units: Integers, listed: Integers) -> None:
    """Note on the units the likeliest segmentation under the list's frequencies alone."""
    likelihood = np.zeros(len(units) + 1, np.int64)
    lengths = np.zeros(len(units), np.int64)
    for start in range(len(units) - 1, -1, -1):
        for length in range(1, LONGEST + 1):
            value = listed[start, length - 1]
            if value or length == 1:
                total = value % LEVELS - _TOTAL_LEVEL + likelihood[start + length]
                if length == 1 or total >= likelihood[start]:
                    likelihood[start], lengths[start] = total, length
    start = 0
    while start < len(units):
        length = lengths[start]
        for place in range(length):
            units[start + place, unit.GUESS] = length * LONGEST + place
            units[start + place, unit.GUESS_CLASS] = listed[start, length - 1] // LEVELS
        start += length
