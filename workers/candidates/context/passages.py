"""The stretches of target text where a term's translation is likely to be."""

from typing import NamedTuple

import numpy as np
from numba import njit
from numba.extending import register_jitable

from workers.arrays import Bools, Floats, Ints, best, bounds_of, evenly, ranges
from workers.candidates.context.term import Term
from workers.corpus.index import Index
from workers.corpus.tables import SparseTable

# The aligned passages that are read for a term: at even steps, and the shortest.
_BEADS, _SHORTEST_BEADS = 32, 8
_LONGEST_BEAD = 400  # tokens
RELATED_DOCUMENTS = 12  # The most that are searched for a term.
# Set by judgement: trust in a document's first, second and third partner, and the least trust.
_PARTNER_TRUST, _LEAST_TRUST = np.array([1, 0.6, 0.5], np.float32), 0.01
_NEAR = 3  # sentences. Nearer than this to the expected position is hardly better.
# What a word aligns with "nothing" by. It keeps one weak score from counting as the whole.
_NULL_SCORE, _NULL_MASS = 0.05, 0.02


class AlignmentScores(NamedTuple):
    """For each token of an aligned passage, how well it aligns with the words of the source."""

    term: Floats  # with the best of the term's words
    other: Floats  # with a word that is not the term's
    near: Floats  # with one in the nearest quarter of the sentence, on either side of the term
    adjacent: Floats  # with one that touches the term
    mass: Floats  # The share of all the term's alignment that goes to this token.

    @property
    def term_share(self) -> Floats:
        """How far a token belongs to the term and not to another word, from 0 to 1."""
        return self.term / (self.term + self.other + _NULL_SCORE)


class AlignedPassages(NamedTuple):
    """The translations of a sample of the sentences that hold a term."""

    beads: Ints
    hits: Ints  # The term's occurrence in each, as a row of its hits.
    first: Ints  # Each passage's tokens,
    stop: Ints
    bounds: Ints  # and their places in `scores`.
    scores: AlignmentScores
    neighbours: Ints  # How many source words count as near the term.
    content: Bools  # For each place in `scores`, whether its token is a content word.

    def places(self, passages: Ints, first: Ints, last: Ints) -> tuple[Ints, Ints]:
        """Where phrases begin and stop in `scores`, given the passage and the tokens of each."""
        shifts = (self.bounds[:-1] - self.first).astype(np.intp)[passages]
        return first + shifts, last + shifts + 1


class RelatedDocuments(NamedTuple):
    """The target documents that are paired with those that hold a term."""

    documents: Ints  # Ascending.
    weights: Floats
    #: For each, the sentence that lies where the term does in its partner,
    expected_positions: Ints
    #: and that occurrence of the term.
    hits: Ints

    def at(self, documents: Ints) -> "RelatedDocuments":
        """A row for each of these documents, in their order. That of an unrelated one is zeros."""
        if not len(self.documents):
            zeros = np.zeros_like(documents)
            return RelatedDocuments(documents, zeros.astype(np.float32), zeros, zeros)
        rows = self.documents[:-1].searchsorted(documents)
        is_related = self.documents[rows] == documents
        return RelatedDocuments(documents, *(column[rows] * is_related for column in self[1:]))


_UNRELATED = RelatedDocuments(*(np.empty(0, dtype) for dtype in ("i4", "f4", "i4", "i4")))


def aligned_passages(term: Term, index: Index) -> AlignedPassages:
    source, target, beads = index.source.text, index.target.text, index.alignment.beads
    numbers, hits = np.unique(index.source_beads[source.sentences[term.hits.first]], True)
    numbers, hits = numbers[numbers >= 0], hits[numbers >= 0]
    first = source.sentence_bounds[beads.source_first[numbers]]
    stop = source.sentence_bounds[beads.source_stop[numbers]]
    other_first = target.sentence_bounds[beads.target_first[numbers]]
    other_stop = target.sentence_bounds[beads.target_stop[numbers]]
    kept = (np.maximum(stop - first, other_stop - other_first) <= _LONGEST_BEAD).nonzero()[0]
    if len(kept) > _BEADS:
        # Short sentences leave the least doubt, so the sample always has some.
        shortest = kept[(stop - first)[kept].argsort(kind="stable")[:_SHORTEST_BEADS]]
        kept = np.union1d(shortest, evenly(kept, _BEADS))
    kept = kept[~_are_untranslated(numbers[kept], term, index)]
    hits, other_first, other_stop = hits[kept], other_first[kept], other_stop[kept]
    bounds = bounds_of(other_stop - other_first)
    scores = AlignmentScores(*np.zeros((len(AlignmentScores._fields), bounds[-1]), np.float32))
    neighbours = np.zeros(len(kept), np.int32)
    content = target.stems[ranges(other_first, other_stop)] >= 0
    passages = AlignedPassages(
        numbers[kept], hits, other_first, other_stop, bounds, scores, neighbours, content
    )
    limits = first[kept], stop[kept], term.hits.first[hits], term.hits.last[hits]
    weights = np.empty(_LONGEST_BEAD, np.float32)
    _score_tokens(source.stems, target.stems, index.alignment.learned, limits, weights, passages)
    return passages


