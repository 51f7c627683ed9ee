"""The store's schema. A change here needs a migration, and a test holds the two equal.

Queries use the plain tables at the foot of the file: rows travel in thousands, and building a
model for each would cost more than the query.
"""

import datetime
from typing import Any

from sqlalchemy import (
    JSON,
    BigInteger,
    DateTime,
    Dialect,
    Double,
    Index,
    LargeBinary,
    MetaData,
    Text,
    TypeDecorator,
    UniqueConstraint,
)
from sqlmodel import Field, SQLModel


class AnyText(TypeDecorator[str]):
    """Text from anywhere. PostgreSQL cannot hold NUL, so neither store does."""

    impl = Text
    cache_ok = True

    def process_bind_param(self, value: str | None, dialect: Dialect) -> str | None:
        return value and value.replace("\0", "\ufffd")


class UTCDateTime(TypeDecorator[datetime.datetime]):
    """A time in UTC. SQLite would hand it back without its zone."""

    impl = DateTime
    cache_ok = True

    def process_bind_param(self, value: Any, dialect: Dialect) -> Any:
        return value and value.astimezone(datetime.UTC).replace(tzinfo=None)

    def process_result_value(self, value: Any, dialect: Dialect) -> Any:
        return value and value.replace(tzinfo=datetime.UTC)


class Row(SQLModel):
    # Its own metadata keeps these tables apart from those of a program that uses the client.
    metadata = MetaData()
    # Building a validator for each table would slow every start.
    model_config = {"defer_build": True}


class ProjectRow(Row, table=True):
    __tablename__ = "projects"

    name: str = Field(primary_key=True, sa_type=Text)
    created: datetime.datetime = Field(sa_type=UTCDateTime)


class SourceRow(Row, table=True):
    """A file or folder that a project keeps, for the jobs that name no text."""

    __tablename__ = "sources"

    project: str = Field(primary_key=True, sa_type=Text)
    name: str = Field(primary_key=True, sa_type=AnyText)
    source: str = Field(primary_key=True, sa_type=Text)
    target: str = Field(primary_key=True, sa_type=Text)
    kind: str = Field(sa_type=Text)
    files: int
    text_bytes: int = Field(sa_type=BigInteger)
    added: datetime.datetime = Field(sa_type=UTCDateTime)
    corpus: str = Field(sa_type=Text)


class SentencePairRow(Row, table=True):
    """A `bitext` is the pairs of one corpus. The keys are each side's normal form, to search in."""

    __tablename__ = "sentence_pairs"

    bitext: str = Field(primary_key=True, sa_type=Text)
    number: int = Field(primary_key=True)
    source_key: str = Field(sa_type=AnyText)
    target_key: str = Field(sa_type=AnyText)
    source: str = Field(sa_type=AnyText)
    target: str = Field(sa_type=AnyText)
    origin: str = Field(sa_type=AnyText)
    target_origin: str = Field(sa_type=AnyText)
    confidence: float = Field(sa_type=Double)
    line: int


class DocumentRow(Row, table=True):
    """A text, addressed by its content. Where it came from is in the corpus that lists it."""

    __tablename__ = "documents"

    digest: str = Field(primary_key=True, sa_type=Text)
    text: str = Field(sa_type=AnyText)


class BlobRow(Row, table=True):
    """One chunk of a corpus, shard, alignment, dictionary or ranker."""

    __tablename__ = "blobs"

    name: str = Field(primary_key=True, sa_type=Text)
    chunk: int = Field(primary_key=True)
    data: bytes = Field(sa_type=LargeBinary)


class JobRow(Row, table=True):
    __tablename__ = "jobs"

    id: str = Field(primary_key=True, sa_type=Text)
    spec: dict[str, Any] = Field(sa_type=JSON)
    state: str = Field(sa_type=Text)
    run: int
    message: str = Field(sa_type=AnyText)
    bad_input: bool
    created: datetime.datetime = Field(sa_type=UTCDateTime, index=True)
    project: str = Field(sa_type=Text, index=True)


class CounterRow(Row, table=True):
    """Something that a job counts by name, such as the queries it has spent."""

    __tablename__ = "counters"

    job: str = Field(primary_key=True, sa_type=Text)
    name: str = Field(primary_key=True, sa_type=Text)
    value: int


class WarningRow(Row, table=True):
    """Something that a worker has to tell whoever follows the job."""

    __tablename__ = "warnings"

    job: str = Field(primary_key=True, sa_type=Text)
    digest: str = Field(primary_key=True, sa_type=Text)
    text: str = Field(sa_type=AnyText)
    created: datetime.datetime = Field(sa_type=UTCDateTime)


class StepRow(Row, table=True):
    __tablename__ = "steps"
    __table_args__ = (Index("ix_steps_job", "job", "done", "phase"),)

    id: int | None = Field(default=None, primary_key=True)
    job: str = Field(sa_type=Text)
    phase: int
    name: str = Field(sa_type=Text)
    argument: str = Field(sa_type=AnyText)
    sent: bool
    done: bool
    attempts: int
    progress: float = Field(sa_type=Double)


class TermRow(Row, table=True):
    __tablename__ = "terms"
    __table_args__ = (Index("ix_terms_state", "job", "state", "stage"),)

    job: str = Field(primary_key=True, sa_type=Text)
    position: int = Field(primary_key=True)
    text: str = Field(sa_type=AnyText)
    state: str = Field(sa_type=Text)
    stage: str = Field(sa_type=Text)
    attempts: int
    reason: str = Field(sa_type=AnyText)
    scratch: dict[str, Any] = Field(sa_type=JSON)
    details: dict[str, Any] = Field(sa_type=JSON)


