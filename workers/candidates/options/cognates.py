"""Options between two alphabets: the target text's words that are spelled nearly alike."""

from collections.abc import Iterator
from functools import cached_property, lru_cache

from rapidfuzz import process
from rapidfuzz.distance import Indel

from shared.languages.words import Tag
from workers.candidates.context.term import Term
from workers.candidates.options.records import OptionSource, Part, PartOptions, by_sound
from workers.corpus.index import Index
from workers.dictionary import Dictionary

# Set by judgement. Shorter words, and those with fewer letters in common, are alike by chance.
_SHORTEST, _LEAST_SIMILARITY, _COGNATES = 4, 0.7, 4
# The similarity that says nothing.
_CHANCE = 0.55
# Letters that neighbouring languages swap.
_ALIKE = str.maketrans("kzqyw", "ccciv")


class CognateOptions(OptionSource):
    def __init__(self, index: Index, dictionary: Dictionary) -> None:
        super().__init__(index, dictionary)
        self._cognates = lru_cache(1 << 13)(self._cognates_of)

    def parts(self, term: Term) -> Iterator[Part]:
        if self.source.language.alphabetic and self.target.language.alphabetic:
            for word, first, stop in term.spans:
                if word.tag < Tag.JOINER and len(word.key) >= _SHORTEST and word.key.isalpha():
                    yield Part(first, stop, self._cognates(word.key))

    def _cognates_of(self, key: str) -> PartOptions:
        near = process.extract(
            _comparable(self.source.language.romanised(key)),
            self._spellings,
            scorer=Indel.normalized_similarity,
            score_cutoff=_LEAST_SIMILARITY,
            limit=_COGNATES,
        )
        keys = self.target.vocabulary.keys
        return self.attested(
            by_sound(keys[n], (similarity - _CHANCE) / (1 - _CHANCE)) for _, similarity, n in near
        )

    @cached_property
    def _spellings(self) -> list[str]:
        romanised = self.target.language.romanised
        return [_comparable(romanised(key)) for key in self.target.vocabulary.keys]


def _comparable(letters: str) -> str:
    return letters.replace("ph", "f").replace("th", "t").replace("tion", "cion").translate(_ALIKE)
