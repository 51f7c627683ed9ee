"""What the routes return. These are apart from our own records, which are free to change."""

import datetime
from collections.abc import Mapping, Sequence
from typing import Annotated, Any, Generic, Literal, Self, TypeVar

from pydantic import BaseModel, ConfigDict, Field

from orchestrator.termbase.entries import FullEntry
from shared.records import lexicon

T = TypeVar("T")

Confidence = Annotated[float, Field(description="The probability that it is right.")]
Attested = Annotated[bool, Field(description="Whether any text or page holds it.")]
Translations = Annotated[
    Sequence[str], Field(description="The approved translations. The first is preferred.")
]


class Record(BaseModel):
    model_config = ConfigDict(from_attributes=True, use_attribute_docstrings=True)


class Error(Record):
    detail: str
    """The cause and the way out, for people to read."""


class Page(Record, Generic[T]):
    items: Sequence[T]
    total: int
    """How many items all the pages have."""
    offset: int
    limit: int


class Project(Record):
    name: str
    entries: int
    sources: int
    jobs: int
    text_bytes: int


class Source(Record):
    name: str
    kind: Literal["corpus", "memory"]
    source: str
    target: str
    files: int
    text_bytes: int
    added: datetime.datetime


class AddedSource(Source):
    warnings: Sequence[str] = ()
    """What was passed over in the file."""


class Deleted(Record):
    """How much was taken out of the store."""

    jobs: int
    entries: int
    sources: int
    text_bytes: int
    warnings: Sequence[str] = ()


class Job(Record):
    id: str
    kind: str
    source: str
    target: str
    created: datetime.datetime
    state: Literal["running", "done", "stopped", "cancelled"]
    message: str
    """Why it stopped, or why it is running but not moving."""
    activity: str
    progress: float
    """Of the activity, from 0 to 1."""
    terms: int
    finished: int
    failed: int
    """The terms that were given up. They count as finished."""
    warnings: Sequence[str]


class Evidence(Record):
    kind: str
    text: str
    """A passage that holds the candidate."""
    source_text: str
    """The passage opposite, which holds the term. It may be empty."""
    origin: str


class Candidate(Record):
    text: str
    confidence: Confidence
    attested: Attested
    evidence: Sequence[Evidence]


class Result(Record):
    term: str
    candidates: Sequence[Candidate]
    """The best is first."""
    reason: str
    """Why there are no candidates."""
    details: Mapping[str, Any]
    """The further fields that the command's JSONL has."""


class Entry(Record):
    """One sense of a term."""

    id: int
    version: int
    """Rises with each decision."""
    source: str
    target: str
    term: str
    status: Literal["proposed", "approved", "rejected", "unanswered"]
    translation: str
    """The preferred translation, or else the best candidate."""
    confidence: Confidence
    attested: Attested
    translations: Translations
    forbidden: Sequence[str]
    rejected: Sequence[str]
    note: str
    fields: Mapping[str, str]

    @classmethod
    def of(cls, entry: lexicon.Entry, **more: object) -> Self:
        review = entry.review
        own = ("id", "version", "term", "status", "translation", "confidence", "attested")
        decided = {
            "translations": review.approved,
            "forbidden": review.forbidden,
            "rejected": review.rejected,
            "note": review.note,
            "fields": entry.shown_fields,
        }
        values = {name: getattr(entry, name) for name in own} | entry.direction._asdict()
        return cls.model_validate(values | decided | more)


class EntryWithEvidence(Entry):
    candidates: Sequence[Candidate]
    """Approved ones are first, and refused ones last."""

    @classmethod
    def whole(cls, full: FullEntry) -> Self:
        return cls.of(full.entry, candidates=full.entry.review.reorder(full.answer.candidates))


class Decision(Record):
    action: str
    text: str
    field: str
    """For the action `set`, the field that got `text` as its value."""
    reviewer: str
    created: datetime.datetime


class Change(Record):
    change: str
    """The id to undo it by."""
    entry: Entry


class Undone(Record):
    entries: int
    """How many were restored. 0 if the change is unknown or was undone before."""


class Use(Record):
    source_text: str
    target_text: str
    """Empty if no translation of the sentence was found."""
    rendering: str
    """What `target_text` has for the phrase, if that is known."""
    origin: str
    confidence: float
    """That the two sentences translate each other."""


class Rendering(Record):
    text: str
    count: int


class Concordance(Page[Use]):
    source: str
    target: str
    renderings: Sequence[Rendering]
    """Counted over all of the phrase's uses. The commonest is first."""
    complete: bool
    """False while the project's documents are not aligned, and so not searched."""


class UsedEntry(Record):
    entry: int
    term: str
    translations: Translations
    forbidden: Sequence[str]
    do_not_translate: bool
    note: str
    fields: Mapping[str, str]
    forms: Sequence[str]
    """How the text writes the term."""
    count: int
    doubtful: bool
    """Every use looks like another word: code, a set phrase, or a noun used as a verb."""


class Matches(Record):
    source: str
    target: str
    items: Sequence[UsedEntry]
    prompt: str
    """The same entries, as a block to put in a prompt."""


class Finding(Record):
    segment: int
    """Its place in the request, counted from 0."""
    kind: Literal["missing", "forbidden", "spelling", "translated"]
    term: str
    translations: Translations
    found: str
    """The forbidden translation or the other spelling, as it is written."""


class Findings(Record):
    source: str
    target: str
    items: Sequence[Finding]
