"""Turns the entries of JMdict, JMnedict and KANJIDIC2 into weighted pairs."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice, product

from shared.records.dictionaries import COMMON, USUALLY_KANA, JapaneseEntry
from shared.text.kana import KATAKANA_WORD
from workers.dictionary.entries import DictionaryEntry, Kind

_REMARK = re.compile(r"\s*\((?:[^()]|\([^()]*\))*\)")
_LONGEST_GLOSS = 10  # words; longer glosses explain, and do not translate
TRANSLATED_NAMES = ("company", "event", "organization", "product", "service", "work")
MOST_SPELLINGS = 3  # Later ones are rare.

# Set by judgement. The dictionaries list the usual sense, gloss and spelling first, so an entry
# weighs 1 / (1 + its penalties). Larger penalties favour usual translations over technical ones.
_PER_SENSE, _PER_GLOSS, _PER_SPELLING, _UNCOMMON = 0.2, 0.1, 0.2, 0.25
# Set by judgement: a name's gloss is nearly as sure as a word's first, and a kanji's is a hint.
_NAME_WEIGHT, _KANJI_WEIGHT = 0.9, 0.6


def word_pairs(word: JapaneseEntry) -> Iterator[DictionaryEntry]:
    """Each headword with each gloss; common words, early senses and spellings weigh more."""
    headwords = list(enumerate(_headwords(word)))
    rarity, kind = 0 if COMMON in word.tags else _UNCOMMON, Kind.WORD
    for sense, texts in enumerate(word.senses):
        for place, text in enumerate(texts):
            if gloss := _gloss(text):
                rank = _PER_SENSE * sense + _PER_GLOSS * place + rarity
                for spelling, headword in headwords:
                    weight = 1 / (1 + rank + _PER_SPELLING * spelling)
                    yield DictionaryEntry(headword, gloss, kind, weight)


def name_pairs(name: JapaneseEntry) -> Iterator[DictionaryEntry]:
    """Only for a name whose English is more than its reading: a foreign one, or an organisation."""
    written = (name.kanji or name.kana)[0]
    if KATAKANA_WORD.match(written) or any(tag in TRANSLATED_NAMES for tag in name.tags):
        for gloss in filter(None, map(_gloss, chain(*name.senses))):
            yield DictionaryEntry(written, gloss, Kind.NAME, _NAME_WEIGHT)


def kanji_pairs(meanings: Iterable[tuple[str, Sequence[str]]]) -> Iterator[DictionaryEntry]:
    for kanji, texts in meanings:
        for place, text in enumerate(texts):
            if gloss := _gloss(text):
                weight = _KANJI_WEIGHT / (1 + _PER_GLOSS * place)
                yield DictionaryEntry(kanji, gloss, Kind.KANJI, weight)


def word_readings(entry: JapaneseEntry) -> Iterator[tuple[str, str]]:
    """Each spelling in kanji with each reading in kana."""
    return product(entry.kanji[:MOST_SPELLINGS], entry.kana[:MOST_SPELLINGS])


def _headwords(word: JapaneseEntry) -> list[str]:
    headwords, kana = word.kanji[:MOST_SPELLINGS], word.kana[:2]
    if not headwords or USUALLY_KANA in word.tags or KATAKANA_WORD.fullmatch(kana[0]):
        headwords = [*kana, *headwords]
    # Plants and animals are often written in katakana, which JMdict lists last.
    katakana = filter(KATAKANA_WORD.fullmatch, word.kana)
    return list(dict.fromkeys([*headwords, *islice(katakana, 1)]))


def _gloss(text: str) -> str:
    """A gloss as it would stand in a text: "to hide (oneself)" is "hide"."""
    bare = _REMARK.sub("", text) if "(" in text else text
    gloss = bare.strip().removeprefix("to ").removeprefix("be ")
    return gloss if gloss.count(" ") < _LONGEST_GLOSS else ""
