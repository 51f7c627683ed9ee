"""How a candidate compares with the best of the others, and with those that overlap it."""

import numpy as np

from workers.ranking.candidate_set import CandidateSet
from workers.ranking.signals.measures import Measures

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


def compare(candidates: CandidateSet, signals: Measures) -> Measures:
    """These rest on the other signals, and so are measured last."""
    keys, counts = candidates.proposal.keys, candidates.proposal.counts
    others = ~np.eye(candidates.size, dtype=np.bool_)
    longer = np.array([[key in other for other in keys] for key in keys]) & others & (counts > 0)
    shorter = longer.T & (counts > 0)
    found: Measures = {}
    values = np.array([signals[name] for name in _AGAINST_ALL], float)
    gaps = values - np.where(others, values[:, None, :], -1).max(2)
    found |= {f"{name}_lead": gap for name, gap in zip(_AGAINST_ALL, gaps, strict=True)}
    values = np.array([signals[name] for name in _AGAINST_OVERLAPPING], float)
    for side, rivals in ("longer", longer), ("shorter", shorter):
        gaps = np.where(rivals, values[:, None, :] - values[:, :, None], _NO_RIVAL).max(2)
        for name, gap in zip(_AGAINST_OVERLAPPING, gaps, strict=True):
            found[f"competition.{side}_{name.replace('.', '_')}"] = gap
    found["competition.inside_longer"] = (longer * counts).max(1) / (counts + 0.1)
    found["competition.share_of_shorter"] = (shorter / (counts + 0.1)).max(1) * counts
    found["competition.complete"] = float(
        np.sum((np.greater(signals["dictionary.both"], 0.5)) & (counts > 0))
    )
    return found
