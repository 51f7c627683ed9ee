"""What is known about two vocabularies before any text is aligned.

Two words are linked by what they share: an English meaning, a reading, a loanword's origin or
sound, their characters, or an entry in the user's dictionary.
"""

from collections.abc import Sequence
from itertools import chain
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array

from shared.languages import language
from shared.languages.words import Language, Script, Word
from shared.text.kana import romaji, shortened
from workers.arrays import Floats, Ints
from workers.arrays.strings import hashes_of
from workers.corpus.monolingual import MonolingualIndex, Sides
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


class Concepts(NamedTuple):
    """What stems may share with their translations. The target's numbers follow the source's."""

    stems: Ints
    hashes: Ints
    weights: Floats


NO_CONCEPTS = Concepts(np.zeros(0, np.int32), np.zeros(0, np.uint64), np.zeros(0, np.float32))


def look_up(sides: Sides, dictionary: Dictionary, stems: Ints) -> Concepts:
    source, target = sides
    ours, theirs = (
        _Describer(side, other.language, dictionary) for side, other in (sides, (target, source))
    )
    count = len(source.vocabulary)
    found = [ours.of(n) if n < count else theirs.of(n - count) for n in stems.tolist()]
    return Concepts(
        stems.repeat(list(map(len, found))).astype(np.int32),
        hashes_of(chain.from_iterable(found)),
        np.array([weight for each in found for weight in each.values()], np.float32),
    )


def seed_words(sides: Sides, dictionary: Dictionary | None, concepts: Concepts) -> csr_array:
    """Weights up to 1, with a row for each source stem and a column for each target stem."""
    rows, columns = (len(side.vocabulary) for side in sides)
    if dictionary is None or not (rows and columns):
        return csr_array((rows, columns), dtype=np.float32)
    distinct, numbers = np.unique(concepts.hashes, return_inverse=True)
    both = csr_array((concepts.weights, (concepts.stems, numbers)), (rows + columns, len(distinct)))
    shared = (both[:rows] @ both[rows:].T).minimum(1).maximum(_own(*sides, dictionary))
    return strongest(shared, _MOST_TRANSLATIONS, _LEAST_WEIGHT)


class _Describer:
    """What a word of one side may share with its translation on the other."""

    def __init__(self, side: MonolingualIndex, other: Language, dictionary: Dictionary) -> None:
        self._side, self._own, self._dictionary = side, side.language, dictionary
        self._is_english = self._own is language("en")  # The language of the meanings.
        self._other = other.script
        self._has_hangul = Script.HANGUL in (self._own.script, other.script)
        self._hanja = dictionary.hanja() if self._has_hangul else {}

    def of(self, stem: int) -> dict[str, float]:
        text = self._side.vocabulary.stems[stem]
        if self._is_english and not self._has_hangul:
            return {text: 1.0}
        if text.isascii() and not self._own.alphabetic:
            return {_english(text): 1.0}
        words = self._side.vocabulary.words(stem, 3)
        headword = words[0].surface if self._own.alphabetic else text
        return self._meanings(text, headword) | self._writing(text, words) | self._sound(words[0])

    def _meanings(self, stem: str, headword: str) -> dict[str, float]:
        if self._is_english:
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
            if word.origin:
                concepts |= dict.fromkeys(_english(word.origin).split(), 1.0)
        return concepts

    def _sound(self, word: Word) -> dict[str, float]:
        outline = consonants(rough_sound(word.surface, self._own)) if self._has_hangul else ""
        return {"~" + outline: _SAME_CONSONANTS} if len(outline) >= _FEWEST_CONSONANTS else {}


def _english(text: str) -> str:
    return language("en").entry_key(text)


def _own(source: MonolingualIndex, target: MonolingualIndex, dictionary: Dictionary) -> csr_array:
    """A 1 for each of the user's entries that is one stem on both sides."""
    cells = {
        (stem, other)
        for key, translations in dictionary.own.items()
        if (stem := source.vocabulary.numbers.get(key)) is not None
        for text in translations
        if (other := target.vocabulary.numbers.get(target.language.entry_key(text))) is not None
    }
    places = tuple(np.array(sorted(cells), np.int32).reshape(-1, 2).T)
    shape = len(source.vocabulary), len(target.vocabulary)
    return csr_array((np.ones(len(cells), np.float32), places), shape)
