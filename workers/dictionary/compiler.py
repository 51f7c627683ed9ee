"""Compiles the default dictionaries into the tables that look-ups use.

The tables are in parts. Each part is a database that is compiled without the others, so several
processes can share the work, and a job waits only for the parts that its languages need.
"""

import re
import sqlite3
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import closing
from itertools import chain, islice
from pathlib import Path

from shared.languages import language
from shared.text.kana import KATAKANA_WORD
from workers.dictionary.affixes import mine_affixes
from workers.dictionary.edrdg import kanji_pairs
from workers.dictionary.entries import DictionaryEntry
from workers.dictionary.jamdict import Jamdict
from workers.dictionary.readings import spell
from workers.dictionary.sino_korean import hanja_readings, sino_korean_words
from workers.dictionary.sources import Sources
from workers.dictionary.transliteration import Transliteration
from workers.dictionary.word_parts import mine_endings, mine_roots, single_words

Row = Sequence[str | float | None]

#: The file in each part's folder.
DATABASE = "entries.db"

# Set by judgement. A loanword's later senses are often not the word that it sounds like.
_LEADING_SENSE = 0.7
# A statement for each row would take twice as long. Old versions of SQLite allow 999 values in one.
_ROWS_PER_INSERT = 128
_ALL_KANJI = re.compile("[\u3400-\u9fff]+")


def compile_part(part: str, folder: Path, editions: Mapping[str, bytes]) -> Iterator[float]:
    """Fill an empty folder. Yields the share of the work that is done.

    `editions` are used in place of the built-in copies of their dictionaries.
    """
    yield 0.0
    with closing(Jamdict()) as built_in, closing(sqlite3.connect(folder / DATABASE)) as database:
        database.execute("PRAGMA journal_mode = OFF")
        yield from PARTS[part](Sources(built_in, editions), database, folder)
        database.commit()
    yield 1.0


def _words(sources: Sources, database: sqlite3.Connection, folder: Path) -> Iterator[float]:
    words = sources.words()
    entries = [*words, *sources.names(), *kanji_pairs(sources.built_in.kanji_meanings())]
    yield 0.2
    entries += mine_affixes(words)
    translations = single_words(words)
    _create(database, "roots", "english japanese weight", mine_roots(translations), "english")
    _create(database, "endings", "english japanese weight", mine_endings(translations), "english")
    yield 0.4
    columns = "japanese_key english_key chinese_key japanese english kind weight"
    _create(database, "entries", columns, _filed(entries), "japanese_key", "english_key")
    database.execute("CREATE INDEX hanzi ON entries (chinese_key) WHERE chinese_key IS NOT NULL")
    yield 0.8
    Transliteration.train(_loanwords(entries)).save(folder)


def _readings(sources: Sources, database: sqlite3.Connection, _folder: Path) -> Iterator[float]:
    readings = spell(sources.built_in.kanji_readings(), sources.readings())
    yield 0.5
    key_of = language("ja").key
    rows = (
        (key := key_of(written), spelling, None if written == key else written, weight)
        for written, spelling, weight in readings
    )
    columns = "japanese_key spelling japanese weight"
    _create(database, "readings", columns, rows, "japanese_key", "spelling")


def _chinese(sources: Sources, database: sqlite3.Connection, _folder: Path) -> Iterator[float]:
    glosses = list(sources.chinese())
    yield 0.3
    english, chinese = language("en"), language("zh")
    rows = (
        (chinese.key(word), english.entry_key(gloss), word, gloss, weight)
        for word, gloss, weight in glosses
    )
    columns = "chinese_key english_key chinese english weight"
    _create(database, "chinese", columns, rows, "chinese_key", "english_key")


def _korean(sources: Sources, database: sqlite3.Connection, _folder: Path) -> Iterator[float]:
    hanja = hanja_readings(sources.built_in.korean_readings())
    characters = ((character, "".join(syllables)) for character, syllables in hanja.items())
    _create(database, "hanja", "chinese_key korean", characters)
    words = sino_korean_words([word.japanese for word in sources.words()], hanja)
    yield 0.5
    rows = ((korean, language("ja").key(japanese)) for korean, japanese in words)
    _create(database, "korean", "korean japanese_key", rows, "korean", "japanese_key")


#: The slowest first, so that processes that share them end together.
PARTS: Mapping[str, Callable[[Sources, sqlite3.Connection, Path], Iterator[float]]] = {
    "words": _words,
    "readings": _readings,
    "korean": _korean,
    "chinese": _chinese,
}


def _create(
    database: sqlite3.Connection, table: str, columns: str, rows: Iterable[Row], *indexed: str
) -> None:
    """A table of these rows. A look-up in one of its indexes keeps their order."""
    names, rows = columns.split(), iter(rows)
    database.execute(f"CREATE TABLE {table} ({', '.join(names)})")
    one_row = f"({', '.join('?' * len(names))})"
    while values := list(chain.from_iterable(islice(rows, _ROWS_PER_INSERT))):
        all_rows = ", ".join([one_row] * (len(values) // len(names)))
        database.execute(f"INSERT INTO {table} VALUES {all_rows}", values)
    for column in indexed:
        database.execute(f"CREATE INDEX {table}_by_{column} ON {table} ({column})")


def _filed(entries: Sequence[DictionaryEntry]) -> Iterator[Row]:
    japanese, english, chinese = language("ja"), language("en"), language("zh")
    headwords: defaultdict[str, list[DictionaryEntry]] = defaultdict(list)
    for entry in entries:
        headwords[entry.japanese].append(entry)
    glosses = dict.fromkeys(entry.english for entry in entries)
    stems = {gloss: english.entry_key(gloss) for gloss in glosses}
    # In the order of the commonest look-up, so that a word's rows lie together.
    for headword in sorted(headwords):
        key = japanese.key(headword)
        hanzi = chinese.key(headword) if _ALL_KANJI.fullmatch(headword) else None
        for _, gloss, kind, weight in sorted(headwords[headword]):
            yield key, stems[gloss], hanzi, headword, gloss, int(kind), weight


def _loanwords(entries: Iterable[DictionaryEntry]) -> Iterator[tuple[str, str]]:
    for japanese, english, _, weight in entries:
        if weight > _LEADING_SENSE and KATAKANA_WORD.fullmatch(japanese.replace("・", "")):
            kana, latin = japanese.split("・"), english.split()
            if len(kana) == len(latin):
                yield from zip(kana, latin, strict=True)
