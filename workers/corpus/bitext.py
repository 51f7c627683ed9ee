"""An index's aligned sentences as text.

The aligner serves the search for terms, where a sentence too many or too few does no harm. In a
memory it does, so each bead is fitted to its paragraphs here, by its length and its words.
"""

import math
from collections.abc import Iterator
from itertools import groupby, product

import numpy as np

from shared.records.projects import SentencePair
from workers.arrays import Ints
from workers.corpus.index import Index
from workers.corpus.monolingual import MonolingualIndex
from workers.corpus.tables import SparseTable

# Set by judgement, in units of the log ratio of lengths. A side that crosses a paragraph's end
# must fit this much better than one that does not,
_CROSSING_COST = 0.4
# and a side that differs from the aligner's must fit this much better than that.
_CHANGE_COST = 0.15
# What it costs if no word of either side has its translation in the other.
_UNTRANSLATED_COST = 2.0
# The most sentences that a side gains at either end.
_MOST_ADDED = 3


class _Side:
    """One language's sentences, and which of them are still without a partner."""

    def __init__(self, index: MonolingualIndex, beads: Ints) -> None:
        layout, sentences = index.layout, np.arange(index.sentence_count)
        self.index = index
        self.in_documents: list[bool] = (~index.in_memory[layout.documents]).tolist()
        self.free: list[bool] = (beads < 0).tolist()
        self._lines: list[int] = np.searchsorted(layout.line_bounds, sentences, "right").tolist()
        self._offsets: list[int] = layout.written_bounds.tolist()

    def length(self, sentences: range) -> int:
        return self._offsets[sentences.stop] - self._offsets[sentences.start]

    def stems(self, sentences: range) -> set[int]:
        text = self.index.text
        first, stop = text.sentence_bounds[[sentences.start, sentences.stop]]
        return set(text.stems[first:stop].tolist()) - {-1}

    def options(self, given: range) -> Iterator[tuple[range, float]]:
        """A bead's side, its part in each paragraph, and that with free neighbours; with costs."""
        parts = [list(part) for _, part in groupby(given, self._lines.__getitem__)]
        yield given, _CROSSING_COST * (len(parts) > 1)
        for part in parts:
            for first, last in product(self._reach(part[0], -1), self._reach(part[-1], 1)):
                if (other := range(first, last + 1)) != given:
                    yield other, _CHANGE_COST

    def take(self, given: range, chosen: range) -> str:
        for sentence in (*given, *chosen):
            self.free[sentence] = sentence not in chosen
        return self.index.passage(chosen.start, chosen.stop)

    def unpaired(self) -> list[int]:
        return [n for n, free in enumerate(self.free) if free and self.in_documents[n]]

    def paragraph(self, sentence: int) -> int:
        """Its number in its document, from 1."""
        layout = self.index.layout
        return self._lines[sentence] - int(layout.document_lines[layout.documents[sentence]])

    def _reach(self, sentence: int, step: int) -> Iterator[int]:
        yield sentence
        for other in range(sentence + step, sentence + step * (_MOST_ADDED + 1), step):
            if not (0 <= other < len(self.free) and self.free[other]):
                return
            if self._lines[other] != self._lines[sentence]:
                return
            yield other


def document_pairs(index: Index) -> list[SentencePair]:
    """Every sentence outside the memories, in order, with its translation if one was found."""
    source, target = (
        _Side(index.source, index.source_beads),
        _Side(index.target, index.target_beads),
    )
    beads = [
        (range(first, stop), range(other_first, other_stop), certainty)
        for first, stop, other_first, other_stop, certainty in zip(
            *(column.tolist() for column in index.alignment.beads), strict=True
        )
        if source.in_documents[first]
    ]
    ratios = [math.log(source.length(ours) / target.length(theirs)) for ours, theirs, _ in beads]
    usual = float(np.median(ratios or [0]))

    def misfit(option: tuple[tuple[range, float], tuple[range, float]]) -> float:
        (ours, cost), (theirs, other_cost) = option
        length = abs(math.log(source.length(ours) / target.length(theirs)) - usual)
        words = _untranslated(source.stems(ours), target.stems(theirs), index.alignment.forward)
        return length + _UNTRANSLATED_COST * words + cost + other_cost

    found = {}
    for ours, theirs, certainty in beads:
        options = list(product(source.options(ours), target.options(theirs)))
        (fit, _), (other, _) = min(options, key=misfit) if options[1:] else options[0]
        texts = source.take(ours, fit), target.take(theirs, other)
        origins = index.source.origin(fit.start), index.target.origin(other.start)
        found[fit.start] = SentencePair(*texts, certainty, *origins, source.paragraph(fit.start))
    for n in source.unpaired():
        text, origin = index.source.sentence(n), index.source.origin(n)
        found[n] = SentencePair(text, "", 0.0, origin, "", source.paragraph(n))
    translations = (
        SentencePair("", index.target.sentence(n), 0.0, "", index.target.origin(n), 0)
        for n in target.unpaired()
    )
    return [*(found[n] for n in sorted(found)), *translations]


def _untranslated(ours: set[int], theirs: set[int], forward: SparseTable) -> float:
    """The share of both sides' stems that have no likely translation on the other."""
    links = [
        (stem, other)
        for stem in ours
        for other in forward.columns[forward.bounds[stem] : forward.bounds[stem + 1]].tolist()
        if other in theirs
    ]
    linked = sum(len(set(side)) for side in zip(*links, strict=True))
    return 1 - linked / max(len(ours) + len(theirs), 1)
