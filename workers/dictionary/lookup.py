"""Asking the dictionaries, in a job's direction."""

import sqlite3
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple, Self

from shared.languages import language
from shared.packages.database import open_read_only
from shared.records import Direction, Pair
from workers.dictionary.cache import BUILT_IN, Editions, ensure_compiled
from workers.dictionary.cognates import english_cognates
from workers.dictionary.entries import Kind
from workers.dictionary.transliteration import Transliteration

# How far each indirect route to a translation is trusted, from 0 to 1. All are set by judgement.
_SAME_CHARACTERS = 0.8  # A Chinese word has the meanings of the Japanese word written like it.
_SHARED_MEANING = 0.85  # Two words that share one English meaning are translations.
_USER_JAPANESE = 0.7  # A word has the English meanings of the user's Japanese for it.
_USER_GLOSS = 0.9  # A word has the English meaning that the user gave.
SAME_STEM = 0.5  # "importer" has the translations of "import".

_BY_ENGLISH = "SELECT japanese, kind, weight, english FROM entries WHERE english_key = ?"
_BY_JAPANESE = "SELECT english, kind, weight FROM entries WHERE japanese_key = ?"
_MEANINGS = f"kind NOT IN ({Kind.PREFIX:d}, {Kind.SUFFIX:d})"
_ENGLISH_OF = {
    "ja": f"SELECT english_key, weight FROM entries WHERE japanese_key = ? AND {_MEANINGS}",
    "zh": "SELECT english_key, weight FROM chinese WHERE chinese_key = ?1 UNION ALL "
    f"SELECT english_key, {_SAME_CHARACTERS} * weight FROM entries "
    f"WHERE chinese_key = ?1 AND {_MEANINGS}",
}
_FROM_ENGLISH = {
    "ja": f"SELECT japanese, weight FROM entries WHERE english_key = ? AND kind = {Kind.WORD:d}",
    "zh": "SELECT chinese, weight FROM chinese WHERE english_key = ?",
}
_SYNONYMS = 8
_READINGS = "SELECT spelling, weight FROM readings WHERE japanese_key = ?"
_ROOTS = "SELECT japanese, weight FROM roots WHERE english = ?"
_ENDINGS = "SELECT japanese, weight FROM endings WHERE english = ?"
_SPELLED = "SELECT coalesce(japanese, japanese_key), weight FROM readings WHERE spelling = ?"


class Translation(NamedTuple):
    text: str
    kind: Kind
    weight: float


@dataclass(frozen=True, slots=True, eq=False)
class Dictionary:
    direction: Direction
    transliteration: Transliteration
    database: sqlite3.Connection
    #: The user's translations, by the source's entry key.
    own: dict[str, tuple[str, ...]]
    #: The user's English glosses of French or Chinese words, which JMdict takes on to Japanese.
    glosses: dict[str, tuple[str, ...]]
    #: The user's Japanese for French or Chinese words, whose synonyms JMdict knows.
    japanese: dict[str, tuple[str, ...]]

    @property
    def foreign(self) -> str:
        """The job's language that is not Japanese."""
        source, target = self.direction
        return target if source == "ja" else source

    def plus(self, pairs: Iterable[Pair]) -> Self:
        """This dictionary with more of the user's entries."""
        own, glosses, in_japanese = dict(self.own), dict(self.glosses), dict(self.japanese)

        def add(table: dict[str, tuple[str, ...]], code: str, word: str, text: str) -> None:
            key = language(code).entry_key(word)
            table[key] = (*table.get(key, ()), text)

        for pair in pairs:
            japanese, foreign = pair if self.direction.source == "ja" else pair[::-1]
            if self.foreign != "en" and japanese.isascii() and not japanese.isupper():
                add(glosses, self.foreign, foreign, japanese)
                continue
            add(own, self.direction.source, *pair)
            if self.foreign != "en":
                add(in_japanese, self.foreign, foreign, japanese)
        return replace(self, own=own, glosses=glosses, japanese=in_japanese)

    def translations(self, text: str) -> list[Translation]:
        """What the dictionaries give for a word or phrase of the source language."""
        key = self._source_key(text)
        found = [Translation(own, Kind.USER, 1.0) for own in self.own.get(key, ())]
        if self.direction.source == "en":
            found += self._from_english(text, key)
        elif self.foreign == "en":
            found += map(Translation._make, self.database.execute(_BY_JAPANESE, [key]))
        elif query := _FROM_ENGLISH.get(self.direction.target[:2], ""):
            likely: dict[str, float] = {}
            for english, likeness in self.in_english(text, self.direction.source).items():
                for other, weight in self.database.execute(query, [english]):
                    # Each meaning that two words share makes them likelier to be translations.
                    chance = _SHARED_MEANING * likeness * weight
                    likely[other] = 1 - (1 - likely.get(other, 0)) * (1 - chance)
            found += [Translation(other, Kind.PIVOT, weight) for other, weight in likely.items()]
        return found

    def in_english(self, text: str, code: str) -> dict[str, float]:
        """The entry keys of a word's English meanings, each with a weight up to 1."""
        key = language(code).entry_key(text)
        if code == "en":
            return {key: 1.0}
        meanings = english_cognates(text, language(code))
        if query := _ENGLISH_OF.get(code[:2]):
            for english, weight in self.database.execute(query, [key]):
                meanings[english] = max(weight, meanings.get(english, 0))
        if code != "ja":
            for japanese in self.japanese.get(key, ())[:_SYNONYMS]:
                for english, weight in self.in_english(japanese, "ja").items():
                    meanings[english] = max(_USER_JAPANESE * weight**2, meanings.get(english, 0))
            glosses = map(language("en").entry_key, self.glosses.get(key, ()))
            meanings |= dict.fromkeys(glosses, _USER_GLOSS)
        return meanings

    def readings(self, japanese_key: str) -> list[tuple[str, float]]:
        """The romaji spellings of a word, name or kanji, with weights."""
        return self.database.execute(_READINGS, [japanese_key]).fetchall()

    def spelled(self, romaji: str) -> list[tuple[str, float]]:
        """The words, names and kanji that are spelled so, with weights."""
        return self.database.execute(_SPELLED, [romaji]).fetchall()

    def root_meanings(self, letters: str) -> list[tuple[str, float]]:
        """The kanji for a part of an English word, with weights."""
        return self.database.execute(_ROOTS, [letters]).fetchall()

    def ending_fits(self, letters: str) -> dict[str, float]:
        """How much likelier a translation is to end in each character, if the word ends so."""
        return dict(self.database.execute(_ENDINGS, [letters]))

    def _from_english(self, text: str, stems: str) -> Iterator[Translation]:
        key = language("en").key
        own = key(text)
        for japanese, kind, weight, english in self.database.execute(_BY_ENGLISH, [stems]):
            is_counted = kind in (Kind.PREFIX, Kind.SUFFIX)
            share = 1 if is_counted or english == text or key(english) == own else SAME_STEM
            yield Translation(japanese, kind, share * weight)

    def _source_key(self, text: str) -> str:
        return language(self.direction.source).entry_key(text)


def load_dictionary(
    cache: Path, direction: Direction, entries: Sequence[Pair] = (), editions: Editions = BUILT_IN
) -> Dictionary:
    """The default dictionaries and the user's `entries`, compiling the former if need be."""
    folder = ensure_compiled(cache, editions=editions)
    database = open_read_only(folder / "entries.db")
    database.execute("PRAGMA mmap_size = 1000000000")
    return Dictionary(direction, Transliteration.open(folder), database, {}, {}, {}).plus(entries)
