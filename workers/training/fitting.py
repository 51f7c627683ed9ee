"""Fitting boosted trees, so that they choose among each term's candidates."""

from collections.abc import Sequence

import numpy as np

from workers.arrays import Floats, bounds_of
from workers.ranking.ranker import Ranker, columns
from workers.ranking.trees import TreeEnsemble
from workers.training.boosting import Hyperparameters, boost
from workers.training.examples import TrainingExample
from workers.training.loss import ListwiseLoss


def fit_ranker(
    examples: Sequence[TrainingExample], settings: Hyperparameters, start: Ranker | None = None
) -> Ranker:
    """Learn from nothing, or add trees that correct `start`. The result has no signature yet."""
    if start is None:
        return Ranker(fit_listwise(examples, examples[0].signals.names, settings))
    # The new trees may also use signals that have been added since.
    names = tuple(dict.fromkeys(start.trees.names + examples[0].signals.names))
    scores = np.concatenate([start.scores(each.signals) for each in examples])
    return Ranker(start.trees.plus(fit_listwise(examples, names, settings, scores)))


def fit_listwise(
    examples: Sequence[TrainingExample],
    names: tuple[str, ...],
    settings: Hyperparameters,
    start: Floats | None = None,
) -> TreeEnsemble:
    """Trees over these signals, to be added to the scores in `start`."""
    bounds = bounds_of(len(each.right) for each in examples)
    weights = np.array([each.weight for each in examples])
    right = np.concatenate([each.right for each in examples])
    loss = ListwiseLoss(right, bounds, weights, np.zeros(1) if start is None else start)
    rows = np.concatenate([columns(each.signals, names) for each in examples])
    return TreeEnsemble(names, boost(rows, loss.derivatives, settings), baseline=0.0)
