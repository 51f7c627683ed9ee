"""What the dictionary is compiled from: the built-in copies, or newer editions in their place."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import chain
from typing import NamedTuple

from shared.packages.dictionaries import cedict_file
from shared.records.dictionaries import CEDICT, JMDICT, JMNEDICT, unpack_entries
from workers.dictionary.cedict import chinese_glosses
from workers.dictionary.edrdg import name_pairs, word_pairs, word_readings
from workers.dictionary.entries import DictionaryEntry
from workers.dictionary.jamdict import Jamdict


class Sources(NamedTuple):
    built_in: Jamdict
    editions: Mapping[str, bytes]

    def words(self) -> list[DictionaryEntry]:
        data = self.editions.get(JMDICT)
        entries = unpack_entries(data) if data else self.built_in.words()
        return list(chain.from_iterable(map(word_pairs, entries)))

    def names(self) -> list[DictionaryEntry]:
        data = self.editions.get(JMNEDICT)
        entries = unpack_entries(data) if data else self.built_in.translated_names()
        return list(chain.from_iterable(map(name_pairs, entries)))

    def readings(self) -> Iterable[tuple[str, str]]:
        """The spellings of words and names in kanji, with their readings in kana."""
        words, names = self.editions.get(JMDICT), self.editions.get(JMNEDICT)
        return chain(
            _readings(words) if words else self.built_in.word_readings(),
            _readings(names) if names else self.built_in.name_readings(),
        )

    def chinese(self) -> Iterator[tuple[str, str, float]]:
        return chinese_glosses(self.editions.get(CEDICT) or cedict_file().read_bytes())


def _readings(edition: bytes) -> Iterator[tuple[str, str]]:
    return chain.from_iterable(map(word_readings, unpack_entries(edition)))
