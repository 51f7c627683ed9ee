"""From what is measured at each occurrence to one figure for each candidate."""

import numpy as np
from numba import njit

from workers.arrays import Array, Bools, Floats, Ints, changes

_TOTAL, _MEAN, _GREATEST = range(3)


class GroupBy:
    """Row `n` belongs to candidate `owners[n]`, and counts by `weights[n]`.

    A candidate without rows has a mean and a greatest value of -1. The plural methods take
    several values at once, which is much quicker than one after another.
    """

    def __init__(self, owners: Ints, size: int, weights: Array | None = None) -> None:
        self.owners = np.ascontiguousarray(owners, np.intp)
        self.weights: Floats = (
            np.ones(len(owners)) if weights is None else np.ascontiguousarray(weights, float)
        )
        self.weight: Floats = np.asarray(np.bincount(self.owners, self.weights, size), float)

    def total(self, values: Array) -> Floats:
        return np.asarray(np.bincount(self.owners, self.weights * values, len(self.weight)), float)

    def mean(self, values: Array) -> Floats:
        mean: Floats = self._aggregated([values], _MEAN)[0]
        return mean

    def greatest(self, values: Array) -> Floats:
        greatest: Floats = self._aggregated([values], _GREATEST, -1.0)[0]
        return greatest

    def totals(self, **values: Array) -> dict[str, Floats]:
        return dict(zip(values, self._aggregated([*values.values()], _TOTAL), strict=True))

    def means(self, **values: Array) -> dict[str, Floats]:
        return dict(zip(values, self._aggregated([*values.values()], _MEAN), strict=True))

    def greatests(self, values: Array, least: float) -> Floats:
        """For each row of a table of values. A candidate has at least the `least`."""
        return self._aggregated(values, _GREATEST, least)

    def distinct(self, values: Ints, where: Bools) -> Ints:
        """How many different values each candidate has in these rows. None may be negative."""
        owners, repeats = self._repeats(values, where)
        return np.bincount(owners[repeats == 0], minlength=len(self.weight))

    def commonest(self, values: Ints, where: Bools) -> Ints:
        """How many of these rows have the value that is commonest among a candidate's."""
        found, (owners, repeats) = np.zeros(len(self.weight), np.intp), self._repeats(values, where)
        np.maximum.at(found, owners, repeats + 1)
        return found

    def _repeats(self, values: Ints, where: Bools) -> tuple[Ints, Ints]:
        """These rows, sorted: each one's candidate, and how many before it are alike."""
        pairs = (self.owners << 32 | values)[where]
        pairs.sort()
        return pairs >> 32, np.arange(len(pairs)) - pairs.searchsorted(pairs)

    def _aggregated(self, values: list[Array] | Array, how: int, start: float = 0.0) -> Floats:
        found, table = np.empty((len(values), len(self.weight))), np.array(values, float, order="C")
        found.fill(start)
        _aggregate(self.owners, self.weights, self.weight, table, how, found)
        return found


def best_rows(groups: Ints, merits: Array) -> Ints:
    """The best row of each group, and of equals the first."""
    order = np.lexsort((-1.0 * merits, groups))
    return order[changes(groups[order])]


# Compiled because a term takes dozens of these, and NumPy's overhead would be most of each.
@njit(cache=True)
def _aggregate(
    owners: Ints, weights: Floats, totals: Floats, values: Floats, how: int, found: Floats
) -> None:
    for kind in range(len(values)):
        for n in range(len(owners)):
            if how != _GREATEST:
                found[kind, owners[n]] += weights[n] * values[kind, n]
            elif values[kind, n] > found[kind, owners[n]]:
                found[kind, owners[n]] = values[kind, n]
        for owner in range(len(totals) if how == _MEAN else 0):
            found[kind, owner] = found[kind, owner] / totals[owner] if totals[owner] > 0 else -1
