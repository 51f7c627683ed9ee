"""Whether a dictionary lists a candidate for the whole term, and which sense the text favours."""

import numpy as np

from workers.arrays import decode
from workers.candidates.options.records import Basis
from workers.ranking.candidate_set import CandidateSet
from workers.ranking.signals.measures import Measures, grouped

_DICTIONARY = int(Basis.DICTIONARY)


def measure(candidates: CandidateSet) -> Measures:
    options, length = candidates.context.options, len(candidates.context.term.spelling)
    whole = (options.first == 0) & (options.stop == length) & (options.bases == _DICTIONARY)
    senses = {
        decode(options.units[options.bounds[n] : options.bounds[n + 1]]): options.weights.item(n)
        for n in whole.nonzero()[0].tolist()
    }
    weights = np.array([senses.get(key, 0.0) for key in candidates.proposal.keys])
    uses, opposite = (
        candidates.free_counts * (weights > 0),
        candidates.aligned.weight * (weights > 0),
    )
    return grouped(
        "dictionary",
        sense=weights,
        senses=len(senses),
        sense_in_text=uses / (uses.sum() + 1),
        sense_opposite=opposite / (opposite.sum() + 0.1),
    )
