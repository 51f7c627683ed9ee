"""The cosine between the translated context of the term and the context of each candidate."""

import math
from collections.abc import Iterator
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


def measure(candidates: CandidateSet) -> Measures:
    index, hits, term_hits = (
        candidates.index,
        candidates.proposal.hits,
        candidates.context.term.hits,
    )
    phrases, sampled = candidates.occurrences.owners, candidates.occurrences.weight.astype(np.intp)
    place = np.arange(len(phrases)) - (sampled.cumsum() - sampled)[phrases]
    (rows,) = (place % (sampled // _CANDIDATE_PASSAGES + 1)[phrases] == 0).nonzero()
    term_rows = evenly(np.arange(len(term_hits.first)), _TERM_PASSAGES)
    windows = _windows(index.source, term_hits, term_rows), _windows(index.target, hits, rows)
    stems, rarity = index.target.text.stems, index.target.vocabulary.rarity
    counts, seen = np.zeros(len(rarity), np.float32), np.empty(len(rarity) + 1, np.int32)
    signals: Measures = {}
    for name, ours, theirs in zip(_REACHES, *windows, strict=True):
        cosines = np.full((2, candidates.size), -1.0)
        _compare(stems, theirs, _translated(index, ours), rarity, counts, seen, cosines)
        signals[f"context.{name}"], signals[f"context.best_{name}"] = cosines
    return signals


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


def _translated(index: Index, windows: _Windows) -> Floats:
    """A unit vector over the target's stems."""
    rarities = index.source.vocabulary.rarity, index.target.vocabulary.rarity
    counts, vector = (np.zeros(len(rarity), np.float32) for rarity in rarities)
    stems, seen = index.source.text.stems, np.empty(len(counts) + 1, np.int32)
    _translate(stems, windows, index.alignment.forward, *rarities, counts, seen, vector)
    vector /= math.sqrt(vector @ vector) + 1e-9
    return vector


@njit(cache=True)
def _translate(
    stems: Ints,
    windows: _Windows,
    words: SparseTable,
    rarity: Floats,
    target_rarity: Floats,
    counts: Floats,
    seen: Ints,
    vector: Floats,
) -> None:
    """`counts`, which is all zero, and `seen` are room for the stems of the windows."""
    distinct = 0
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
            vector[other] += math.sqrt(weight)


@njit(cache=True)
def _compare(
    stems: Ints,
    windows: _Windows,
    wanted: Floats,
    rarity: Floats,
    counts: Floats,
    seen: Ints,
    cosines: Floats,
) -> None:
    """For each candidate, the cosine of all its windows together, and of the best one."""
    distinct = 0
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
