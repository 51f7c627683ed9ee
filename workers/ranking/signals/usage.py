"""How the term and a candidate are written where they occur: as typed, alone, or left as it is."""

import numpy as np

from shared.languages.words import Tag
from workers.arrays import Bools, Floats
from workers.ranking.candidate_set import CandidateSet
from workers.ranking.signals.measures import Measures

_IDEOGRAPHIC = 0x3041  # Kana, kanji and Hangul begin here.
_SUFFIX = int(Tag.SUFFIX)


def measure(candidates: CandidateSet) -> Measures:
    term, units = candidates.context.term, candidates.index.target.text.units
    hits, around = candidates.proposal.hits, candidates.boundaries
    by_candidate = candidates.occurrences
    neighbours = np.maximum(units[hits.start - 1], units[hits.stop])
    return {
        **_as_typed(candidates),
        **_where_alone(candidates),
        "association.kept_share": _kept_share(candidates),
        # An English word that is kept on purpose stands in Japanese sentences.
        "boundary.embedded": by_candidate.mean(neighbours >= _IDEOGRAPHIC),
        "boundary.suffix_after": by_candidate.mean(around.after == Tag.SUFFIX),
        "boundary.prefix_before": by_candidate.mean(around.before == Tag.PREFIX),
        "shape.term_first_tag": term.words[0].tag,
    }


def _as_typed(candidates: CandidateSet) -> Measures:
    """Both "securities" and "security" have one key, but they may not have one meaning."""
    typed = candidates.context.term.text
    as_typed = np.array([text == typed for text in candidates.term_surfaces], np.bool_)
    chances = candidates.passage_weights[as_typed].sum()
    agreed = candidates.aligned.total(as_typed[candidates.in_aligned.passages])
    labels = candidates.aligned.total(candidates.opposite_label)
    return {
        "association.as_typed": chances,
        "association.as_typed_share": _share(agreed, chances),
        "association.label_share": _share(labels, labels.sum()),
    }


def _where_alone(candidates: CandidateSet) -> Measures:
    """Where the term is no part of a compound, 供託 is cut short if 所 still follows it."""
    aligned, there = candidates.context.aligned, candidates.aligned_boundaries
    alone = candidates.term_boundaries.free[aligned.hits]
    chances = candidates.passage_weights[alone].sum()
    opposite = alone[candidates.in_aligned.passages]
    both = candidates.aligned.total(opposite)

    def share(found: Bools) -> Floats:
        return np.where(both > 0, candidates.aligned.total(opposite & found) / (both + 1e-9), -1)

    return {
        "association.free_passages": chances,
        "association.opposite_free": _share(both, chances),
        "alignment.goes_on_before": share(there.before <= _SUFFIX),
        "alignment.goes_on_after": share(there.after <= _SUFFIX),
        "alignment.suffix_after": share((there.after == _SUFFIX) | ~there.closes),
    }


def _share(parts: Floats, whole: float) -> Floats:
    return parts / whole if whole else np.full(len(parts), -1.0)


def _kept_share(candidates: CandidateSet) -> float:
    """The share of the term's passages whose translation has it as it is."""
    keys, own = (
        candidates.proposal.keys,
        candidates.index.target.language.key(candidates.context.term.text),
    )
    kept = candidates.aligned.weight[keys.index(own)] if own in keys else 0
    return float(kept / (candidates.passage_weights.sum() + 1e-9))
