"""The features of the words that end a clause (the paper's Table 2), in UniDic's terms."""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

from shared.analysis.japanese.chunks import is_function_word, is_mark
from shared.analysis.japanese.morphemes import Morpheme

# Nouns that only make a noun or an adverb of the clause before them, by lemma.
_FORMAL = "事 物 所 訳 筈 積もり 方 様 通り 侭"
_ADVERBIAL = "為 場合 時 際 後 前 間 上 内 一方 反面 結果 他 以上 限り 頃 中"
FORMAL_NOUNS, ADVERBIAL_NOUNS = frozenset(_FORMAL.split()), frozenset(_ADVERBIAL.split())

_CONJUGATIONS = {
    "連用形": "continuative",
    "連体形": "attributive",
    "終止形": "base",
    "仮定形": "conditional",
    "未然形": "irrealis",
    "命令形": "imperative",
    "意志推": "volitional",
}
_PARTICLES = {
    "助詞-接続助詞": "conjunctive",
    "助詞-係助詞": "topic",
    "助詞-副助詞": "topic",
    "助詞-終助詞": "sentence-final",
    "助詞-準体助詞": "nominaliser",
    "助詞-格助詞": "case",
}


class Ending(NamedTuple):
    """A lexical feature such as "final:conjunctive=が" implies its part before the "="."""

    features: tuple[str, ...]

    @classmethod
    def of(cls, words: Sequence[Morpheme], comma: bool, *, noun: bool = False) -> "Ending":
        """`words` start with a predicate or, if `noun`, with the noun that follows one."""
        return cls(("comma" if comma else "no-comma", *_word_features(words, noun)))

    def lexical(self) -> str:
        return " ".join(self.features)

    def grammatical(self) -> str:
        return " ".join(feature.partition("=")[0] for feature in self.features)

    def subsets(self) -> list[str]:
        """Every subset of the features, in which none stands beside one that it implies."""
        choices = ({"", feature.partition("=")[0], feature} for feature in self.features)
        return sorted(" ".join(filter(None, chosen)) for chosen in product(*choices))


def _word_features(words: Sequence[Morpheme], noun: bool) -> Iterator[str]:
    *before, final = [word for word in words if not is_mark(word)] or words
    if noun:
        lemma = words[0].lemma
        yield f"{'formal' if lemma in FORMAL_NOUNS else 'adverbial'}-noun={lemma}"
    elif before and (kind := _kind(before[-1])):
        yield f"middle:{kind}={before[-1].lemma}"
    if kind := _kind(final):
        yield f"final:{kind}={final.lemma}"
    if form := _CONJUGATIONS.get(final.inflection[:3]):
        yield form


def _kind(word: Morpheme) -> str:
    """The grammatical class of a function word, or "" for any other word."""
    if word.pos == "助詞-格助詞" and word.surface == "と":
        return "quoting"
    if word.lemma in ("だ", "です"):
        return "copula"
    return _PARTICLES.get(word.pos, "auxiliary" if is_function_word(word) else "")
