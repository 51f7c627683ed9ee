"""The hashed attributes of tokens and of their neighbours in the same line."""

from collections.abc import Callable
from operator import attrgetter

import numpy as np
from numpy.typing import NDArray

from shared.analysis.japanese.linear import Column, hashed
from shared.analysis.japanese.morphemes import Morpheme
from shared.text.tokens import Tokens

Indices = NDArray[np.intp]
Flags = NDArray[np.bool_]

_REACH = 3
_NOTHING = Morpheme("", "", "", "", "")
_CLOSED_CLASSES = ("助", "補助記号", "接続詞", "連体詞", "副詞", "代名詞")


def _script(word: Morpheme) -> str:
    """Latin, symbols, hiragana, katakana or kanji, for the first and the last character."""
    ends = word.surface[:1] + word.surface[-1:]
    return "".join(str(sum(character >= first for first in "A\u2000ぁァ㐀")) for character in ends)


def _shape(word: Morpheme) -> str:
    """A function word itself; of any other, the part of speech and the inflection."""
    if word.pos.startswith(_CLOSED_CLASSES):
        return word.surface + word.pos
    return word.pos + word.inflection[:3]


_ATTRIBUTES: dict[str, Callable[[Morpheme], str]] = {
    "surface": attrgetter("surface"),
    "lemma": attrgetter("lemma"),
    "pos": attrgetter("pos"),
    "class": lambda word: word.pos.partition("-")[0],
    "inflection": lambda word: word.inflection[:3],
    "shape": _shape,
    "script": _script,
    "ending": lambda word: word.surface[-1:],
}


class Windows:
    def __init__(self, tokens: Tokens[Morpheme]) -> None:
        self.tokens = tokens
        lengths = np.diff(tokens.bounds)
        self.lines = np.repeat(np.arange(len(lengths)), lengths)
        self._places = np.arange(len(tokens.ids)) + _REACH * (self.lines + 1)
        self._padded = np.full(len(tokens.ids) + _REACH * (len(lengths) + 1), -1, np.int32)
        self._padded[self._places] = tokens.ids
        self._words = [*tokens.words, _NOTHING]
        #: For each attribute, its hash for each word, and which of those have been computed.
        self._tables: dict[str, tuple[Column, Flags]] = {}

    def column(self, attribute: str, at: Indices, offset: int = 0) -> Column:
        """An attribute of the tokens `offset` places after those `at`."""
        if attribute not in self._tables:
            size = len(self._words)
            self._tables[attribute] = np.zeros(size, np.uint64), np.zeros(size, np.bool_)
        (table, known), ids = self._tables[attribute], self._padded[self._places[at] + offset]
        if new := list(set(ids[~known[ids]].tolist())):
            table[new] = hashed(map(_ATTRIBUTES[attribute], map(self._words.__getitem__, new)))
            known[new] = True
        return table[ids]

    def where(self, test: Callable[[Morpheme], bool]) -> Flags:
        """Which tokens pass a test."""
        return np.fromiter(map(test, self.tokens.words), np.bool_)[self.tokens.ids]

    def opens_line(self) -> Flags:
        return np.diff(self.lines, prepend=-1) > 0

    def touches_previous(self) -> Flags:
        """Which tokens follow another with no white space between."""
        adjoins: Flags = self.tokens.starts == np.roll(self.tokens.ends, 1)
        return adjoins & ~self.opens_line()
