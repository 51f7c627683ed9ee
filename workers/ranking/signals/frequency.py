"""Whether the text holds a candidate, and about as often as it holds the term."""

import numpy as np

from workers.ranking.candidate_set import CandidateSet
from workers.ranking.hit_filter import passes_hit_filter
from workers.ranking.signals.measures import Measures, grouped

_PLENTY = 3000  # sentences


def measure(candidates: CandidateSet) -> Measures:
    term, counts = candidates.context.term, candidates.proposal.counts
    sources, targets = (
        candidates.index.source.sentence_count,
        candidates.index.target.sentence_count,
    )
    scale = targets / sources if sources and targets else 1.0
    expected = scale * term.count
    around = candidates.term_boundaries
    term_free = expected * np.count_nonzero(around.free) / max(len(around.free), 1)
    free = candidates.free_counts
    return grouped(
        "frequency",
        sentences=min(targets, _PLENTY),
        of_term=term.count,
        of_candidate=counts,
        free=free,
        ratio=np.log((counts + 0.5) / (expected + 0.5)),
        free_ratio=np.log((free + 0.5) / (term_free + 0.5)),
        hit_filter=np.array([passes_hit_filter(expected, count) for count in counts.tolist()]),
        validated=counts * candidates.compositions,
    )
