"""Training the ranker's second stage, which weighs guesses against the first stage's verdict."""

from collections.abc import Iterable

import numpy as np

from workers.ranking.ranker import Ranker, confidences_of
from workers.ranking.signals import Signals
from workers.ranking.trees import TreeEnsemble
from workers.ranking.with_guesses import guess_signals
from workers.training.boosting import Hyperparameters
from workers.training.examples import TrainingExample
from workers.training.fitting import fit_listwise

# Small trees, since real guesses have been recorded for only a few fields.
SETTINGS = Hyperparameters(
    trees=250,
    learning_rate=0.08,
    most_leaves=8,
    column_share=0.4,
    most_bins=63,
    fewest_in_leaf=30,
    l2_regularization=5.0,
)
# As in the first stage, most hopeless candidates are left out.
_POSSIBLE, _KEPT_AT_RANDOM = 0.002, 0.1


def fit_guess_stage(
    judged: Iterable[tuple[TrainingExample, Ranker]], settings: Hyperparameters = SETTINGS
) -> TreeEnsemble:
    """Each example has guesses, and comes with a first stage that has not seen its field.

    One that had would be right too often, and the guesses would learn to count for too little.
    """
    random = np.random.default_rng(0)
    examples, starts = [], []
    for (signals, right, weight), first in judged:
        scores = first.first_scores(signals)
        confidences = confidences_of(scores)
        names, rows = guess_signals(signals, confidences)
        kept = right | (rows[:, names.index("suggestion.form_rank")] > 0)
        kept |= (confidences > _POSSIBLE) | (random.random(len(right)) < _KEPT_AT_RANDOM)
        examples.append(TrainingExample(Signals(names, rows[kept]), right[kept], weight))
        starts.append(scores[kept])
    return fit_listwise(examples, examples[0].signals.names, settings, np.concatenate(starts))