class SuggestionRow(Row, table=True):
    """A term's guesses in one job, from its files or its model. `key` finds other spellings."""

    __tablename__ = "suggestions"
    __table_args__ = (Index("ix_suggestions_key", "job", "key"),)

    job: str = Field(primary_key=True, sa_type=Text)
    term: str = Field(primary_key=True, sa_type=AnyText)
    by_model: bool = Field(primary_key=True)
    key: str = Field(sa_type=AnyText)
    guesses: list[Any] = Field(sa_type=JSON)


class CandidateRow(Row, table=True):
    """A candidate as the ranker gave it. Decisions are applied when it is read."""

    __tablename__ = "candidates"

    job: str = Field(primary_key=True, sa_type=Text)
    position: int = Field(primary_key=True)
    rank: int = Field(primary_key=True)
    text: str = Field(sa_type=AnyText)
    confidence: float = Field(sa_type=Double)
    signals: dict[str, float] = Field(sa_type=JSON)


class EvidenceRow(Row, table=True):
    __tablename__ = "evidence"

    job: str = Field(primary_key=True, sa_type=Text)
    position: int = Field(primary_key=True)
    rank: int = Field(primary_key=True)
    number: int = Field(primary_key=True)
    kind: str = Field(sa_type=Text)
    text: str = Field(sa_type=AnyText)
    origin: str = Field(sa_type=AnyText)
    source_text: str = Field(sa_type=AnyText)


class EntryRow(Row, table=True):
    """One sense of a term in one project and direction, with what listing and filtering need."""

    __tablename__ = "lexicon"
    __table_args__ = (
        UniqueConstraint("key", "project", "source", "target", "sense", name="uq_lexicon_key"),
        Index("ix_lexicon_status", "project", "source", "target", "status", "confidence"),
    )

    id: int | None = Field(default=None, primary_key=True)
    source: str = Field(sa_type=Text)
    target: str = Field(sa_type=Text)
    key: str = Field(sa_type=AnyText)
    term: str = Field(sa_type=AnyText)
    status: str = Field(sa_type=Text)
    translation: str = Field(sa_type=AnyText)
    translation_key: str = Field(sa_type=AnyText, index=True)
    confidence: float = Field(sa_type=Double)
    verdict: dict[str, Any] = Field(sa_type=JSON)
    seed: str = Field(sa_type=AnyText)
    version: int
    job: str | None = Field(sa_type=Text)
    position: int | None
    project: str = Field(sa_type=Text)
    sense: int
    attested: bool
    frequency: int
    inconsistent: str = Field(sa_type=AnyText)
    name_type: str = Field(sa_type=Text)


class EntryAnswerRow(Row, table=True):
    """What several jobs, or a job that has been deleted, found out about an entry."""

    __tablename__ = "entry_answers"

    entry: int = Field(primary_key=True, sa_column_kwargs={"autoincrement": False})
    candidates: list[Any] = Field(sa_type=JSON)
    reason: str = Field(sa_type=AnyText)
    details: dict[str, Any] = Field(sa_type=JSON)


class DecisionRow(Row, table=True):
    """The decisions made in one go share a `change`, and are undone together."""

    __tablename__ = "decisions"

    id: int | None = Field(default=None, primary_key=True)
    entry: int = Field(foreign_key="lexicon.id", index=True)
    change: str = Field(sa_type=Text, index=True)
    action: str = Field(sa_type=Text)
    text: str = Field(sa_type=AnyText)
    reviewer: str = Field(sa_type=AnyText)
    created: datetime.datetime = Field(sa_type=UTCDateTime)
    undone: bool
    field: str = Field(sa_type=AnyText)
    translation: str = Field(sa_type=AnyText)


class ReplyRow(Row, table=True):
    """What a search service or a site answered. Without a body, a worker is asking it now."""

    __tablename__ = "replies"

    key: str = Field(primary_key=True, sa_type=Text)
    body: bytes | None = Field(sa_type=LargeBinary)
    expires: datetime.datetime = Field(sa_type=UTCDateTime, index=True)


class EditionRow(Row, table=True):
    """The edition of a default dictionary that is used in place of the built-in one."""

    __tablename__ = "editions"

    name: str = Field(primary_key=True, sa_type=Text)
    date: datetime.date
    entries: int
    origin: str = Field(sa_type=AnyText)
    blob: str = Field(sa_type=Text)


metadata = Row.metadata
projects = metadata.tables["projects"]
sources = metadata.tables["sources"]
sentence_pairs = metadata.tables["sentence_pairs"]
documents = metadata.tables["documents"]
blobs = metadata.tables["blobs"]
jobs = metadata.tables["jobs"]
counters = metadata.tables["counters"]
warnings = metadata.tables["warnings"]
steps = metadata.tables["steps"]
terms = metadata.tables["terms"]
suggestions = metadata.tables["suggestions"]
candidates = metadata.tables["candidates"]
evidence = metadata.tables["evidence"]
lexicon = metadata.tables["lexicon"]
entry_answers = metadata.tables["entry_answers"]
decisions = metadata.tables["decisions"]
replies = metadata.tables["replies"]
editions = metadata.tables["editions"]
