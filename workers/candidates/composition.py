"""Translating a term part by part, whether or not any text holds the result.

After Tonoike et al.: a dictionary's pair of n words scores 10^(n-1), a prefix or suffix seen in f
compounds scores log10 f, a derivation scores the product of its parts, and a candidate the sum
of its derivations.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import product, starmap
from operator import itemgetter

from shared.languages import language
from shared.languages.words import Tag, Word
from shared.text.kana import is_romaji, romaji, shortened
from workers.candidates.interface import Composed, TermContext
from workers.candidates.loops.beam_search import MOST_WORDS
from workers.dictionary import Dictionary
from workers.dictionary.entries import Kind
from workers.dictionary.lookup import Translation

_BEAM = 8
_LONGEST_PART = 6  # words
# The paper has no such parts. Their scores are set by judgement, against 1 for a first sense:
_BY_SOUND = 0.2  # a name written by its sound
_LEFT_OUT = 0.5  # a function word that is not translated
# "A of B" is usually "B の A". That order gets this factor, over the best few of each half.
_INVERTED, _HALVES = 2, 3

#: A phrase's translations with their scores, given whether it begins and whether it ends the term.
Lookup = Callable[[tuple[Word, ...], bool, bool], Sequence[tuple[str, float]]]


def generate(context: TermContext) -> Iterator[Composed]:
    guesses = _composer(context.dictionary).guesses(context.term.words[:MOST_WORDS])
    return starmap(Composed, guesses.most_common(_BEAM))


def part_score(translation: Translation, words: int, begins: bool, ends: bool) -> float:
    if translation.kind == Kind.PREFIX:
        return 0 if ends else math.log10(translation.weight)
    if translation.kind == Kind.SUFFIX:
        return 0 if begins else math.log10(translation.weight)
    return float(10 ** (words - 1) * translation.weight)


def compose(
    words: Sequence[Word], look_up: Lookup, join: Callable[[str, str], str]
) -> Counter[str]:
    """The best candidates for a sequence of words, with their scores."""
    chart: list[Sequence[tuple[str, float]]] = [[("", 1)]]
    for stop in range(1, len(words) + 1):
        cell: defaultdict[str, float] = defaultdict(float)
        for first in range(max(stop - _LONGEST_PART, 0), stop):
            if not chart[first]:
                continue
            parts = look_up(tuple(words[first:stop]), first == 0, stop == len(words))
            for (left, so_far), (text, score) in product(chart[first], parts):
                cell[join(left, text) if left and text else left + text] += so_far * score
        chart.append(_best(cell.items()))
    return Counter(dict(chart[-1]))


def _best(scored: Iterable[tuple[str, float]]) -> list[tuple[str, float]]:
    return sorted(scored, key=itemgetter(1), reverse=True)[:_BEAM]


class Composer:
    def __init__(self, dictionary: Dictionary) -> None:
        self._dictionary = dictionary
        self._source, self._target = map(language, dictionary.direction)
        self._look_up = lru_cache(1 << 14)(self._translations)

    def guesses(self, words: Sequence[Word]) -> Counter[str]:
        found = compose(words, self._look_up, self._join)
        joiners = [n for n, word in enumerate(words) if word.key in self._source.genitives]
        if joiners and 0 < (n := joiners[0]) < len(words) - 1:
            heads, tails = self.guesses(words[:n]), self.guesses(words[n + 1 :])
            for head, head_score in heads.most_common(_HALVES):
                for tail, tail_score in tails.most_common(_HALVES):
                    found[self._target.genitive(tail, head)] += _INVERTED * head_score * tail_score
        del found[""]
        return found

    def _join(self, left: str, right: str) -> str:
        modifier, head = (right, left) if self._source.head_first else (left, right)
        return self._target.compound(modifier, head)

    def _translations(
        self, words: tuple[Word, ...], begins: bool, ends: bool
    ) -> list[tuple[str, float]]:
        if len(words) == 1 and words[0].tag >= Tag.JOINER and not (begins and ends):
            return [("", _LEFT_OUT)]
        text = (" " if self._source.alphabetic else "").join(word.surface for word in words)
        scores: dict[str, float] = {}
        for each in self._dictionary.translations(text):
            scores[each.text] = scores.get(each.text, 0) + part_score(
                each, len(words), begins, ends
            )
        for written, score in self._by_sound(words, text):
            scores[written] = scores.get(written, 0) + score
        return _best(filter(itemgetter(1), scores.items()))

    def _by_sound(self, words: tuple[Word, ...], text: str) -> list[tuple[str, float]]:
        key, word = self._source.key(text), words[0]
        if len(words) == 1 and (word.tag == Tag.NUMBER or word.surface.isupper()):
            return [(text, 1.0 if word.tag == Tag.NUMBER else _BY_SOUND / 2)]
        source, target = self._source.script, self._target.script
        if source.is_alphabet and target.has_kana:
            spelled = self._dictionary.spelled(key) if is_romaji(key) else []
            return [(written, _BY_SOUND * weight) for written, weight in spelled]
        if not (source.has_kana and target.is_alphabet):
            is_shared = source.has_han and target.has_han
            is_name = word.surface.isascii() and word.tag == Tag.NAME
            return [(text, _BY_SOUND)] if len(words) == 1 and (is_shared or is_name) else []
        if len(words) == 1 and word.origin:
            return [(word.origin, 1.0)]
        readings = [romaji(word.reading)] if len(words) == 1 and word.reading else []
        readings = readings or [spelling for spelling, _ in self._dictionary.readings(key)]
        return [(shortened(reading).capitalize(), _BY_SOUND) for reading in readings]


# A composer keeps the parts that it has looked up, which recur among a job's terms.
_composer = lru_cache(maxsize=4)(Composer)
