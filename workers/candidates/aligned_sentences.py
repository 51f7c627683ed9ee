"""Phrases in the translations of the term's sentences.

No one measure finds them all, so four each offer their best: phrases that recur opposite the term,
that align with its words, that its options cover, and that no other word of the sentence explains.

The numbers here are set by judgement. They only choose what the ranker gets to see.
"""

from collections.abc import Iterator
from functools import partial

import numpy as np

from workers.arrays import Floats, best, range_sums
from workers.candidates.interface import Found, TermContext
from workers.candidates.loops.span_groups import SpanGroups, coverage
from workers.candidates.loops.spans import Spans

# How many each measure offers. More would seldom add the answer, and each costs ranking time.
_RECURRING, _ALIGNING, _COVERED, _UNEXPLAINED = 14, 12, 8, 6
_SHORTLIST = 120  # phrases that are counted in the whole text, for Dice
# A measure is added to a floor, so that a phrase which scores nothing on it is not ruled out.
_SHORTLIST_FLOOR, _DICE_FLOOR, _ALIGNMENT_FLOOR = 0.2, 0.3, 0.05
_UNEXPLAINED_WEIGHT = 0.1  # in the shortlist, against 1 for alignment and for coverage
# Small powers of a phrase's share of the passages, so that it only breaks near ties.
_SHARE_IN_ALIGNING, _SHARE_IN_COVERED = 0.3, 0.2
_ALONE_BONUS = 0.3  # for a phrase that is no part of a longer compound


def generate(context: TermContext) -> Iterator[Found]:
    aligned, term = context.aligned, context.term
    if not len(aligned.beads):
        return
    spans = context.spans(aligned.first, aligned.stop, every=True)
    groups = SpanGroups(spans)
    share: Floats = groups.passages(spans.passage) / len(aligned.beads)
    aligning, unexplained = map(groups.greatest, _by_alignment(context, spans))
    covered = groups.greatest(coverage(spans))

    merit = _SHORTLIST_FLOOR + _UNEXPLAINED_WEIGHT * unexplained + aligning + covered
    shortlist = best(share * merit, _SHORTLIST)
    examples = groups.examples[shortlist]
    share, aligning, covered, unexplained = (
        measure[shortlist] for measure in (share, aligning, covered, unexplained)
    )
    both = share * term.count
    dice = 2 * both / (term.count + np.maximum(context.span_counts(spans, examples), both))
    chosen = (
        best(dice * (_DICE_FLOOR + aligning + covered), _RECURRING),
        best(aligning * share**_SHARE_IN_ALIGNING, _ALIGNING),
        best(covered * share**_SHARE_IN_COVERED, _COVERED),
        best(dice * unexplained, _UNEXPLAINED),
    )
    distinct = list(dict.fromkeys(np.concatenate(chosen).tolist()))
    yield from map(Found, context.span_keys(spans, examples[distinct]))


def _by_alignment(context: TermContext, spans: Spans) -> tuple[Floats, Floats]:
    """For each span: how well it aligns with the term, and how little with any other word."""
    aligned, scores = context.aligned, context.aligned.scores
    starts, stops = aligned.places(spans.passage, spans.first, spans.last)
    total = partial(range_sums, starts=starts, stops=stops)
    words = np.maximum(total(aligned.content), 1)

    precision = total(scores.term_share) / words + _ALIGNMENT_FLOOR
    recall = total(scores.mass) + _ALIGNMENT_FLOOR
    aligning = precision * recall * (1 + _ALONE_BONUS * spans.alone)

    # A token belongs to another word wholly once their score reaches a half.
    taken = np.minimum(2 * scores.other, 1) * (scores.other > scores.term)
    # Cubed, so that one such token nearly rules a span out. A compound counts double, as does a
    # span that stands alone.
    unexplained = (1 - total(taken) / words) ** 3 * (1 + spans.alone) * np.minimum(words, 2)
    return aligning, unexplained
