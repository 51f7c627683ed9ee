"""Asking the dictionaries, in a job's direction."""

import sqlite3
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple, Self

from shared.languages import language
from shared.records import Direction, Pair
from shared.text.codes import base_language
from workers.dictionary.cache import BUILT_IN, Editions, ensure_compiled, open_parts, parts_for
from workers.dictionary.cognates import english_cognates
from workers.dictionary.entries import Kind
from workers.dictionary.transliteration import Transliteration

# How far each indirect route to a translation is trusted, from 0 to 1. All are set by judgement.
_SAME_CHARACTERS = 0.8  # A Chinese word has the meanings of the Japanese word written like it,
_SAME_READING = 0.7  # and a Korean word those of the ones that it may be a reading of.
_SHARED_MEANING = 0.85  # Two words that share one English meaning are translations.
_USER_JAPANESE = 0.7  # A word has the English meanings of the user's Japanese for it.
_USER_GLOSS = 0.9  # A word has the English meaning that the user gave.
SAME_STEM = 0.5  # "importer" has the translations of "import".

# The queries for each language that the built-in dictionaries know. All lead to English or from it.
_WORD, _PIVOT = f"{Kind.WORD:d}", f"{Kind.PIVOT:d}"
_MEANINGS = f"kind NOT IN ({Kind.PREFIX:d}, {Kind.SUFFIX:d})"
_KOREAN = f"korean JOIN entries USING (japanese_key) WHERE kind = {_WORD}"
_INTO_ENGLISH = {
    "ja": "SELECT english, kind, weight FROM entries WHERE japanese_key = ?",
    "zh": f"SELECT english, {_WORD}, weight FROM chinese WHERE chinese_key = ?",
    "ko": f"SELECT english, {_PIVOT}, {_SAME_READING} * weight FROM {_KOREAN} AND korean = ?",
}
_FROM_ENGLISH = {
    "ja": "SELECT japanese, kind, weight, english, japanese_key FROM entries WHERE english_key = ?",
    "zh": f"SELECT chinese, {_WORD}, weight, english, '' FROM chinese WHERE english_key = ?",
    "ko": f"SELECT korean, {_PIVOT}, {_SAME_READING} * weight, english, '' FROM {_KOREAN} "
    "AND english_key = ?",
}
_ENGLISH_KEYS = {
    "ja": f"SELECT english_key, weight FROM entries WHERE japanese_key = ? AND {_MEANINGS}",
    "zh": "SELECT english_key, weight FROM chinese WHERE chinese_key = ?1 UNION ALL "
    f"SELECT english_key, {_SAME_CHARACTERS} * weight FROM entries "
    f"WHERE chinese_key = ?1 AND {_MEANINGS}",
    "ko": f"SELECT english_key, {_SAME_READING} * weight FROM {_KOREAN} AND korean = ?",
}
_SYNONYMS = 8
_COUNTED = (Kind.PREFIX, Kind.SUFFIX)  # Their weights are numbers of compounds.
_READINGS = "SELECT spelling, weight FROM readings WHERE japanese_key = ?"
_ROOTS = "SELECT japanese, weight FROM roots WHERE english = ?"
_ENDINGS = "SELECT japanese, weight FROM endings WHERE english = ?"
_SPELLED = "SELECT coalesce(japanese, japanese_key), weight FROM readings WHERE spelling = ?"
_SPELLED_KEYS = "SELECT japanese_key, weight FROM readings WHERE spelling = ?"
_NEXT_SPELLING = "SELECT coalesce(min(spelling), '') FROM readings WHERE spelling >= ?"
_HANJA = "SELECT chinese_key, korean FROM hanja"

Table = dict[str, tuple[str, ...]]


class Translation(NamedTuple):
    text: str
    kind: Kind
    weight: float
    #: The text's key, if it is the Japanese of a built-in entry. That saves analysing it.
    japanese_key: str = ""


