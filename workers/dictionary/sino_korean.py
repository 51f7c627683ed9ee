"""Korean words of Chinese origin, which are Japanese words read in another way: 변경 is 変更.

KANJIDIC gives each kanji's Korean readings. With them, JMdict serves as a Korean dictionary.
"""

import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import islice, product

from shared.languages import language
from shared.languages.frequencies import word_frequencies

_MOST_READINGS = 16
# At the start of a word, ㄹ is read as ㄴ, and both are silent before these vowels: 理論 is 이론.
_RIEUL, _NIEUN, _SILENT = "\u1105", "\u1102", "\u110b"
_PALATAL_VOWELS = "\u1163\u1167\u1168\u116d\u1172\u1175"

#: The readings of each character, by its simplified form.
Hanja = Mapping[str, Sequence[str]]


def hanja_readings(readings: Iterable[tuple[str, str]]) -> dict[str, list[str]]:
    found: defaultdict[str, set[str]] = defaultdict(set)
    for kanji, hangul in readings:
        if len(hangul) == 1:
            found[language("zh").key(kanji)].add(hangul)
    return {character: sorted(syllables) for character, syllables in found.items()}


def korean_readings(word: str, hanja: Hanja) -> list[str]:
    """How a word of Chinese characters may be written in Hangul. None for any other word."""
    first, *rest = [hanja.get(character, ()) for character in language("zh").key(word) or " "]
    openings = dict.fromkeys([*map(_at_the_start, first), *first])
    return list(islice(map("".join, product(openings, *rest)), _MOST_READINGS))


def sino_korean_words(japanese: Iterable[str], hanja: Hanja) -> Iterator[tuple[str, str]]:
    """Each Korean word in common use, with each of the Japanese words that it may be."""
    common = word_frequencies("ko")
    for word in sorted({word for word in japanese if len(word) > 1 and min(word) > "\u3400"}):
        yield from ((korean, word) for korean in korean_readings(word, hanja) if korean in common)


def _at_the_start(syllable: str) -> str:
    consonant, *rest = list(unicodedata.normalize("NFD", syllable))
    if consonant in (_RIEUL, _NIEUN):
        consonant = _SILENT if rest[0] in _PALATAL_VOWELS else _NIEUN
    return unicodedata.normalize("NFC", consonant + "".join(rest))
