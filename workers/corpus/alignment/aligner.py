"""Aligning a corpus: pair its documents, align their sentences, learn its words, and again.

Round 0 learns words from the memories alone. In each later round, each of the three stages is cut
into blocks, which are then merged. Blocks depend on the text and on nothing else.
"""

from collections.abc import Iterator, Sized
from concurrent.futures import ThreadPoolExecutor
from functools import cached_property

import numpy as np
from scipy.sparse import csr_array, vstack

from workers.arrays import Ints, blocks, ranges
from workers.corpus.alignment import induction, pairing
from workers.corpus.alignment.bags import bags, document_bags
from workers.corpus.alignment.beads import (
    Clues,
    beads_in_step,
    chosen,
    document_beads,
    find_clues,
    joined,
    memory_beads,
    mostly_unaligned,
)
from workers.corpus.alignment.carrying import (
    Basis,
    Carried,
    Outline,
    carry,
    change,
    nothing_carried,
)
from workers.corpus.alignment.induction import Induced, Profile
from workers.corpus.alignment.pairing import Comparison
from workers.corpus.alignment.records import Alignment, Pairs
from workers.corpus.alignment.seeds import Concepts, look_up, seed_words
from workers.corpus.alignment.sentences import Beads
from workers.corpus.alignment.word_model import Links, WordModel, learn_links
from workers.corpus.monolingual import MonolingualIndex, Sides
from workers.corpus.parts import Part, Parts, part
from workers.corpus.tables import SparseTable, renumbered
from workers.dictionary import Dictionary

# All set by judgement.
_ROUNDS, _RELATED_ROUNDS = 2, 3
_FEWEST_TO_INDUCE = 1000  # sentences
_CERTAIN_ENOUGH = 0.6  # to learn words from
_MOST_STEMS = 120  # in a bead that words are learned from

# The sizes of blocks. Smaller ones keep more workers busy, and cost more to send and merge. Only
# the last changes the result, since each block learns its words alone.
BLOCK_STEMS, BLOCK_DOCUMENTS, BLOCK_SENTENCES, BLOCK_BEADS = 3000, 600, 10_000, 10_000
# So many blocks of beads are learned as one: that takes about a second.
_FEW_BLOCKS = 4


