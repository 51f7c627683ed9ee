"""Options from the roots of a long English word: kerat-itis is 角膜 and 炎."""

from collections.abc import Iterator
from functools import lru_cache

from shared.languages.words import Tag
from workers.candidates.context.term import Term
from workers.candidates.options.records import Basis, Option, OptionSource, Part
from workers.corpus.index import Index
from workers.dictionary import Dictionary
from workers.dictionary.entries import Kind
from workers.dictionary.lookup import SAME_STEM
from workers.dictionary.word_parts import ROOT_LENGTHS, SHORTEST_COMPOUND

_SHORTEST_WORD = 5  # letters, for a whole word inside another
_ROOT = (0.5, 0.45)  # the least weight of a root's meaning, and the range
_INNER_WORD = 0.8
_LINKING = 2  # letters that may follow a root without a meaning, as the o of kerato- does
# One root alone hints at the whole word, by this much and more as it is longer.
_HINT = 0.25


class RootOptions(OptionSource):
    def __init__(self, index: Index, dictionary: Dictionary) -> None:
        super().__init__(index, dictionary)
        from_english = dictionary.is_english_japanese and index.source.language.alphabetic
        self._applies = from_english and index.target.sentence_count > 0
        self._parts = lru_cache(1 << 12)(self._parts_of)

    def parts(self, term: Term) -> Iterator[Part]:
        for word, start, _ in term.spans:
            if self._applies and word.tag < Tag.JOINER and len(word.key) >= SHORTEST_COMPOUND:
                for first, stop, options in self._parts(word.key):
                    yield Part(start + first, start + stop, options)

    def _parts_of(self, word: str) -> list[Part]:
        """None if the text holds a translation that the dictionary gives for this very word."""
        if (self.attested(self._listed(word, 1)).weights > SAME_STEM).any():
            return []
        parts, hints = [], []
        for first in range(len(word)):
            for stop in range(first + ROOT_LENGTHS.start, len(word) + (first > 0)):
                if options := self._meanings(word[first:stop]):
                    attested, share = self.attested(options), (stop - first) / len(word)
                    ends = range(stop, min(stop + _LINKING, len(word)) + 1)
                    parts += [Part(first, end, attested) for end in ends]
                    scale = _HINT + (1 - _HINT) * share
                    hints += [Option(key, Basis.LOOSE, scale * w) for key, _, w in options]
        return [*parts, Part(0, len(word), self.attested(hints))]

    def _meanings(self, letters: str) -> list[Option]:
        least, span = _ROOT
        mined = self.dictionary.root_meanings(letters)
        options = [Option(kanji, Basis.AFFIX, least + span * weight) for kanji, weight in mined]
        return options + (
            self._listed(letters, _INNER_WORD) if len(letters) >= _SHORTEST_WORD else []
        )

    def _listed(self, word: str, trust: float) -> list[Option]:
        key = self.target.language.key
        return [
            Option(each.japanese_key or key(each.text), Basis.AFFIX, trust * each.weight)
            for each in self.dictionary.translations(word)
            if each.kind in (Kind.WORD, Kind.USER)
        ]
