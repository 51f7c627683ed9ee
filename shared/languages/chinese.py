"""Chinese, simplified or traditional: both have one key, in simplified characters."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence
from functools import cache
from typing import TYPE_CHECKING

from opencc import OpenCC

from shared.languages.term_rules import TermRules, word_set
from shared.languages.unspaced import Unspaced
from shared.languages.words import Script, Tag, Word

if TYPE_CHECKING:
    from shared.text.tokens import Tokens

_INVISIBLE = r"\u00ad\u200b-\u200f\u202a-\u202e\u2060\ufe00-\ufe0f\ufeff\U000e0100-\U000e01ef"
_OPTIONAL = re.compile(rf"[\s・·‧•=\-‐{_INVISIBLE}]")

# The segmenter's tags, from UD Chinese GSD. Those not listed are function words.
_TAGS = {
    **dict.fromkeys(("NN", "NNB", "FW", "ADD"), Tag.NOUN),
    **dict.fromkeys(("SFN", "SFV", "SFA"), Tag.SUFFIX),
    **dict.fromkeys(("PFA", "PFN"), Tag.PREFIX),
    **dict.fromkeys(("JJ", "DT"), Tag.ADJECTIVE),
    "NNP": Tag.NAME,
    "CD": Tag.NUMBER,
    "VV": Tag.VERB,
    "RB": Tag.ADVERB,
    "DEC": Tag.JOINER,
}
# The adpositions (IN) that build terms, as in 上边距 and 自定义,
_PLACES = frozenset("上中下内外前后左右自")
# and how the determiners (DT) that build none begin: 此, 这些, 某个.
_POINTERS = tuple("此该这那某")

_TERM_RULES = TermRules(
    joiners={"·": 0.9, "・": 0.9, "的": 0.02},
    stop_words=word_set("""
        个 种 些 每 每个 各 各种 所有 任何 任意 其他 其它 其中 以下 以上 下列 一 一个 两 多个
        等 时 时候 可以 可 能 能够 会 要 需要 必须 应 将 是 为 有 没有 具有 使用 进行 请 请参阅
        用于 包含 位于 成为 作为 如果 例如 们 中 然后
    """),
    modifier=re.compile(r"(?!)"),
    before_verb=word_set("将 可以 可 要 会 能 请 以 来 并 则 不 已 被 所 以便 即可 必须 然后 您"),
    after_verb=word_set("了 着 过 一个 一 此 该 到"),
    definitions=("{}是", "{}是指"),
)

_converter = cache(OpenCC)


@cache
def simplified(character: str) -> str:
    """The simplified form of a traditional character or a Japanese kanji: 図 and 圖 give 图."""
    direct: str = _converter("t2s").convert(character)
    if direct != character or _in_simplified_use(character):
        return direct
    converted: str = _converter("t2s").convert(_converter("jp2t").convert(character))
    return converted


def _in_simplified_use(character: str) -> bool:
    return bool(character.encode("gb2312", "ignore"))


class Chinese(Unspaced):
    libraries = ("opencc",)
    files = (*Unspaced.files, "shared/languages/chinese.py", "shared/analysis/chinese/*.*")
    takes_user_words = True
    script = Script.HAN
    term_rules = _TERM_RULES
    connectors = ("的",)

    def key(self, text: str) -> str:
        folded = _OPTIONAL.sub("", unicodedata.normalize("NFKC", text).casefold())
        return "".join(map(simplified, folded))

    def fold(self, surface: str) -> str:
        return self.key(surface) or surface

    def tokens(self, lines: Sequence[str], words: Sequence[str] = ()) -> Tokens[Word]:
        from shared.analysis.chinese import segment

        tokens = segment(lines, words)
        return tokens.with_words([self._word(word.surface, word.pos) for word in tokens.words])

    def _word(self, surface: str, pos: str) -> Word:
        key, symbol = self.key(surface), self.symbol(surface)
        return Word(surface, _tag(key, pos) if symbol is None else symbol, key, key)


def _tag(key: str, pos: str) -> Tag:
    if pos == "IN" and key in _PLACES:
        return Tag.ADVERB
    if pos == "DT" and key.startswith(_POINTERS):
        return Tag.FUNCTION
    return _TAGS.get(pos, Tag.FUNCTION)


LANGUAGE = Chinese()
