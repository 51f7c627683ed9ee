"""The code pages of other languages, whose bytes would otherwise pass for rare kanji or accents."""

from collections.abc import Mapping, Sequence
from functools import cache

from shared.text.patterns import lazy_pattern
from shared.text.scripts import NOT_LATIN, is_latin

_LANGUAGES = {
    "cp949": ("ko",),
    "cp1251": ("ru", "uk", "bg", "mk"),
    "koi8_r": ("ru",),
    "cp1250": ("pl", "cs", "hu", "ro", "sk", "sl"),
    "iso8859_2": ("pl", "cs"),
    "cp1253": ("el",),
    "cp1254": ("tr",),
    "cp1255": ("he",),
    "cp1256": ("ar", "fa"),
    "cp1257": ("lt", "lv"),
}
_SAMPLE = 4000
_WORD = lazy_pattern(r"[가-힣]{2,}|[^\W\d_]{3,}")
# What Chinese and Japanese leave when they are read as Korean or Russian.
_STRAY = lazy_pattern("[ぁ-ヶ一-鿿─-▟]")
# Fewer would let a short list of Japanese terms pass for another language by chance.
_LEAST_WORDS, _LEAST_SHARE = 2, 0.5


def other_code_page(sample: bytes, ours: str) -> str | None:
    """The code page in which most of the sample's words are real, if there is one.

    `ours` is the likeliest reading so far. A word that it has too says nothing.
    """
    return _likeliest(sample, ours, _LANGUAGES, _LEAST_WORDS, _LEAST_SHARE)


def expected_code_page(
    sample: bytes, ours: str, expected: Sequence[str], has_rival: bool
) -> str | None:
    """The same for the expected languages' code pages, which need fewer real words.

    `has_rival` says that `ours` is in the code page of another expected language.
    """
    pages = {codec: codes for codec, codes in _LANGUAGES.items() if set(codes) & set(expected)}
    if has_rival:
        return _likeliest(sample, ours, pages, _LEAST_WORDS, _LEAST_SHARE)
    # These read any bytes, and where ours has Latin letters they only change the accents.
    if all(is_latin(codes[0]) for codes in pages.values()) and not NOT_LATIN.search(ours):
        return _likeliest(sample, ours, pages, 0, 0)
    return _likeliest(sample, ours, pages, 1, _LEAST_SHARE / 2)


def _likeliest(
    sample: bytes, ours: str, pages: Mapping[str, Sequence[str]], least: int, share: float
) -> str | None:
    shared, best, most = set(_WORD.findall(ours[:_SAMPLE])), None, least - 1
    for codec, languages in pages.items():
        text = sample[:_SAMPLE].decode(codec, "replace")
        words = {word for word in _WORD.findall(text) if not word.isascii()} - shared
        if len(words) < max(least, 1) or text.count("\ufffd") > 1:
            continue
        if len(_STRAY.findall(text)) > len(words) // 4:
            continue
        real = max(sum(_is_word(word, language) for word in words) for language in languages)
        if real > most and real >= share * len(words):
            best, most = codec, real
    return best


def _is_word(word: str, language: str) -> bool:
    if language == "ko":  # whose particles are written onto the word
        return word[0] >= "가" and word[:2] in _words(language)
    return word[1:] in (word[1:].lower(), word[1:].upper()) and word.casefold() in _words(language)


@cache
def _words(language: str) -> frozenset[str]:
    from wordfreq import get_frequency_list  # Slow to load.

    return frozenset(word for band in get_frequency_list(language, "small") for word in band)
