"""Fitting the ranker to a user's own glossary, by adding a few trees that correct it."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from math import comb
from typing import NamedTuple

import numpy as np

from shared.errors import InputError
from shared.languages.typed_terms import without_notes
from shared.records import Pair
from workers.arrays import Bools, evenly_of
from workers.ranking.ranker import Ranker
from workers.ranking.signature import signed
from workers.training.boosting import Hyperparameters
from workers.training.examples import TrainingExample, training_example
from workers.training.fitting import fit_ranker
from workers.translation.headword import headword
from workers.translation.translator import Translator

FEWEST_TERMS, MOST_TERMS = 20, 3000
_FOLDS = 5
# A gain is real if luck would give it no more often than this. A higher chance keeps more small
# gains, and hands back more rankers that are worse on new terms.
_CHANCE_OF_LUCK = 0.05
# Small, cautious trees: a glossary has hundreds of terms where the ranker has seen thousands.
SETTINGS = Hyperparameters(
    trees=60,
    learning_rate=0.06,
    most_leaves=6,
    column_share=0.3,
    most_bins=32,
    l2_regularization=10.0,
)


class Tuning(NamedTuple):
    """`before` and `after` are top-1 accuracy, the latter on terms held out in turn.

    Without a real gain, `ranker` is the one that training started from, and `after` is `before`.
    """

    ranker: Ranker
    terms: int
    before: float
    after: float
    #: How many of the held-out terms the new trees put right, and how many they put wrong.
    gained: int
    lost: int


def tune(translator: Translator, pairs: Iterable[Pair]) -> Tuning:
    """The translator's dictionary must not hold the pairs, or the ranker learns to look them up."""
    answers = defaultdict(list)
    source, target = translator.index.source, translator.index.target.language
    for term, translation in pairs:
        read = headword(term, source, translator.dictionary)
        answers[read].append(translation if read == term else without_notes(translation, target))
    terms = evenly_of(sorted(answers), MOST_TERMS)
    examples = [
        example for term in terms if (example := training_example(translator, term, answers[term]))
    ]
    if (found := sum(example.right.any() for example in examples)) < FEWEST_TERMS:
        raise InputError(
            f"The text gave a known translation as a candidate for {found} of {len(terms)} terms, "
            f"and training needs {FEWEST_TERMS}. Give a larger glossary, or more text that uses it."
        )
    start = translator.ranker
    was_right, is_right = _are_right(start, examples), np.zeros(len(examples), np.bool_)
    for fold in range(_FOLDS):
        rest = [example for n, example in enumerate(examples) if n % _FOLDS != fold]
        fitted = fit_ranker(rest, SETTINGS, start)
        is_right[fold::_FOLDS] = _are_right(fitted, examples[fold::_FOLDS])
    gained, lost = int((is_right & ~was_right).sum()), int((was_right & ~is_right).sum())
    before, after = (int(right.sum()) / len(terms) for right in (was_right, is_right))
    if not is_real_gain(gained, lost):
        return Tuning(start, len(terms), before, before, gained, lost)
    ranker = replace(fit_ranker(examples, SETTINGS, start), signatures=start.signatures)
    return Tuning(signed(ranker, translator.dictionary), len(terms), before, after, gained, lost)


def is_real_gain(gained: int, lost: int) -> bool:
    """The one-sided sign test, over the terms whose answers changed."""
    changed = gained + lost
    as_good = sum(comb(changed, n) for n in range(gained, changed + 1))
    return bool(as_good / 2**changed <= _CHANCE_OF_LUCK)


def _are_right(ranker: Ranker, examples: Sequence[TrainingExample]) -> Bools:
    return np.array([each.right[ranker.confidences(each.signals).argmax()] for each in examples])
