"""Gathering a term's candidates from all the generators."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from importlib import import_module
from itertools import chain, compress
from typing import NamedTuple

import numpy as np

from workers.arrays import Ints, bounds_of
from workers.candidates.context.suggested import NOTHING_SUGGESTED, Suggested
from workers.candidates.context.term import Term
from workers.candidates.interface import Composed, Found, Given, Offer, TermContext
from workers.candidates.options.cognates import CognateOptions
from workers.candidates.options.hangul import HangulOptions
from workers.candidates.options.lexical import LexicalOptions
from workers.candidates.options.records import Part
from workers.candidates.options.roots import RootOptions
from workers.candidates.options.same import SameWriting
from workers.candidates.options.transliteration import TransliterationOptions
from workers.corpus.index import Index
from workers.corpus.text import Hits
from workers.dictionary import Dictionary

#: The registry of generators, which are modules of this package. Among equals, the earlier wins.
GENERATORS = (
    "stated",
    "suggestions",
    "bilingual_text",
    "composition",
    "aligned_sentences",
    "corpus_validation",
    "related_documents",
    "suggestion_parts",
)
_GENERATE = {name: import_module(f"{__package__}.{name}").generate for name in GENERATORS}
_OPTION_SOURCES = (
    LexicalOptions,
    SameWriting,
    TransliterationOptions,
    HangulOptions,
    CognateOptions,
    RootOptions,
)

_OCCURRENCES = 64  # of each candidate, that are sampled for the signals
# Compositions that no text holds fill the list to this length. The best two are always added.
_SHORT_LIST, _FEWEST_COMPOSED = 6, 2


@dataclass(frozen=True, slots=True)
class Proposal:
    """A term's candidates, as keys, with their occurrences in the target text."""

    context: TermContext
    keys: list[str]
    hits: Hits
    counts: Ints
    #: How to write the candidates that came from outside the target text.
    spellings: Mapping[str, str]
    #: By generator, the keys that it offered, each with the sum of its scores.
    offers: Mapping[str, Mapping[str, float]]

    @classmethod
    def of(cls, context: TermContext, spellings: Mapping[str, str]) -> "Proposal":
        """Just these candidates, given by key, as if no generator had offered them."""
        keys = list(spellings)
        hits, counts = context.index.target.find(keys, _OCCURRENCES)
        return cls(context, keys, hits, counts, spellings, {name: {} for name in GENERATORS})


class Request(NamedTuple):
    """A term, with the translations that must be among its candidates and the guesses at it."""

    term: Term
    stated: Sequence[str] = ()
    suggested: Suggested = NOTHING_SUGGESTED


class Proposer:
    """It takes several terms through each step together: see `Translator.rank`."""

    def __init__(self, index: Index, dictionary: Dictionary) -> None:
        self._index, self._dictionary = index, dictionary
        self._sources = [kind(index, dictionary) for kind in _OPTION_SOURCES]

    def contexts(self, requests: Sequence[Request]) -> list[TermContext]:
        parts: list[list[Part]] = [[] for _ in requests]
        for source in self._sources:
            for own, request in zip(parts, requests, strict=True):
                own += source.parts(request.term)
        return [
            TermContext(term, self._index, self._dictionary, own, stated, suggested)
            for own, (term, stated, suggested) in zip(parts, requests, strict=True)
        ]

    def propose(self, requests: Sequence[Request]) -> list[Proposal]:
        pools = list(map(_Pool, self.contexts(requests)))
        for name, generate in _GENERATE.items():
            for pool in pools:
                pool.add(name, generate(pool.context))
        return [pool.proposal() for pool in pools]


class _Pool:
    """What the generators have offered for one term."""

    def __init__(self, context: TermContext) -> None:
        self.context, self._target = context, context.index.target
        self._offers: dict[str, dict[str, float]] = {}
        self._spellings: dict[str, str] = {}
        self._given: list[str] = []
        self._composed: list[str] = []

    def add(self, generator: str, offers: Iterable[Offer]) -> None:
        scores = self._offers[generator] = defaultdict(float)
        for offer in offers:
            key = offer.key if isinstance(offer, Found) else self._target.language.key(offer.text)
            scores[key] += offer.score if isinstance(offer, Composed) else 0
            if not isinstance(offer, Found):
                self._spellings.setdefault(key, offer.text)
                (self._given if isinstance(offer, Given) else self._composed).append(key)

    def proposal(self) -> Proposal:
        keys = [key for key in dict.fromkeys(chain(*self._offers.values())) if key]
        hits, counts = self._target.find(keys, _OCCURRENCES)
        attested = set(compress(keys, counts.tolist()))
        composed = _unattested_compositions(self._composed, attested, self.context)
        wanted = attested.union(self._given, composed)
        kept = np.array([key in wanted for key in keys], np.bool_)
        # Those that are dropped have no hits, so the others' only need new numbers.
        hits = hits._replace(phrase=bounds_of(kept).take(hits.phrase))
        keys = list(compress(keys, kept))
        return Proposal(self.context, keys, hits, counts[kept], self._spellings, self._offers)


def _unattested_compositions(
    composed: list[str], attested: set[str], context: TermContext
) -> list[str]:
    """A composition that no text holds has a chance only where the text offers little."""
    if attested and context.is_well_aligned:
        return []
    unattested = [key for key in dict.fromkeys(composed) if key not in attested]
    return unattested[: max(_SHORT_LIST - len(attested), _FEWEST_COMPOSED)]
