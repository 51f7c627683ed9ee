"""What all published dictionaries come down to, and the pairs that a job takes from them."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from functools import cache

from orchestrator.formats.cleaning import clean_term
from orchestrator.formats.records import DictionaryPairs, Sense
from shared.errors import InputError
from shared.languages import language
from shared.records import Direction, Pair
from shared.text.codes import base_language
from shared.text.identification import identify_language

# The language of words that the file does not label.
UNSTATED = ""
#: The language in which two dictionaries meet.
PIVOT = "en"
# A file that leads only from this language to English is a mistake, since JMdict is built in.
_BUILT_IN = "ja"

_SPELLINGS = 3
_LONGEST_GLOSS = 8  # words; a longer gloss explains, and does not translate
_REMARK = re.compile(r"\([^()]*\)|（[^（）]*）|\[[^][]*\]|\{[^{}]*\}")
_LONGEST_ARTICLE = 3  # letters; the longer words of that class are such as "this" and "your"
_ACCENT = re.compile("[\u0300-\u036f]")
_KANA = re.compile("[ぁ-ヿ]")
_KATAKANA_WORD = re.compile("[ァ-ヿ]+")


def japanese_headwords(kanji: Sequence[str], kana: Sequence[str], usually_kana: bool) -> list[str]:
    """The spellings that a text may use. A reading is one only if the word is written so."""
    written = usually_kana or not kanji or (kana and _KATAKANA_WORD.fullmatch(kana[0]))
    return [*kana[:2], *kanji] if written else list(kanji)


def sense_pairs(senses: Sequence[Sense], direction: Direction, name: str) -> DictionaryPairs:
    """The pairs between the job's languages, or else between English and each of them."""
    if not senses:
        raise InputError(f"{name}: holds no entries. Check that this is the right file.")
    source, target = map(base_language, direction)
    expected = [source, target, PIVOT]
    heads = _detect([s.headwords for s in senses if s.language == UNSTATED], expected)
    glosses = _detect([s.glosses for s in senses if s.gloss_language == UNSTATED], expected)
    sides = [
        {sense.language or heads: sense.headwords[:_SPELLINGS]}
        | {sense.gloss_language or glosses: sense.glosses}
        for sense in senses
    ]
    if pairs := _pairs(sides, source, target):
        return DictionaryPairs(pairs, {})
    glossed = {
        code: [Pair(word, _unaccented(english)) for word, english in pairs]
        for code in direction
        if PIVOT not in direction and (pairs := _pairs(sides, base_language(code), PIVOT))
    }
    if not glossed.keys() - {_BUILT_IN}:
        held = ", ".join(dict.fromkeys(code for side in sides for code in side if code))
        raise InputError(
            f"{name}: holds no pair of words for {direction.source} to {direction.target} "
            f"(its languages: {held or 'unknown'}). Check the file, --from and --to."
        )
    return DictionaryPairs([], glossed)


def _pairs(sides: Iterable[dict[str, Sequence[str]]], first: str, second: str) -> list[Pair]:
    pairs: list[Pair] = []
    for side in sides:
        if first in side and second in side:
            words, others = _phrases(side[first], first), _phrases(side[second], second)
            pairs += [Pair(word, other) for word in words for other in others]
    return list(dict.fromkeys(pairs))


def _phrases(texts: Iterable[str], code: str) -> list[str]:
    """Each as it would stand in a text: "(v) to hide (oneself)" is "hide"."""
    phrases = []
    for text in texts:
        text = _lead_in(code).sub("", clean_term(_REMARK.sub("", _REMARK.sub("", text))))
        if text and text.count(" ") < _LONGEST_GLOSS:
            phrases.append(text)
    return phrases


@cache
def _lead_in(code: str) -> re.Pattern[str]:
    """An article is there to show a noun's gender. English has none, and marks its verbs."""
    if code == PIVOT:
        return re.compile(r"^(?:to be|to|lit\.|fig\.) ")
    articles = (
        word for word in language(code).term_rules.articles if len(word) <= _LONGEST_ARTICLE
    )
    spelled = (word.replace("'", "['’]") if "'" in word else f"{word} " for word in articles)
    return re.compile(f"^(?:{'|'.join(spelled)})")


def _detect(groups: Sequence[Sequence[str]], expected: Sequence[str]) -> str:
    """The language of a dictionary's side. Its longest phrases have the most grammar to go by."""
    sample = [text for group in groups[:: len(groups) // 2000 + 1] for text in group]
    kana = list(filter(_KANA.search, sample))
    telling = kana if 10 * len(kana) > len(sample) else sample
    longest = sorted((_REMARK.sub("", text) for text in telling), key=len)[-100:]
    return base_language(identify_language("\n".join(longest), expected) or UNSTATED)


def _unaccented(text: str) -> str:
    return _ACCENT.sub("", unicodedata.normalize("NFD", text)).replace("’", "'")
