"""The rows of the compiled dictionary."""

from enum import IntEnum
from typing import NamedTuple


class Kind(IntEnum):
    WORD = 0
    NAME = 1
    PREFIX = 2  # mined from the first halves of two-part entries
    SUFFIX = 3  # and from their second halves
    KANJI = 4  # the meaning of a single character
    USER = 5  # from the user's dictionary or approved pairs
    PIVOT = 6  # reached by way of a third language


class DictionaryEntry(NamedTuple):
    japanese: str
    english: str
    kind: Kind
    weight: float  # Up to 1, by the rank of the sense; for a prefix or suffix, its count.


#: How Japanese is written, its spelling in romaji, and a weight.
Reading = tuple[str, str, float]
