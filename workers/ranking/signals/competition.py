"""How a candidate compares with the best of the others, and with those that overlap it."""

import numpy as np

from workers.arrays import Floats
from workers.ranking.candidate_set import CandidateSet
from workers.ranking.group_by import GroupBy
from workers.ranking.signals.measures import Measures, table_of

# A gap to the best rival belongs to the group of the signal itself.
_AGAINST_ALL = (
    "association.dice",
    "association.weighted_share",
    "association.free_dice",
    "alignment.linked",
    "alignment.leftover",
    "alignment.votes",
    "dictionary.back_letters",
    "related.dice",
    "related.free_nearness",
    "dictionary.both",
    "dictionary.any_both",
    "dictionary.derived",
    "dictionary.of_term",
    "context.in_use",
    "context.sentence",
    "context.passage",
    "context.best_passage",
    "association.opposite_free",
    "association.as_typed_share",
)
_AGAINST_OVERLAPPING = (
    "association.dice",
    "association.weighted_share",
    "alignment.linked",
    "dictionary.of_term",
    "dictionary.derived",
    "boundary.free",
    "association.free_share",
    "alignment.votes",
    "dictionary.back_letters",
)
_NO_RIVAL = -2.0
_LEADS = [f"{name}_lead" for name in _AGAINST_ALL]
_GAPS = {
    side: [f"competition.{side}_{name.replace('.', '_')}" for name in _AGAINST_OVERLAPPING]
    for side in ("longer", "shorter")
}


def compare(candidates: CandidateSet, signals: Measures) -> Measures:
    """These rest on the other signals, and so are measured last."""
    keys, counts = candidates.proposal.keys, candidates.proposal.counts
    attested, size = counts > 0, candidates.size
    inside = np.array([key in other for key in keys for other in keys]).reshape(size, size)
    np.fill_diagonal(inside, False)
    longer = inside & attested
    shorter = longer.T & attested
    values = table_of(signals, _AGAINST_ALL, size, float)
    found: Measures = dict(zip(_LEADS, values - _best_of_the_others(values), strict=True))
    values = table_of(signals, _AGAINST_OVERLAPPING, size, float)
    for side, rivals in ("longer", longer), ("shorter", shorter):
        own, rival = rivals.nonzero()
        gaps = GroupBy(own, size).greatests(values[:, rival] - values[:, own], _NO_RIVAL)
        found.update(zip(_GAPS[side], gaps, strict=True))
    found["competition.inside_longer"] = (longer * counts).max(1) / (counts + 0.1)
    found["competition.share_of_shorter"] = (shorter / (counts + 0.1)).max(1) * counts
    is_complete = np.greater(signals["dictionary.both"], 0.5) & attested
    found["competition.complete"] = np.count_nonzero(is_complete)
    return found


def _best_of_the_others(values: Floats) -> Floats:
    """In each row, the greatest value in another column, and at least -1."""
    ordered = np.maximum(np.sort(values), -1)
    best, second = ordered[:, -1:], ordered[:, -2:-1] if values.shape[1] > 1 else -1
    return np.where(values == best, second, best)
