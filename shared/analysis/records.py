"""What is known of a line. `start` and `end` count code points of the line as it was given."""

from collections.abc import Callable
from typing import Any, NamedTuple, Self


class Token(NamedTuple):
    text: str
    start: int
    end: int
    pos: str  # The treebank's XPOS.
    upos: str
    lemma: str
    reading: str = ""  # In katakana.


class Expression(NamedTuple):
    """A compound that is written like a functional expression, whether or not it is one here."""

    text: str
    start: int
    end: int
    functional: bool
    canonical: str
    function: str  # case, adnominal, focus, conjunctive, auxiliary or conjunction
    rules: tuple[str, ...]  # Of reworded, particle, polite, contracted, conjugated and respelled.


class Bunsetsu(NamedTuple):
    text: str
    start: int
    end: int
    head: int | None  # The index of the bunsetsu that it modifies; None for a sentence's last.


class _Parsed(NamedTuple):
    text: str
    tokens: list[Token]
    expressions: list[Expression]
    bunsetsu: list[Bunsetsu]


class Analysis(_Parsed):
    """A tuple of four, and further fields that are worked out when they are first read.

    Chinese has no expressions and no bunsetsu, and its further fields are empty.
    """

    _further: Callable[[str], list[Any]] | None = None

    def further(self, field: str) -> list[Any]:
        """The records in one of the further fields, by its name."""
        return self._further(field) if self._further else []

    def with_further(self, fields: Callable[[str], list[Any]]) -> Self:
        copy = type(self)(*self)
        copy._further = fields
        return copy
