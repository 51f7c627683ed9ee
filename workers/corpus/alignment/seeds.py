"""What is known about two vocabularies before any text is aligned.

Two words are linked by what they share: an English meaning, a reading, a loanword's origin or
sound, their characters, or an entry in the user's dictionary.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import count

import numpy as np
from scipy.sparse import csr_array

from shared.languages import language
from shared.languages.words import Language, Script, Word
from shared.text.kana import romaji, shortened
from workers.corpus.monolingual import MonolingualIndex
from workers.corpus.tables import strongest
from workers.dictionary import Dictionary
from workers.dictionary.loanwords import consonants, rough_sound
from workers.dictionary.sino_korean import korean_readings

# All set by judgement. More and weaker seeds find more pairs of sentences, and more false ones.
_MOST_TRANSLATIONS, _LEAST_WEIGHT = 24, 0.1
# The weight of a word's romaji. A short one, such as "to" or "ten", is often an English word too.
_LONG_READING, _SHORT_READING, _LONGEST_SHORT = 0.9, 0.4, 3
# That of its consonants, if it has so many, where one side is in Hangul.
_SAME_CONSONANTS, _FEWEST_CONSONANTS = 0.7, 3


def seed_words(
    source: MonolingualIndex, target: MonolingualIndex, dictionary: Dictionary | None
) -> csr_array:
    """Weights up to 1, with a row for each source stem and a column for each target stem."""
    shape = len(source.vocabulary), len(target.vocabulary)
    if dictionary is None or not all(shape):
        return csr_array(shape, dtype=np.float32)
    numbers: defaultdict[str, int] = defaultdict(count().__next__)
    sides = [
        (side, _Concepts(side, other.language, dictionary))
        for side, other in ((source, target), (target, source))
    ]
    cells = [
        [
            (stem, numbers[concept], weight)
            for stem in range(len(side.vocabulary))
            for concept, weight in concepts.of(stem).items()
        ]
        for side, concepts in sides
    ]
    sources, targets = (_matrix(c, (n, len(numbers))) for c, n in zip(cells, shape, strict=True))
    shared = (sources @ targets.T).minimum(1).maximum(_own(source, target, dictionary))
    return strongest(shared, _MOST_TRANSLATIONS, _LEAST_WEIGHT)


class _Concepts:
    """What a word of one side may share with its translation on the other."""

    def __init__(self, side: MonolingualIndex, other: Language, dictionary: Dictionary) -> None:
        self._side, self._own, self._dictionary = side, side.language, dictionary
        self._other = other.script
        self._has_hangul = Script.HANGUL in (self._own.script, other.script)
        self._hanja = dictionary.hanja() if self._has_hangul else {}

    def of(self, stem: int) -> dict[str, float]:
        text, words = self._side.vocabulary.stems[stem], self._side.vocabulary.words(stem, 3)
        if text.isascii() and not self._own.alphabetic:
            return {_english(text): 1.0}
        headword = words[0].surface if self._own.alphabetic else text
        return self._meanings(text, headword) | self._writing(text, words) | self._sound(words[0])

    def _meanings(self, stem: str, headword: str) -> dict[str, float]:
        if self._own is language("en"):  # The language of the meanings.
            return {stem: 1.0}
        concepts: dict[str, float] = {}
        for meaning, weight in self._dictionary.in_english(headword, self._side.code).items():
            parts = meaning.split()
            for part in parts if len(parts) <= 2 else ():
                concepts[part] = max(concepts.get(part, 0), weight / len(parts) ** 2)
        if self._own.alphabetic:
            concepts[_english(self._own.romanised(self._own.key(headword)))] = 1.0
        return concepts

    def _writing(self, stem: str, words: Sequence[Word]) -> dict[str, float]:
        """Its characters, as the other script would write them."""
        script = self._own.script
        if script.has_han and self._other.has_han:
            return {"=" + language("zh").key(stem): 1.0}
        if script.has_han and self._has_hangul:
            weight = _LONG_READING if len(stem) > 1 else _SHORT_READING
            return {"=" + reading: weight for reading in korean_readings(stem, self._hanja)}
        if script is Script.HANGUL:
            return {"=" + stem: 1.0}
        concepts = {}
        for word in words if script.has_kana else ():
            if len(spelling := shortened(romaji(word.reading or word.surface))) > 1:
                short = len(spelling) <= _LONGEST_SHORT
                concepts[_english(spelling)] = _SHORT_READING if short else _LONG_READING
            concepts |= dict.fromkeys(_english(word.origin).split(), 1.0)
        return concepts

    def _sound(self, word: Word) -> dict[str, float]:
        outline = consonants(rough_sound(word.surface, self._own)) if self._has_hangul else ""
        return {"~" + outline: _SAME_CONSONANTS} if len(outline) >= _FEWEST_CONSONANTS else {}


def _english(text: str) -> str:
    return language("en").entry_key(text)


def _own(source: MonolingualIndex, target: MonolingualIndex, dictionary: Dictionary) -> csr_array:
    numbers = target.vocabulary.numbers
    cells = {
        (stem, numbers[key], 1.0)
        for stem, text in enumerate(source.vocabulary.stems)
        for key in map(target.language.entry_key, dictionary.own.get(text, ()))
        if key in numbers
    }
    return _matrix(sorted(cells), (len(source.vocabulary), len(numbers)))


def _matrix(cells: Iterable[tuple[int, int, float]], shape: tuple[int, int]) -> csr_array:
    table = np.array(list(cells), np.float64).reshape(-1, 3)
    places = table[:, 0].astype(np.int32), table[:, 1].astype(np.int32)
    return csr_array((table[:, 2].astype(np.float32), places), shape)
