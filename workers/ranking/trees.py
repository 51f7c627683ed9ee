"""Boosted trees, kept as plain arrays."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np
from numba import njit

from workers.arrays import Array, Floats, Ints, bounds_of, lines_of, of_lines

LEAF = -1


class Nodes(NamedTuple):
    """The nodes of all trees. A row goes `left` if its value in `column` is within `threshold`."""

    roots: Ints
    columns: Ints
    thresholds: Floats
    left: Ints
    right: Ints
    values: Floats  # At a branch, the mean of the leaves below it.


class _Steps(NamedTuple):
    """The nodes as `_descend` reads them. Unsigned numbers spare it a test for negative ones."""

    roots: Ints
    columns: Ints
    thresholds: Floats
    children: Ints  # Right, then left. Those of a leaf are the leaf itself.
    values: Floats


@dataclass(frozen=True)
class TreeEnsemble:
    names: tuple[str, ...]  # of the columns
    nodes: Nodes
    baseline: float

    def predict(self, rows: Floats) -> Floats:
        """Each row's log odds."""
        return self._scores(rows, np.empty((0, 0))) + self.baseline

    def explain(self, rows: Floats) -> Floats:
        """How far each column moves each row's log odds, summed along the paths that it takes."""
        parts = np.zeros(rows.shape)
        self._scores(rows, parts)
        return parts

    def plus(self, other: Self) -> Self:
        """Trees that predict the sum of what these two do. `other` may have further columns."""
        return type(self)(
            other.names, joined([self.nodes, other.nodes]), self.baseline + other.baseline
        )

    def arrays(self) -> dict[str, Array]:
        extras = {"names": of_lines(self.names), "baseline": np.array(self.baseline)}
        return self.nodes._asdict() | extras

    @classmethod
    def from_arrays(cls, arrays: Mapping[str, Array]) -> Self:
        """Raises ValueError unless the arrays are trees that are safe to evaluate."""
        try:
            names, baseline = tuple(lines_of(arrays["names"])), float(arrays["baseline"])
            nodes = typed(Nodes(*(arrays[name] for name in Nodes._fields)))
        except (KeyError, TypeError, ValueError) as error:
            raise ValueError("not a ranker") from error
        if not _is_sound(nodes, len(names)):
            raise ValueError("damaged")
        return cls(names, nodes, baseline)

    def _scores(self, rows: Floats, parts: Floats) -> Floats:
        scores, places = np.zeros(len(rows)), np.empty(len(rows), np.uint32)
        _descend(self._steps, np.ascontiguousarray(rows, np.float32), places, scores, parts)
        return scores

    @cached_property
    def _steps(self) -> _Steps:
        roots, columns, thresholds, left, right, values = typed(self.nodes)
        children = np.where(columns == LEAF, np.arange(len(values)), [right, left]).T
        roots, columns, children = (
            each.astype(np.uint32, order="C") for each in (roots, columns.clip(0), children)
        )
        return _Steps(roots, columns, thresholds, children, values)


def joined(parts: Sequence[Nodes]) -> Nodes:
    offsets = bounds_of(len(part.values) for part in parts)
    shifted = (
        part._replace(roots=part.roots + at, left=part.left + at, right=part.right + at)
        for part, at in zip(parts, offsets, strict=False)
    )
    return Nodes(*map(np.concatenate, zip(*shifted, strict=True)))


def typed(nodes: Nodes) -> Nodes:
    types = "i4", "i4", "f4", "i4", "i4", "f4"
    return Nodes(*(a.astype(dtype).ravel() for a, dtype in zip(nodes, types, strict=True)))


def _is_sound(nodes: Nodes, width: int) -> bool:
    """The compiled loops check no bounds, so every path must lead down to a leaf."""
    size = len(nodes.values)
    if any(len(array) != size for array in nodes[1:]) or not np.isfinite(nodes.values).all():
        return False
    branches = np.flatnonzero(nodes.columns != LEAF)
    children = np.stack([nodes.left[branches], nodes.right[branches]])
    return bool(
        width > 0
        and np.all((nodes.roots >= 0) & (nodes.roots < size))
        and np.all((nodes.columns >= LEAF) & (nodes.columns < width))
        and np.all((children > branches) & (children < size))
    )


@njit(cache=True, nogil=True)
def _descend(steps: _Steps, rows: Floats, places: Ints, scores: Floats, parts: Floats) -> None:
    """Add to `scores`, and to `parts` unless it is empty.

    All rows go down a tree together. That is twice as quick as one row after another, since no
    step then waits for the last one, or for the processor to learn that a path has ended.
    """
    roots, columns, thresholds, children, values = steps
    for root in roots:
        for n in range(len(rows)):
            places[n] = root
        moved = True
        while moved:
            moved = False
            for n in range(len(rows)):
                at = places[n]
                places[n] = child = children[at, np.uint8(rows[n, columns[at]] <= thresholds[at])]
                moved |= child != at
                if len(parts):
                    parts[n, columns[at]] += values[child] - values[at]
        for n in range(len(rows)):
            scores[n] += values[places[n]]
