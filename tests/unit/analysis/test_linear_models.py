import numpy as np
import pytest
from scipy.sparse import csr_array
from sklearn.linear_model import LogisticRegression
from sklearn.svm import LinearSVC

from shared.analysis.chinese.clustering import k_means
from shared.analysis.linear_models import feature_matrix, linear_svm, logistic_regression

RANDOM = np.random.default_rng(0)
ROWS = (RANDOM.random((400, 30)) < np.geomspace(0.01, 0.9, 30)).astype(float)
LABELS = ROWS @ RANDOM.normal(size=30) + RANDOM.normal(size=400) > 0


@pytest.mark.parametrize(
    ("fit", "reference"),
    [
        (logistic_regression, LogisticRegression(C=0.3, fit_intercept=False, tol=1e-8)),
        (linear_svm, LinearSVC(C=0.3, tol=1e-8)),
    ],
)
def test_the_weights_are_those_of_scikit_learn(fit, reference):
    expected = reference.fit(ROWS, LABELS).coef_[0]
    assert fit(csr_array(ROWS), LABELS, 0.3) == pytest.approx(expected, abs=0.01)


def test_labels_may_be_all_alike():
    assert (ROWS @ logistic_regression(csr_array(ROWS), np.ones(400, bool), 1.0) > 0).all()


def test_a_matrix_has_only_the_named_features():
    matrix = feature_matrix([{"b": 2, "other": 1}, {}, {"b": True, "a": 0.5}], ["a", "b"])
    assert matrix.toarray().tolist() == [[0, 2], [0, 0], [0.5, 1]]


@pytest.mark.parametrize(("noise", "k"), [(0.01, 4), (0, 9)])
def test_k_means_finds_groups_that_lie_apart(noise, k):
    groups = np.arange(40) % 4
    points = np.eye(4)[groups] + np.random.default_rng(0).normal(0, noise, (40, 4))
    clusters = k_means(points, np.arange(1.0, 41), k)
    assert len(set(zip(groups, clusters, strict=True))) == len(set(clusters)) == 4
