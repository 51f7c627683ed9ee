"""The cosine between the translated context of the term and the context of each candidate."""

import math
import threading
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numba import njit

from workers.arrays import Floats, Ints, evenly
from workers.corpus.index import Index
from workers.corpus.monolingual import MonolingualIndex
from workers.corpus.tables import SparseTable
from workers.corpus.text import Hits
from workers.ranking.candidate_set import CandidateSet
from workers.ranking.signals.measures import Measures

_TERM_PASSAGES, _CANDIDATE_PASSAGES = 100, 16
_REACHES = {"sentence": 0, "passage": 3}  # sentences on either side


class _Windows(NamedTuple):
    """Around each occurrence, the tokens `low:high` without its own, which are `first:last + 1`."""

    phrase: Ints
    low: Ints
    first: Ints
    last: Ints
    high: Ints


class _Tally(NamedTuple):
    """Room for a sparse vector over a vocabulary. Between uses, all `amounts` are zero."""

    amounts: Floats
    stems: Ints  # Those that have an amount, in the order in which they came.


def measure(candidates: CandidateSet) -> Measures:
    index, term_hits = candidates.index, candidates.context.term.hits
    term_rows = evenly(np.arange(len(term_hits.first)), _TERM_PASSAGES)
    around_term = _windows(index.source, term_hits, term_rows)
    around_candidates = _windows(index.target, candidates.proposal.hits, _sample(candidates))
    signals: Measures = {}
    for name, ours, theirs in zip(_REACHES, around_term, around_candidates, strict=True):
        cosines = _cosines(index, ours, theirs, candidates.size)
        signals[f"context.{name}"], signals[f"context.best_{name}"] = cosines
    return signals


def _sample(candidates: CandidateSet) -> Ints:
    """Some of each candidate's occurrences, at even steps."""
    phrases, counts = candidates.occurrences.owners, candidates.occurrences.weight.astype(np.intp)
    places = np.arange(len(phrases)) - (counts.cumsum() - counts)[phrases]
    rows: Ints = (places % (counts // _CANDIDATE_PASSAGES + 1)[phrases] == 0).nonzero()[0]
    return rows


def _cosines(index: Index, ours: _Windows, theirs: _Windows, candidates: int) -> Floats:
    source, target, words = index.source, index.target, index.alignment.forward
    rarities = source.vocabulary.rarity, target.vocabulary.rarity
    of_term, wanted, of_candidate = _tallies(*map(len, rarities), threading.get_ident())
    cosines = np.full((2, candidates), -1.0)
    size = _translate(source.text.stems, ours, words, *rarities, of_term, wanted)
    try:
        _compare(target.text.stems, theirs, wanted.amounts, rarities[1], of_candidate, cosines)
    finally:
        wanted.amounts.put(wanted.stems[:size], 0)
    return cosines


@lru_cache(maxsize=4)
def _tallies(source_stems: int, target_stems: int, _thread: int) -> list[_Tally]:
    """They are kept, since making them for each term would cost more as the corpus grows."""
    sizes = source_stems, target_stems, target_stems
    return [_Tally(np.zeros(size, np.float32), np.empty(size + 1, np.int32)) for size in sizes]


def _windows(side: MonolingualIndex, hits: Hits, rows: Ints) -> Iterator[_Windows]:
    """For each reach."""
    phrase, first, last = hits.phrase[rows], hits.first[rows], hits.last[rows]
    sentences = side.text.sentences.take(first)
    documents, bounds = side.layout.documents.take(sentences), side.layout.document_bounds
    opening, end = bounds.take(documents), bounds[1:].take(documents)
    for reach in _REACHES.values():
        low = side.text.sentence_bounds.take(np.maximum(sentences - reach, opening))
        high = side.text.sentence_bounds.take(np.minimum(sentences + (reach + 1), end))
        yield _Windows(phrase, low, first, last, high)


@njit(cache=True)
def _translate(
    stems: Ints,
    windows: _Windows,
    words: SparseTable,
    rarity: Floats,
    target_rarity: Floats,
    context: _Tally,
    translated: _Tally,
) -> int:
    """Make `translated` a unit vector over the target's stems, and say how many it has."""
    (counts, seen), (vector, others) = context, translated
    distinct, size, norm = 0, 0, 0.0
    for n in range(len(windows.phrase)):
        for token in range(windows.low[n], windows.high[n]):
            stem = stems[token]
            if stem >= 0 and not windows.first[n] <= token <= windows.last[n]:
                seen[distinct] = stem
                distinct += counts[stem] == 0
                counts[stem] += 1
    for n in range(distinct):
        stem = seen[n]
        for cell in range(words.bounds[stem], words.bounds[stem + 1]):
            other = words.columns[cell]
            weight = counts[stem] * words.weights[cell] * rarity[stem] * target_rarity[other]
            if weight > 0:
                others[size] = other
                size += vector[other] == 0
                vector[other] += math.sqrt(weight)
        counts[stem] = 0
    for n in range(size):
        norm += vector[others[n]] * vector[others[n]]
    for n in range(size):
        vector[others[n]] /= math.sqrt(norm) + 1e-9
    return size


@njit(cache=True)
def _compare(
    stems: Ints,
    windows: _Windows,
    wanted: Floats,
    rarity: Floats,
    context: _Tally,
    cosines: Floats,
) -> None:
    """For each candidate, the cosine of all its windows together, and of the best one."""
    (counts, seen), distinct = context, 0
    for n in range(len(windows.phrase)):
        phrase, product, norm = windows.phrase[n], 0.0, 1.0
        for token in range(windows.low[n], windows.high[n]):
            stem = stems[token]
            if stem >= 0 and not windows.first[n] <= token <= windows.last[n]:
                seen[distinct] = stem
                distinct += counts[stem] == 0
                counts[stem] += 1
                product += wanted[stem] * rarity[stem]
                norm += rarity[stem] * rarity[stem]
        if product / math.sqrt(norm) > cosines[1, phrase]:
            cosines[1, phrase] = product / math.sqrt(norm)
        if n + 1 == len(windows.phrase) or windows.phrase[n + 1] != phrase:
            product, norm = 0.0, 1.0
            for k in range(distinct):
                stem = seen[k]
                weight, counts[stem] = math.sqrt(counts[stem]) * rarity[stem], 0
                product += wanted[stem] * weight
                norm += weight * weight
            cosines[0, phrase], distinct = product / math.sqrt(norm), 0
