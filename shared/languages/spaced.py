"""What the languages that are written with spaces have in common: sentences and tokens."""

from __future__ import annotations

import re
from abc import abstractmethod
from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache
from itertools import chain, count
from typing import TYPE_CHECKING

from shared.languages.words import Language, Tag, Word

if TYPE_CHECKING:
    from shared.text.tokens import Tokens

# Python takes these for no letters: accents, the vowel signs of Hebrew, Arabic and the scripts of
# India, and the joiners inside Persian words.
_SIGNS = (
    r"\u0300-\u036f\u0591-\u05bd\u05bf-\u05c2\u064b-\u065f\u0670"
    r"\u0900-\u0963\u0966-\u0dff\u200c\u200d"
)
#: A run of letters or digits in any alphabet. The first choice only makes it quicker.
LETTERS = rf"(?:[a-zA-Z]+|[^\W_\u2e80-\uffdf]|[{_SIGNS}\uff10-\uff19\uff21-\uff3a\uff41-\uff5a])+"
# Japanese, Chinese and Korean stay in one piece up to the next space or mark.
_OTHER = r"[\u3005\u3041-\u30ff\u3400-\u9fff]+|[\uac00-\ud7a3]+|[^\s\x00-\x1f]"
HYPHENS = frozenset("-‐‑")
_QUOTES = frozenset("\"'“”‘’„‚«»()[]{}「」『』（）")
# Capitals, and the letters of the scripts that have none.
_OPENING = "".join(filter(str.isupper, map(chr, range(0x590)))) + r"\u05d0-\u10ff\uac00-\ud7a3"


class Spaced(Language):
    separator = " "
    files: tuple[str, ...] = (*Language.files, "shared/languages/spaced.py")
    #: Patterns for tokens that are more than a run of letters.
    clitics: tuple[str, ...] = ()
    #: Patterns of one length each, for the words whose stop ends no sentence, as in "Mt. Hiei".
    abbreviations: tuple[str, ...] = (r"\b[A-Z]", r"\b[A-Z][a-z]", r"\bMrs", r"\.[a-z]")

    def __init__(self) -> None:
        self._token = re.compile(f"({'|'.join([*self.clitics, LETTERS, _OTHER])})")
        no_abbreviation = "".join(rf"(?<!{each}\.)" for each in self.abbreviations)
        self._sentence_end = re.compile(
            rf"(?<=[.!?؟।]){no_abbreviation}\s+(?=[\"“„«(¿¡]?[{_OPENING}])"
        )
        self._analysed = lru_cache(maxsize=1 << 17)(self.analyse)

    @abstractmethod
    def analyse(self, surface: str) -> Sequence[Word]:
        """A token as one word, or as several whose surfaces make it up."""

    def sentences(self, paragraph: str) -> list[str]:
        return [sentence for sentence in self._sentence_end.split(paragraph.strip()) if sentence]

    def words(self, text: str) -> list[Word]:
        return [word for surface in self._token.findall(text) for word in self._analysed(surface)]

    def tokens(self, lines: Sequence[str], words: Sequence[str] = ()) -> Tokens[Word]:
        import numpy as np

        from shared.text.tokens import Tokens

        # Splitting on the token pattern gives gaps and tokens by turns; lengths give offsets.
        pieces = self._token.split("\n".join(lines))
        edges = np.cumsum(np.fromiter(map(len, pieces), np.int64, len(pieces)))
        numbers: defaultdict[str, int] = defaultdict(count().__next__)
        whole = np.fromiter(map(numbers.__getitem__, pieces[1::2]), np.int32, len(pieces) // 2)

        parts = list(map(self._analysed, numbers))
        found = list(chain.from_iterable(parts))
        part_counts = np.array(list(map(len, parts)), np.int32)
        first_parts, sizes = (np.cumsum(part_counts) - part_counts)[whole], part_counts[whole]
        ids = np.arange(sizes.sum()) + np.repeat(first_parts - np.cumsum(sizes) + sizes, sizes)
        offsets = np.cumsum([0, *(len(word.surface) for word in found)])
        origins = np.repeat(edges[:-1:2] - offsets[first_parts], sizes)
        starts, ends = origins + offsets[ids], origins + offsets[ids + 1]

        line_starts = np.cumsum([0, *(len(line) + 1 for line in lines)])
        bounds = np.searchsorted(starts, line_starts)
        shifts = np.repeat(line_starts[:-1], np.diff(bounds))
        columns = ids, starts - shifts, ends - shifts, bounds
        return Tokens(found, *(column.astype(np.int32) for column in columns))

    @staticmethod
    def symbol(surface: str) -> Tag | None:
        """The tag of a mark or a number; None for a word."""
        if surface in HYPHENS:
            return Tag.JOINER
        if surface in _QUOTES:
            return Tag.QUOTE
        if not surface[0].isalnum():
            return Tag.PUNCTUATION
        return Tag.NUMBER if surface.isdigit() else None
