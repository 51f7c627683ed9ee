"""Gradient boosting with Newton steps, over histograms of binned values.

Each tree grows by splitting the leaf that gains most, as in LightGBM.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numba import njit

from workers.arrays import Floats, Ints, evenly
from workers.ranking.trees import LEAF, Nodes, joined, typed

#: From each row's score, the first and second derivatives of a loss.
Derivatives = Callable[[Floats], tuple[Floats, Floats]]

# More rows would hardly move the quantiles.
_ROWS_FOR_BINS = 200_000
# With less curvature than this, a leaf's Newton step is not to be trusted.
_LEAST_HESSIAN = 1e-3


@dataclass(frozen=True, slots=True)
class Hyperparameters:
    trees: int
    learning_rate: float
    l2_regularization: float
    most_leaves: int = 31
    most_depth: float = math.inf
    #: The share of the columns that each split may choose from.
    column_share: float = 1.0
    most_bins: int = 255
    fewest_in_leaf: int = 20


class _Split(NamedTuple):
    gain: float
    column: int
    last_bin: int  # of those that go left


@dataclass(slots=True)
class _Node:
    rows: Ints
    depth: int
    split: _Split | None = None
    #: The number of its left child, which the right one follows.
    left: int = 0


def boost(rows: Floats, derivatives: Derivatives, settings: Hyperparameters) -> Nodes:
    """Trees whose sum makes the loss small. The same input gives the same trees."""
    grower, scores = _Grower(rows, settings), np.zeros(len(rows))
    return joined([grower.add_tree(scores, *derivatives(scores)) for _ in range(settings.trees)])


class _Grower:
    def __init__(self, rows: Floats, settings: Hyperparameters) -> None:
        self._settings, self._random = settings, np.random.default_rng(0)
        self._thresholds = []
        self._bins = np.empty(rows.shape[::-1], np.uint8)
        for number, column in enumerate(rows.T):
            values = column.astype(np.float32)
            self._thresholds.append(_thresholds(values, settings.most_bins))
            self._bins[number] = self._thresholds[-1].searchsorted(values)

    def add_tree(self, scores: Floats, gradients: Floats, hessians: Floats) -> Nodes:
        """A new tree, whose values are added to `scores`."""
        nodes = self._grow(gradients, hessians)
        columns, thresholds = np.full(len(nodes), LEAF), np.zeros(len(nodes))
        values, left = np.zeros(len(nodes)), np.array([node.left for node in nodes])
        for number, node in reversed(list(enumerate(nodes))):
            if node.left and node.split:
                columns[number] = node.split.column
                thresholds[number] = self._thresholds[node.split.column][node.split.last_bin]
                children = slice(node.left, node.left + 2)
                sizes = [len(child.rows) for child in nodes[children]]
                values[number] = np.average(values[children], weights=sizes)
            else:
                curvature = hessians[node.rows].sum() + self._settings.l2_regularization
                step = -gradients[node.rows].sum() / curvature
                values[number] = self._settings.learning_rate * step
                scores[node.rows] += values[number]
        return typed(Nodes(np.zeros(1, int), columns, thresholds, left, left + (left > 0), values))

    def _grow(self, gradients: Floats, hessians: Floats) -> list[_Node]:
        nodes = [_Node(np.arange(len(gradients)), depth=0)]
        for _ in range(self._settings.most_leaves - 1):
            for new in nodes[-2:]:
                if new.depth < self._settings.most_depth:
                    new.split = self._best_split(new.rows, gradients, hessians)
            choices = [(node.split, node) for node in nodes if node.split and not node.left]
            if not choices:
                break
            split, parent = max(choices, key=lambda choice: choice[0].gain)
            goes_left = self._bins[split.column][parent.rows] <= split.last_bin
            parent.left = len(nodes)
            nodes += (
                _Node(parent.rows[side], parent.depth + 1) for side in (goes_left, ~goes_left)
            )
        return nodes

    def _best_split(self, rows: Ints, gradients: Floats, hessians: Floats) -> _Split | None:
        settings, width = self._settings, len(self._bins)
        columns = np.sort(
            self._random.permutation(width)[: math.ceil(settings.column_share * width)]
        )
        histograms = np.zeros((len(columns), settings.most_bins, 3))
        _fill(histograms, self._bins, columns, rows, gradients[rows], hessians[rows])
        left = histograms.cumsum(axis=1)
        whole = left[:, -1:]
        gains = self._merit(left) + self._merit(whole - left)
        place, last_bin = divmod(int(gains.argmax()), settings.most_bins)
        if gains[place, last_bin] == -np.inf:
            return None
        gain = gains[place, last_bin] - self._merit(whole[place]).item()
        return _Split(gain, columns[place], last_bin) if gain > 0 else None

    def _merit(self, sums: Floats) -> Floats:
        """Twice the fall of the loss in a leaf with these sums, if such a leaf is allowed."""
        gradient, hessian, count = np.moveaxis(sums, -1, 0)
        allowed = (count >= self._settings.fewest_in_leaf) & (hessian >= _LEAST_HESSIAN)
        curvature = np.maximum(hessian, _LEAST_HESSIAN) + self._settings.l2_regularization
        return np.where(allowed, gradient**2 / curvature, -np.inf)


def _thresholds(values: Floats, most_bins: int) -> Floats:
    """The greatest value of each bin but the last, which also takes what is not a number."""
    sample = evenly(values[np.isfinite(values)], _ROWS_FOR_BINS).astype(np.float64)
    if len(distinct := np.unique(sample)) <= most_bins:
        cuts = (distinct[:-1] + distinct[1:]) / 2
    else:
        cuts = np.quantile(
            sample, np.arange(1, most_bins) / most_bins, method="averaged_inverted_cdf"
        )
    return np.unique(cuts.astype(np.float32))


@njit(cache=True, nogil=True)
def _fill(
    histograms: Floats, bins: Ints, columns: Ints, rows: Ints, gradients: Floats, hessians: Floats
) -> None:
    """The sums of the rows' gradients and hessians, and their number, in each column's bins."""
    for place in range(len(columns)):
        histogram, column = histograms[place], bins[columns[place]]
        for n in range(len(rows)):
            own = column[rows[n]]
            histogram[own, 0] += gradients[n]
            histogram[own, 1] += hessians[n]
            histogram[own, 2] += 1
