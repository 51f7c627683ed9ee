"""Options by meaning: from the dictionaries, and from the words that the corpus aligns."""

import math
from collections.abc import Iterator
from functools import lru_cache

from shared.languages.words import Tag
from workers.candidates.context.term import Term
from workers.candidates.options.records import Basis, OptionSource, Part, PartOptions
from workers.corpus.index import Index
from workers.dictionary import Dictionary
from workers.dictionary.entries import Kind
from workers.dictionary.lookup import Translation

_LONGEST_PHRASE = 6  # words
_LONGEST_STRING = 12  # characters, outside the alphabets
# The least weight and the range of a dictionary's sense, and of one reached through English.
_SENSE, _PIVOT = (0.4, 0.6), (0.3, 0.5)
# An affix seen in one compound, its gain for ten times as many, and the most that it gets.
_RARE_AFFIX, _AFFIX_GAIN, _COMMON_AFFIX = 0.4, 0.25, 0.95
_INFLECTED = 0.9  # another form of a listed word
_SEED = 0.7  # a word that only shares a meaning or a reading
# Probabilities are small beside a dictionary's weights, so their roots are taken.
_LEARNED_POWER, _INDUCED_POWER = 0.5, 0.4
_LEAST_LEARNED = 0.02


class LexicalOptions(OptionSource):
    def __init__(self, index: Index, dictionary: Dictionary) -> None:
        super().__init__(index, dictionary)
        self._alignment = index.alignment
        self._listed = lru_cache(1 << 14)(self._look_up)
        self._learned = lru_cache(1 << 14)(self._learn)
        self._forms = lru_cache(1 << 15)(self._forms_of)

    def parts(self, term: Term) -> Iterator[Part]:
        for first, stop, text in phrases(term, self.source.language.alphabetic):
            yield Part(first, stop, self._listed(text))
        for word, first, stop in term.spans:
            if (stem := self.source.vocabulary.numbers.get(word.stem)) is not None:
                yield Part(first, stop, self._learned(stem))

    def _look_up(self, text: str) -> PartOptions:
        language, numbers = self.target.language, self.target.vocabulary.numbers
        options = []
        for translation in self.dictionary.translations(text):
            basis, weight = _basis_and_weight(translation)
            key = translation.japanese_key or language.key(translation.text)
            options.append((key.removesuffix("する"), basis, weight))
            stem = numbers.get(translation.japanese_key or language.entry_key(translation.text))
            if stem is not None:
                options += [(form, basis, _INFLECTED * weight) for form in self._forms(stem)]
        return self.attested(options)

    def _learn(self, stem: int) -> PartOptions:
        alignment = self._alignment
        aligned = alignment.learned.row(stem)
        learned = [(t, Basis.LEARNED, w**_LEARNED_POWER) for t, w in aligned if w > _LEAST_LEARNED]
        seeds = [(t, Basis.LOOSE, _SEED * w) for t, w in alignment.seeds.row(stem)]
        induced = [(t, Basis.INDUCED, w**_INDUCED_POWER) for t, w in alignment.induced.row(stem)]
        options = (
            (form, basis, weight)
            for other, basis, weight in learned + induced + seeds
            for form in self._forms(other)
        )
        return PartOptions.attested(options, None)

    def _forms_of(self, stem: int) -> list[str]:
        return list(dict.fromkeys(w.key for w in self.target.vocabulary.words(stem, 8)))


def phrases(term: Term, alphabetic: bool) -> Iterator[tuple[int, int, str]]:
    """The ranges of characters that a dictionary might list, each with its text."""
    words, bounds = term.words, term.bounds
    for i, word in enumerate(words):
        if not alphabetic and word.stem != word.key:
            yield bounds[i], bounds[i + 1], word.stem
        for j in range(i + 1, min(i + _LONGEST_PHRASE, len(words)) + 1) if alphabetic else ():
            if j - i == len(words) or any(each.tag < Tag.JOINER for each in words[i:j]):
                yield bounds[i], bounds[j], " ".join(each.surface for each in words[i:j])
    for first in () if alphabetic else range(len(term.spelling)):
        for stop in range(first + 1, min(first + _LONGEST_STRING, len(term.spelling)) + 1):
            text = term.spelling[first:stop]
            # A kana or two from the middle of a word mean nothing.
            if len(text) > 2 or max(text) > "\u3100" or (first in bounds and stop in bounds):
                yield first, stop, text


def _basis_and_weight(translation: Translation) -> tuple[Basis, float]:
    match translation.kind:
        case Kind.PREFIX | Kind.SUFFIX:
            gain = _AFFIX_GAIN * math.log10(translation.weight)
            return Basis.AFFIX, min(_RARE_AFFIX + gain, _COMMON_AFFIX)
        case Kind.KANJI:
            return Basis.LOOSE, translation.weight
        case Kind.PIVOT:
            return Basis.LOOSE, _scaled(translation.weight, *_PIVOT)
    return Basis.DICTIONARY, _scaled(translation.weight, *_SENSE)


def _scaled(share: float, least: float, span: float) -> float:
    return least + span * share
