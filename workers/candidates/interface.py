"""What a generator is given, and what it returns.

A generator is a module with a function `generate(context: TermContext) -> Iterable[Offer]`.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from workers.arrays import Ints, Ragged, bounds_of, decode, ranges
from workers.candidates.context.bilingual import Gloss, find_glosses
from workers.candidates.context.passages import (
    AlignedPassages,
    RelatedDocuments,
    aligned_passages,
    related_documents,
)
from workers.candidates.context.suggested import (
    NOTHING_SUGGESTED,
    Suggested,
    SuggestedForm,
    suggested_forms,
)
from workers.candidates.context.term import Term
from workers.candidates.loops.beam_search import (
    MOST_WORDS,
    AttestedPhrases,
    constrained_beam_search,
)
from workers.candidates.loops.spans import Spans, scan
from workers.candidates.options.records import Part, TranslationOptions
from workers.corpus.index import Index
from workers.corpus.text import count
from workers.dictionary import Dictionary

# With about three surely aligned sentences, the answer is in them and a wide search is wasted.
_WELL_ALIGNED = 2.5
# The search's width: time against recall. A well aligned term is offered a third as many phrases.
_BEAM, _BEAM_IF_WELL_ALIGNED = 120, 40
# A translation may have two tokens for each of the term's words and four more, up to this many.
_LONGEST_SPAN = 24


class Found(NamedTuple):
    """A phrase of the target text, by its key."""

    key: str


class Given(NamedTuple):
    """A translation that somebody has stated. It is ranked even if no text holds it."""

    text: str


class Composed(NamedTuple):
    """A translation made from parts. If no text holds it, it is ranked only when few others are.

    `score` is the generator's own measure, for signals to read.
    """

    text: str
    score: float = 0.0


Offer = Found | Given | Composed


@dataclass(frozen=True)
class TermContext:
    """A term in its job. What several generators and signals need is worked out once."""

    term: Term
    index: Index
    dictionary: Dictionary
    parts: Sequence[Part]
    stated: Sequence[str] = ()
    suggested: Suggested = NOTHING_SUGGESTED

    @cached_property
    def options(self) -> TranslationOptions:
        return TranslationOptions.of(self.parts)

    @cached_property
    def suggested_forms(self) -> dict[str, SuggestedForm]:
        return suggested_forms(self.suggested, self.index.target)

    @cached_property
    def aligned(self) -> AlignedPassages:
        return aligned_passages(self.term, self.index)

    @cached_property
    def is_well_aligned(self) -> bool:
        return bool(self.index.alignment.beads.certainty[self.aligned.beads].sum() >= _WELL_ALIGNED)

    @cached_property
    def related(self) -> RelatedDocuments:
        return related_documents(self.term, self.index)

    @cached_property
    def glosses(self) -> list[Gloss]:
        return find_glosses(self.term, self.index)

    @cached_property
    def attested_phrases(self) -> AttestedPhrases | None:
        """Phrases of the target text that are made of the term's options. None for a long term."""
        if len(self.term.words) > MOST_WORDS:
            return None
        text, language = self.index.target.text, self.index.target.language
        connectors = Ragged.of_keys(language.connectors)
        width = _BEAM_IF_WELL_ALIGNED if self.is_well_aligned else _BEAM
        return constrained_beam_search(
            text, self.options, self.term.characters, connectors, language.alphabetic, width
        )

    def spans(self, firsts: Ints, stops: Ints, *, every: bool) -> Spans:
        """The phrases in some target passages: `every` one, or those that match or stand alone."""
        target, characters = self.index.target, self.term.characters
        longest = min(2 * len(self.term.words) + 4, _LONGEST_SPAN)
        alphabetic = target.language.alphabetic
        return scan(
            target.text, firsts, stops, self.options, characters, alphabetic, longest, every
        )

    def span_keys(self, spans: Spans, rows: Ints) -> list[str]:
        return self._keys(*self._units_of(spans, rows))

    def span_counts(self, spans: Spans, rows: Ints) -> Ints:
        """How often the whole target text has each one's key."""
        text, (starts, stops) = self.index.target.text, self._units_of(spans, rows)
        keys = Ragged(text.units[ranges(starts, stops)], bounds_of(stops - starts))
        counts: Ints = count(text, keys)
        return counts

    def phrase_keys(self, phrases: AttestedPhrases, rows: Ints) -> list[str]:
        return self._keys(phrases.start[rows], phrases.stop[rows])

    def _units_of(self, spans: Spans, rows: Ints) -> tuple[Ints, Ints]:
        places = self.index.target.text.places
        return places[spans.first[rows]], places[spans.last[rows] + 1]

    def _keys(self, starts: Ints, stops: Ints) -> list[str]:
        units = self.index.target.text.units
        return [decode(units[a:b]) for a, b in zip(starts.tolist(), stops.tolist(), strict=True)]
