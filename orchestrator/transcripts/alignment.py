"""Lining transcripts up, so that the words which compete for a place share a slot.

Runs of words that two texts share are matched first, in linear space. Only the short stretches
between those anchors are aligned with a table.
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import repeat
from typing import NamedTuple

from rapidfuzz.distance import Indel, Levenshtein

Link = tuple[int | None, int | None]
"""A slot and the unit that goes into it. Either may be missing."""

# An anchor that is short, and this many words out of step with its neighbours, is chance.
_MOST_DRIFT = 20
_SURE_ANCHOR = 12
# The longest side of a table. A longer stretch is aligned piece by piece.
_LONGEST_SIDE = 80
# Pairing two unlike words costs less than leaving both alone, and like ones cost less again.
_GAP_COST, _LEAST_CHANGE_COST, _MOST_CHANGE_COST = 1.0, 0.6, 1.5


class Anchor(NamedTuple):
    first: int
    second: int
    length: int


def anchors(first: Sequence[str], second: Sequence[str], length: int) -> list[Anchor]:
    """The runs of at least `length` units that both have, in order."""
    numbers: dict[tuple[str, ...], int] = {}
    grams = [
        [numbers.setdefault(gram, len(numbers)) for gram in _grams(units, length)]
        for units in (first, second)
    ]
    blocks = Levenshtein.editops(*grams).as_matching_blocks()
    found = [Anchor(block.a, block.b, block.size + length - 1) for block in blocks if block.size]
    return list(_without_overlaps(_in_step(found)))


def _grams(units: Sequence[str], length: int) -> Iterator[tuple[str, ...]]:
    return zip(*(units[start:] for start in range(length)), strict=False)


def _in_step(found: Sequence[Anchor]) -> Iterator[Anchor]:
    for number, anchor in enumerate(found):
        neighbours = [*found[max(number - 1, 0) : number], *found[number + 1 : number + 2]]
        drifts = (abs(anchor.first - anchor.second - n.first + n.second) for n in neighbours)
        if anchor.length >= _SURE_ANCHOR or min(drifts, default=0) <= _MOST_DRIFT:
            yield anchor


def _without_overlaps(found: Iterator[Anchor]) -> Iterator[Anchor]:
    first_end = second_end = 0
    for first, second, length in found:
        overlap = max(first_end - first, second_end - second, 0)
        if overlap < length:
            yield Anchor(first + overlap, second + overlap, length - overlap)
            first_end, second_end = first + length, second + length


def link(
    slots: Sequence[Sequence[str]], likeliest: Sequence[str], units: Sequence[str], length: int
) -> Iterator[Link]:
    """Align units with slots, each of which lists its words so far, "" among them for none."""
    filled = [number for number, word in enumerate(likeliest) if word]
    slot = unit = 0
    for anchor in anchors([likeliest[number] for number in filled], units, length):
        # The ends of an anchor are left to the table, which knows of the other words there.
        for step in range(1, anchor.length - 1):
            next_slot, next_unit = filled[anchor.first + step], anchor.second + step
            if (slot, unit) != (next_slot, next_unit):
                yield from _between(slots, units, range(slot, next_slot), range(unit, next_unit))
            yield next_slot, next_unit
            slot, unit = next_slot + 1, next_unit + 1
    yield from _between(slots, units, range(slot, len(slots)), range(unit, len(units)))


def _between(
    slots: Sequence[Sequence[str]], units: Sequence[str], rows: range, columns: range
) -> Iterator[Link]:
    """Where one side is much the longer, the other stays beside its anchor."""
    if not (rows and columns):
        yield from _unpaired(rows, columns)
        return
    kept = min(len(rows), len(columns)) + _MOST_DRIFT
    at_start = rows.start == 0 and rows.stop < len(slots)
    if at_start:
        yield from _unpaired(rows[:-kept], columns[:-kept])
    near_rows, near_columns = (
        side[-kept:] if at_start else side[:kept] for side in (rows, columns)
    )
    pieces = 1 + len(near_rows) // _LONGEST_SIDE
    for piece in range(pieces):
        some_rows, some_columns = (
            side[len(side) * piece // pieces : len(side) * (piece + 1) // pieces]
            for side in (near_rows, near_columns)
        )
        yield from _by_table(slots, units, some_rows, some_columns)
    if not at_start:
        yield from _unpaired(rows[kept:], columns[kept:])


def _unpaired(rows: range, columns: range) -> list[Link]:
    return [*((row, None) for row in rows), *((None, column) for column in columns)]


def _by_table(
    slots: Sequence[Sequence[str]], units: Sequence[str], rows: range, columns: range
) -> list[Link]:
    """The cheapest alignment. A word's cost in a slot is the mean of its costs with those there."""
    costs = [[_GAP_COST * place for place in range(len(columns) + 1)]]
    moves = [[(0, 1)] * (len(columns) + 1)]
    for row in rows:
        words, above = slots[row], costs[-1]
        skip = _mean_cost(words, "")
        line, line_moves = [above[0] + skip], [(1, 0)]
        for place, column in enumerate(columns):
            cost, move = min(
                (above[place] + _mean_cost(words, units[column]), (1, 1)),
                (above[place + 1] + skip, (1, 0)),
                (line[place] + _GAP_COST, (0, 1)),
            )
            line.append(cost)
            line_moves.append(move)
        costs.append(line)
        moves.append(line_moves)
    links: list[Link] = []
    row, column = len(rows), len(columns)
    while row or column:
        up, left = moves[row][column]
        row, column = row - up, column - left
        links.append((rows[row] if up else None, columns[column] if left else None))
    return links[::-1]


def _mean_cost(words: Sequence[str], word: str) -> float:
    return sum(map(_cost, words, repeat(word))) / len(words)


@lru_cache(maxsize=1 << 16)
def _cost(first: str, second: str) -> float:
    if first == second:
        return 0.0
    if not (first and second):
        return _GAP_COST
    unlikeness = Indel.normalized_distance(first, second)
    return _LEAST_CHANGE_COST + (_MOST_CHANGE_COST - _LEAST_CHANGE_COST) * unlikeness
