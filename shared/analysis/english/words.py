"""Cutting English into sentences and words as UD English EWT does, and the words' attributes."""

import re
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from functools import cache

import numpy as np

from shared.analysis.japanese.linear import Column, hashed
from shared.analysis.japanese.windows import Indices
from shared.text.english_tags import commonest_tag

# The parser takes two steps a word, for all sentences at once, so text with no stop is cut here.
LONGEST_SENTENCE = 150

_WORD = re.compile(
    r"""(?:[A-Za-z]\.){2,} | \b(?:Mrs?|Ms|Dr|Prof|St|Mt|Jr|No|vs|[A-Z])\.(?=\ \w)
    | \d+(?:[.,:]\d+)+ | \bcan(?=not\b) | \w+?(?=n't\b) | n't\b | (?<=\w)'(?:s|re|ve|ll|d|m)\b
    | \w+(?:\.[a-z]\w+)* | \.{2,} | -{2,} | \S""",
    re.VERBOSE,
)
_PLAIN_MARKS = str.maketrans("‘’“”–—", "''\"\"--")
_STOPS, _CLOSERS = frozenset(".!?"), frozenset("\"')]")
_RUNS = re.compile(r"(.)\1+")


def split_sentences(line: str) -> Iterator[list[str]]:
    plain = unicodedata.normalize("NFKC", line).translate(_PLAIN_MARKS)
    sentence: list[str] = []
    stopped, end = False, 0
    for found in _WORD.finditer(plain.encode(errors="replace").decode()):
        word = found[0]
        opens = stopped and found.start() > end and not word[0].islower()
        if opens or len(sentence) == LONGEST_SENTENCE:
            yield sentence
            sentence = []
        sentence.append(word)
        stopped, end = word in _STOPS or (stopped and word in _CLOSERS), found.end()
    if sentence:
        yield sentence


def _shape(word: str) -> str:
    kinds = (
        "A" if c.isupper() else "a" if c.isalpha() else "0" if c.isdigit() else c for c in word
    )
    return _RUNS.sub(r"\1", "".join(kinds))


_ATTRIBUTES: dict[str, Callable[[str], str]] = {
    "word": str.lower,
    "shape": _shape,
    "prefix": lambda word: word[:2].lower(),
    "suffix2": lambda word: word[-2:].lower(),
    "suffix3": lambda word: word[-3:].lower(),
    "suffix4": lambda word: word[-4:].lower(),
    # The commonest Penn Treebank tag of the word as it is written, and in lower case.
    "listed": commonest_tag,
    "listed_lower": lambda word: commonest_tag(word.lower()),
}


class Sentences:
    """Sentences in one row of places. Sentence `n` has its words at `firsts[n]:roots[n]`.

    The place of its root follows them. Empty places part the sentences, and place 0 is empty.
    """

    _GAP = 2

    def __init__(self, sentences: Sequence[Sequence[str]]) -> None:
        forms = [""] * self._GAP
        for sentence in sentences:
            forms += [*(word.translate(_PLAIN_MARKS) for word in sentence), " ", *[""] * self._GAP]
        numbers = {form: number for number, form in enumerate(dict.fromkeys(forms))}
        self._forms = list(numbers)
        self._numbers = np.array([numbers[form] for form in forms], np.intp)
        self.roots: Indices = np.flatnonzero(self._numbers == numbers.get(" ", -1))
        self.firsts: Indices = self.roots - np.array(list(map(len, sentences)), np.intp)
        #: The places that hold a word.
        self.places: Indices = np.setdiff1d(np.flatnonzero(self._numbers), self.roots)
        self.column = cache(self._column)

    def __len__(self) -> int:
        return len(self._numbers)

    def _column(self, attribute: str) -> Column:
        return hashed(map(_ATTRIBUTES[attribute], self._forms))[self._numbers]
