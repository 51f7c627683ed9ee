"""Fitting a classifier. Only training imports this, and with it SciPy."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from shared.analysis.japanese.linear import Classifier, Columns, slots
from shared.analysis.linear_models import logistic_regression


def example_rows(conjunctions: Sequence[str], columns: Columns) -> NDArray[np.int32]:
    """A row of slots for each example."""
    return np.column_stack(list(slots(conjunctions, columns)))


def fit(rows: NDArray[np.int32], labels: NDArray[np.bool_], c: float, least: int) -> Classifier:
    """Fit the slots that at least `least` examples use; a larger `c` follows them more closely."""
    used = np.flatnonzero(np.bincount(rows.ravel()) >= least)
    if not len(used):
        return Classifier(used, np.zeros(0, np.int8), 1.0)
    numbers = np.full(rows.max() + 1, -1, np.int32)
    numbers[used] = np.arange(len(used))
    columns = numbers[rows]
    kept = columns >= 0
    bounds = np.append(0, np.cumsum(kept.sum(axis=1)))
    matrix = csr_array((np.ones(bounds[-1]), columns[kept], bounds), (len(labels), len(used)))
    return Classifier.rounded(used, logistic_regression(matrix, labels, c))
