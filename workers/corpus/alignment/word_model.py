"""Word translations learned from aligned sentences.

This is IBM Model 1, trained in both directions at once. A link counts by the geometric mean of its
two posteriors, which keeps a rare word from collecting the common words around it.
"""

from collections.abc import Iterable
from typing import NamedTuple, Self

import numpy as np
from numba import njit
from scipy.sparse import csr_array, diags_array

from workers.arrays import Floats, bounds_of
from workers.corpus.tables import SparseTable, strongest

# The numbers here are set by judgement.
_ROUNDS = 5
_UNLINKED = 0.004  # The weight of a word's having no counterpart.
_SEED_COUNT = 0.3  # What a dictionary entry is worth, in sentences.
# A link is dropped below this share of a stem's sentences, counted up to a limit. It saves memory.
_NEGLIGIBLE, _MOST_COUNTED = 0.004, 200
# The least chance of any link: high in the first round, so that unlisted pairs can be found.
_FIRST_FLOOR, _LATER_FLOOR = 0.05, 1e-4
# How many translations of a stem are kept, and the least weight of one: size against recall.
_MOST_COSINES, _LEAST_COSINE = 24, 0.01
_MOST_CHANCES, _LEAST_CHANCE = 10, 0.02
# A count above this comes from more than one sentence.
_REPEATED = 1.4
# The dictionary always has the first trust. It also has the second for a stem that no aligned
# sentence holds, and half of that for one that so many hold.
_LEAST_TRUST, _UNSEEN_TRUST, _HALVING_SENTENCES = 0.1, 0.4, 20


class Links(NamedTuple):
    """What some aligned sentences teach. Those of several blocks of sentences can be added up."""

    #: How many of the sentences link each source stem (rows) with each target stem,
    counts: SparseTable
    #: and how many hold each stem at all.
    source_totals: Floats
    target_totals: Floats

    @classmethod
    def none(cls, rows: int, columns: int) -> Self:
        return cls(SparseTable.empty(rows), np.zeros(rows, "f4"), np.zeros(columns, "f4"))

    @property
    def matrix(self) -> csr_array:
        return self.counts.matrix(len(self.target_totals))

    def plus(self, others: Iterable["Links"]) -> "Links":
        counts, sources, targets = self.matrix, self.source_totals, self.target_totals
        for other in others:
            counts += other.matrix
            sources, targets = sources + other.source_totals, targets + other.target_totals
        least = _NEGLIGIBLE * np.minimum(sources, _MOST_COUNTED)
        kept = counts.data > least.repeat(np.diff(counts.indptr))
        table = SparseTable(bounds_of(kept)[counts.indptr], counts.indices[kept], counts.data[kept])
        return Links(table, sources, targets)


def learn_links(
    seeds: csr_array, sources: csr_array, targets: csr_array, known: Links | None = None
) -> Links:
    """`sources` and `targets` have a row for each pair of sentences, and a column for each stem.

    `known` is what other sentences have taught. It guides the learning, and is not in the result.
    """
    by_stem, by_pair, prior = map(SparseTable.of, (sources.T, targets, seeds))
    rows, columns = seeds.shape
    own = np.diff(by_stem.bounds), np.bincount(by_pair.columns, minlength=columns)
    source_totals, target_totals = (totals.astype(np.float32) for totals in own)
    known = known or Links.none(rows, columns)
    guide = diags_array(np.sign(source_totals)) @ known.matrix
    ours, theirs = source_totals + known.source_totals, target_totals + known.target_totals
    totals = _smoothed(ours), _smoothed(theirs)
    ones = np.ones(rows, np.float32), np.ones(columns, np.float32)
    counts = _expect(by_stem, by_pair, prior, prior, *ones, _FIRST_FLOOR)
    for _ in range(_ROUNDS - 1):
        so_far = SparseTable.of(counts.matrix(columns) + guide) if guide.nnz else counts
        counts = _expect(by_stem, by_pair, prior, so_far, *totals, _LATER_FLOOR)
    return Links(SparseTable.of(counts.matrix(columns)), source_totals, target_totals)


