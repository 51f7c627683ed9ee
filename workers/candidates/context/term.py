"""A term as the generators see it: its words, and the characters of their keys."""

from collections import Counter
from dataclasses import dataclass
from itertools import accumulate, islice, product
from typing import NamedTuple, Self

import numpy as np

from shared.languages.words import Tag, Word
from workers.arrays import Bools, Floats, Ints
from workers.corpus.monolingual import MonolingualIndex
from workers.corpus.text import Hits

_OCCURRENCES = 200  # that are sampled
# With so few as typed, those of the term's inflections are sampled too. Stems also join some
# different words, so it is not done always.
_FEW, _MOST_FORMS, _OCCURRENCES_OF_A_FORM = 3, 256, 20
# The rarity of a word that the text lacks: about that of one in a large text that it holds once.
_UNSEEN_RARITY = 10.0
#: How much a character says, set by judgement: a kanji is about a word, a kana or a letter less.
LETTER_WEIGHT, KANA_WEIGHT, KANJI_WEIGHT = 0.25, 0.4, 1.0


class TermCharacters(NamedTuple):
    words: Ints  # Each character's word.
    #: Between characters: where a word begins or ends, and where a translated part may.
    word_boundaries: Bools
    edges: Bools
    #: Each character's share of the term's meaning: plainly, and with more for rare words.
    shares: Floats
    rare_shares: Floats


@dataclass(frozen=True, slots=True)
class Term:
    text: str
    words: list[Word]  # Those that have a key, so no hyphen and no の.
    bounds: list[int]  # Word `n` has the characters `bounds[n]:bounds[n + 1]`.
    spelling: str  # The words' keys, joined.
    rarities: Floats  # of the words
    characters: TermCharacters
    hits: Hits
    count: int

    @classmethod
    def of(cls, text: str, source: MonolingualIndex) -> Self | None:
        """None for a text without a word."""
        language = source.language
        key = language.key(text)
        words = [word for word in language.words(text) if word.key]
        if language.alphabetic and "".join(word.key for word in words) != key:
            words = words[1:]  # An article.
        if not any(character.isalnum() for word in words for character in word.key):
            return None
        bounds = [0, *accumulate(len(word.key) for word in words)]
        hits, counts = source.find([key], _OCCURRENCES)
        if language.declines and counts[0] < _FEW:
            hits, counts = _inflected_hits(words, source)
        spelling = "".join(word.key for word in words)
        rarities = np.array([_rarity(word, source) for word in words], np.float32)
        characters = _characters(words, bounds, rarities, language.alphabetic)
        return cls(text, words, bounds, spelling, rarities, characters, hits, int(counts.sum()))

    def in_the_texts_case(self, source: MonolingualIndex) -> Self:
        """In lower case, or with its nouns' capitals, if the text has it so and never as typed."""
        lower, capitalises = self.text.lower(), source.language.capitalises_nouns
        if self.is_acronym or (self.text == lower and not capitalises):
            return self
        written: Counter[str] = Counter()
        for row in range(len(self.hits.first)):
            if (surface := source.surface(self.hits, row)) == self.text:
                return self
            written[surface] += 1
        forms = (text for text, _ in written.most_common() if capitalises or text == lower)
        usual = next((text for text in forms if text.lower() == lower), None)
        return (usual and self.of(usual, source)) or self

    @property
    def is_acronym(self) -> bool:
        return any(map(str.isupper, "".join(word.surface[1:] for word in self.words)))

    @property
    def spans(self) -> list[tuple[Word, int, int]]:
        """Each word with its range of characters."""
        return list(zip(self.words, self.bounds, self.bounds[1:], strict=False))

    @property
    def content_words(self) -> int:
        return sum(word.tag < Tag.JOINER for word in self.words)

    def part(self, first: int, stop: int, separator: str) -> str:
        """Characters as they were written, if they are whole words."""
        if first in self.bounds and stop in self.bounds:
            words = self.words[self.bounds.index(first) : self.bounds.index(stop)]
            return (" " if self.spelling.isascii() else separator).join(
                word.surface for word in words
            )
        return self.spelling[first:stop]


def _inflected_hits(words: list[Word], source: MonolingualIndex) -> tuple[Hits, Ints]:
    """The occurrences of the phrase with any of the endings that the text gives its words."""
    forms = (source.vocabulary.inflections(word) for word in words)
    keys = list(dict.fromkeys(islice(map("".join, product(*forms)), _MOST_FORMS)))
    hits, counts = source.find(keys, _OCCURRENCES_OF_A_FORM)
    return hits._replace(phrase=np.zeros_like(hits.phrase)), counts


def _rarity(word: Word, source: MonolingualIndex) -> float:
    stem = source.vocabulary.numbers.get(word.stem)
    return _UNSEEN_RARITY if stem is None else float(source.vocabulary.rarity[stem])


def _characters(
    words: list[Word], bounds: list[int], rarities: Floats, alphabetic: bool
) -> TermCharacters:
    all_empty = all(word.tag >= Tag.JOINER for word in words)
    shares = []
    for word in words:
        content = all_empty or word.tag < Tag.JOINER
        shares += [
            content * (1 / len(word.key) if alphabetic else _char_weight(c)) for c in word.key
        ]
    owners = np.array([n for n, word in enumerate(words) for _ in word.key], np.int32)
    word_boundaries = np.zeros(len(owners) + 1, np.bool_)
    word_boundaries[bounds] = True
    plain = np.array(shares, np.float32)
    rare = plain * rarities[owners] ** 2
    return TermCharacters(
        owners,
        word_boundaries,
        word_boundaries | (not alphabetic),
        plain / plain.sum(),
        rare / rare.sum(),
    )


def _char_weight(character: str) -> float:
    if character < "\u3000":
        return LETTER_WEIGHT
    return KANA_WEIGHT if character < "\u3100" else KANJI_WEIGHT
