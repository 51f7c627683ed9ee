"""What a ranker learns from: a term's candidates, and which of them are right."""

from collections.abc import Collection
from typing import NamedTuple

import numpy as np

from workers.arrays import Bools
from workers.candidates.context.suggested import NOTHING_SUGGESTED, Suggested
from workers.ranking.signals import Signals, measure_all
from workers.translation.translator import Translator


class TrainingExample(NamedTuple):
    signals: Signals
    #: It may be that no candidate is.
    right: Bools
    weight: float = 1.0


def training_example(
    translator: Translator,
    term: str,
    answers: Collection[str],
    suggested: Suggested = NOTHING_SUGGESTED,
) -> TrainingExample | None:
    """None if the term has no candidates."""
    if (candidates := translator.candidates(term, suggested=suggested)) is None:
        return None
    target = translator.index.target.language
    right = {target.uninflected(target.key(text)) for text in answers}
    keys = ((key, candidates.answer_key(n)) for n, key in enumerate(candidates.proposal.keys))
    labels = np.array([any(target.uninflected(key) in right for key in each) for each in keys])
    return TrainingExample(measure_all([candidates])[0], labels)