class Aligner:
    """With a `basis`, one round is enough, and it only works on what is new."""

    def __init__(
        self, sides: Sides, dictionary: Dictionary | None, parts: Parts, basis: Basis | None = None
    ) -> None:
        self.parts, self._sides, self._dictionary, self._basis = parts, sides, dictionary, basis
        self._source, self._target = sides
        self._width = len(self._target.vocabulary)

    def plan(self) -> Iterator[list[Part]]:
        """The parts, in phases whose parts need only earlier ones. Make each before the next."""
        yield _each("look_up_words", self._stem_blocks())
        yield [Part("seeds")]
        for turn in self._rounds():
            if compared := _each("compare_documents", self._document_blocks(turn), turn):
                yield [Part("comparison", (turn,))]
                yield compared
            yield [Part("pairs", (turn,))]
            if matched := _each("align_sentences", self._pair_blocks(turn), turn):
                yield [Part("clues", (turn,))]
                yield matched
            yield [Part("beads", (turn,))]
            if self._induces(turn):
                yield [Part("induced", (turn,))]
            yield _each("learn_words", self._bead_blocks(turn), turn)
            yield [Part("links", (turn,))]

    def make(self, part: Part) -> None:
        getattr(self, part.method)(*part.numbers)

    def alignment(self) -> Alignment:
        *_, last = self._rounds()
        found, words = self.beads(last), self._words(last)
        if not self._source.in_memory.any() and (in_step := beads_in_step(self._sides, found)):
            listed = self.seeds().matrix(self._width)
            found, words = in_step, WordModel(listed, self._learn(listed, in_step))
        forward, translatable = SparseTable.of(words.forward()), np.zeros(self._width, np.float32)
        np.maximum.at(translatable, forward.columns, forward.weights)
        return Alignment(
            pairs=self.pairs(last),
            beads=found,
            seeds=self.seeds(),
            learned=SparseTable.of(words.cosines()),
            induced=SparseTable.of(self._findings(last)),
            forward=forward,
            translatable=translatable,
            source_beads=_bead_numbers(self._source, found.source_first, found.source_stop),
            target_beads=_bead_numbers(self._target, found.target_first, found.target_stop),
        )

    def basis(self) -> Basis:
        *_, last = self._rounds()
        return Basis(
            source=Outline.of(self._source),
            target=Outline.of(self._target),
            change=np.array([change(self._sides, self._basis) if self._basis else 0.0]),
            concepts=self._concepts(),
            cosines=self.cosines(last),
            pairs=self.pairs(last),
            beads=self.beads(last),
            links=self.links(last),
            induced=SparseTable.of(self._findings(last)),
        )

    def _rounds(self) -> Iterator[int]:
        """Whether a round is needed is only asked when those before it are over."""
        yield 0
        if all((~side.in_memory).any() and len(side.vocabulary) for side in self._sides):
            yield 1
            if self._basis or not (self.pairs(1).partners >= 0).any():
                return
            yield from range(2, 1 + (_RELATED_ROUNDS if self._is_related else _ROUNDS))
            # With no dictionary, translated text looks only related until words are induced.
            if self._is_related and not self._looks_related(_RELATED_ROUNDS):
                yield from range(_RELATED_ROUNDS + 1, _RELATED_ROUNDS + 1 + _ROUNDS)

    @cached_property
    def _is_related(self) -> bool:
        paired = not self._basis and bool((self.pairs(1).partners >= 0).any())
        return paired and self._looks_related(1)

    def _looks_related(self, turn: int) -> bool:
        is_long = min(side.sentence_count for side in self._sides) >= _FEWEST_TO_INDUCE
        return is_long and mostly_unaligned(self._sides, self.beads(turn))

    @cached_property
    def _carried(self) -> Carried:
        return carry(self._sides, self._basis) if self._basis else nothing_carried(self._sides)

    # What the dictionaries say.

    def _stem_blocks(self) -> list[Ints]:
        is_needed = self._dictionary and all(len(side.vocabulary) for side in self._sides)
        return _cut(np.flatnonzero(~self._carried.looked_up), BLOCK_STEMS) if is_needed else []

    @part
    def look_up_words(self, block: int) -> Concepts:
        assert self._dictionary
        return look_up(self._sides, self._dictionary, self._stem_blocks()[block])

    def _concepts(self) -> Concepts:
        found = map(self.look_up_words, range(len(self._stem_blocks())))
        return Concepts._make(map(np.concatenate, zip(self._carried.concepts, *found, strict=True)))

    @part
    def seeds(self) -> SparseTable:
        return SparseTable.of(seed_words(self._sides, self._dictionary, self._concepts()))

    # Documents.

    @cached_property
    def _bags(self) -> list[csr_array]:
        with ThreadPoolExecutor(2) as threads:
            return list(threads.map(document_bags, self._sides))

    def _document_blocks(self, turn: int) -> list[Ints]:
        """The source documents that are to be compared with the targets."""
        unsettled = np.flatnonzero(~self._source.in_memory & ~self._carried.settled)
        return _cut(unsettled, BLOCK_DOCUMENTS) if turn else []

    @part
    def comparison(self, turn: int) -> Comparison:
        return pairing.comparison(self._sides, self._bags, self._words(turn - 1).forward())

    @part
    def compare_documents(self, turn: int, block: int) -> SparseTable:
        documents = self._document_blocks(turn)[block]
        return SparseTable.of(pairing.compare(self._sides, self.comparison(turn), documents))

    @part
    def cosines(self, turn: int) -> SparseTable:
        if not turn:
            return SparseTable.empty(self._source.document_count)
        found, compared = self._carried.cosines, self._document_blocks(turn)
        targets = np.arange(self._target.document_count)
        if rows := [
            self.compare_documents(turn, n).matrix(len(targets)) for n in range(len(compared))
        ]:
            table = SparseTable.of(vstack(rows))
            found = found + renumbered(table, np.concatenate(compared), targets, found.shape)
        return SparseTable.of(found)

    @part
    def pairs(self, turn: int) -> Pairs:
        cosines = self.cosines(turn).matrix(self._target.document_count)
        return pairing.pair_documents(self._sides, cosines)

    # Sentences.

    def _keeps_beads(self, turn: int) -> bool:
        """Pairing related documents takes more rounds, and only the last needs their sentences."""
        return 1 < turn < _RELATED_ROUNDS and self._is_related

    def _pair_blocks(self, turn: int) -> list[Ints]:
        """The source documents whose sentences are still to be aligned."""
        if self._keeps_beads(turn):
            return []
        partners = self.pairs(turn).partners[:, 0]
        documents = np.flatnonzero((partners >= 0) & (partners != self._carried.partners))
        ends = np.diff(self._source.layout.document_bounds)[documents].cumsum()
        cuts = np.flatnonzero(np.diff(ends // BLOCK_SENTENCES)) + 1
        return np.split(documents, cuts) if len(documents) else []

    @part
    def clues(self, turn: int) -> Clues:
        partners = self.pairs(turn).partners[:, 0]
        return find_clues(self._sides, self._bags, self._words(turn - 1), partners)

    @part
    def align_sentences(self, turn: int, block: int) -> Beads:
        documents = self._pair_blocks(turn)[block]
        partners = self.pairs(turn).partners[documents, 0]
        return document_beads(self._sides, self.clues(turn), (documents, partners))

    @part
    def beads(self, turn: int) -> Beads:
        """Those of the memories, and then those of the documents."""
        if self._keeps_beads(turn):
            return self.beads(turn - 1)
        carried, partners = self._carried.beads, self.pairs(turn).partners[:, 0]
        holds = (partners >= 0) & (partners == self._carried.partners)
        kept = np.flatnonzero(holds[self._source.layout.documents[carried.source_first]])
        matched = (self.align_sentences(turn, n) for n in range(len(self._pair_blocks(turn))))
        found = joined([chosen(carried, kept), *matched])
        in_order = chosen(found, found.source_first.argsort(kind="stable"))
        return joined([memory_beads(*self._sides), in_order])

    # Words.

    def _induces(self, turn: int) -> bool:
        return 0 < turn <= _RELATED_ROUNDS and self._is_related

    @part
    def profile(self, side: int) -> Profile:
        return induction.profile(self._sides[side])

    @part
    def induced(self, turn: int) -> Induced:
        listed = self.seeds().matrix(self._width)
        last = self.induced(turn - 1) if turn > 1 else None
        return induction.induce(self.profile(0), self.profile(1), listed, self.pairs(turn), last)

    def _findings(self, turn: int) -> csr_array:
        if self._induces(turn):
            return self.induced(turn).findings.matrix(self._width)
        return self._carried.induced

    def _prior(self, turn: int) -> csr_array:
        return induction.tempered(self.seeds().matrix(self._width), self._findings(turn))

    def _bead_blocks(self, turn: int) -> list[Ints]:
        """The beads that words are still to be learned from."""
        found, carried = self.beads(turn), self._carried.beads
        learned = np.full(self._source.sentence_count, -1, np.int32)
        learned[carried.source_first] = carried.target_first
        is_new = learned[found.source_first] != found.target_first
        numbers = np.flatnonzero(is_new & (found.certainty >= _CERTAIN_ENOUGH))
        few = _FEW_BLOCKS * BLOCK_BEADS
        return _cut(numbers, BLOCK_BEADS if len(numbers) > few else few)

    @part
    def learn_words(self, turn: int, block: int) -> Links:
        found = chosen(self.beads(turn), self._bead_blocks(turn)[block])
        return self._learn(self._prior(turn), found)

    def _learn(self, prior: csr_array, found: Beads) -> Links:
        sources = bags(self._source, found.source_first, found.source_stop)
        targets = bags(self._target, found.target_first, found.target_stop)
        longest = np.maximum(np.diff(sources.indptr), np.diff(targets.indptr))
        usable = np.flatnonzero(longest <= _MOST_STEMS)
        return learn_links(prior, sources[usable], targets[usable], self._carried.links)

    @part
    def links(self, turn: int) -> Links:
        learned = (self.learn_words(turn, n) for n in range(len(self._bead_blocks(turn))))
        return self._carried.links.plus(learned)

    def _words(self, turn: int) -> WordModel:
        return WordModel(self._prior(turn), self.links(turn))


def _cut(items: Ints, largest: int) -> list[Ints]:
    return [items[block] for block in blocks(len(items), largest)]


def _each(method: str, blocks: Sized, *numbers: int) -> list[Part]:
    return [Part(method, (*numbers, block)) for block in range(len(blocks))]


def _bead_numbers(side: MonolingualIndex, firsts: Ints, stops: Ints) -> Ints:
    numbers = np.full(side.sentence_count, -1, np.int32)
    numbers[ranges(firsts, stops)] = np.repeat(np.arange(len(firsts)), stops - firsts)
    return numbers
