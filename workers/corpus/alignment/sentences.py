"""Aligning the sentences of two documents, by their words and lengths.

A pair's score is the log of how much likelier its words are in a translation than in any two
sentences of these documents. Documents that are only related thus yield few pairs, or none.
"""

from typing import NamedTuple

import numpy as np
from numba import njit
from numba.extending import register_jitable

from workers.arrays import Bools, Floats, Ints
from workers.corpus.tables import SparseTable

# The numbers here are set by judgement.
# A sentence is compared with a band of the other document: speed against large insertions.
_NARROWEST_BAND, _WIDEST_BAND = 80, 1200
# The score of a pair that needs no help from its neighbours.
_CONVINCING = 2.5
# Every pair gains a bonus that rises with the share of convincing pairs in its two documents.
_LEAST_BONUS, _BONUS_SLOPE, _MOST_BONUS = -3.0, 8, 2.0
# Words are not independent, so a score is divided by this before it becomes a certainty.
_TEMPERATURE = 3
# The spread of the log ratio of lengths: between long translations, what shortness adds to that,
# and between any two sentences. Length alone never costs more than the last number.
_SPREAD, _SHORT_SPREAD, _CHANCE_SPREAD, _WORST_LENGTH = 0.22, 1.2, 0.9, -3.0
# Added to a document's number of sentences, so that a short one does not make its words common.
_EXTRA_SENTENCES = 12
# A match counts fully in a sentence of this many stems, and less in a longer one.
_USUAL_STEMS, _EXTRA_STEMS = 10, 6
# A match counts at least so much, even for a word with few known translations.
_LEAST_KNOWN = 0.3


class Sentences(NamedTuple):
    """One side's sentences, and what its words say about the other's."""

    stems: SparseTable  # Each sentence's stems.
    log_lengths: Floats  # With the two languages brought to one scale.
    translations: SparseTable
    shares: Floats  # The share of sentences that hold each stem.
    known: Floats  # The chance that a stem's counterpart is among the translations.


class Beads(NamedTuple):
    """Ranges of sentences that translate each other, each with the chance that this is so."""

    source_first: Ints
    source_stop: Ints
    target_first: Ints
    target_stop: Ints
    certainty: Floats


class _Band(NamedTuple):
    """The pairs that are compared: `scores[i, k]` is for the sentences `i` and `starts[i] + k`."""

    starts: Ints
    scores: Floats


