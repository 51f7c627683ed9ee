"""Sparse tables of weights: SciPy's for building, and a plain form for the compiled loops."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numba import njit

from workers.arrays import Bools, Floats, Ints, bounds_of

if TYPE_CHECKING:
    from scipy.sparse import csr_array


class SparseTable(NamedTuple):
    """Row `n` has `weights[bounds[n]:bounds[n + 1]]`, in those `columns`, which ascend."""

    bounds: Ints
    columns: Ints
    weights: Floats

    @classmethod
    def of(cls, matrix: csr_array) -> SparseTable:
        matrix = matrix.tocsr()
        matrix.sum_duplicates()
        return cls(
            np.asarray(matrix.indptr, np.int32),
            np.asarray(matrix.indices, np.int32),
            np.asarray(matrix.data, np.float32),
        )

    @classmethod
    def empty(cls, rows: int) -> SparseTable:
        return cls(np.zeros(rows + 1, np.int32), np.zeros(0, np.int32), np.zeros(0, np.float32))

    def matrix(self, width: int) -> csr_array:
        from scipy.sparse import csr_array

        return csr_array((self.weights, self.columns, self.bounds), (len(self.bounds) - 1, width))

    def row(self, number: int) -> list[tuple[int, float]]:
        cells = slice(self.bounds[number], self.bounds[number + 1])
        return list(zip(self.columns[cells].tolist(), self.weights[cells].tolist(), strict=True))


def strongest(matrix: csr_array, at_most: int, at_least: float = 0.0) -> csr_array:
    """The matrix with only each row's greatest weights."""
    matrix = matrix.tocsr()
    bounds, weights = np.asarray(matrix.indptr, np.int32), np.asarray(matrix.data, np.float32)
    kept, lengths = np.zeros(len(weights), np.bool_), np.zeros(len(bounds) - 1, np.int32)
    _strongest(bounds, weights, at_least, np.empty(at_most, np.int64), kept, lengths)
    return SparseTable(bounds_of(lengths), matrix.indices[kept], weights[kept]).matrix(
        matrix.shape[1]
    )


def renumbered(table: SparseTable, rows: Ints, columns: Ints, shape: tuple[int, int]) -> csr_array:
    """The table with a new number for each row and column. Those that get -1 are left out."""
    from scipy.sparse import csr_array

    row, column = rows.repeat(np.diff(table.bounds)), columns.take(table.columns)
    kept = (row >= 0) & (column >= 0)
    return csr_array((table.weights[kept], (row[kept], column[kept])), shape)


@njit(cache=True)
def _strongest(
    bounds: Ints, weights: Floats, at_least: float, heap: Ints, kept: Bools, lengths: Ints
) -> None:
    """`heap` has room for a row's strongest cells so far, with the weakest on top."""
    at_most = len(heap)
    for row in range(len(lengths)):
        size = 0
        for cell in range(bounds[row], bounds[row + 1]):
            if weights[cell] <= (at_least if size < at_most else weights[heap[0]]):
                continue
            if size < at_most:
                at, size = size, size + 1
                while at and weights[heap[(at - 1) // 2]] > weights[cell]:
                    heap[at], at = heap[(at - 1) // 2], (at - 1) // 2
            else:
                at = 0
                while 2 * at + 1 < size:
                    left, right = 2 * at + 1, min(2 * at + 2, size - 1)
                    child = right if weights[heap[right]] < weights[heap[left]] else left
                    if weights[heap[child]] >= weights[cell]:
                        break
                    heap[at], at = heap[child], child
            heap[at] = cell
        for at in range(size):
            kept[heap[at]] = True
        lengths[row] = size
