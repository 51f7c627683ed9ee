"""Which language a text is in, from its scripts and its function words."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain

from shared.text.codes import base_language
from shared.text.patterns import lazy_pattern
from shared.text.scripts import LETTERS, NOT_LATIN, Writing, is_latin, writing_of_language

_SAMPLE = 1500
# A kana, Han or Hangul character says about as much as this many Latin letters.
_IDEOGRAPH_WEIGHT = 3
_DENSE_WRITINGS = (Writing.IDEOGRAPHS, Writing.HANGUL)
# A second language gets a document of its own from this share of the text, and this many letters.
_MIXED_SHARE = 0.2
_MIXED_LETTERS = 60
# So many words of prose nearly always have a function word among them.
_SENTENCE_WORDS = 8

# Text with many of these needs no closer look.
_PARTICLES = "のをには"

_KANA = lazy_pattern("[ぁ-ゖァ-ヺｦ-ﾝ]+")
_HAN = lazy_pattern("[㐀-鿿]+")
_SENTENCE = lazy_pattern(r"(?: [^\W\d_]+,?){4}[.!?]$", re.MULTILINE)
_GLOSS = lazy_pattern(r"[(（][^()（）。\n]*[)）]")
_WORD = lazy_pattern("[a-zà-öø-ÿœ]+")
_FRENCH_SPELLING = lazy_pattern(
    r"[éèêàùçîôœ'’](?:(?<![’'])|(?:(?<=\b[ldjn].)|(?<=\bqu.))[aeiouh])"  # or an elision
)
_CHINESE_GRAMMAR = lazy_pattern("[的了是在这這们們个個请請您将將或与與，]")

# Each script's words. A Greek letter or two is a symbol.
_NOT_LATIN_WRITINGS = {
    Writing.IDEOGRAPHS: lazy_pattern("[ぁ-ゖァ-ヺｦ-ﾝ㐀-鿿]+"),
    Writing.HANGUL: LETTERS[Writing.HANGUL],
    Writing.OTHER_ALPHABET: lazy_pattern(LETTERS[Writing.OTHER_ALPHABET].pattern[:-1] + "{3,}"),
}

_FUNCTION_WORDS = {
    "en": "the of and to is in that for with are was this by from it be you or which not at as "
    "have has were its can will an on if when his their",
    "fr": "le la les des du de et est un une dans pour que qui sur au aux avec par pas vous ce "
    "cette sont ou en il elle ne se à être nous",
    "de": "der die das und ist nicht mit von den ein eine für auf werden wird sie zu im dem des in",
    "es": "el los las del una por para con es y que de la en se un como está su al",
    "it": "il di che è per della delle una con non gli sono la le un in del nel si",
    "nl": "het een van en de is dat niet voor met op zijn wordt te in",
    "pt": "os uma não para com que de da dos das em é um por se ao são",
}
_SPEAKERS: dict[str, list[str]] = {}
for _code, _words in _FUNCTION_WORDS.items():
    for _word in _words.split():
        _SPEAKERS.setdefault(_word, []).append(_code)


def detect_language(text: str, expected: Sequence[str] = ()) -> str | None:
    """The language of a text, which may not be an expected one; None if there is no telling.

    Where the text leaves it open (a heading in kanji, a Latin name, anything in Cyrillic), the
    first of the `expected` languages that fits is taken.
    """
    text = sample(text)
    if text.isascii():
        return _latin_language(text, expected)
    if 4 * sum(map(text.count, _PARTICLES)) > max(text.count(" "), len(text) // 10):
        return "ja"
    writing = max(_NOT_LATIN_WRITINGS, key=lambda each: _weight(each, text))
    # Other scripts quote Latin letters freely, so only the grammar in those counts against them.
    weight = _weight(writing, text)
    if not (weight * 2 > len(text) or (weight and _outweighs_grammar(writing, text))):
        return _latin_language(text, expected)
    if writing == Writing.IDEOGRAPHS:
        kana, han = "".join(_KANA.findall(text)), "".join(_HAN.findall(text))
        return _ideographic_language(text, kana, han, expected)
    if writing == Writing.HANGUL:
        return "ko"
    return next((code for code in expected if writing_of_language(code) == writing), None)


def split_lines(text: str, expected: Sequence[str] = ()) -> Sequence[str]:
    """The text whole, or its lines in two parts, if it seems to have much of two languages."""
    if "\n" not in text:
        return [text]
    lines, latin = text.split("\n"), [code for code in dict.fromkeys(expected) if is_latin(code)]
    if not text.isascii() and NOT_LATIN.search(text):
        parts = _parted(lines, map(_is_latin, lines))
        is_dense = any(LETTERS[each].search(parts[1]) for each in _DENSE_WRITINGS)
        sizes = len(parts[0]), len(parts[1]) * (_IDEOGRAPH_WEIGHT if is_dense else 1)
        if _are_substantial(sizes) and _is_prose(parts[0], latin):
            return parts
    if len(latin) > 1 and (known := [code for code in _FUNCTION_WORDS if code in latin]):
        parts = _parted(lines, _lines_in(known[0], known[1:], lines))
        if _are_substantial(list(map(len, parts))):
            return parts
    return [text]


def sample(text: str) -> str:
    if len(text) <= _SAMPLE:
        return text
    step = len(text) // 3
    return " ".join(text[start : start + _SAMPLE // 3] for start in (0, step, 2 * step))


def _count(pattern: re.Pattern[str], text: str) -> int:
    return sum(map(len, pattern.findall(text)))


def _weight(writing: Writing, text: str) -> int:
    """How much the text says in a script, in Latin letters."""
    letters = _count(_NOT_LATIN_WRITINGS[writing], text)
    return letters * (_IDEOGRAPH_WEIGHT if writing in _DENSE_WRITINGS else 1)


def _outweighs_grammar(writing: Writing, text: str) -> bool:
    """What Latin text glosses in brackets, as in "Kinkaku-ji (金閣寺)", does not count."""
    grammar = max(_votes(text).values(), default=0)
    said = _GLOSS.sub("", text) if grammar else text
    return _weight(writing, said) > 8 * grammar


def _parted(lines: Sequence[str], in_first: Iterable[bool]) -> tuple[str, str]:
    first: list[str] = []
    second: list[str] = []
    for line, is_first in zip(lines, in_first, strict=True):
        (first if is_first else second).append(line)
    return "\n".join(first), "\n".join(second)


def _are_substantial(sizes: Sequence[int]) -> bool:
    return min(sizes) >= max(_MIXED_LETTERS, _MIXED_SHARE * sum(sizes))


def _lines_in(code: str, rivals: Sequence[str], lines: Sequence[str]) -> Iterator[bool]:
    """Whether each line is in a language. One that does not show it goes with the line before."""
    is_in = True
    for line in lines:
        votes = _votes(line)
        # Without a rival's function words to go by, a sentence that has too few of ours is its.
        due = line.count(" ") / _SENTENCE_WORDS
        against = max((votes[each] for each in rivals), default=due if due >= 1 else 0)
        if votes[code] != against:
            is_in = votes[code] > against
        yield is_in


def _is_latin(line: str) -> bool:
    if "。" in line:
        return False
    if line.isascii() or not NOT_LATIN.search(line := _GLOSS.sub("", line)):
        return True
    return line.count(" ") > 3 and line.count(" ") > len(NOT_LATIN.findall(line))


def _is_prose(text: str, expected: Sequence[str]) -> bool:
    """Whether Latin text is sentences, as opposed to code, formulae or names."""
    text = sample(text)
    if not _FUNCTION_WORDS.keys() >= set(expected):
        return 2 * len(_SENTENCE.findall(text)) > text.count("\n")
    return 7 * max(_votes(text).values(), default=0) > text.count(" ") + text.count("\n")


def _votes(text: str) -> Counter[str]:
    return Counter(chain.from_iterable(filter(None, map(_SPEAKERS.get, text.lower().split()))))


def _latin_language(text: str, expected: Sequence[str]) -> str | None:
    votes = _votes(text)
    if not votes and not _WORD.search(text.lower()):
        return None
    latin = list(filter(is_latin, expected))
    scores: dict[str, float] = {"en": 0, "fr": 0, **dict.fromkeys(latin, 0), **votes}
    scores["fr"] += min(len(_FRENCH_SPELLING.findall(text)), 1 + votes["fr"])
    for code in scores.keys() - {"en", "fr", *latin}:
        scores[code] = 0.8 * scores[code] - 2
    # A word or two, such as the "de" of a name, does not outweigh what is expected.
    if latin:
        scores[latin[0]] += 2.5
    return max(scores, key=scores.__getitem__)


def _ideographic_language(text: str, kana: str, han: str, expected: Sequence[str]) -> str:
    if 8 * len(kana) > len(han):
        return "ja"
    # Each national character set holds the characters that its language writes.
    missing = {
        code: han.encode(charset, "replace").count(b"?")
        for code, charset in (("ja", "cp932"), ("zh", "gb2312"), ("zh-Hant", "big5"))
    }
    favourite = next((code for code in expected if code in missing), None)
    chinese = min(("zh", "zh-Hant"), key=lambda code: (missing[code], code != favourite))
    grammar = len(_CHINESE_GRAMMAR.findall(text))
    lead = missing["ja"] - missing[chinese] + grammar / 2 - len(kana)
    if favourite:
        lead += 0.75 if base_language(favourite) == "zh" else -0.75
    return chinese if lead > 0 else "ja"
