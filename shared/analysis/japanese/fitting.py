"""Fitting a classifier. Only training imports this, and with it scikit-learn."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_matrix
from sklearn.linear_model import LogisticRegression

from shared.analysis.japanese.linear import Classifier, Columns, slots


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
    # Two examples with no feature teach nothing, but let a small treebank's labels be all alike.
    labels = np.append([False, True], labels)
    bounds = np.append([0, 0, 0], np.cumsum(kept.sum(axis=1)))
    matrix = csr_matrix((np.ones(bounds[-1]), columns[kept], bounds), (len(labels), len(used)))
    learner = LogisticRegression(
        C=c, solver="liblinear", dual=True, fit_intercept=False, tol=0.1, random_state=0
    )
    return Classifier.rounded(used, learner.fit(matrix, labels).coef_[0])
