"""Carrying an alignment over to a later version of its corpus, as far as it still holds."""

from typing import NamedTuple, Self

import numpy as np
from scipy.sparse import csr_array

from workers.arrays import Array, Bools, Floats, Ints, owners, places_in, ranges
from workers.arrays.strings import Numbering
from workers.corpus.alignment.beads import NO_BEADS, chosen
from workers.corpus.alignment.records import Pairs
from workers.corpus.alignment.seeds import NO_CONCEPTS, Concepts
from workers.corpus.alignment.sentences import Beads
from workers.corpus.alignment.word_model import Links
from workers.corpus.monolingual import MonolingualIndex, Sides
from workers.corpus.tables import SparseTable, renumbered

# Set by judgement. A document keeps its candidates if its partner had this margin. The others are
# compared again, since their translations may be among the new documents.
_SETTLED = 0.5


class Outline(NamedTuple):
    """Enough of one side to know its stems and documents again. It holds no text."""

    stems: Numbering
    counts: Ints
    fingerprints: Ints
    document_bounds: Ints

    @classmethod
    def of(cls, side: MonolingualIndex) -> Self:
        words, layout = side.vocabulary, side.layout
        return cls(words.numbers, words.counts, layout.fingerprints, layout.document_bounds)


class Basis(NamedTuple):
    """What an alignment leaves for the next version of its corpus."""

    source: Outline
    target: Outline
    #: One number: the `change` since the corpus was last aligned as a whole.
    change: Floats
    concepts: Concepts
    cosines: SparseTable
    pairs: Pairs
    beads: Beads
    links: Links
    induced: SparseTable


class Carried(NamedTuple):
    """What still holds of a basis, by the new numbers of stems, documents and sentences."""

    looked_up: Bools  # Whether each stem's concepts are here.
    concepts: Concepts
    settled: Bools  # Whether each source document's cosines are here.
    cosines: csr_array
    partners: Ints  # For each source document, the one that its beads here lead to, or -1.
    beads: Beads
    links: Links  # What those beads have taught.
    induced: csr_array


def change(sides: Sides, basis: Basis) -> float:
    """The share of a side's sentences that have come or gone since it was aligned as a whole."""
    shares = []
    for side, outline in zip(sides, basis[:2], strict=True):
        sizes = np.diff(outline.document_bounds)
        kept = sizes[np.isin(outline.fingerprints, side.layout.fingerprints)].sum()
        shares.append((side.sentence_count + sizes.sum() - 2 * kept) / max(side.sentence_count, 1))
    return float(basis.change[0] + max(shares))


def nothing_carried(sides: Sides) -> Carried:
    stems, documents = _shapes(sides)
    return Carried(
        looked_up=np.zeros(sum(stems), np.bool_),
        concepts=NO_CONCEPTS,
        settled=np.zeros(documents[0], np.bool_),
        cosines=csr_array(documents, dtype=np.float32),
        partners=np.full(documents[0], -1, np.int32),
        beads=NO_BEADS,
        links=Links.none(*stems),
        induced=csr_array(stems, dtype=np.float32),
    )


def carry(sides: Sides, basis: Basis) -> Carried:
    ours, theirs = _Move.of(sides[0], basis.source), _Move.of(sides[1], basis.target)
    stems, documents = _shapes(sides)
    both = np.append(ours.stems, np.where(theirs.stems < 0, -1, theirs.stems + stems[0]))
    concepts = basis.concepts._replace(stems=both[basis.concepts.stems])
    # The appended -1 is what a document without a partner finds.
    partners = np.append(theirs.documents, -1)[basis.pairs.partners[:, 0]]
    settled = (partners >= 0) & (basis.pairs.margins[:, 0] >= _SETTLED)
    settled_documents = np.where(settled, ours.documents, -1)
    moved = _moved_beads(basis.beads, ours, theirs)
    stays = (moved.source_first >= 0) & (moved.target_first >= 0)
    return Carried(
        looked_up=_placed(np.ones(len(both), np.bool_), both, sum(stems)),
        concepts=Concepts._make(column[concepts.stems >= 0] for column in concepts),
        settled=_placed(settled, ours.documents, documents[0]),
        cosines=renumbered(basis.cosines, settled_documents, theirs.documents, documents),
        partners=_placed(partners + 1, ours.documents, documents[0]) - 1,
        beads=chosen(moved, stays),
        links=_kept_links(basis.links, chosen(basis.beads, ~stays), ours, theirs),
        induced=renumbered(basis.induced, ours.stems, theirs.stems, stems),
    )


