"""Korean: particles and endings are cut from their words, and spaces do not count in a key.

Many nouns end like a particle, as 효과 and 높이 do. The likelier reading is taken, by the
frequencies of morphemes in general text.
"""

import math
import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache

from anyascii import anyascii

from shared.languages.frequencies import word_frequencies
from shared.languages.spaced import Spaced
from shared.languages.term_rules import TermRules, word_set
from shared.languages.words import Script, Tag, Word

_HANGUL = re.compile("[가-힣]+")
_OPTIONAL = re.compile(r"[\s・·\-‐‑]")

_CASE = (
    "이|가|을|를|의|에|에서|에게|께|으?로|으?로서|으?로써|으?로부터|과|와|부터|까지|보다|처럼|마다"
)
_PARTICLES = rf"(?:(?:{_CASE})(?:[는도만의])?|이?나|은|는|도|만[을이]?)"
_COPULA = r"입니다|인지?|이(?:다|며|고|면|므로|어야|거나|지만)|이?(?:라[는고]|란)|(?:이었|였)\w+"
# 하다, 되다 and 시키다 make a verb of the noun before them.
_LIGHT_VERB = (
    r"(?:하|되|시키)(?:다|고|며|면|면서|는|는지|여|여야|어|어야|지|지만|도록|려면|려는|려고|거나|게|므로"
    rf"|세요|십시오|더라도|기{_PARTICLES}?|[였었겠]\w+)"
    r"|(?:합|됩|시킵)니[다까]|[한된]다|[한된할될함됨해돼]|시킨|시킬|해[서야도]|[했됐]\w+"
)
_TAIL = re.compile(rf"들?(?:{_PARTICLES}|{_COPULA})|들|{_LIGHT_VERB}")
# No noun ends so.
_VERB = re.compile(r"\w+(?:니다|니까|십시오|세요|려면|으면|도록|지만|거나|므로|[았었였]다|는다)")
_POLITE_ENDING = re.compile(
    "(?:습니다|으?십시오|으?세요|으?려면|으면|도록|지만|거나|으?므로|는다)$"
)
_FUNCTION_WORDS = word_set("""
    이 그 저 및 또는 그리고 그러나 하지만 또한 즉 수 것 등 때 더 안 못 이러한 이런 그런 있는 없는
    있고 있으며 있으면 있다 있습니다 없습니다 없다 않는 않은 않고 않습니다 않으면 위해 위한
    대한 대해 통해 따라 의해 같은 같이 같습니다 아닌 아니라 것을 것이 것은 것입니다
    수도 때는 등을 등의 이를 이는
""")
# The single syllables that end compound nouns, as in 기본값 and 격자선.
_SUFFIXES = frozenset("값선표명자형식용화기색줄창키점법성률율판부수량적별권실력도계")

# Set by judgement, as logarithms of a share of text. A longer unlisted word is rarer.
_UNLISTED, _PER_SYLLABLE = -10.0, -5.5
_LONG_TAIL = -5.0
# A syllable that is commoner than this owes it to being a particle too, as the 가 of 가로 does.
_COMMONEST_SYLLABLE = 2e-4
_SHORTEST_PART, _LONGEST_WORD = 2, 24

_TERM_RULES = TermRules(
    joiners={"의": 0.05, "·": 0.1},
    stop_words=word_set("""
        모든 모두 각 각각 여러 다른 어떤 해당 다음 이전 경우 때문 위 아래 후 전 중 간 개 번 예 여기
        하나 두 세 가장 매우 다시 먼저 함께 항상 이미 아직 바로 또 가지
    """),
    modifier=re.compile(r"(?!)"),
    after_verb=word_set("""
        합니다 됩니다 하다 한다 하는 되는 하여 하고 하면 하려면 하십시오 하세요 하지 되지
        한 된 할 될
    """),
    definitions=("{}란", "{}이란", "{}는", "{}은"),
    base_forms=(("(?<=[가-힣]{2})(?:하다|되다|하기|들)$", ""),),
    grammar_marks=("^[~∼…]+[을를이가에의]? ?",),
)


