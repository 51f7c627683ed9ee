"""Gathering a term's candidates from all the generators."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from importlib import import_module
from itertools import chain, compress

from workers.arrays import Ints
from workers.candidates.context.suggested import NOTHING_SUGGESTED, Suggested
from workers.candidates.context.term import Term
from workers.candidates.interface import Composed, Found, Given, TermContext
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

# Occurrences of each candidate that are sampled: to see whether it has any, and for the signals.
_FEW_OCCURRENCES, _OCCURRENCES = 8, 64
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


class Proposer:
    def __init__(self, index: Index, dictionary: Dictionary) -> None:
        self._index, self._dictionary = index, dictionary
        self._sources = [kind(index, dictionary) for kind in _OPTION_SOURCES]

    def parts(self, term: Term) -> list[Part]:
        return [part for source in self._sources for part in source.parts(term)]

    def propose(
        self, term: Term, stated: Sequence[str] = (), suggested: Suggested = NOTHING_SUGGESTED
    ) -> Proposal:
        parts = self.parts(term)
        context = TermContext(term, self._index, self._dictionary, parts, stated, suggested)
        target = self._index.target
        offers: dict[str, dict[str, float]] = {name: defaultdict(float) for name in _GENERATE}
        spellings: dict[str, str] = {}
        given: list[str] = []
        composed: list[str] = []
        for name, generate in _GENERATE.items():
            for offer in generate(context):
                key = offer.key if isinstance(offer, Found) else target.language.key(offer.text)
                offers[name][key] += offer.score if isinstance(offer, Composed) else 0
                if not isinstance(offer, Found):
                    spellings.setdefault(key, offer.text)
                    (given if isinstance(offer, Given) else composed).append(key)

        keys = [key for key in dict.fromkeys(chain(*offers.values())) if key]
        attested = set(compress(keys, target.find(keys, _FEW_OCCURRENCES)[1]))
        kept = attested.union(given, _unattested_compositions(composed, attested, context))
        keys = [key for key in keys if key in kept]
        return Proposal(context, keys, *target.find(keys, _OCCURRENCES), spellings, offers)


def _unattested_compositions(
    composed: list[str], attested: set[str], context: TermContext
) -> list[str]:
    """A composition that no text holds has a chance only where the text offers little."""
    if attested and context.is_well_aligned:
        return []
    unattested = [key for key in dict.fromkeys(composed) if key not in attested]
    return unattested[: max(_SHORT_LIST - len(attested), _FEWEST_COMPOSED)]
