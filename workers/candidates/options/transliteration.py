"""Options by sound between Japanese and an alphabet: romaji and katakana."""

import re
from collections.abc import Iterator
from functools import cached_property, lru_cache
from itertools import groupby

import numpy as np

from shared.languages.words import Tag
from shared.text.kana import KATAKANA_WORD, is_romaji, kana_spelled, romaji, shortened
from workers.arrays import Ints, Ragged, best
from workers.candidates.context.term import Term
from workers.candidates.options.records import Basis, OptionSource, Part, PartOptions, by_sound
from workers.corpus.index import Index
from workers.dictionary import Dictionary
from workers.dictionary.likeness import LoanwordScorer

_LONGEST_READING = 24  # letters
_LONGEST_NAME = 8  # kanji
_LOANWORDS, _LEAST_LIKENESS = 6, 0.15
# Weights. A whole word with the same reading is nearly sure, and a syllable may match by chance.
_WHOLE_WORD, _KANA_SYLLABLE = 0.95, 0.8
_SHORT_VOWELS, _LONG_VOWELS = 0.9, 0.85  # English text writes Tokyo more often than Toukyou.
_KANA = re.compile("っ?ッ?[ぁ-ゖァ-ヶ][ぁぃぅぇぉゃゅょァィゥェォャュョ]?")


class TransliterationOptions(OptionSource):
    def __init__(self, index: Index, dictionary: Dictionary) -> None:
        super().__init__(index, dictionary)
        self._spelled = lru_cache(1 << 15)(self._from_romaji)
        self._read = lru_cache(1 << 14)(self._to_romaji)
        self._borrowed = lru_cache(1 << 13)(self._loanwords)

    def parts(self, term: Term) -> Iterator[Part]:
        source, target = self.source.language.script, self.target.language.script
        if source.is_alphabet and target.has_kana:
            yield from self._into_japanese(term)
        elif source.has_kana and target.is_alphabet:
            yield from self._into_letters(term)

    def _into_japanese(self, term: Term) -> Iterator[Part]:
        spans = term.spans
        for japanese, run in groupby(spans, lambda span: is_romaji(span[0].key)):
            characters = [char for _, first, stop in run for char in range(first, stop)]
            for first in characters if japanese else ():
                for stop in range(first + 1, min(first + _LONGEST_READING, characters[-1] + 1) + 1):
                    if (options := self._spelled(term.spelling[first:stop])) is None:
                        break
                    yield Part(first, stop, options)
        for n, (word, first, stop) in enumerate(spans):
            if word.tag < Tag.JOINER:
                yield Part(first, stop, self._borrowed(word.surface.lower()))
                if n + 1 < len(spans):
                    yield Part(
                        first, spans[n + 1][2], self._borrowed(word.key + spans[n + 1][0].key)
                    )

    def _into_letters(self, term: Term) -> Iterator[Part]:
        spelling, spans = term.spelling, term.spans
        for first in range(len(spelling)):
            for stop in range(first + 1, min(first + _LONGEST_NAME, len(spelling)) + 1):
                yield Part(first, stop, self._read(spelling[first:stop]))
        for n, (word, first, stop) in enumerate(spans):
            heard = [shortened(romaji(word.reading)), self.target.language.key(word.origin)]
            yield Part(first, stop, self.attested((key, Basis.SOUND, _WHOLE_WORD) for key in heard))
            for end in range(n + 1, min(n + 3, len(spans)) + 1):
                if KATAKANA_WORD.fullmatch(kana := "".join(w.surface for w in term.words[n:end])):
                    yield Part(first, term.bounds[end], self._borrowed(kana))
        for kana in KATAKANA_WORD.findall(term.text):
            if (first := spelling.find(key := self.source.language.key(kana))) >= 0:
                yield Part(first, first + len(key), self._borrowed(kana))

    def _from_romaji(self, letters: str) -> PartOptions | None:
        """None if no longer spelling begins with these letters either."""
        sound = Basis.SOUND
        options = [(key, sound, weight) for key, weight in self.dictionary.spelled_keys(letters)]
        options += [(kana, sound, _KANA_SYLLABLE) for kana in kana_spelled(letters)]
        goes_on = options or self.dictionary.begins_a_spelling(letters)
        return self.attested(options) if goes_on else None

    def _to_romaji(self, japanese: str) -> PartOptions:
        readings = self.dictionary.readings(japanese)
        if _KANA.fullmatch(japanese[0]) and romaji(japanese).isascii():
            readings += [
                (romaji(japanese), _LONG_VOWELS),
                (shortened(romaji(japanese)), _SHORT_VOWELS),
            ]
        return self.attested((spelling, Basis.SOUND, weight) for spelling, weight in readings)

    def _loanwords(self, word: str) -> PartOptions:
        """The words of the target text that sound most like this one."""
        model, scorer = self.dictionary.transliteration, _scorer(self.dictionary)
        words, heard, rows = self._pronounceable
        if self.target.language.alphabetic:
            scores = scorer.likeness(model.sounds([word]), heard)[0]
        else:
            letters = model.letters([self.source.language.romanised(word)])
            scores = scorer.likeness(heard, letters)[:, 0][rows]
        likely, key = (scores > _LEAST_LIKENESS).nonzero()[0], self.target.language.key
        likeliest = likely[best(scores[likely], _LOANWORDS)].tolist()
        return self.attested([by_sound(key(words[n]), scores[n]) for n in likeliest])

    @cached_property
    def _pronounceable(self) -> tuple[list[str], Ragged, Ints]:
        """The target text's words, their letters or sounds, and each word's row among those."""
        model, language = self.dictionary.transliteration, self.target.language
        if language.alphabetic:
            keys = [key for key in self.target.vocabulary.keys if len(key) > 2 and key.isalpha()]
            return keys, model.letters(map(language.romanised, keys)), np.arange(len(keys))
        words = self.target.katakana_words()
        order = sorted(range(len(words)), key=words.__getitem__)
        return words, model.sounds(words[n] for n in order), np.argsort(order)


@lru_cache(maxsize=4)
def _scorer(dictionary: Dictionary) -> LoanwordScorer:
    return LoanwordScorer(dictionary.transliteration)
