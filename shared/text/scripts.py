"""Which script a text or a language is written in, as far as telling languages apart needs."""

from enum import Enum, auto
from functools import lru_cache

from shared.text.codes import base_language
from shared.text.patterns import lazy_pattern


class Writing(Enum):
    LATIN = auto()
    #: Chinese characters, with or without kana.
    IDEOGRAPHS = auto()
    HANGUL = auto()
    #: Such as Cyrillic, Greek, Arabic or Devanagari.
    OTHER_ALPHABET = auto()


_RANGES = {
    Writing.LATIN: "A-Za-zÀ-ÖØ-öø-ɏḀ-ỿＡ-Ｚａ-ｚ",
    Writing.IDEOGRAPHS: "ぁ-ヺｦ-ﾝ㐀-鿿",
    Writing.HANGUL: "가-힣",
    Writing.OTHER_ALPHABET: "\u0370-\u07bf\u0900-\u10ff\u1200-\u137f",
}
_OTHER_ALPHABETS = (
    "ab am ar as av ba be bg bn ce cv dv el fa gu he hi hy ka kk kn kv ky mk ml mn mr ne or os pa "
    "ps ru sa sd si sr ta te tg th ti tt ug uk ur yi"
)
_WRITINGS = dict.fromkeys(_OTHER_ALPHABETS.split(), Writing.OTHER_ALPHABET) | {
    "ja": Writing.IDEOGRAPHS,
    "zh": Writing.IDEOGRAPHS,
    "ko": Writing.HANGUL,
}

#: A run of each script's letters.
LETTERS = {writing: lazy_pattern(f"[{letters}]+") for writing, letters in _RANGES.items()}
NOT_LATIN = lazy_pattern(f"[{''.join(_RANGES[each] for each in Writing if each != Writing.LATIN)}]")


@lru_cache(maxsize=256)
def writing_of_language(code: str) -> Writing:
    return _WRITINGS.get(base_language(code), Writing.LATIN)


def is_latin(code: str) -> bool:
    return writing_of_language(code) == Writing.LATIN


def writing_of_term(text: str) -> Writing | None:
    """Every other script quotes Latin letters freely, so those count only where they are alone."""
    if not NOT_LATIN.search(text):
        return Writing.LATIN if LETTERS[Writing.LATIN].search(text) else None
    for writing in Writing.HANGUL, Writing.IDEOGRAPHS:
        if LETTERS[writing].search(text):
            return writing
    # A lone Greek letter is a symbol, as in "α-helix".
    is_word = any(len(run) > 1 for run in LETTERS[Writing.OTHER_ALPHABET].findall(text))
    is_latin_term = not is_word and LETTERS[Writing.LATIN].search(text)
    return Writing.LATIN if is_latin_term else Writing.OTHER_ALPHABET
