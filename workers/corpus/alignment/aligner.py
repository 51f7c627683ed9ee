"""Aligning a corpus: pair its documents, align their sentences, learn its words, and again."""

import numpy as np
from scipy.sparse import csr_array

from workers.arrays import Floats, Ints, bounds_of, ranges
from workers.corpus.alignment.induction import Inducer
from workers.corpus.alignment.pairing import Documents, pair_documents
from workers.corpus.alignment.records import Alignment, Pairs
from workers.corpus.alignment.seeds import seed_words
from workers.corpus.alignment.sentences import Beads, Sentences, align_sentences
from workers.corpus.alignment.word_model import WordModel
from workers.corpus.monolingual import MonolingualIndex
from workers.corpus.tables import SparseTable, selection
from workers.dictionary import Dictionary

# All set by judgement.
_ROUNDS, _RELATED_ROUNDS = 2, 3
_FEWEST_TO_INDUCE = 1000  # sentences
_CERTAIN_ENOUGH = 0.6  # to learn words from
_MOST_STEMS = 120  # in a bead that words are learned from
# With a smaller share of its sentences aligned, a corpus is taken for related and not translated.
_TRANSLATED_SHARE = 0.4
# Each side's sentence lengths are scaled to this mean, so that the two can be compared.
_MEAN_LENGTH = 60
# The most that a word's known translations are trusted to hold the one that was used.
_COVERAGE = 0.7
# Sentences are paired by their place alone if there are so many, and the logarithms of their ratios
# of length have no more than this standard deviation. They then get this certainty.
_FEWEST_IN_STEP, _MOST_SPREAD, _IN_STEP = 4, 0.25, 0.7


def align(
    source: MonolingualIndex, target: MonolingualIndex, dictionary: Dictionary | None
) -> Alignment:
    sides = source, target
    bags = _bags(source), _bags(target)
    seeds = seed_words(source, target, dictionary)
    beads = memory = _memory_beads(source, target)
    words = _learn(seeds, bags, beads)
    loose = [_loose_documents(side, bag) for side, bag in zip(sides, bags, strict=True)]
    inducer, induced, prior = None, csr_array(seeds.shape, dtype=np.float32), seeds
    for done in range(_RELATED_ROUNDS):
        pairs = pair_documents(loose[0], loose[1], words.forward())
        if not (pairs.partners >= 0).any():
            break
        # Pairing related documents takes more rounds, and only the last needs their sentences.
        if inducer is None or done + 1 == _RELATED_ROUNDS:
            beads = _joined(memory, _document_beads(sides, bags, words, pairs))
        if done == 0 and _mostly_unaligned(sides, beads):
            inducer = Inducer(sides, bags, seeds)
        if inducer:
            induced = inducer.refine(pairs)
            prior = inducer.tempered(induced)
        words = _learn(prior, bags, beads)
        if inducer is None and done + 1 == _ROUNDS:
            break
    # With no dictionary, translated text looks only related until some of its words are induced.
    if inducer and not _mostly_unaligned(sides, beads):
        induced = csr_array(seeds.shape, dtype=np.float32)
        for _ in range(_ROUNDS):
            pairs = pair_documents(loose[0], loose[1], words.forward())
            beads = _joined(memory, _document_beads(sides, bags, words, pairs))
            words = _learn(seeds, bags, beads)
    if not len(memory.certainty) and (in_step := _beads_in_step(sides, beads)):
        beads, words = in_step, _learn(seeds, bags, in_step)
    tables = seeds, words.cosines(), induced, words.forward()
    return Alignment(pairs, beads, *map(SparseTable.of, tables))


def _joined(memory: Beads, found: Beads) -> Beads:
    return Beads._make(map(np.concatenate, zip(memory, found, strict=True)))


def _mostly_unaligned(sides: tuple[MonolingualIndex, MonolingualIndex], beads: Beads) -> bool:
    sentences = min(side.sentence_count for side in sides)
    few_aligned = bool(beads.certainty.sum() < _TRANSLATED_SHARE * sentences)
    return sentences >= _FEWEST_TO_INDUCE and few_aligned


