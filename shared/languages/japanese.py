"""Japanese: UniDic's short words, with functional expressions told from their literal uses."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence
from functools import cache, lru_cache
from typing import TYPE_CHECKING

from shared.languages.term_rules import TermRules, word_set
from shared.languages.unspaced import Unspaced
from shared.languages.words import Script, Tag, Word
from shared.text.kana import romaji

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

    from shared.analysis.japanese.morphemes import Morpheme
    from shared.text.tokens import Tokens

# Translators write サーバ or サーバー, 枠線色 or 枠線の色, with or without dots and spaces.
_SEPARATORS = re.compile(r"[\s・·=\-‐]")
# A long vowel is optional only late in a word, since セール is not セル. A の is optional only
# between words, since のり is not り.
_OPTIONAL = re.compile(
    "^[ーの]+$|(?<=[ァ-ヶー]{3})ー$|(?<=[^ぁ-ん])の(?=[^ぁ-ん])"
    "|(?<=[ァ-ヶー]{2}[カガサザタダナハバパマヤラワリ])ー|(?<=[ァ-ヶー]{3}[ァャィ])ー"
)
# Most words are kanji and kana with none of these.
_OWN_KEY = re.compile("[\u4e00-\u9fff々ぁ-ねは-んァ-ヶ]*")
# In such text, only the analyser can tell which those are.
_DOUBTFUL = re.compile("(?<![ァ-ヶ])ー|[ァ-ヶー]{3}ー|(?<![^ぁ-ん])の|の(?![^ぁ-ん])")

# By UniDic's conjugation: the endings of inflected forms, and that of the dictionary form.
# Verbs of five rows take the last kana of their lemma.
_INFLECTIONS = (
    ("五段", "(?:[おこごそとのぼもろ]う|[ぁ-ん])$", None),
    ("上一段", "(?:れ|ろ|よ|よう|る)?$", "る"),
    ("下一段", "(?:(?<=[えけげせぜてでねべめれ])(?:れ|ろ|よ|よう|る))?$", "る"),
    ("サ行変格", "(?:しよう|すれ|せよ|しろ|[さしすせ])$", "する"),
    ("サ行変格", "じ$", "じる"),
    ("形容詞", "(?:かっ|かろう|けれ|[きく])$", "い"),
)
_BEFORE_A_VERBS_ENDING = ("ま", "た", "て", "な", "ず", "ら")
_ENDING = re.compile("(?<=[^ぁ-ん])(?:する|な)$")  # 負担する, 公正な
# By the start of UniDic's part of speech; the first match holds.
_TAGS = (
    ("名詞-固有名詞", Tag.NAME),
    ("名詞-数詞", Tag.NUMBER),
    ("名詞-助動詞語幹", Tag.FUNCTION),
    ("名詞", Tag.NOUN),
    ("記号", Tag.NOUN),
    ("感動詞", Tag.NOUN),
    ("接頭辞", Tag.PREFIX),
    ("接尾辞", Tag.SUFFIX),
    ("形状詞-助動詞語幹", Tag.FUNCTION),
    ("形状詞", Tag.ADJECTIVE),
    ("形容詞", Tag.ADJECTIVE),
    ("動詞", Tag.VERB),
    ("副詞", Tag.ADVERB),
)
# Light verbs and formal nouns, by UniDic's lemma.
_LIGHT = frozenset({"為る", "有る", "居る", "成る", "出来る", "言う", "事", "物", "為", "無い"})

_TERM_RULES = TermRules(
    joiners={"の": 0.07, "・": 0.08},
    name_joiners={"・": 0.8},
    stop_words=word_set("""
        等 ら たち 達 など ごと 毎 各 約 ため 為 際 場合 とき ところ よう うち ほか 他 ほど 頃
        ころ ごろ 以上 以下 以外 以降 以後 以前 以来 すべて 全て それぞれ 多く 現在 当時
        後 のち さ 通り とおり つ ヶ 元年 か 同 ご お 方 次
    """),
    # Inflected adjectives, and the suffixes that turn a noun into a modifier or an adverb.
    modifier=re.compile(r".*[いくき]|[的内中上後前時用]"),
    after_verb=word_set("する し さ せ すれ す でき できる できれ な"),
    respellings=(
        ("ヴァ", "バ"),
        ("ヴィ", "ビ"),
        ("ヴェ", "ベ"),
        ("ヴォ", "ボ"),
        ("ヴ", "ブ"),
        (
            "(?<=[エケセテネヘメレゲゼデベペェ])イ(?=.)",
            "ー",
        ),  # インターフェイス and インタフェース.
        ("(?<=ウ)ィ", "イ"),
        ("[ヶヵ]", "ケ"),
        ("(?<=[一-鿿])[いきしちびみりれ](?=[一-鿿].)", ""),  # 貼り付け and 貼付け.
    ),
    definitions=("{}とは", "{}は", "{}という", "{}の"),
    base_forms=(("(?<=[^ぁ-ん])(?:を?する|な)$", ""),),
    grammar_marks=("^[〜～~…]+[をにがのとへで]?", "[〜～~]+$"),
)


class Japanese(Unspaced):
    libraries = ("fugashi", "unidic-lite")
    files = (
        *Unspaced.files,
        "shared/languages/japanese.py",
        "shared/analysis/japanese/*.*",
        "shared/text/kana.py",
    )
    script = Script.HAN_AND_KANA
    term_rules = _TERM_RULES
    conjugates = (Tag.VERB, Tag.ADJECTIVE, Tag.FUNCTION)
    connectors = ("な", "を", "と", "に", "された", "した", "する", "への")
    adverbial_endings = (
        "において",
        "をもって",
        "により",
        "として",
        "して",
        "なく",
        "ない",
        "に",
        "で",
    )
    governed_particles = ("に", "を", "と", "から")

    def key(self, text: str) -> str:
        if _OWN_KEY.fullmatch(text):
            return text
        if _DOUBTFUL.search(folded := _folded(text)):
            return _key_by_words(unicodedata.normalize("NFKC", text))
        return folded.replace("の", "")

    def word_key(self, surface: str) -> str:
        return surface if _OWN_KEY.fullmatch(surface) else _OPTIONAL.sub("", _folded(surface))

    def is_verb(self, words: Sequence[Word]) -> bool:
        return words[-1].tag == Tag.VERB or words[-1].key == "する"

    def dictionary_form(self, phrase: str, following: str, is_verb: bool) -> str:
        if not (last := _last_morpheme(phrase, following)) or last.inflection[:2] in (
            "終止",
            "連体",
        ):
            return phrase
        # This form is also a noun, as 書き込み is.
        may_be_noun = last.inflection == "連用形-一般" and last.pos.startswith("動詞-一般")
        if may_be_noun and not (is_verb or following.startswith(_BEFORE_A_VERBS_ENDING)):
            return phrase
        for conjugation, inflected, ending in _INFLECTIONS:
            if last.conjugation.startswith(conjugation) and re.search(inflected, phrase):
                return re.sub(inflected, ending or last.lemma[-1], phrase, count=1)
        return phrase

    def uninflected(self, key: str) -> str:
        return _ENDING.sub("", key)

    def romanised(self, word: str) -> str:
        return romaji(word).lower()

    def genitive(self, owner: str, head: str) -> str:
        return f"{owner}の{head}"

    def tokens(self, lines: Sequence[str], words: Sequence[str] = ()) -> Tokens[Word]:
        from shared.analysis.japanese.morphemes import tokenize

        return _as_words(tokenize(lines))

    def words(self, text: str) -> list[Word]:
        from shared.analysis.japanese.morphemes import morphemes_of

        return list(map(_word, morphemes_of(text)))

    def tagged(
        self, lines: Sequence[str], words: Sequence[str] = ()
    ) -> tuple[Tokens[Word], NDArray[np.uint8]]:
        import numpy as np

        from shared.analysis.japanese.morphemes import tokenize
        from shared.analysis.japanese.parser import functional_spans

        morphemes = tokenize(lines)
        tokens = _as_words(morphemes)
        tags = np.array([word.tag for word in tokens.words], np.uint8)[tokens.ids]
        starts, ends = functional_spans(morphemes).T
        for step in range((ends - starts).max(initial=0)):
            tags[np.minimum(starts + step, ends - 1)] = Tag.EXPRESSION
        return tokens, tags


def _folded(text: str) -> str:
    return _SEPARATORS.sub("", unicodedata.normalize("NFKC", text).casefold())


@lru_cache(maxsize=1 << 16)
def _key_by_words(text: str) -> str:
    from shared.analysis.japanese.morphemes import surfaces_of

    return "".join(map(LANGUAGE.word_key, surfaces_of(text)))


def _last_morpheme(phrase: str, following: str) -> Morpheme | None:
    """As it is read before what follows it. None if the phrase ends inside a morpheme."""
    from shared.analysis.japanese.morphemes import morphemes_of

    left = len("".join(phrase.split()))
    for morpheme in morphemes_of(phrase + following):
        if (left := left - len(morpheme.surface)) <= 0:
            return None if left else morpheme
    return None


def _as_words(morphemes: Tokens[Morpheme]) -> Tokens[Word]:
    return morphemes.with_words(list(map(_word, morphemes.words)))


@lru_cache(maxsize=1 << 16)
def _word(morpheme: Morpheme) -> Word:
    key = LANGUAGE.word_key(morpheme.surface)
    stem = LANGUAGE.word_key(morpheme.lemma) if morpheme.conjugation else key
    tag = _tag(morpheme) if key else Tag.JOINER
    return Word(morpheme.surface, tag, key, stem, morpheme.reading, morpheme.origin)


def _tag(morpheme: Morpheme) -> Tag:
    if (symbol := Unspaced.symbol(morpheme.surface)) is not None:
        return symbol
    if morpheme.lemma in _LIGHT and not "\u4e00" <= morpheme.surface[0] <= "\u9fff":
        return Tag.FUNCTION
    return _tag_of(morpheme.pos)


@cache
def _tag_of(pos: str) -> Tag:
    if pos.startswith("補助記号"):
        return Tag.NOUN  # UniDic takes letters and kanji that it does not list for marks.
    return next((tag for start, tag in _TAGS if pos.startswith(start)), Tag.FUNCTION)


LANGUAGE = Japanese()
