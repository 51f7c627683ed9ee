"""Whether a candidate stands alone in the text as the term does, or is a piece of something."""

import numpy as np

from shared.languages.words import Tag
from workers.ranking.candidate_set import CandidateSet
from workers.ranking.signals.measures import Measures, grouped

_PREFIX, _SUFFIX, _JOINER, _QUOTE = map(int, (Tag.PREFIX, Tag.SUFFIX, Tag.JOINER, Tag.QUOTE))
_IDEOGRAPHIC = 0x3041  # Kana, kanji and Hangul begin here.
_WAYS_TO_STAND = "free", "alone", "set_off", "whole", "capital"


def measure(candidates: CandidateSet) -> Measures:
    around, by_candidate = candidates.boundaries, candidates.occurrences
    hits, units = candidates.proposal.hits, candidates.index.target.text.units
    unit_before, unit_after = units.take(hits.start - 1), units.take(hits.stop)
    term = candidates.term_boundaries
    of_term = {
        f"term_{name}": np.count_nonzero(getattr(term, name)) / len(term.opens)
        if len(term.opens)
        else -1
        for name in _WAYS_TO_STAND
    }
    means = by_candidate.means(
        opens=around.opens,
        closes=around.closes,
        noun_before=around.before <= _SUFFIX,
        noun_after=around.after <= _SUFFIX,
        prefix_before=around.before == _PREFIX,
        suffix_after=around.after == _SUFFIX,
        joiner_before=around.before == _JOINER,
        joiner_after=around.after == _JOINER,
        mark_before=around.before >= _QUOTE,
        mark_after=around.after >= _QUOTE,
        capital_before=around.capital_before,
        capital_after=around.capital_after,
        # An English word that is kept on purpose stands in Japanese sentences.
        embedded=np.maximum(unit_before, unit_after) >= _IDEOGRAPHIC,
        **{name: getattr(around, name) for name in _WAYS_TO_STAND},
    )
    sampled = by_candidate.weight + 1
    return grouped(
        "boundary",
        # The share of a candidate's occurrences that its commonest neighbour touches.
        same_before=by_candidate.commonest(unit_before, around.before <= _JOINER) / sampled,
        same_after=by_candidate.commonest(unit_after, around.after <= _JOINER) / sampled,
        set_off_count=by_candidate.total(around.set_off),
        **means,
        **of_term,
    )