def _beads_in_step(sides: tuple[MonolingualIndex, MonolingualIndex], found: Beads) -> Beads | None:
    """A short text and its translation may share no known word. Their lengths still agree."""
    count = sides[0].sentence_count
    alike = all((side.document_count, side.sentence_count) == (1, count) for side in sides)
    if not alike or count < _FEWEST_IN_STEP or found.certainty.sum() >= _TRANSLATED_SHARE * count:
        return None
    ours, theirs = (np.log(np.diff(side.text.places[side.text.sentence_bounds])) for side in sides)
    if np.std(ours - theirs) > _MOST_SPREAD:
        return None
    numbers = np.arange(count, dtype=np.int32)
    return Beads(numbers, numbers + 1, numbers, numbers + 1, np.full(count, _IN_STEP, np.float32))


def _bags(side: MonolingualIndex) -> csr_array:
    """A row for each sentence, with a 1 for each stem in it."""
    content = side.text.stems >= 0
    bounds = bounds_of(content)[side.text.sentence_bounds]
    stems = side.text.stems[content]
    bags = SparseTable(bounds, stems, np.ones_like(stems, np.float32)).matrix(len(side.vocabulary))
    bags.sum_duplicates()
    bags.data[:] = 1
    return bags


def _loose_documents(side: MonolingualIndex, bags: csr_array) -> Documents:
    """The documents' words, but none for the halves of a memory, which need no pairing."""
    firsts, stops = side.layout.document_bounds[:-1], side.layout.document_bounds[1:]
    stops = np.where([bool(parallel_id) for parallel_id in side.parallel_ids()], firsts, stops)
    return Documents(selection(firsts, stops, side.sentence_count) @ bags, side.layout.dates)


def _memory_beads(source: MonolingualIndex, target: MonolingualIndex) -> Beads:
    """A memory's units, cut into sentences where both sides have as many."""
    partners = {
        parallel_id: number
        for number, parallel_id in enumerate(target.parallel_ids())
        if parallel_id
    }
    parallel_ids = [
        (n, partners[parallel_id])
        for n, parallel_id in enumerate(source.parallel_ids())
        if parallel_id in partners
    ]
    ours, theirs = np.array(parallel_ids, np.int32).reshape(-1, 2).T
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


def _document_beads(
    sides: tuple[MonolingualIndex, MonolingualIndex],
    bags: tuple[csr_array, csr_array],
    words: WordModel,
    pairs: Pairs,
) -> Beads:
    sources = np.flatnonzero(pairs.partners[:, 0] >= 0)
    chosen = sources, pairs.partners[sources, 0]
    tables = words.forward(), words.backward()
    limits, sentences = [], []
    for side, bag, table, documents in zip(sides, bags, tables, chosen, strict=True):
        bounds = side.layout.document_bounds
        limits += [bounds[documents], bounds[documents + 1]]
        lengths = np.diff(side.text.places[side.text.sentence_bounds])
        scale = _MEAN_LENGTH / lengths[ranges(*limits[-2:])].mean()
        shares: Floats = bag.sum(0) / side.sentence_count
        known = _COVERAGE * np.minimum(table.sum(1), 1)
        measures = (each.astype(np.float32) for each in (np.log(scale * lengths), shares, known))
        log_lengths, shares, known = measures
        sentences.append(
            Sentences(SparseTable.of(bag), log_lengths, SparseTable.of(table), shares, known)
        )
    ours, theirs = sentences
    beads: Beads = align_sentences(ours, theirs, np.stack(limits, axis=1).astype(np.int64))
    return beads


def _learn(seeds: csr_array, bags: tuple[csr_array, csr_array], beads: Beads) -> WordModel:
    sources = selection(beads.source_first, beads.source_stop, bags[0].shape[0]) @ bags[0]
    targets = selection(beads.target_first, beads.target_stop, bags[1].shape[0]) @ bags[1]
    longest = np.maximum(np.diff(sources.indptr), np.diff(targets.indptr))
    usable = np.flatnonzero((beads.certainty >= _CERTAIN_ENOUGH) & (longest <= _MOST_STEMS))
    return WordModel.learn(seeds, sources[usable], targets[usable])
