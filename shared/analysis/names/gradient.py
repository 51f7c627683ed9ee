"""Fitting a maximum entropy chunker by AdaGrad. Only training imports this, and with it SciPy."""

import numpy as np
from scipy.sparse import csr_matrix

from shared.analysis.japanese.windows import Flags, Indices
from shared.analysis.names.corpus import Corpus
from shared.analysis.names.maximum_entropy import Features, MaximumEntropyChunker
from shared.analysis.names.sequences import IMPOSSIBLE, Lattice, Scores
from shared.analysis.names.states import OUTSIDE, StartEnd

# All chosen on held-out parts of the training data.
_EPOCHS, _SENTENCES_A_STEP, _RATE = 6, 64, 0.125
# AdaGrad's sums start here, so that a feature's first small error does not get a full step.
_FIRST_SUM = 0.1
# The share of features hidden at each step, so that a known word does not explain all by itself.
_DROPOUT = 0.4
# Halfway, all but this many weights are dropped. More make a larger and slightly better model.
_MOST_WEIGHTS = 200_000
# A morpheme whose states' probabilities are nearer than this to the truth is passed over.
_NEGLIGIBLE = 0.01
# A file without dates may still hold some. With no penalty, any word could be taken for one.
_UNLABELLED_TYPE = -1.5


def fit(corpus: Corpus, features: Features, known: int, chosen: Flags) -> MaximumEntropyChunker:
    """Weigh the `known` features, on the sentences of the chosen morphemes."""
    random = np.random.default_rng(0)
    weights = np.zeros((known + 1, len(StartEnd.names)), np.float32)
    transitions = np.where(StartEnd.allowed(), 0, IMPOSSIBLE)
    weight_sums, move_sums = np.full_like(weights, _FIRST_SUM), np.ones_like(transitions)
    penalties = _penalties(corpus)
    steps, rows = _steps(corpus.sentences.bounds, chosen, random), features.T.copy()
    for epoch in range(_EPOCHS):
        if epoch == _EPOCHS // 2:
            dropped = _least_useful(np.abs(weights) * np.sqrt(weight_sums))
            weights[dropped], weight_sums[dropped] = 0, np.inf
        for step in random.permutation(len(steps)):
            at, bounds = steps[step]
            seen = rows[at]
            shown = (random.random(seen.shape, np.float32) >= _DROPOUT) & (seen < known)
            scores = _matrix(seen, shown, len(weights)) @ weights
            expected = Lattice.of(scores, transitions, bounds)
            true = Lattice.of(scores + penalties[at], transitions, bounds)
            errors = (true.marginals() - expected.marginals()).astype(np.float32)
            wrong = np.abs(errors).max(axis=1) > _NEGLIGIBLE
            used, numbers = np.unique(seen[wrong], return_inverse=True)
            gradient = _matrix(numbers.astype(np.int32), shown[wrong], len(used)).T @ errors[wrong]
            weight_sums[used] = sums = weight_sums[used] + gradient**2
            weights[used] += _RATE * gradient / np.sqrt(sums)
            gradient = true.transition_counts(bounds) - expected.transition_counts(bounds)
            move_sums += gradient**2
            transitions += _RATE * gradient / np.sqrt(move_sums)
    return MaximumEntropyChunker(weights, transitions)


def _least_useful(effects: Scores) -> Flags:
    ranked = np.sort(effects[effects > 0])
    return effects <= (ranked[-_MOST_WEIGHTS] if len(ranked) > _MOST_WEIGHTS else 0)


def _penalties(corpus: Corpus) -> Scores:
    """Zero for each morpheme's true state. Where its file is silent, others are possible too."""
    states = StartEnd.encode(corpus.names, corpus.sentences.size)
    penalties = np.full((len(states), len(StartEnd.names)), IMPOSSIBLE, np.float32)
    unlabelled = (states == OUTSIDE)[:, None] & ~corpus.labelled_types.repeat(4, axis=1)
    penalties[:, 1:][unlabelled] = _UNLABELLED_TYPE
    penalties[np.arange(len(states)), states] = 0
    penalties[corpus.unsure] = 0
    return penalties


def _steps(
    bounds: Indices, chosen: Flags, random: np.random.Generator
) -> list[tuple[Indices, Indices]]:
    """The morphemes and bounds of groups of sentences. Those of like length go faster together."""
    sentences = random.permutation(np.flatnonzero(chosen[bounds[:-1]]))
    sentences = sentences[np.argsort(np.diff(bounds)[sentences] // 8, kind="stable")]
    groups = np.split(sentences, range(_SENTENCES_A_STEP, len(sentences), _SENTENCES_A_STEP))
    return [
        (
            np.concatenate([np.arange(bounds[n], bounds[n + 1]) for n in group.tolist()]),
            np.append(0, np.cumsum(np.diff(bounds)[group])),
        )
        for group in groups
        if len(group)
    ]


def _matrix(features: Features, shown: Flags, width: int) -> Scores:
    """A sparse row for each morpheme. The features that are shown make up for the others."""
    bounds = np.append(0, np.cumsum(shown.sum(axis=1)))
    values = np.full(bounds[-1], 1 / (1 - _DROPOUT), np.float32)
    matrix: Scores = csr_matrix((values, features[shown], bounds), (len(features), width))
    return matrix