@dataclass(frozen=True, slots=True, eq=False)
class Dictionary:
    direction: Direction
    transliteration: Transliteration
    database: sqlite3.Connection
    #: The user's translations, by the source's entry key.
    own: Table = field(default_factory=dict)
    #: By language, then by entry key: the user's English for words of the job's two languages,
    glosses: dict[str, Table] = field(default_factory=dict)
    #: and by the English entry key, the target's words that have that gloss.
    glossed: Table = field(default_factory=dict)
    #: The user's Japanese for the other language's words, whose synonyms JMdict knows.
    japanese: Table = field(default_factory=dict)

    @property
    def is_english_japanese(self) -> bool:
        """Only this pair has the meanings of roots and endings."""
        return set(self.direction) == {"en", "ja"}

    @property
    def best_known(self) -> str | None:
        """The job's language with the most entries that lead to English, if either has any."""
        sides = {base_language(code): code for code in self.direction}
        return next((sides[code] for code in _INTO_ENGLISH if code in sides), None)

    def built_in(self, direction: Direction | None = None) -> "Dictionary":
        """Without the user's entries."""
        return Dictionary(direction or self.direction, self.transliteration, self.database)

    def plus(self, pairs: Iterable[Pair]) -> Self:
        """This dictionary with more of the user's entries."""
        source, target = self.direction
        if "en" in self.direction or "ja" not in self.direction:
            return replace(self, own=_added(self.own, source, pairs))
        step, other = (1, source) if target == "ja" else (-1, target)
        # Some callers put an English gloss on the Japanese side.
        direct: list[Pair] = []
        english: list[Pair] = []
        for pair in pairs:
            word, japanese = pair[::step]
            is_gloss = japanese.isascii() and not japanese.isupper()
            (english if is_gloss else direct).append(Pair(word, japanese))
        own = _added(self.own, source, (Pair(*pair[::step]) for pair in direct))
        more = replace(self, own=own, japanese=_added(self.japanese, other, direct))
        return more.plus_glosses(other, english)

    def plus_glosses(self, code: str, pairs: Sequence[Pair]) -> Self:
        """With English for words of one of the job's languages. Each pair has the English last."""
        glosses = self.glosses | {code: _added(self.glosses.get(code, {}), code, pairs)}
        back = (Pair(english, word) for word, english in pairs if code == self.direction.target)
        return replace(self, glosses=glosses, glossed=_added(self.glossed, "en", back))

    def translations(self, text: str) -> list[Translation]:
        """What the dictionaries give for a word or phrase of the source language."""
        return list(_recently_looked_up(self, text))

    def in_english(self, text: str, code: str) -> dict[str, float]:
        """The entry keys of a word's English meanings, each with a weight up to 1."""
        key = language(code).entry_key(text)
        if code == "en":
            return {key: 1.0}
        meanings = english_cognates(text, language(code))
        for english, weight in self._rows(_ENGLISH_KEYS, code, key):
            meanings[english] = max(weight, meanings.get(english, 0))
        for japanese in self.japanese.get(key, ())[:_SYNONYMS] if code != "ja" else ():
            for english, weight in self.in_english(japanese, "ja").items():
                meanings[english] = max(_USER_JAPANESE * weight**2, meanings.get(english, 0))
        glosses = map(language("en").entry_key, self.glosses.get(code, {}).get(key, ()))
        return meanings | dict.fromkeys(glosses, _USER_GLOSS)

    def hanja(self) -> dict[str, str]:
        """The Korean readings of each Chinese character, by its simplified form."""
        return dict(self.database.execute(_HANJA))

    def readings(self, japanese_key: str) -> list[tuple[str, float]]:
        """The romaji spellings of a word, name or kanji, with weights."""
        return self.database.execute(_READINGS, [japanese_key]).fetchall()

    def spelled(self, romaji: str) -> list[tuple[str, float]]:
        """The words, names and kanji that are spelled so, with weights."""
        return self.database.execute(_SPELLED, [romaji]).fetchall()

    def spelled_keys(self, romaji: str) -> list[tuple[str, float]]:
        """The same, as keys."""
        return self.database.execute(_SPELLED_KEYS, [romaji]).fetchall()

    def begins_a_spelling(self, romaji: str) -> bool:
        following: str = self.database.execute(_NEXT_SPELLING, [romaji]).fetchone()[0]
        return following.startswith(romaji)

    def root_meanings(self, letters: str) -> list[tuple[str, float]]:
        """The kanji for a part of an English word, with weights."""
        return self.database.execute(_ROOTS, [letters]).fetchall()

    def ending_fits(self, letters: str) -> dict[str, float]:
        """How much likelier a translation is to end in each character, if the word ends so."""
        return dict(self.database.execute(_ENDINGS, [letters]))

    def _look_up(self, text: str) -> list[Translation]:
        source, target = self.direction
        key = language(source).entry_key(text)
        found = [Translation(own, Kind.USER, 1.0) for own in self.own.get(key, ())]
        if source == "en":
            return found + self._from_english(text, key)
        if target == "en":
            return found + [Translation(*row) for row in self._rows(_INTO_ENGLISH, source, key)]
        return found + self._through_english(text)

    def _from_english(self, text: str, stems: str) -> list[Translation]:
        if not (rows := self._rows(_FROM_ENGLISH, self.direction.target, stems)):
            return []
        key_of = language("en").key
        keys = {english: key_of(english) for english in {text, *(row[3] for row in rows)}}
        found = []
        for other, kind, weight, english, japanese_key in rows:
            share = 1 if keys[english] == keys[text] or kind in _COUNTED else SAME_STEM
            found.append(Translation(other, kind, share * weight, japanese_key))
        return found

    def _through_english(self, text: str) -> list[Translation]:
        source, target = self.direction
        likely: dict[str, float] = {}
        for english, likeness in self.in_english(text, source).items():
            rows = self._rows(_FROM_ENGLISH, target, english)
            listed = [(word, w) for word, kind, w, *_ in rows if kind in (Kind.WORD, Kind.PIVOT)]
            for other, weight in listed + [(word, 1) for word in self.glossed.get(english, ())]:
                # Each meaning that two words share makes them likelier to be translations.
                chance = _SHARED_MEANING * likeness * weight
                likely[other] = 1 - (1 - likely.get(other, 0)) * (1 - chance)
        return [Translation(other, Kind.PIVOT, weight) for other, weight in likely.items()]

    def _rows(self, queries: Mapping[str, str], code: str, key: str) -> list[Any]:
        query = queries.get(base_language(code))
        return self.database.execute(query, [key]).fetchall() if query else []


# The options, the composer and the signals of one term all ask for the same words.
_recently_looked_up = lru_cache(maxsize=1024)(Dictionary._look_up)


def _added(table: Table, code: str, pairs: Iterable[Pair]) -> Table:
    table, key_of = dict(table), language(code).entry_key
    for word, text in pairs:
        key = key_of(word)
        table[key] = (*table.get(key, ()), text)
    return table


def lone_direction(code: str) -> Direction:
    """The direction in which the built-in dictionaries know most of a language's words."""
    return Direction(code, "ja" if code == "en" else "en")


def load_dictionary(
    cache: Path, direction: Direction, entries: Sequence[Pair] = (), editions: Editions = BUILT_IN
) -> Dictionary:
    """The default dictionaries and the user's `entries`, compiling the former if need be."""
    parts = parts_for(direction)
    folder = ensure_compiled(cache, editions=editions, parts=parts)
    transliteration = Transliteration.open(folder / "words")
    return Dictionary(direction, transliteration, open_parts(folder, parts)).plus(entries)
