"""More terms to learn from: single words, each with the dictionary sense that a text uses for it.

Glossaries hold few verbs and adjectives. And where a field has its own word for an everyday one,
the dictionary is wrong. To learn that, the ranker is shown words whose right sense has been hidden.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, fields
from itertools import pairwise
from typing import Self

from shared.languages import language
from shared.languages.words import Tag
from shared.records import Pair
from workers.arrays import evenly_of
from workers.dictionary import Dictionary
from workers.dictionary.entries import Kind
from workers.dictionary.lookup import Translation

_UNITS, _WORDS = 6000, 2500  # that are looked at
_USES = range(2, 150)
# A sense is the text's if it stands opposite this share of the word's uses. So that it is not
# simply common, this share of its own uses must be opposite the word.
_USUAL, _SPECIFIC = 0.6, 0.3
# In this share of those uses it must stand alone, or it may be only a piece of the translation.
_ALONE, _NOUN_CHARACTER = 0.5, "[一-鿿ァ-ヶー]"
_TAGS = (Tag.NOUN, Tag.ADJECTIVE, Tag.VERB, Tag.ADVERB)


def everyday_words(units: Sequence[Pair], dictionary: Dictionary) -> list[Pair]:
    """The source is written with spaces."""
    units = evenly_of(sorted(set(units)), _UNITS)
    tokens = language(dictionary.direction.source).tokens([unit.source for unit in units])
    opposite = defaultdict(list)
    for unit, (first, stop) in zip(units, pairwise(tokens.bounds), strict=True):
        for word in dict.fromkeys(tokens.words[n] for n in tokens.ids[first:stop]):
            if word.tag in _TAGS and word.surface == word.key and word.key.isalpha():
                opposite[word.key].append(unit.target)
    whole = "\n".join(unit.target for unit in units)
    words = evenly_of([word for word, uses in opposite.items() if len(uses) in _USES], _WORDS)
    found = ((word, _usual_sense(word, opposite[word], whole, dictionary)) for word in words)
    return [Pair(word, sense) for word, sense in found if sense]


def _usual_sense(word: str, opposite: Sequence[str], whole: str, dictionary: Dictionary) -> str:
    senses = {each.text for each in dictionary.translations(word) if each.kind == Kind.WORD}
    uses = {sense: sum(_stem(sense) in text for text in opposite) for sense in senses}
    best = max(uses, key=lambda sense: (uses[sense], len(_stem(sense)), sense), default="")
    if len(best) < 2 or uses[best] < max(_USUAL * len(opposite), _USES.start):
        return ""
    is_specific = uses[best] >= _SPECIFIC * whole.count(_stem(best))
    return best if is_specific and _stands_alone(best, opposite) >= _ALONE * uses[best] else ""


def _stands_alone(sense: str, texts: Sequence[str]) -> int:
    """In how many texts it is no part of a compound, as 供託 is in 供託所."""
    after = f"(?!{_NOUN_CHARACTER})" * (_stem(sense) == sense)
    alone = re.compile(f"(?<!{_NOUN_CHARACTER}){re.escape(_stem(sense))}{after}")
    return sum(bool(alone.search(text)) for text in texts)


def _stem(sense: str) -> str:
    """Without the kana that inflection changes."""
    inflects = len(sense) > 2 and sense[-1] in "いうくぐすつぶむる"
    return sense[:-1] if inflects else sense


@dataclass(frozen=True, slots=True, eq=False)
class DictionaryWithGaps(Dictionary):
    #: As entry keys.
    hidden: frozenset[Pair] = frozenset()

    @classmethod
    def of(cls, whole: Dictionary, hidden: Iterable[Pair]) -> Self:
        source, target = map(language, whole.direction)
        keys = frozenset(Pair(source.entry_key(a), target.entry_key(b)) for a, b in hidden)
        return cls(*(getattr(whole, each.name) for each in fields(whole)), keys)  # type: ignore[call-arg]

    def translations(self, text: str) -> list[Translation]:
        source, target = map(language, self.direction)
        found, key = Dictionary.translations(self, text), source.entry_key(text)
        return [each for each in found if (key, target.entry_key(each.text)) not in self.hidden]

    def in_english(self, text: str, code: str) -> dict[str, float]:
        found, key = Dictionary.in_english(self, text, code), language(code).entry_key(text)
        return {english: w for english, w in found.items() if (english, key) not in self.hidden}
