"""Finding beads: in a memory's units, in paired documents, and in a short text by place alone."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array

from workers.arrays import Bools, Floats, Ints, bounds_of, places_in, ranges
from workers.corpus.alignment.bags import sentence_bags
from workers.corpus.alignment.sentences import Beads, Sentences, align_sentences
from workers.corpus.alignment.word_model import WordModel
from workers.corpus.monolingual import MonolingualIndex, Sides
from workers.corpus.tables import SparseTable

# All set by judgement.
# With a smaller share of its sentences aligned, a corpus is taken for related and not translated.
_TRANSLATED_SHARE = 0.4
# Each side's sentence lengths are scaled to this mean, so that the two can be compared.
_MEAN_LENGTH = 60
# The most that a word's known translations are trusted to hold the one that was used.
_COVERAGE = 0.7
# Sentences are paired by their place alone if there are so many, and the logarithms of their ratios
# of length have no more than this standard deviation. They then get this certainty.
_FEWEST_IN_STEP, _MOST_SPREAD, _IN_STEP = 4, 0.25, 0.7


NO_BEADS = Beads._make([*np.zeros((4, 0), np.int32), np.zeros(0, np.float32)])


class _Clues(NamedTuple):
    """What one side's sentences are matched by. `Sentences` explains the fields."""

    translations: SparseTable
    shares: Floats
    known: Floats
    scale: Floats  # One number, by which lengths are multiplied.


class Clues(NamedTuple):
    source: _Clues
    target: _Clues


def find_clues(sides: Sides, bags: Iterable[csr_array], words: WordModel, partners: Ints) -> Clues:
    """`bags` are each side's documents. `partners` has each source's translation, or -1."""
    paired = np.flatnonzero(partners >= 0)
    tables = words.forward(), words.backward()
    return Clues._make(map(_clues, sides, bags, tables, (paired, partners[paired])))


def document_beads(sides: Sides, clues: Clues, documents: tuple[Ints, Ints]) -> Beads:
    """The beads of some source documents and of their translations."""
    sentences, limits, numbers = [], [], []
    for side, own, chosen in zip(sides, clues, documents, strict=True):
        firsts, stops = side.layout.document_bounds[chosen], side.layout.document_bounds[chosen + 1]
        numbers.append(held := ranges(firsts, stops))
        limits += [(bounds := bounds_of(stops - firsts))[:-1], bounds[1:]]
        log_lengths = np.log(own.scale * _lengths(side, held, held + 1)).astype(np.float32)
        stems = SparseTable.of(sentence_bags(side, held))
        sentences.append(Sentences(stems, log_lengths, own.translations, own.shares, own.known))
    found = align_sentences(sentences[0], sentences[1], np.stack(limits, axis=1).astype(np.int64))
    ours, theirs = numbers
    return Beads(
        ours[found.source_first],
        ours[found.source_stop - 1] + 1,
        theirs[found.target_first],
        theirs[found.target_stop - 1] + 1,
        found.certainty,
    )


def memory_beads(source: MonolingualIndex, target: MonolingualIndex) -> Beads:
    """A memory's units, cut into sentences where both sides have as many."""
    partners = places_in(target.layout.parallel_ids, source.layout.parallel_ids)
    ours = np.flatnonzero(source.in_memory & (partners >= 0))
    theirs = partners[ours]
    our_lines, their_lines = source.layout.document_lines, target.layout.document_lines
    lengths = np.minimum(np.diff(our_lines)[ours], np.diff(their_lines)[theirs])

    def units(side: MonolingualIndex, first_lines: Ints) -> tuple[Ints, Ints]:
        lines = ranges(first_lines, first_lines + lengths)
        return side.layout.line_bounds[lines], np.diff(side.layout.line_bounds)[lines]

    firsts, sizes = units(source, our_lines[ours])
    other_firsts, other_sizes = units(target, their_lines[theirs])
    pieces = np.where(sizes == other_sizes, sizes, (sizes > 0) & (other_sizes > 0))
    starts, other_starts = (ranges(each, each + pieces) for each in (firsts, other_firsts))
    sizes, other_sizes = (
        np.repeat(n // np.maximum(pieces, 1), pieces) for n in (sizes, other_sizes)
    )
    certainty = np.ones(len(starts), np.float32)
    return Beads(starts, starts + sizes, other_starts, other_starts + other_sizes, certainty)


def beads_in_step(sides: Sides, found: Beads) -> Beads | None:
    """A short text and its translation may share no known word. Their lengths still agree."""
    count = sides[0].sentence_count
    alike = all((side.document_count, side.sentence_count) == (1, count) for side in sides)
    if not alike or count < _FEWEST_IN_STEP or not mostly_unaligned(sides, found):
        return None
    numbers = np.arange(count, dtype=np.int32)
    ours, theirs = (np.log(_lengths(side, numbers, numbers + 1)) for side in sides)
    if np.std(ours - theirs) > _MOST_SPREAD:
        return None
    return Beads(numbers, numbers + 1, numbers, numbers + 1, np.full(count, _IN_STEP, np.float32))


def mostly_unaligned(sides: Sides, beads: Beads) -> bool:
    sentences = min(side.sentence_count for side in sides)
    return bool(beads.certainty.sum() < _TRANSLATED_SHARE * sentences)


def joined(beads: Iterable[Beads]) -> Beads:
    return Beads._make(map(np.concatenate, zip(NO_BEADS, *beads, strict=True)))


def chosen(beads: Beads, rows: Ints | Bools) -> Beads:
    return Beads._make(column[rows] for column in beads)


def _clues(
    side: MonolingualIndex, bags: csr_array, translations: csr_array, paired: Ints
) -> _Clues:
    firsts, stops = side.layout.document_bounds[paired], side.layout.document_bounds[paired + 1]
    mean_length = _lengths(side, firsts, stops).sum() / (stops - firsts).sum()
    return _Clues(
        SparseTable.of(translations),
        (bags.sum(0) / side.sentence_count).astype(np.float32),
        (_COVERAGE * np.minimum(translations.sum(1), 1)).astype(np.float32),
        np.array([_MEAN_LENGTH / mean_length]),
    )


def _lengths(side: MonolingualIndex, firsts: Ints, stops: Ints) -> Ints:
    """Those of some runs of sentences, in units."""
    places, bounds = side.text.places, side.text.sentence_bounds
    lengths: Ints = places[bounds[stops]] - places[bounds[firsts]]
    return lengths
