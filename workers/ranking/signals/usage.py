"""How the term and a candidate are written where they occur: as typed, alone, or left as it is."""

import numpy as np

from shared.languages.words import Tag
from workers.ranking.candidate_set import CandidateSet
from workers.ranking.signals.measures import Measures, share_of

_SUFFIX = int(Tag.SUFFIX)


def measure(candidates: CandidateSet) -> Measures:
    keys, own = candidates.proposal.keys, candidates.copy_key
    # The share of the term's passages whose translation has it as it is.
    kept = candidates.weighted_share[keys.index(own)] if own in keys else 0
    return {**_as_typed(candidates), **_where_alone(candidates), "association.kept_share": kept}


def _as_typed(candidates: CandidateSet) -> Measures:
    """Both "securities" and "security" have one key, but they may not have one meaning."""
    typed = candidates.context.term.text
    as_typed = np.array([text == typed for text in candidates.term_surfaces], np.bool_)
    chances = candidates.passage_weights[as_typed].sum()
    agreed = candidates.aligned.total(as_typed[candidates.in_aligned.passages])
    labels = candidates.aligned.total(candidates.opposite_label)
    return {
        "association.as_typed": chances,
        "association.as_typed_share": share_of(agreed, chances),
        "association.label_share": share_of(labels, labels.sum()),
    }


def _where_alone(candidates: CandidateSet) -> Measures:
    """Where the term is no part of a compound, 供託 is cut short if 所 still follows it."""
    aligned, there = candidates.context.aligned, candidates.aligned_boundaries
    alone = candidates.term_boundaries.free[aligned.hits]
    chances = candidates.passage_weights[alone].sum()
    opposite = alone[candidates.in_aligned.passages]
    both, before, after, suffix = candidates.aligned.totals(
        both=opposite,
        before=opposite & (there.before <= _SUFFIX),
        after=opposite & (there.after <= _SUFFIX),
        suffix=opposite & ((there.after == _SUFFIX) | ~there.closes),
    ).values()
    shares = np.where(both > 0, [before, after, suffix] / (both + 1e-9), -1)
    return {
        "association.free_passages": chances,
        "association.opposite_free": share_of(both, chances),
        "alignment.goes_on_before": shares[0],
        "alignment.goes_on_after": shares[1],
        "alignment.suffix_after": shares[2],
    }