def _are_untranslated(beads: Ints, term: Term, index: Index) -> Bools:
    """A sentence that was only copied shows nothing. The term alone may be kept on purpose."""
    first, stop, other_first, other_stop = (column[beads] for column in index.alignment.beads[:4])
    bounds, other_bounds = index.source.layout.written_bounds, index.target.layout.written_bounds
    found: Bools = (
        bounds[stop] - bounds[first] == other_bounds[other_stop] - other_bounds[other_first]
    )
    for n in found.nonzero()[0].tolist():
        original = index.source.passage(first[n], stop[n])
        is_copy = original == index.target.passage(other_first[n], other_stop[n])
        found[n] = is_copy and index.source.language.key(original) != term.spelling
    return found


def related_documents(term: Term, index: Index) -> RelatedDocuments:
    source, target, pairs = index.source.layout, index.target.layout, index.alignment.pairs
    sentences = index.source.text.sentences[term.hits.first]
    if pairs.partners[source.documents[sentences]].max(initial=-1) < 0:
        return _UNRELATED
    documents, hits = np.unique(source.documents[sentences], return_index=True)
    partners = pairs.partners[documents]
    trust = (pairs.margins[documents] * _PARTNER_TRUST + _LEAST_TRUST)[partners >= 0]
    # A document with several partners here keeps the most trusted, and of equals the last.
    order = trust.argsort(kind="stable")[::-1]
    theirs, kept = np.unique(partners[partners >= 0][order], return_index=True)
    rows = (partners >= 0).nonzero()[0][order[kept]]
    ours, hits, bounds = documents[rows], hits[rows], source.document_bounds
    depth = (sentences[hits] - bounds[ours] + 0.5) / (bounds[ours + 1] - bounds[ours])
    first, stop = target.document_bounds[theirs], target.document_bounds[theirs + 1]
    expected = (first + depth * (stop - first)).astype(np.int32)
    return RelatedDocuments(theirs, trust[order[kept]], expected, hits)


def near_expected_positions(related: RelatedDocuments, index: Index, at_most: int) -> Ints:
    """Sentences of the best related documents, those nearest to the term's place first."""
    if not len(rows := best(related.weights, RELATED_DOCUMENTS)):
        return np.empty(0, np.int32)
    documents, weights = related.documents[rows], related.weights[rows]
    bounds, expected = index.target.layout.document_bounds, related.expected_positions[rows]
    first = np.maximum(bounds[documents], expected - at_most)
    stop = np.minimum(bounds[documents + 1], expected + at_most)
    sentences = ranges(first, stop)
    distances = abs(sentences - expected.repeat(stop - first)) + _NEAR
    priorities = distances / weights.repeat(stop - first)
    return sentences[priorities.argsort(kind="stable")[:at_most]]


@njit(cache=True)
def _score_tokens(
    stems: Ints,
    other_stems: Ints,
    learned: SparseTable,
    limits: tuple[Ints, Ints, Ints, Ints],
    weights: Floats,
    passages: AlignedPassages,
) -> None:
    """Fill in the scores and neighbours. `limits` has each source passage, and the term in it.

    `weights` is room for one source word's weight with each token of a target passage.
    """
    scores = passages.scores
    for n in range(len(passages.beads)):
        first, stop, term_first, term_last = limits[0][n], limits[1][n], limits[2][n], limits[3][n]
        start, other_first = passages.bounds[n], passages.first[n]
        before, own, words = 0, 0, 0  # Content words: before the term, in it, and in all.
        for token in range(first, stop):
            if stems[token] >= 0:
                before += token < term_first
                own += term_first <= token <= term_last
                words += 1
        reach, passed = max(words // 4, 1), 0
        for token in range(first, stop):
            stem, inside = stems[token], term_first <= token <= term_last
            passed += stem >= 0
            repeats_term = False
            for each in range(term_first, term_last + 1):
                repeats_term |= not inside and stems[each] == stem
            if stem < 0 or repeats_term:
                continue
            distance = before - passed + 1 if token < term_first else passed - before - own
            near = not inside and distance <= reach
            passages.neighbours[n] += near
            total = np.float32(0)
            for k in range(passages.stop[n] - other_first):
                weights[k] = _weight(learned, stem, other_stems[other_first + k])
                total += weights[k]
            for k in range(passages.stop[n] - other_first if total else 0):
                weight, at = weights[k], start + k
                if inside:
                    scores.term[at] = max(scores.term[at], weight)
                    scores.mass[at] += weight / (total + _NULL_MASS) / own
                else:
                    scores.other[at] = max(scores.other[at], weight)
                if near:
                    scores.near[at] = max(scores.near[at], weight)
                if token + 1 == term_first or token - 1 == term_last:
                    scores.adjacent[at] = max(scores.adjacent[at], weight)


@register_jitable
def _weight(table: SparseTable, row: int, column: int) -> float:
    for cell in range(table.bounds[row], table.bounds[row + 1] if column >= 0 else 0):
        if table.columns[cell] >= column:
            return float(table.weights[cell]) if table.columns[cell] == column else 0.0
    return 0.0