class Korean(Spaced):
    script = Script.HANGUL
    splits_compounds = True
    libraries = ("wordfreq", "anyascii")
    files = (*Spaced.files, "shared/languages/korean.py", "shared/languages/frequencies.py")
    term_rules = _TERM_RULES
    conjugates = (Tag.VERB,)
    connectors = ("의", "된", "한", "할", "을", "를", "로", "으로", "에")
    adverbial_endings = ("으로", "하게", "없이", "로", "히")

    def key(self, text: str) -> str:
        return _OPTIONAL.sub("", unicodedata.normalize("NFKC", text).casefold())

    def analyse(self, surface: str) -> Sequence[Word]:
        if _HANGUL.fullmatch(surface):
            return [Word(part, tag, part, _stem(part, tag)) for part, tag in _morphemes(surface)]
        key, symbol = self.key(surface), self.symbol(surface)
        return [Word(surface, Tag.JOINER if not key else symbol or Tag.NOUN, key, key)]

    def is_verb(self, words: Sequence[Word]) -> bool:
        return words[-1].tag == Tag.VERB or words[-1].key in ("하다", "되다")

    def dictionary_form(self, phrase: str, following: str, is_verb: bool) -> str:
        return _stem(phrase, Tag.VERB) + "다" if _VERB.fullmatch(phrase.split()[-1]) else phrase

    def uninflected(self, key: str) -> str:
        return re.sub("(?<=[가-힣]{2})(?:하[다기]|들)$", "", key)

    def romanised(self, word: str) -> str:
        return anyascii(word).lower()


def _morphemes(word: str) -> list[tuple[str, Tag]]:
    if word in _FUNCTION_WORDS or _TAIL.fullmatch(word):
        return [(word, _tail_tag(word))]
    cuts = [cut for cut in range(1, min(len(word), _LONGEST_WORD)) if _TAIL.fullmatch(word[cut:])]
    if _VERB.fullmatch(word) and not any(len(word) - cut > 2 for cut in cuts):
        return [(word, Tag.VERB)]
    cut = max([len(word), *cuts], key=lambda n: _nouns(word[:n])[1] + _tail_odds(word[n:]))
    first, *rest = _nouns(word[:cut])[0]
    nouns = [(first, Tag.NOUN), *((p, Tag.NOUN if len(p) > 1 else Tag.SUFFIX) for p in rest)]
    return [*nouns, (word[cut:], _tail_tag(word[cut:]))] if word[cut:] else nouns


def _tail_tag(tail: str) -> Tag:
    return Tag.JOINER if tail == "의" else Tag.FUNCTION


def _tail_odds(tail: str) -> float:
    return _LONG_TAIL if len(tail) > 1 else math.log(word_frequencies("ko").get(tail, 1))


@lru_cache(maxsize=1 << 16)
def _nouns(word: str) -> tuple[list[str], float]:
    """The likeliest parts of a compound, and the logarithm of their chance."""
    frequencies = word_frequencies("ko")
    options = [([word], _odds(word))]
    if word not in frequencies and len(word) <= _LONGEST_WORD:
        for cut in range(len(word) - 1, _SHORTEST_PART - 1, -1):
            last = word[cut:]
            if last in frequencies and (len(last) >= _SHORTEST_PART or last in _SUFFIXES):
                parts, odds = _nouns(word[:cut])
                options.append(([*parts, last], odds + _odds(last)))
    return max(options, key=lambda option: option[1])


def _odds(word: str) -> float:
    frequency = word_frequencies("ko").get(word)
    if frequency and len(word) == 1:
        frequency = min(frequency, _COMMONEST_SYLLABLE)
    return math.log(frequency) if frequency else _UNLISTED + _PER_SYLLABLE * len(word)


def _stem(word: str, tag: Tag) -> str:
    """A verb without its ending. The ㅂ of 바꿉니다 is a part of the ending."""
    if tag != Tag.VERB:
        return word
    if word.endswith(("니다", "니까")) and not word.endswith(("습니다", "습니까")):
        letters = unicodedata.normalize("NFD", word[:-2]).removesuffix("\u11b8")
        return unicodedata.normalize("NFC", letters)
    return _POLITE_ENDING.sub("", word.replace("습니까", "습니다")).removesuffix("다") or word


LANGUAGE = Korean()
