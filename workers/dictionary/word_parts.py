"""What the parts of English words mean, mined from the dictionary's one-word entries.

A dictionary may lack "keratitis", and yet show that kerat- is 角膜 and -itis is 炎. It also shows
that a word in -er is likely to end in 者 or 機, and one in -ly in に.
"""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Set
from itertools import product
from typing import NamedTuple

from workers.dictionary.entries import DictionaryEntry

SHORTEST_COMPOUND = 7  # letters
ROOT_LENGTHS = range(3, 11)
ENDING_LENGTHS = range(2, 5)

_KANJI = re.compile("[\u3400-\u9fff]+")
_LONGEST_MEANING = 3  # kanji
# A word with more translations is an everyday one, and not made of learned roots.
_MOST_TRANSLATIONS = 6
# A root needs this share of the words that have it, and this share of those with the meaning.
# They trade the roots that are found against chance pairs.
_LEAST_SHARE, _LEAST_SHARE_OF_MEANING = 0.12, 0.03
_FEWEST_ENDINGS = 3
_PRIOR = 2  # Added to observed and expected counts, so that a rare ending says little.


class WordPart(NamedTuple):
    english: str
    japanese: str
    weight: float


def single_words(entries: Iterable[DictionaryEntry]) -> dict[str, set[str]]:
    """The translations of each gloss that is one word."""
    translations = defaultdict(set)
    for japanese, english, _, _ in entries:
        if english.isalpha() and english.islower():
            translations[english].add(japanese)
    return translations


def mine_roots(words: Mapping[str, Set[str]]) -> Iterator[WordPart]:
    """Beginnings and ends of words, each weighted by the share of them that have the meaning."""
    roots: Counter[str] = Counter()
    meanings: Counter[str] = Counter()
    both: Counter[tuple[str, str]] = Counter()
    for word, translations in words.items():
        if len(word) >= SHORTEST_COMPOUND and len(translations) <= _MOST_TRANSLATIONS:
            own, theirs = _roots(word), _meanings(translations)
            roots.update(own if theirs else ())
            meanings.update(theirs)
            both.update(product(own, theirs))
    for (root, meaning), count in both.items():
        # One word is discounted, since any pair has at least that.
        share = (count - 1) / roots[root]
        if share >= _LEAST_SHARE and count >= _LEAST_SHARE_OF_MEANING * meanings[meaning]:
            yield WordPart(root, meaning, share)


def mine_endings(words: Mapping[str, Set[str]]) -> Iterator[WordPart]:
    """Last letters with last characters, each pair weighted by its mutual information."""
    both = Counter(
        (word[-length:], last)
        for word, translations in words.items()
        for last in sorted({text[-1] for text in translations})
        for length in ENDING_LENGTHS
        if len(word) > length + 2
    )
    endings: Counter[str] = Counter()
    characters: Counter[str] = Counter()
    for (ending, last), count in both.items():
        endings[ending] += count
        characters[last] += count
    total = both.total()
    for (ending, last), count in both.items():
        if count >= _FEWEST_ENDINGS:
            expected = endings[ending] * characters[last] / total
            yield WordPart(ending, last, math.log((count + _PRIOR) / (expected + _PRIOR)))


def _roots(word: str) -> list[str]:
    lengths = [n for n in ROOT_LENGTHS if len(word) - n >= ROOT_LENGTHS.start]
    return sorted({root for n in lengths for root in (word[:n], word[-n:])})


def _meanings(translations: Iterable[str]) -> list[str]:
    runs = [run for text in translations for run in _KANJI.findall(text)]
    lengths = range(1, _LONGEST_MEANING + 1)
    return sorted({run[at : at + n] for run in runs for n in lengths for at in range(len(run))})