class _Move(NamedTuple):
    """Where one side's stems, documents and sentences are now. Those that have gone are at -1."""

    side: MonolingualIndex
    earlier: Outline
    stems: Ints
    documents: Ints
    sentences: Ints

    @classmethod
    def of(cls, side: MonolingualIndex, earlier: Outline) -> Self:
        documents = places_in(side.layout.fingerprints, earlier.fingerprints)
        before, now = earlier.document_bounds, side.layout.document_bounds
        moved = (
            np.arange(before[-1], dtype=np.int32) + (now[documents] - before[:-1])[owners(before)]
        )
        sentences = np.where(documents[owners(before)] < 0, -1, moved)
        stems = earlier.stems.numbers_in(side.vocabulary.numbers)
        return cls(side, earlier, stems, documents, sentences)

    def kept_shares(self, lost: Ints) -> Floats:
        """The share of each earlier stem's uses that are in documents which keep their beads.

        `lost` has an earlier sentence of each bead that has gone.
        """
        text, layout, words = self.side.text, self.side.layout, self.side.vocabulary
        unpaired = self.earlier.document_bounds.searchsorted(lost, "right") - 1
        others = np.setdiff1d(np.arange(len(layout.dates)), np.delete(self.documents, unpaired))
        tokens = text.sentence_bounds[layout.document_bounds]
        stems = text.stems[ranges(tokens[others], tokens[others + 1])]
        kept = words.counts - np.bincount(stems[stems >= 0], minlength=len(words))
        shares: Floats = np.minimum(np.append(kept, 0)[self.stems] / self.earlier.counts, 1)
        return shares.astype(np.float32)


def _moved_beads(beads: Beads, ours: _Move, theirs: _Move) -> Beads:
    return Beads(
        ours.sentences[beads.source_first],
        ours.sentences[beads.source_stop - 1] + 1,
        theirs.sentences[beads.target_first],
        theirs.sentences[beads.target_stop - 1] + 1,
        beads.certainty,
    )


def _kept_links(links: Links, lost: Beads, ours: _Move, theirs: _Move) -> Links:
    """Beads that have gone cannot be asked what they taught. A link shrinks as its stems do."""
    rows, columns = ours.kept_shares(lost.source_first), theirs.kept_shares(lost.target_first)
    table, shape = links.counts, (len(ours.side.vocabulary), len(theirs.side.vocabulary))
    shares = np.minimum(rows.repeat(np.diff(table.bounds)), columns.take(table.columns))
    table = table._replace(weights=table.weights * shares)
    return Links(
        SparseTable.of(renumbered(table, ours.stems, theirs.stems, shape)),
        _placed(rows * links.source_totals, ours.stems, shape[0]),
        _placed(columns * links.target_totals, theirs.stems, shape[1]),
    )


def _placed(values: Array, places: Ints, size: int) -> Array:
    """The values at their new places, and zeros elsewhere."""
    placed = np.zeros(size, values.dtype)
    placed[places[places >= 0]] = values[places >= 0]
    return placed


def _shapes(sides: Sides) -> tuple[tuple[int, int], tuple[int, int]]:
    """Those of a table of stems, and of a table of documents."""
    source, target = sides
    stems = len(source.vocabulary), len(target.vocabulary)
    return stems, (source.document_count, target.document_count)