def align_sentences(source: Sentences, target: Sentences, documents: Ints) -> Beads:
    """Each row of `documents` has a source's first and last-plus-one sentence, then a target's."""
    found = np.empty((len(source.log_lengths), 4), np.int32)
    certainty, size = np.empty(len(found), np.float32), 0
    scratch = np.zeros((2, max(len(source.shares), len(target.shares))), np.float32)
    for top, bottom, left, right in documents.tolist():
        n, m = bottom - top, right - left
        width = min(m, _NARROWEST_BAND + 2 * abs(n - m) + n // 20, _WIDEST_BAND)
        starts = np.minimum(np.maximum(np.arange(n) * m // n - width // 2, 0), m - width)
        band = _Band(starts, np.zeros((n, width), np.float32))
        _add_word_scores(source, target, top, n, left, m, band, False, scratch)
        _add_word_scores(target, source, left, m, top, n, band, True, scratch)
        _add_length_scores(source.log_lengths[top:bottom], target.log_lengths[left:right], band)
        best, partners = np.zeros((n + 1, width + 1), np.float32), np.empty(n, np.int64)
        # In a true translation, sentences that say little are pairs too, by their place alone.
        parallel = _best_path(band, _CONVINCING, best, partners) / (min(n, m) + 1)
        bonus = min(_BONUS_SLOPE * parallel + _LEAST_BONUS, _MOST_BONUS)
        stop = size + _best_path(band, -bonus, best, partners)
        taken = np.zeros((2, max(n, m)), np.bool_)
        _make_beads(band, partners, m, bonus, taken, found[size:stop], certainty[size:stop])
        found[size:stop] += top, top, left, left
        size = stop
    ranges = found[:size].T.copy()
    return Beads(ranges[0], ranges[1], ranges[2], ranges[3], certainty[:size])


@njit(cache=True)
def _make_beads(
    band: _Band, partners: Ints, m: int, bonus: float, taken: Bools, found: Ints, certainty: Floats
) -> None:
    """A bead for each pair. A neighbour without a partner joins it, if it fits well enough."""
    n, size = len(partners), 0
    for i in range(n):
        if partners[i] >= 0:
            taken[0, i], taken[1, partners[i]] = True, True
    for i in range(n):
        j = partners[i]
        if j < 0:
            continue
        found[size, 0], found[size, 1], found[size, 2], found[size, 3] = i, i + 1, j, j + 1
        for side in range(2):
            step = 2 * side - 1
            a, b = i + step, j + step
            if 0 <= a < n and not taken[0, a] and _score(band, a, j) > -bonus / 2:
                found[size, side] += step
                taken[0, a] = True
            elif 0 <= b < m and not taken[1, b] and _score(band, i, b) > -bonus / 2:
                found[size, 2 + side] += step
                taken[1, b] = True
        certainty[size] = 1 / (1 + np.exp(1 - bonus - _score(band, i, j) / _TEMPERATURE))
        size += 1


@register_jitable
def _score(band: _Band, i: int, j: int) -> float:
    k = j - band.starts[i]
    return band.scores[i, k] if 0 <= k < band.scores.shape[1] else -np.inf


@njit(cache=True)
def _add_length_scores(source_lengths: Floats, target_lengths: Floats, band: _Band) -> None:
    starts, scores = band
    for i in range(len(starts)):
        for k in range(scores.shape[1]):
            own, other = source_lengths[i], target_lengths[starts[i] + k]
            spread = _SPREAD + _SHORT_SPREAD * np.exp(-(own if own > other else other) / 2)
            gap = (own - other) * (own - other) / 2
            gain = gap / (_CHANCE_SPREAD * _CHANCE_SPREAD) - gap / (spread * spread)
            scores[i, k] += max(np.log(_CHANCE_SPREAD / spread) + gain, _WORST_LENGTH)


@njit(cache=True, fastmath=True)
def _add_word_scores(
    giver: Sentences,
    taker: Sentences,
    first: int,
    count: int,
    taker_first: int,
    taker_count: int,
    band: _Band,
    transposed: bool,
    scratch: Floats,
) -> None:
    """Score how well each sentence of `giver` explains the words of each of `taker`."""
    offered, local = scratch[0], scratch[1]
    starts, scores = band
    bounds, stems, _ = taker.stems
    translations, known, shares = giver.translations, taker.known, taker.shares
    taken = stems[bounds[taker_first] : bounds[taker_first + taker_count]]
    for stem in taken:
        local[stem] += 1 / (taker_count + _EXTRA_SENTENCES)
    low = high = 0
    for a in range(count):
        given = giver.stems.columns[
            giver.stems.bounds[first + a] : giver.stems.bounds[first + a + 1]
        ]
        for stem in given:
            for cell in range(translations.bounds[stem], translations.bounds[stem + 1]):
                offered[translations.columns[cell]] += translations.weights[cell]
        if transposed:
            while low < taker_count and starts[low] + scores.shape[1] <= a:
                low += 1
            while high < taker_count and starts[high] <= a:
                high += 1
        else:
            low, high = starts[a], starts[a] + scores.shape[1]
        brevity = (_USUAL_STEMS + _EXTRA_STEMS) / (len(given) + _EXTRA_STEMS)
        for b in range(low, high):
            odds = 1.0
            for cell in range(bounds[taker_first + b], bounds[taker_first + b + 1]):
                stem = stems[cell]
                lift = brevity * min(offered[stem], 1) / max(shares[stem], local[stem])
                odds *= 1 - known[stem] + max(known[stem], _LEAST_KNOWN) * lift
            score = np.log(min(max(odds, 1e-30), 1e30)) / 2
            if transposed:
                scores[b, a - starts[b]] += score
            else:
                scores[a, b - starts[a]] += score
        for stem in given:
            for cell in range(translations.bounds[stem], translations.bounds[stem + 1]):
                offered[translations.columns[cell]] = 0
    for stem in taken:
        local[stem] = 0


@njit(cache=True)
def _best_path(band: _Band, cost: float, best: Floats, partners: Ints) -> int:
    """Find each source sentence's partner, or -1, on the best path that keeps both in order.

    Returns the number of pairs. `best` is room for the paths' scores, with a first row of zeros.
    """
    starts, scores = band
    n, width = scores.shape
    for i in range(n):
        shift = starts[i] - starts[i - 1] if i else 0
        best[i + 1, 0] = best[i, min(shift, width)]
        for k in range(width):
            paired = best[i, min(k + shift, width)] + scores[i, k] - cost
            best[i + 1, k + 1] = max(paired, best[i + 1, k], best[i, min(k + 1 + shift, width)])
    k, pairs = width, 0
    for i in range(n - 1, -1, -1):
        shift = starts[i] - starts[i - 1] if i else 0
        while k and best[i + 1, k] == best[i + 1, k - 1]:
            k -= 1
        partners[i] = -1
        if k and best[i + 1, k] > best[i, min(k + shift, width)]:
            k, pairs = k - 1, pairs + 1
            partners[i] = starts[i] + k
        k = min(k + shift, width)
    return pairs
