"""Runs of sentences as bags of stems."""

import numpy as np
from numba import njit
from scipy.sparse import csr_array

from workers.arrays import Ints
from workers.corpus.monolingual import MonolingualIndex
from workers.corpus.tables import SparseTable


def bags(side: MonolingualIndex, firsts: Ints, stops: Ints) -> csr_array:
    """A row for each run and a column for each stem: how many of the run's sentences hold it."""
    bounds, width = side.text.sentence_bounds, len(side.vocabulary)
    room = int((bounds[stops] - bounds[firsts]).sum())
    table = SparseTable(
        np.zeros(len(firsts) + 1, np.int32), np.empty(room, np.int32), np.empty(room, np.float32)
    )
    runs = np.stack([firsts, stops], axis=1, dtype=np.int32)
    _fill(table, side.text.stems, bounds, runs, np.full((width, 2), -1, np.int32))
    size = table.bounds[-1]
    return SparseTable(table.bounds, table.columns[:size], table.weights[:size]).matrix(width)


def sentence_bags(side: MonolingualIndex, sentences: Ints) -> csr_array:
    return bags(side, sentences, sentences + 1)


def document_bags(side: MonolingualIndex, documents: Ints | None = None) -> csr_array:
    """Those of some documents, or of all."""
    bounds = side.layout.document_bounds
    numbers = np.arange(side.document_count) if documents is None else documents
    return bags(side, bounds[numbers], bounds[numbers + 1])


@njit(cache=True, nogil=True)
def _fill(table: SparseTable, stems: Ints, bounds: Ints, runs: Ints, seen: Ints) -> None:
    """`seen` has each stem's latest cell, and the latest sentence that it was counted for."""
    size = 0
    for row in range(len(runs)):
        for sentence in range(runs[row, 0], runs[row, 1]):
            for token in range(bounds[sentence], bounds[sentence + 1]):
                stem = stems[token]
                if stem < 0:
                    continue
                if seen[stem, 0] < table.bounds[row]:
                    table.columns[size], table.weights[size] = stem, 1
                    seen[stem, 0], size = size, size + 1
                elif seen[stem, 1] != sentence:
                    table.weights[seen[stem, 0]] += 1
                seen[stem, 1] = sentence
        table.bounds[row + 1] = size
