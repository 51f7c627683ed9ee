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


class Name(NamedTuple):
    text: str
    start: int
    end: int
    type: str  # PERSON, LOCATION, ORGANIZATION, ARTIFACT, DATE, TIME, MONEY or PERCENT

    def summary(self) -> str:
        return f"{self.text} ({self.type})"


class Idiom(NamedTuple):
    """A phrase that has the words of an idiom, whether or not it is one here."""

    text: str
    start: int
    end: int
    idiomatic: bool
    canonical: str  # Its dictionary form.
    parts: tuple[tuple[int, int], ...]  # The start and end of each run of its own words.

    def summary(self) -> str:
        name = self.text if self.text == self.canonical else f"{self.text} = {self.canonical}"
        return name if self.idiomatic else f"{name} (literal)"


class Clause(NamedTuple):
    """A subordinate clause, with all that is in its scope. The numbers are those of bunsetsu."""

    text: str
    start: int
    end: int
    first: int
    last: int
    head: int  # What it modifies.

    def summary(self) -> str:
        scope = self.last if self.first == self.last else f"{self.first}-{self.last}"
        return f"{scope} → {self.head}"


class Paraphrase(NamedTuple):
    """An adjective and the noun that it modifies, and a verb in the adjective's place."""

    text: str
    start: int
    end: int
    adjective: str
    verb: str
    noun: str
    rule: str | None  # This and the next two are None if no rule applies.
    suffix: str | None  # ru, ta, tei-ru or re-ru
    form: str | None  # The verb with the suffix.
    paraphrase: str | None  # What can replace `text`; None if the verb is refused.
    refusal: str | None  # no rule, meaning, subject or comparison

    def summary(self) -> str:
        if self.paraphrase:
            return f"{self.text} → {self.paraphrase}"
        return f"{self.text} (not {self.form or self.verb})"


class Link(NamedTuple):
    """A token, and the word of the line's translation that stands for it."""

    text: str
    start: int
    end: int
    translation: str

    def summary(self) -> str:
        return f"{self.text} = {self.translation}"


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

    @property
    def names(self) -> list[Name]:
        return self.further("names")

    @property
    def idioms(self) -> list[Idiom]:
        return self.further("idioms")

    @property
    def clauses(self) -> list[Clause]:
        return self.further("clauses")

    @property
    def paraphrases(self) -> list[Paraphrase]:
        return self.further("paraphrases")

    @property
    def links(self) -> list[Link]:
        """Empty unless a translation was given."""
        return self.further("links")

    def further(self, field: str) -> list[Any]:
        """The records in one of the further fields, by its name."""
        return self._further(field) if self._further else []

    def with_further(self, fields: Callable[[str], list[Any]]) -> Self:
        copy = type(self)(*self)
        copy._further = fields
        return copy
