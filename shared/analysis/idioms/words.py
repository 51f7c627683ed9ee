"""The words of a line, in the forms by which an idiom's words are recognised."""

import re
from functools import lru_cache
from typing import NamedTuple

from shared.analysis.japanese.morphemes import Morpheme

# By the row of a verb of five rows: the last kana of its dictionary form, and of its two stems.
_ROWS = {"カ": "くきい", "ガ": "ぐぎい", "サ": "すしし", "タ": "つちっ", "ナ": "ぬにん"}
_ROWS |= {"バ": "ぶびん", "マ": "むみん", "ラ": "るりっ", "ワ": "ういっ"}
_ENDING = re.compile("(?:[おこごそとのぼもろ]う|[ぁ-ん])$")
# Auxiliaries that stand for one another.
_SAME = {"ず": "ない", "無い": "ない", "まい": "ない", "られる": "れる", "させる": "せる"}


class Word(NamedTuple):
    text: str
    pos: str  # With the conjugation, as in a `Token`.
    lemma: str
    #: Its text, its lemma, and its dictionary form as it is spelled here. UniDic often gives a
    #: verb in kana the lemma of another that sounds the same.
    forms: frozenset[str]

    @property
    def is_particle(self) -> bool:
        return self.pos.startswith("助詞")

    @property
    def is_auxiliary(self) -> bool:
        return self.pos.startswith(("助動詞", "形状詞-助動詞語幹"))

    @property
    def is_predicate(self) -> bool:
        return self.pos.startswith(("動詞", "形容詞"))

    @property
    def is_mark(self) -> bool:
        return self.pos.startswith("補助記号")

    @property
    def is_noun(self) -> bool:
        return self.pos.startswith(("名詞", "代名詞", "接頭辞", "接尾辞-名詞的"))

    @property
    def is_content(self) -> bool:
        return not (self.is_particle or self.is_auxiliary or self.is_mark)


@lru_cache(maxsize=1 << 16)
def word(text: str, pos: str, lemma: str) -> Word:
    forms = {text, _SAME.get(lemma, lemma), _dictionary_form(text, pos)}
    return Word(text, pos, lemma, frozenset(forms))


def word_of(morpheme: Morpheme) -> Word:
    pos = "-".join(filter(None, [morpheme.pos, morpheme.conjugation]))
    return word(morpheme.surface, pos, morpheme.lemma)


def stems(verb: Word) -> set[str]:
    """Of a verb in its dictionary form. UniDic takes 張り for a noun, and 通っ for 通る."""
    endings = _row(verb.pos)[1:] or [""] * ("一段" in verb.pos)
    return {stem for ending in endings if len(stem := verb.text[:-1] + ending) > 1}


def _dictionary_form(text: str, pos: str) -> str:
    if row := _row(pos):
        return _ENDING.sub(row[0], text)
    if "一段" in pos and not text.endswith("る"):
        return text + "る"
    if "サ行変格" in pos and len(text) == 1:
        return "する"
    return text


def _row(pos: str) -> str:
    return _ROWS.get(pos.partition("五段-")[2][:1], "")
