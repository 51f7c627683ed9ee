"""Fitting linear classifiers to sparse features. Only training imports this, and with it SciPy.

Each minimises `c * loss + weights @ weights / 2`. A larger `c` follows the examples more closely.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.optimize import minimize
from scipy.sparse import csr_array, hstack
from scipy.special import expit

Floats = NDArray[np.floating[Any]]

# Fitting ends when a step lowers the loss by less than this share: time against precision.
_TOLERANCE = 1e-6
# About the second derivative of one example's loss. It changes only how soon fitting ends.
_USUAL_CURVATURE = 0.02


def feature_matrix(rows: Iterable[Mapping[str, float]], names: Sequence[str]) -> csr_array:
    """A column for each of `names`. Other features are left out."""
    numbers = {name: number for number, name in enumerate(names)}
    values: list[float] = []
    columns: list[int] = []
    bounds = [0]
    for row in rows:
        known = [name for name in row if name in numbers]
        values += map(row.__getitem__, known)
        columns += map(numbers.__getitem__, known)
        bounds.append(len(columns))
    return csr_array((values, columns, bounds), (len(bounds) - 1, len(names)), float)


def logistic_regression(rows: csr_array, labels: ArrayLike, c: float) -> Floats:
    """Each column's weight. There is no intercept."""
    return _fit(rows, labels, c, lambda margins: (np.logaddexp(0, -margins), -expit(-margins)))


def linear_svm(rows: csr_array, labels: ArrayLike, c: float) -> Floats:
    """Each column's weight by the squared hinge loss. An intercept is fitted, but not returned."""

    def squared_hinge(margins: Floats) -> tuple[Floats, Floats]:
        shortfalls = np.maximum(1 - margins, 0)
        return shortfalls**2, -2 * shortfalls

    with_ones = hstack([rows, np.ones((rows.shape[0], 1))], "csr")
    return _fit(with_ones, labels, c, squared_hinge)[:-1]


def _fit(
    rows: csr_array, labels: ArrayLike, c: float, loss: Callable[[Floats], tuple[Floats, Floats]]
) -> Floats:
    """`loss` gives each example's loss and its slope, from the example's margin."""
    signs = np.where(labels, 1.0, -1.0)
    # Common and rare features converge together if each is scaled by about its curvature.
    squares = np.bincount(rows.indices, rows.data**2, rows.shape[1])
    scales = (1 + _USUAL_CURVATURE * c * squares) ** -0.5

    def objective(scaled: Floats) -> tuple[float, Floats]:
        weights = scales * scaled
        losses, slopes = loss(signs * (rows @ weights))
        gradient = c * (rows.T @ (signs * slopes)) + weights
        return c * losses.sum() + weights @ weights / 2, scales * gradient

    fitted = minimize(objective, np.zeros(len(scales)), jac=True, method="L-BFGS-B", tol=_TOLERANCE)
    weights: Floats = scales * fitted.x
    return weights
