"""Compiles the default dictionaries into the tables that look-ups use."""

import re
import sqlite3
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import closing
from pathlib import Path

from shared.languages import language
from shared.packages.dictionaries import cedict_file
from shared.records.dictionaries import CEDICT, JMDICT, JMNEDICT, JapaneseEntry, unpack_entries
from shared.text.kana import KATAKANA_WORD
from workers.dictionary.affixes import mine_affixes
from workers.dictionary.cedict import chinese_glosses
from workers.dictionary.edrdg import kanji_pairs, name_pairs, word_pairs, word_readings
from workers.dictionary.entries import DictionaryEntry, Reading
from workers.dictionary.jamdict import Jamdict
from workers.dictionary.readings import spell
from workers.dictionary.sino_korean import Hanja, hanja_readings, sino_korean_words
from workers.dictionary.transliteration import Transliteration
from workers.dictionary.word_parts import mine_endings, mine_roots

# Set by judgement. A loanword's later senses are often not the word that it sounds like.
_LEADING_SENSE = 0.7

_TABLES = """
    PRAGMA journal_mode = OFF;
    CREATE TABLE entries (japanese_key, english_key, chinese_key, japanese, english, kind, weight);
    CREATE TABLE readings (japanese_key, spelling, japanese, weight);
    CREATE TABLE chinese (chinese_key, english_key, chinese, english, weight);
    CREATE TABLE hanja (chinese_key, korean);
    CREATE TABLE korean (korean, japanese_key);
    CREATE TABLE roots (english, japanese, weight);
    CREATE TABLE endings (english, japanese, weight);
"""
_INDEXES = """
    CREATE INDEX by_japanese ON entries (japanese_key);
    CREATE INDEX by_english ON entries (english_key);
    CREATE INDEX by_chinese ON entries (chinese_key) WHERE chinese_key IS NOT NULL;
    CREATE INDEX by_writing ON readings (japanese_key);
    CREATE INDEX by_spelling ON readings (spelling);
    CREATE INDEX by_word ON chinese (chinese_key);
    CREATE INDEX by_gloss ON chinese (english_key);
    CREATE INDEX by_hangul ON korean (korean);
    CREATE INDEX by_kanji ON korean (japanese_key);
    CREATE INDEX by_root ON roots (english);
    CREATE INDEX by_ending ON endings (english);
"""
_ALL_KANJI = re.compile("[\u3400-\u9fff]+")


def compile_dictionary(folder: Path, editions: Mapping[str, bytes]) -> Iterator[float]:
    """Fill an empty folder. Yields the share of the work that is done.

    `editions` are used in place of the built-in copies of their dictionaries.
    """
    yield 0.0
    with closing(Jamdict()) as source, closing(sqlite3.connect(folder / "entries.db")) as database:
        database.executescript(_TABLES)
        words, read = _pairs_and_readings(word_pairs, editions.get(JMDICT), source.words)
        yield 0.1
        names, names_read = _pairs_and_readings(name_pairs, editions.get(JMNEDICT), source.names)
        entries = [*words, *names, *kanji_pairs(source.kanji_meanings())]
        yield 0.2
        entries += mine_affixes(words)
        database.executemany("INSERT INTO roots VALUES (?, ?, ?)", mine_roots(words))
        database.executemany("INSERT INTO endings VALUES (?, ?, ?)", mine_endings(words))
        yield 0.3
        database.executemany("INSERT INTO entries VALUES (?, ?, ?, ?, ?, ?, ?)", _filed(entries))
        yield 0.5
        Transliteration.train(_loanwords(entries)).save(folder)
        yield 0.6
        readings = spell(source.kanji_readings(), read + names_read)
        database.executemany("INSERT INTO readings VALUES (?, ?, ?, ?)", _filed_readings(readings))
        yield 0.8
        chinese = _filed_chinese(editions.get(CEDICT) or cedict_file().read_bytes())
        database.executemany("INSERT INTO chinese VALUES (?, ?, ?, ?, ?)", chinese)
        hanja = hanja_readings(source.korean_readings())
        database.executemany("INSERT INTO hanja VALUES (?, ?)", _filed_hanja(hanja))
        database.executemany("INSERT INTO korean VALUES (?, ?)", _filed_korean(words, hanja))
        yield 0.9
        database.executescript(_INDEXES)
    yield 1.0


def _pairs_and_readings(
    pairs_of: Callable[[JapaneseEntry], Iterable[DictionaryEntry]],
    edition: bytes | None,
    built_in: Callable[[], Iterable[JapaneseEntry]],
) -> tuple[list[DictionaryEntry], list[tuple[str, str]]]:
    pairs: list[DictionaryEntry] = []
    readings: list[tuple[str, str]] = []
    for entry in unpack_entries(edition) if edition else built_in():
        pairs += pairs_of(entry)
        readings += word_readings(entry)
    return pairs, readings


def _filed(entries: Iterable[DictionaryEntry]) -> Iterator[tuple[str | float | None, ...]]:
    japanese, english, chinese = language("ja"), language("en"), language("zh")
    # In the order of the commonest look-up, so that a word's rows lie together.
    for entry in sorted(entries):
        hanzi = chinese.key(entry.japanese) if _ALL_KANJI.fullmatch(entry.japanese) else None
        yield japanese.key(entry.japanese), english.entry_key(entry.english), hanzi, *entry


def _filed_readings(readings: Iterable[Reading]) -> Iterator[tuple[str | float | None, ...]]:
    key_of = language("ja").key
    for written, spelling, weight in readings:
        key = key_of(written)
        yield key, spelling, None if written == key else written, weight


def _filed_chinese(data: bytes) -> Iterator[tuple[str | float, ...]]:
    english, chinese = language("en"), language("zh")
    for word, gloss, weight in chinese_glosses(data):
        yield chinese.key(word), english.entry_key(gloss), word, gloss, weight


def _filed_hanja(hanja: Hanja) -> Iterator[tuple[str, str]]:
    return ((character, "".join(syllables)) for character, syllables in hanja.items())


def _filed_korean(words: Iterable[DictionaryEntry], hanja: Hanja) -> Iterator[tuple[str, str]]:
    for korean, japanese in sino_korean_words((word.japanese for word in words), hanja):
        yield korean, language("ja").key(japanese)


def _loanwords(entries: Iterable[DictionaryEntry]) -> Iterator[tuple[str, str]]:
    for entry in entries:
        if (
            KATAKANA_WORD.fullmatch(entry.japanese.replace("・", ""))
            and entry.weight > _LEADING_SENSE
        ):
            kana, latin = entry.japanese.split("・"), entry.english.split()
            if len(kana) == len(latin):
                yield from zip(kana, latin, strict=True)
