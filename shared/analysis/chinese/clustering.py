"""Weighted k-means, by Lloyd's algorithm from the seeds of k-means++."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]

_MOST_ROUNDS = 100


def k_means(points: Floats, weights: Floats, k: int) -> NDArray[np.intp]:
    """Each point's cluster. The same points give the same clusters."""
    centres, clusters = _seeds(points, weights, k), np.full(len(points), -1)
    for _ in range(_MOST_ROUNDS):
        nearest: NDArray[np.intp] = ((centres**2).sum(1) - 2 * points @ centres.T).argmin(1)
        if np.array_equal(nearest, clusters):
            break
        clusters = nearest
        for cluster in np.unique(clusters):
            own = clusters == cluster
            centres[cluster] = np.average(points[own], axis=0, weights=weights[own])
    return clusters


def _seeds(points: Floats, weights: Floats, k: int) -> Floats:
    """Points that are far from the seeds so far are likelier to be next. There may be too few."""
    random, distances = np.random.default_rng(0), np.full(len(points), np.inf)
    chosen: list[int] = []
    chances = weights
    while len(chosen) < k and chances.any():
        chosen.append(random.choice(len(points), p=chances / chances.sum()))
        distances = np.minimum(distances, ((points - points[chosen[-1]]) ** 2).sum(1))
        chances = weights * distances
    return points[chosen]
