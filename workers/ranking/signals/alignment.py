"""How a candidate's words, and those beside it, align with the term's in aligned sentences.

In the signals' names, "pull" is how far a token belongs to the term, "mass" how much of the term
it translates, "linked" the product of the two, and "claimed" how much better it aligns elsewhere.
Each passage gives its "vote" to its best linked candidate.
"""

import numpy as np

from shared.languages.words import Tag
from workers.ranking.candidate_set import CandidateSet
from workers.ranking.group_by import best_rows
from workers.ranking.signals.measures import Measures, grouped

_JOINER = int(Tag.JOINER)
_WEAK = 0.05  # An alignment score that says next to nothing.
_CLAIM_SCALE = 3  # A lead of a third gives a token wholly to another word.
# By a neighbour's tag, how loosely it joins a phrase: from 0 for a noun to 3 for a function word.
_DISTANCES = np.array([min(tag // 4, 2) + (tag > _JOINER) for tag in Tag])


def measure(candidates: CandidateSet) -> Measures:
    aligned, scores = candidates.context.aligned, candidates.context.aligned.scores
    by_candidate, there = candidates.aligned, candidates.aligned_boundaries
    passages, (first, stop) = candidates.in_aligned.passages, candidates.aligned_tokens
    content, share = aligned.content, scores.term_share
    claimed = np.maximum(scores.other - scores.term, 0)
    unclaimed = content * (1 - np.minimum(_CLAIM_SCALE * claimed, 1))
    untied, last = content & (scores.term < _WEAK), stop - 1

    summed = [content, share, scores.mass, scores.term, claimed, untied, scores.adjacent, unclaimed]
    running = np.zeros((len(summed), len(content) + 1))
    np.array(summed).cumsum(1, out=running[:, 1:])
    sums = running.take(stop, 1) - running.take(first, 1)
    words, pull, mass, strength, all_claimed, all_untied, adjacent, all_unclaimed = sums
    leftover = running[-1][aligned.bounds]
    size = np.maximum(words, 1)
    linked = (pull / size + _WEAK) * (mass + _WEAK)
    wins = np.zeros(len(linked))
    wins[best_rows(passages, linked)] = 1
    # The nearest content word on either side, over a joiner if there is one.
    before = np.maximum(first - 1 - (there.before == _JOINER), 0)
    after = np.minimum(stop + (there.after == _JOINER), len(content) - 1)
    touch_before, touch_after = there.before <= _JOINER, there.after <= _JOINER
    means = by_candidate.means(
        pull=pull / size,
        mass=mass,
        strength=strength / size,
        claimed=all_claimed,
        untied=all_untied,
        leftover=all_unclaimed / (leftover[1:] - leftover[:-1] + 0.1)[passages],
        first_pull=share[first],
        last_pull=share[last],
        first_claimed=claimed[first],
        last_claimed=claimed[last],
        pull_before=share[before] * touch_before,
        pull_after=share[after] * touch_after,
        unclaimed_before=unclaimed[before] * touch_before,
        unclaimed_after=unclaimed[after] * touch_after,
        adjacent_inside=adjacent,
        adjacent_beside=scores.adjacent[before] + scores.adjacent[after],
        opens=there.opens,
        closes=there.closes,
        before=_DISTANCES.take(there.before),
        after=_DISTANCES.take(there.after),
        term_free=candidates.term_boundaries.free[aligned.hits][passages],
    )
    return grouped(
        "alignment",
        linked=candidates.share_of_passages(by_candidate.total(linked)),
        votes=candidates.share_of_passages(by_candidate.total(wins)),
        best_linked=by_candidate.greatest(linked),
        **means,
        **_placement(candidates),
    )


def _placement(candidates: CandidateSet) -> Measures:
    """How the term and a candidate lie in their sentences, and how much else those hold."""
    aligned, (hits, passages) = candidates.context.aligned, candidates.in_aligned
    beads, term_hits = candidates.index.alignment.beads, candidates.context.term.hits
    bounds = candidates.index.source.text.sentence_bounds
    low = bounds.take(beads.source_first.take(aligned.beads))
    high = bounds.take(beads.source_stop.take(aligned.beads))
    term_first, term_last = term_hits.first[aligned.hits], term_hits.last[aligned.hits]
    rest = (high - low - 2 - (term_last - term_first))[passages]
    other_rest = (aligned.stop - aligned.first - 2)[passages] - (hits.last - hits.first)
    depth = (term_first - low)[passages] / (rest + 1)
    other_depth = (hits.first - aligned.first[passages]) / (other_rest + 1)
    return {
        "displacement": candidates.aligned.mean(abs(depth - other_depth)),
        "rest_mismatch": candidates.aligned.mean(abs(np.log((other_rest + 2) / (rest + 2)))),
        "brevity": candidates.aligned.greatest(1 / (1 + rest + other_rest)),
    }
