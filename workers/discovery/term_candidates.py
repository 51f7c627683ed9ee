"""All the terms of one language's text, with their spellings merged and their fragments dropped."""

from collections import Counter
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from shared.languages.words import Tag
from workers.arrays import Bools, Floats, Ints, bounds_of, evenly, ranges
from workers.corpus.monolingual import MonolingualIndex
from workers.discovery.base_forms import base_form, least_declined
from workers.discovery.features import measure
from workers.discovery.forms import SurfaceForms
from workers.discovery.general import EVERYDAY
from workers.discovery.idioms import outside_idioms
from workers.discovery.phrases import NounPhrases, find_phrases
from workers.discovery.termhood import termhood

# All set by judgement. A phrase's chances of being whole must add up to this, over all its uses.
_LEAST_WHOLE = 0.25
_USES_READ = 200
# In the vote on a term's spelling: what any use counts, and the factor for a sentence's first word.
_LEAST_VOTE, _INITIAL_VOTE = 0.1, 0.05
# The singular is the headword if it has this share of the votes. Less may be a slip of the pen.
_SINGULAR_SHARE = 0.1


@dataclass(frozen=True)
class TermCandidates:
    """Terms are numbered from the best. Term `n` is used at `uses[bounds[n]:bounds[n + 1]]`."""

    side: MonolingualIndex
    forms: SurfaceForms
    uses: NounPhrases
    bounds: Ints
    termhood: Floats
    words: Ints  # How many content words each has.

    @classmethod
    def of(cls, side: MonolingualIndex) -> Self:
        forms = SurfaceForms.of(side)
        uses, bounds = _grouped(forms, outside_idioms(find_phrases(side, forms), forms, side.code))
        features = measure(side, forms, uses, bounds)
        scores = np.where(features.fragment, 0, termhood(features))
        order = np.lexsort((uses.first[bounds[:-1]], -scores))[: np.count_nonzero(scores > 0)]
        uses = uses.at(ranges(bounds[order], bounds[order + 1]))
        bounds = bounds_of(np.diff(bounds)[order])
        return cls(side, forms, uses, bounds, scores[order], features.words[order])

    def __len__(self) -> int:
        return len(self.termhood)

    def frequency(self, term: int) -> int:
        return int(self.bounds[term + 1] - self.bounds[term])

    def uses_of(self, term: int) -> NounPhrases:
        """A sample of a term's uses, those where it most surely stands whole first."""
        return self.uses.at(evenly(np.arange(*self.bounds[term : term + 2]), _USES_READ))

    def spellings(self, term: int) -> list[str]:
        """The ways in which a term is written, other than in case: its headword, then by use.

        A capital at the start of a sentence or a heading hardly counts.
        """
        uses, language = self.uses_of(term), self.side.language
        initial = self.side.text.tags[uses.first - 1] == Tag.BREAK
        discounts = np.where(initial & language.alphabetic, _INITIAL_VOTE, 1)
        weights = (uses.whole + _LEAST_VOTE) * discounts
        votes: dict[str, Counter[str]] = {}
        for first, last, weight in zip(uses.first, uses.last, weights, strict=True):
            use = self.forms.use(first, last)
            text = " ".join((language.headword([use]) if language.declines else use.phrase).split())
            if language.alphabetic and self._only_opens_a_sentence(first, last):
                text = text[0].lower() + text[1:]
            votes.setdefault(text.casefold(), Counter())[text] += weight
        ranked = sorted(votes.values(), key=Counter.total, reverse=True)
        written = [cases.most_common(1)[0][0] for cases in ranked]
        least = min(_SINGULAR_SHARE * sum(map(Counter.total, ranked)), ranked[0].total())
        usual = [t for t, cases in zip(written, ranked, strict=True) if cases.total() >= least]
        if language.declines:
            headword = least_declined(usual, written)
        else:
            headword = base_form(usual, len(uses.first), self.side, self._words)
        return [headword, *(text for text in written if text.casefold() != headword.casefold())]

    def _only_opens_a_sentence(self, first: int, last: int) -> bool:
        """Whether a phrase's one capital is that of a plain word that begins a sentence or a title.

        A title may be quoted, or have a number before it.
        """
        tags, text = self.side.text.tags, self.forms.phrase(first, last)
        is_noun = tags[first] == Tag.NOUN and self.side.language.capitalises_nouns
        if is_noun or tags[first - 1] < Tag.QUOTE or not text[1:].islower():
            return False
        everyday = first < last and self.forms.general[first] > EVERYDAY and tags[first] != Tag.NAME
        return bool(everyday or self._usually_lower[first])

    @cached_property
    def _usually_lower(self) -> Bools:
        within = np.roll(self.side.text.tags, 1) < Tag.QUOTE
        lower = self.forms.pooled(~self.forms.capital & ~self.forms.code)
        return lower > self.forms.pooled(self.forms.capital & within)

    @cached_property
    def _words(self) -> frozenset[str]:
        return frozenset(self.forms.words)

    def example(self, term: int) -> str:
        """A sentence that shows the term: if there is one, more than a heading."""
        uses = self.uses_of(term)
        return self.side.sentence(self.side.text.sentences[uses.first[np.argmin(uses.apart)]])


def _grouped(forms: SurfaceForms, phrases: NounPhrases) -> tuple[NounPhrases, Ints]:
    """The uses of the phrases that somewhere stand whole, in the order of their fingerprints."""
    _, groups = np.unique(forms.fingerprints(phrases.first, phrases.last), return_inverse=True)
    rows = np.flatnonzero((np.bincount(groups, phrases.whole) >= _LEAST_WHOLE)[groups])
    rows = rows[np.lexsort((-phrases.whole[rows], groups[rows]))]
    return phrases.at(rows), bounds_of(np.unique(groups[rows], return_counts=True)[1])
