"""Phrases that match a part of the term, where no aligned sentence gives its translation.

They are looked for near the term's place in paired documents (Utsuro et al.), and in sentences that
hold a partial composition. This finds shortened, extended and partly unknown compounds.

The numbers here are set by judgement. They only choose what the ranker gets to see.
"""

from collections.abc import Iterator

import numpy as np

from workers.arrays import Ints, best
from workers.candidates.context.passages import near_expected_positions
from workers.candidates.interface import Found, TermContext
from workers.candidates.loops.beam_search import AttestedPhrases
from workers.candidates.loops.span_groups import SpanGroups, coverage

# The sentences that are searched. The time for a term grows with each of these.
_PARTIAL_COMPOSITIONS, _USES_OF_EACH, _NEAR_SENTENCES = 10, 16, 160
# How many to offer: by coverage, by coverage near the term's place, and by association alone.
_COVERED, _COVERED_NEARBY, _ASSOCIATED = 12, 12, 5
_SHORTLIST = 60  # phrases that are counted in the whole text, for Dice
_COVERAGE_FLOOR = 0.2  # so that a phrase which matches no part can still be associated
# Each is added under a logarithm, where it softens the difference between small numbers.
_FEW_OCCURRENCES, _FEW_SENTENCES, _FEW_PASSAGES = 20, 4, 1.5
_RECURRENCE_POWER = 0.3


def generate(context: TermContext) -> Iterator[Found]:
    if context.is_well_aligned or context.attested_phrases is None:
        return
    target = context.index.target
    sentences = _sentences_to_search(context, context.attested_phrases)
    bounds = target.text.sentence_bounds
    spans = context.spans(bounds[sentences], bounds[sentences + 1], every=False)
    related = context.related.at(target.layout.documents[sentences])
    documents, weights = related.documents[spans.passage], related.weights[spans.passage]
    distances = abs(sentences - related.expected_positions)[spans.passage]

    groups, covered = SpanGroups(spans), coverage(spans)
    nearby = covered * weights / np.log(_FEW_SENTENCES + distances)
    recurrence = np.log(_FEW_PASSAGES + groups.passages(spans.passage)) ** _RECURRENCE_POWER
    for scores, quota in (covered, _COVERED), (nearby, _COVERED_NEARBY):
        rows = groups.examples[best(groups.greatest(scores) * recurrence, quota)]
        yield from map(Found, context.span_keys(spans, rows))

    both = groups.passages(documents, weights * spans.alone)
    shortlist = best(both * (_COVERAGE_FLOOR + groups.greatest(covered)), _SHORTLIST)
    examples, both = groups.examples[shortlist], both[shortlist]
    dice = both / (context.term.count + context.span_counts(spans, examples))
    yield from map(Found, context.span_keys(spans, examples[best(dice * both, _ASSOCIATED)]))


def _sentences_to_search(context: TermContext, phrases: AttestedPhrases) -> Ints:
    """A rare partial composition says more about where to look than a common one."""
    target = context.index.target
    merit = phrases.scores / np.log(_FEW_OCCURRENCES + phrases.counts)
    keys = context.phrase_keys(phrases, best(merit, _PARTIAL_COMPOSITIONS))
    uses, _ = target.find(keys, _USES_OF_EACH)
    near = near_expected_positions(context.related, context.index, _NEAR_SENTENCES)
    return np.union1d(target.text.sentences[uses.first], near)
