"""For a term that a text lacks, the phrase in it that differs by a slip or an inflection."""

from collections.abc import Iterator
from itertools import islice, product
from math import prod

import numpy as np
from rapidfuzz import process
from rapidfuzz.distance import OSA

from shared.languages.words import Tag, Word
from workers.arrays import decode
from workers.corpus.monolingual import MonolingualIndex
from workers.corpus.text import EMPTY, OPENS

# A word or an unspaced term of this length may have one slip, and of this length two. Shorter
# ones would find other words.
_ONE_SLIP, _TWO_SLIPS = 4, 9
_WORDS_TRIED, _PHRASES_TRIED, _PLACES_TRIED, _SPELLINGS_READ = 6, 300, 200, 5


def near_spelling(term: str, side: MonolingualIndex) -> str:
    """As the text writes it, or nothing."""
    key = side.language.key(term)
    found = _by_words(term, side) if side.language.alphabetic else _by_halves(key, side)
    keys = [each for each in dict.fromkeys(found) if each != key]
    hits, counts = side.find(keys, _SPELLINGS_READ)
    ranked = []
    for row, phrase in enumerate(hits.phrase.tolist()):
        text = side.surface(hits, row)
        slips = OSA.distance(key, keys[phrase])
        ranked.append((slips, -counts[phrase], OSA.distance(term, text), text))
    return min(ranked)[-1] if ranked else ""


def _by_words(term: str, side: MonolingualIndex) -> Iterator[str]:
    words = [word for word in side.language.words(term) if word.key]
    if len(words) > 1 and "".join(word.key for word in words) != side.language.key(term):
        words = words[1:]  # An article.
    options = [_like(word, side, len(words) > 1) for word in words]
    if prod(map(len, options)) > _PHRASES_TRIED:
        options = [each[:2] for each in options]
    return map("".join, islice(product(*options), _PHRASES_TRIED))


def _like(word: Word, side: MonolingualIndex, in_phrase: bool) -> list[str]:
    """The keys of a word, its inflections, and the words that it may be a slip for."""
    vocabulary, keys = side.vocabulary, [word.key]
    if (stem := vocabulary.numbers.get(word.stem)) is not None:
        keys += [each.key for each in vocabulary.words(stem)]
    # In a phrase, a slip may have made another word of the text, as in "power trail".
    is_doubtful = stem is None or (in_phrase and len(word.key) > _ONE_SLIP)
    if is_doubtful and word.tag < Tag.JOINER and word.key.isalpha():
        slips = (len(word.key) >= _ONE_SLIP - in_phrase) + (len(word.key) >= _TWO_SLIPS)
        near = process.extract(
            word.key, vocabulary.keys, scorer=OSA.distance, score_cutoff=slips, limit=_WORDS_TRIED
        )
        keys += [key for key, *_ in near]
    return list(dict.fromkeys(keys))


def _by_halves(key: str, side: MonolingualIndex) -> Iterator[str]:
    """One slip leaves a half of the term as it is. Whole words around that half are compared."""
    if len(key) < _ONE_SLIP:
        return
    text, middle = side.text, len(key) // 2
    hits, _ = side.find([key[:middle], key[middle + 1 :]], _PLACES_TRIED)
    for length in len(key), len(key) + 1, len(key) - 1:
        starts = np.where(hits.phrase == 0, hits.start, hits.stop - length)
        starts = starts[(starts >= 0) & (starts + length < len(text.units))]
        first, last, following = (text.marks[starts + n] for n in (0, length - 1, length))
        for start in starts[(first & following & OPENS > 0) & ((first | last) & EMPTY == 0)]:
            units = text.units[start : start + length]
            if units.all() and OSA.distance(key, phrase := decode(units)) == 1:
                yield phrase