class WordModel:
    def __init__(self, seeds: csr_array, links: Links) -> None:
        self.seeds, self.counts = seeds, links.matrix
        self.source_totals, self.target_totals = map(_smoothed, links[1:])

    def cosines(self) -> csr_array:
        """How surely two stems translate each other, from 0 to 1, by the aligned text alone."""
        rows, columns = diags_array(self.source_totals**-0.5), diags_array(self.target_totals**-0.5)
        return strongest(rows @ self.counts @ columns, _MOST_COSINES, _LEAST_COSINE).minimum(1)

    def forward(self) -> csr_array:
        """The chance that a source stem's sentence has each target stem in its translation."""
        return _blended(self.counts, self.source_totals, self.seeds)

    def backward(self) -> csr_array:
        return _blended(self.counts.T.tocsr(), self.target_totals, self.seeds.T.tocsr())


def _smoothed(totals: Floats) -> Floats:
    return totals + np.float32(0.5)


def _blended(counts: csr_array, totals: Floats, seeds: csr_array) -> csr_array:
    # What one sentence alone taught would only confirm that sentence's alignment, right or wrong.
    repeated = counts.multiply(counts > _REPEATED)
    trust_in_seeds = diags_array(_LEAST_TRUST + _UNSEEN_TRUST / (1 + totals / _HALVING_SENTENCES))
    chances = (diags_array(1 / totals) @ repeated).maximum(trust_in_seeds @ seeds)
    return strongest(chances, _MOST_CHANCES, _LEAST_CHANCE).minimum(1)


@njit(cache=True, fastmath=True)
def _expect(
    by_stem: SparseTable,
    by_pair: SparseTable,
    seeds: SparseTable,
    counts: SparseTable,
    source_totals: Floats,
    target_totals: Floats,
    floor: float,
) -> SparseTable:
    """One round of EM, a source stem at a time, so that its row can be spread out densely."""
    row = np.zeros(len(target_totals), np.float32)
    fresh = np.zeros(len(target_totals), np.float32)
    touched = np.empty(len(target_totals), np.int32)
    explained = np.full(len(by_pair.columns), _UNLINKED, np.float32)
    bounds = np.zeros(len(source_totals) + 1, np.int32)
    columns, weights = [np.int32(0)][:0], [np.float32(0)][:0]
    for counting in (False, True):
        for source in range(len(source_totals)):
            occurrences = by_stem.bounds[source + 1] - by_stem.bounds[source]
            if not occurrences:
                bounds[source + 1] = len(columns)
                continue
            for cell in range(counts.bounds[source], counts.bounds[source + 1]):
                row[counts.columns[cell]] = counts.weights[cell]
            share, size = 1 / source_totals[source], 0
            for pair in by_stem.columns[by_stem.bounds[source] : by_stem.bounds[source + 1]]:
                cells = range(by_pair.bounds[pair], by_pair.bounds[pair + 1])
                if not counting:
                    for cell in cells:
                        explained[cell] += floor + row[by_pair.columns[cell]] * share
                    continue
                total = _UNLINKED
                for cell in cells:
                    target = by_pair.columns[cell]
                    total += floor + row[target] / target_totals[target]
                for cell in cells:
                    target = by_pair.columns[cell]
                    forward = (floor + row[target] * share) / explained[cell]
                    backward = (floor + row[target] / target_totals[target]) / total
                    if fresh[target] == 0:
                        touched[size], size = target, size + 1
                    fresh[target] += np.sqrt(forward * backward)
            for cell in range(counts.bounds[source], counts.bounds[source + 1]):
                row[counts.columns[cell]] = 0
            for cell in range(seeds.bounds[source], seeds.bounds[source + 1]):
                if fresh[seeds.columns[cell]]:
                    fresh[seeds.columns[cell]] += _SEED_COUNT * seeds.weights[cell]
            for target in touched[:size]:
                if fresh[target] > _NEGLIGIBLE * min(occurrences, _MOST_COUNTED):
                    columns.append(target)
                    weights.append(fresh[target])
                fresh[target] = 0
            bounds[source + 1] = len(columns)
    return SparseTable(bounds, np.array(columns, np.int32), np.array(weights, np.float32))
