from dataclasses import replace

import numpy as np
import pytest
from scipy.special import expit
from sklearn.ensemble import HistGradientBoostingClassifier

from shared.errors import InputError
from workers.arrays import pack
from workers.ranking.ranker import Ranker
from workers.ranking.trees import TreeEnsemble
from workers.training.boosting import Hyperparameters, boost

ROWS = np.random.default_rng(0).normal(size=(500, 3)).astype(np.float32)
LABELS = ROWS[:, 0] + ROWS[:, 1] ** 2 > 1
SETTINGS = Hyperparameters(trees=15, learning_rate=0.2, l2_regularization=1.0)


def fit(rows, settings):
    """By the log loss, from the labels' own log odds, and through a ranker's file."""
    baseline = np.log(LABELS.sum() / (~LABELS).sum())

    def derivatives(scores):
        chances = expit(baseline + scores)
        return chances - LABELS, chances * (1 - chances)

    ensemble = TreeEnsemble(tuple("abc"), boost(rows, derivatives, settings), baseline)
    return Ranker.from_bytes(Ranker(ensemble).to_bytes()).trees


@pytest.fixture(scope="module")
def trees():
    return fit(ROWS, SETTINGS)


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [
        ({}, {}),
        ({"most_leaves": 4}, {"max_leaf_nodes": 4}),
        ({"most_depth": 2, "fewest_in_leaf": 60}, {"max_depth": 2, "min_samples_leaf": 60}),
        ({"most_bins": 8}, {"max_bins": 8}),
    ],
)
def test_it_learns_and_predicts_what_scikit_learn_does(ours, theirs):
    model = HistGradientBoostingClassifier(
        max_iter=15, learning_rate=0.2, l2_regularization=1.0, **theirs
    )
    expected = model.fit(ROWS, LABELS).decision_function(ROWS)
    assert fit(ROWS, replace(SETTINGS, **ours)).predict(ROWS) == pytest.approx(expected, abs=1e-4)


def test_a_share_of_the_columns_gives_other_trees_but_the_same_each_time(trees):
    first, second = (fit(ROWS, replace(SETTINGS, column_share=0.3)).predict(ROWS) for _ in "12")
    assert first.tolist() == second.tolist() != trees.predict(ROWS).tolist()
    assert np.mean((first > 0) == LABELS) > 0.9


def test_rows_that_are_all_alike_give_trees_of_one_leaf():
    assert len(fit(np.ones_like(ROWS), SETTINGS).nodes.values) == SETTINGS.trees


def test_the_columns_parts_add_up_to_the_differences_between_rows(trees):
    parts = trees.explain(ROWS)
    assert np.ptp(trees.predict(ROWS) - parts.sum(1)) < 1e-4
    assert abs(parts[:, 2]).mean() < 0.2 * abs(parts[:, 0]).mean()


def test_two_ensembles_add_up(trees):
    assert trees.plus(trees).predict(ROWS) == pytest.approx(2 * trees.predict(ROWS), abs=1e-4)


@pytest.mark.parametrize("field", ["roots", "columns", "left", "right"])
@pytest.mark.parametrize("value", [-7, 10**6])
def test_a_path_that_leads_astray_is_refused(trees, field, value):
    damaged = getattr(trees.nodes, field).copy()
    damaged[0] = value
    with pytest.raises(InputError, match="damaged"):
        Ranker.from_bytes(
            Ranker(replace(trees, nodes=trees.nodes._replace(**{field: damaged}))).to_bytes()
        )


@pytest.mark.parametrize("data", [b"", b"PK\x03\x04", pack({"weights": np.ones(3)})])
def test_other_files_are_refused(data):
    with pytest.raises(InputError, match="not a ranker"):
        Ranker.from_bytes(data)
