"""A transcript as it was written and as it was spoken, and what combining gives."""

from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate
from typing import NamedTuple

# A recogniser that punctuates puts a mark after at least this share of its words.
_LEAST_PUNCTUATED = 0.01


class Token(NamedTuple):
    """A written word. Its `units` are what recognisers are compared by: "25%" has three."""

    text: str
    units: tuple[str, ...]
    #: The marks around it. `after` also holds a line break.
    before: str = ""
    after: str = ""


@dataclass(frozen=True)
class Transcript:
    name: str
    tokens: list[Token]

    @cached_property
    def units(self) -> list[str]:
        return [unit for token in self.tokens for unit in token.units]

    @cached_property
    def owners(self) -> list[int]:
        """The token of each unit."""
        return [number for number, token in enumerate(self.tokens) for _ in token.units]

    @cached_property
    def edges(self) -> frozenset[int]:
        """The units with which a token starts, and the end."""
        return frozenset(accumulate((len(token.units) for token in self.tokens), initial=0))

    @cached_property
    def is_cased(self) -> bool:
        """Some recognisers write only small letters, or only capitals."""
        text = "".join(token.text for token in self.tokens)
        return text not in (text.lower(), text.upper())

    @cached_property
    def is_punctuated(self) -> bool:
        marked = sum(bool(token.after.strip()) for token in self.tokens)
        return marked >= _LEAST_PUNCTUATED * len(self.tokens)


@dataclass(frozen=True, slots=True)
class Alternative:
    """What some of the files have in a doubtful word's place. Its `text` may be empty."""

    text: str
    files: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class DoubtfulWord:
    """Characters `start:end` of the combined text. They are none where a word was left out."""

    text: str
    start: int
    end: int
    confidence: float
    context: str
    alternatives: tuple[Alternative, ...]


@dataclass(frozen=True, slots=True)
class Combined:
    text: str
    doubtful: tuple[DoubtfulWord, ...]
