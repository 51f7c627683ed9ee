"""What the readers of all formats give."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from types import MappingProxyType
from typing import Literal, NamedTuple

from orchestrator.formats.labels import stand_in
from shared.records import Pair

Row = tuple[int, list[str]]
"""A line or row number, and the cells."""

RowStatus = Literal["approved", "synonym", "rejected", "forbidden", "proposed", "unanswered"]
"""A forbidden translation is a rule to enforce. A rejected one was only a wrong candidate."""
TermStatus = RowStatus | Literal["preferred", "unknown"]
"""A term of which the file says nothing is "approved", and an admitted one is a "synonym".

An "unknown" status is one that was not understood. Its words are kept among the fields, and its
pairs are only "proposed".
"""
APPROVING: tuple[RowStatus, ...] = ("approved", "synonym")
REFUSING: tuple[RowStatus, ...] = ("rejected", "forbidden")

Fields = Mapping[str, str]
"""What a glossary says of an entry or a term: `STANDARD_FIELDS`, and the rest by its own label.

`case_sensitive` and `do_not_translate` are "yes", or absent.
"""
STANDARD_FIELDS = (
    "note",
    "definition",
    "part_of_speech",
    "subject",
    "context",
    "case_sensitive",
    "do_not_translate",
)
NO_FIELDS: Fields = MappingProxyType({})


@dataclass(frozen=True, slots=True)
class RawText:
    """A paragraph to a line, with what the file says about it, as the file spells it."""

    text: str
    origin: str
    title: str = ""
    date: str = ""
    url: str = ""
    language: str = ""


class Sheet(NamedTuple):
    """A table's rows, before its header and columns are known."""

    rows: Iterator[Row]
    #: Empty in a file that can hold only one table.
    title: str = ""
    #: Whether this is a plain list, whose first line is a header only if it is a language code.
    bare: bool = False
    #: Whether the separator is a mark that text holds too, such as a comma.
    punctuated: bool = False
    #: Whether the format holds one term to a cell, so that a slash or a ditto mark is only text.
    literal: bool = False
    hidden: bool = False


class Unit(NamedTuple):
    """Texts that translate each other, by the file's own label for each language."""

    line: int
    texts: dict[str, str]


class Message(NamedTuple):
    """One text of a locale file. Its translation has the same key in another file."""

    line: int
    key: str
    text: str
    #: Its language's code, if the file's contents say.
    language: str = ""


class GlossaryTerm(NamedTuple):
    text: str
    status: TermStatus = "approved"
    fields: Fields = NO_FIELDS


class Concept(NamedTuple):
    """A glossary's entry: the terms for one meaning, by the code of their language.

    In a table each row is one. Rows that the file groups into an entry have the same `id`.
    """

    line: int
    terms: dict[str, list[GlossaryTerm]]
    fields: Fields = NO_FIELDS
    id: str = ""

    def in_language(self, code: str) -> list[GlossaryTerm]:
        return self.terms.get(code if code in self.terms else stand_in(code, list(self.terms)), [])

    def in_use(self, code: str) -> list[GlossaryTerm]:
        return [term for term in self.in_language(code) if term.status not in REFUSING]


class DictionaryPairs(NamedTuple):
    """What a dictionary gives a job."""

    #: In the job's direction.
    pairs: list[Pair]
    #: For each of the job's languages that the dictionary has only beside English: word, English.
    glosses: dict[str, list[Pair]]

    @classmethod
    def joined(cls, parts: Iterable["DictionaryPairs"]) -> "DictionaryPairs":
        whole = cls([], {})
        for part in parts:
            whole.pairs.extend(part.pairs)
            for code, pairs in part.glosses.items():
                whole.glosses.setdefault(code, []).extend(pairs)
        return whole


class GlossaryRow(NamedTuple):
    """A pair and what the file says of it. What is not `edited` is as yakugo exported it."""

    line: int
    term: str
    translation: str
    status: RowStatus = "approved"
    note: str = ""
    edited: bool = True
    note_edited: bool = False
    #: The entry's and the term's, but for the note.
    fields: Fields = NO_FIELDS
    translation_fields: Fields = NO_FIELDS
    #: The file's own id for the entry, if it gives one. Rows of one `line` are one entry too.
    concept: str = ""
    fields_edited: bool = True


class LabelUse(NamedTuple):
    """What a glossary's column or element was taken for."""

    #: The column's header, or the element's type or name.
    label: str
    #: "term"; a list of further terms ("synonyms", "forbidden terms", "rejected terms"); "status";
    #: "entry id"; one of `STANDARD_FIELDS`; "custom", for a field that is kept under its own
    #: label; or "ignored".
    use: str
    #: The language that it is in or about. None if it is about the whole entry.
    language: str | None = None
    #: In a table, the column's number, from 1.
    column: int | None = None


class Sense(NamedTuple):
    """The spellings of a word, and the glosses of one of its meanings."""

    language: str
    headwords: Sequence[str]
    gloss_language: str
    glosses: Sequence[str]
