"""Links between the bunsetsu of lines and the words of their translations."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray
from rapidfuzz.distance import Indel

from shared.analysis.bitext.lexicon import (
    Lexicon,
    Translations,
    dictionary_translations,
    merged,
    spellings,
    stem,
)
from shared.analysis.english.parser import EnglishWord
from shared.analysis.japanese.chunks import is_function_word, is_mark
from shared.analysis.japanese.morphemes import Morpheme
from shared.analysis.japanese.parser import ChunkedLines
from shared.text.kana import KATAKANA_WORD, romaji

Links = dict[int, int]
"""For each linked word of a translation, the Japanese token, counted through all lines."""
Matrix = NDArray[np.float64]

# Set by judgement. A link weaker than this is more often wrong than right.
_WEAKEST_LINK = 0.12
# Linked words within this many places on both sides support a link, and so settle repeated words.
_REACH, _SUPPORT = 4, 0.5
# How alike the consonants of a name in katakana and in English must be.
_LEAST_LIKENESS = 0.7
_UNLINKED_TAGS = frozenset({"PUNCT", "PART", "AUX"})
_NEVER_LINKED = frozenset({"a", "an", "the", "of"})
_SAME_SOUNDS = str.maketrans("lvcqxzjf", "rbkkssgh", "aeiouywh")
_DOUBLED = re.compile(r"(.)\1")


def is_content_word(word: Morpheme) -> bool:
    return not (is_mark(word) or is_function_word(word) or word.lemma == "為る")


def align(
    lines: ChunkedLines, translations: Sequence[Sequence[EnglishWord]], lexicon: Lexicon
) -> Iterator[Links]:
    tokens, chunks = lines.morphemes, lines.chunks
    words = [tokens.words[i] for i in tokens.ids.tolist()]
    content = chunks.windows.where(is_content_word) & (chunks.joined.role == 0)
    second = content & np.roll(content, 1)
    second[chunks.starts] = False
    compounds = {
        n: words[n - 1].surface + words[n].surface for n in np.flatnonzero(second).tolist()
    }
    distinct = list(filter(is_content_word, tokens.words))
    listed = dictionary_translations([*(word.lemma for word in distinct), *compounds.values()])
    options = {
        word: merged(listed.get(word.lemma, {}), lexicon.get(word.lemma, {}), spellings(word))
        for word in distinct
    }

    def translations_of(n: int) -> Translations:
        compound = listed.get(compounds.get(n, ""))
        return merged(options[words[n]], compound) if compound else options[words[n]]

    for (first, stop), english in zip(pairwise(tokens.bounds.tolist()), translations, strict=True):
        places = (first + np.flatnonzero(content[first:stop])).tolist() if english else []
        weights = _weights([words[n] for n in places], list(map(translations_of, places)), english)
        yield {column: places[row] for row, column in _best_links(weights)}


def _weights(
    words: Sequence[Morpheme], options: Sequence[Translations], english: Sequence[EnglishWord]
) -> Matrix:
    columns = defaultdict(list)
    for column, (text, tag, _) in enumerate(english):
        if tag not in _UNLINKED_TAGS and text.lower() not in _NEVER_LINKED:
            columns[stem(text)].append(column)
    names = [(column, word.text) for column, word in enumerate(english) if word.tag == "PROPN"]
    weights = np.zeros((len(words), len(english)))
    for row, (word, translations) in enumerate(zip(words, options, strict=True)):
        for key in columns.keys() & translations.keys():
            weights[row, columns[key]] = translations[key]
        if KATAKANA_WORD.fullmatch(word.surface) and not weights[row].any():
            sounds = _consonants(romaji(word.surface))
            for column, name in names:
                likeness = Indel.normalized_similarity(sounds, _consonants(name))
                weights[row, column] = likeness / 2 if sounds and likeness >= _LEAST_LIKENESS else 0
    return weights


@lru_cache(maxsize=1 << 14)
def _consonants(spelling: str) -> str:
    return _DOUBLED.sub(r"\1", spelling.lower().translate(_SAME_SOUNDS))


def _best_links(weights: Matrix) -> Iterator[tuple[int, int]]:
    """Competitive linking: the strongest first, and one link for each word."""
    support = _nearby(weights.shape[0]) @ weights @ _nearby(weights.shape[1])
    rows, columns = np.nonzero(weights >= _WEAKEST_LINK)
    order = np.argsort(-(weights * (1 + _SUPPORT * support))[rows, columns], kind="stable")
    linked_rows, linked_columns = set(), set()
    for row, column in zip(rows[order].tolist(), columns[order].tolist(), strict=True):
        if row not in linked_rows and column not in linked_columns:
            linked_rows.add(row)
            linked_columns.add(column)
            yield row, column


def _nearby(size: int) -> Matrix:
    gaps = np.abs(np.subtract.outer(np.arange(size), np.arange(size)))
    return np.where((gaps > 0) & (gaps <= _REACH), 1 / gaps.clip(1), 0)
