"""What the tools return. An assistant pays for each character, so all of it is cut to size."""

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Literal, Self, TypeVar

from pydantic import BaseModel, ConfigDict

from orchestrator.termbase.entries import FullEntry
from orchestrator.termbase.proposing import ProposalState
from orchestrator.termbase.spans import find_span
from orchestrator.termbase.used_entries import UsedEntry
from shared import records
from shared.languages import language
from shared.records import PASSAGE_KINDS, Direction, Pair
from shared.records.lexicon import EntryStatus

#: The most characters that the list in one result takes as JSON.
MAX_RESULT_CHARACTERS = 20_000
_PASSAGE_CHARACTERS, _NOTE_CHARACTERS = 200, 400
_CANDIDATES, _FIELDS, _TRANSLATIONS = 3, 8, 10
# A less likely alternative is noise.
_LEAST_CONFIDENCE = 0.02


class Record(BaseModel):
    model_config = ConfigDict(use_attribute_docstrings=True)


R = TypeVar("R", bound=Record)


class Passage(Record):
    source_text: str
    target_text: str
    origin: str

    @classmethod
    def of(cls, texts: Pair, phrases: Pair, origin: str, direction: Direction) -> Self:
        source, target = map(excerpt, texts, phrases, direction)
        # Of a path, only the end: the rest tells about this machine, and not about the text.
        place = origin if "://" in origin else re.split(r"[/\\]", origin)[-1]
        return cls(source_text=source, target_text=target, origin=_cut(place, _PASSAGE_CHARACTERS))


class Candidate(Record):
    text: str
    confidence: float
    """The probability that it is right."""
    approved: bool
    attested: bool
    """Whether any text holds it. If not, it is only a guess."""
    evidence: Passage | None

    @classmethod
    def best(
        cls, term: str, ranked: Sequence[records.Candidate], direction: Direction
    ) -> list[Self]:
        likely = [c for n, c in enumerate(ranked) if not n or c.confidence >= _LEAST_CONFIDENCE]
        return [cls._of(term, each, direction) for each in likely[:_CANDIDATES]]

    @classmethod
    def _of(cls, term: str, candidate: records.Candidate, direction: Direction) -> Self:
        phrases = Pair(term, candidate.text)
        passages = (
            Passage.of(Pair(each.source_text, each.text), phrases, each.origin, direction)
            for each in candidate.evidence
            if each.kind in PASSAGE_KINDS
        )
        return cls(
            text=candidate.text,
            confidence=round(candidate.confidence, 2),
            approved=any(each.kind == "approved" for each in candidate.evidence),
            attested=candidate.attested,
            evidence=next(passages, None),
        )


class Rule(Record):
    term: str
    translations: Sequence[str]
    """The approved ones. The first is preferred."""
    forbidden: Sequence[str]
    notes: Mapping[str, str]
    """What the entry says, such as its definition, or do_not_translate."""


class Entry(Rule):
    source: str
    target: str
    status: EntryStatus
    """Only an approved entry binds. A proposed one has not been reviewed."""
    candidates: Sequence[Candidate]

    @classmethod
    def of(cls, full: FullEntry) -> Self:
        entry, review = full.entry, full.entry.review
        ranked = [c for c in review.reorder(full.answer.candidates) if not review.rules_out(c.text)]
        return cls(
            term=entry.term,
            translations=review.approved[:_TRANSLATIONS],
            forbidden=review.forbidden[:_TRANSLATIONS],
            notes=_notes(review.note, entry.shown_fields),
            **entry.direction._asdict(),
            status=entry.status,
            candidates=Candidate.best(entry.term, ranked, entry.direction),
        )


class MatchedEntry(Rule):
    written_as: Sequence[str]
    doubtful: bool
    """The passage may mean another word with this spelling."""

    @classmethod
    def of(cls, used: UsedEntry) -> Self:
        return cls(
            term=used.term,
            translations=used.translations[:_TRANSLATIONS],
            forbidden=used.forbidden[:_TRANSLATIONS],
            notes=_notes(used.note, used.fields),
            written_as=used.forms[:_CANDIDATES],
            doubtful=used.doubtful,
        )


class Guess(Record):
    text: str
    rank: int | None
    """Its place among the candidates, from 1. Null if it is not among them."""
    confidence: float

    @classmethod
    def of(cls, text: str, ranked: Sequence[records.Candidate], code: str) -> Self:
        key = language(code).key
        for rank, candidate in enumerate(ranked, 1):
            if key(candidate.text) == key(text):
                return cls(text=text, rank=rank, confidence=round(candidate.confidence, 2))
        return cls(text=text, rank=None, confidence=0)


class Answer(Record):
    term: str
    candidates: Sequence[Candidate]
    """The best is first."""
    guesses: Sequence[Guess]
    forbidden: Sequence[str]
    note: str


class Finding(Record):
    kind: Literal["missing", "forbidden", "spelling", "translated"]
    term: str
    expected: Sequence[str]
    found: str
    """The forbidden translation or the other spelling, as the draft has it."""
    source_text: str


class Result(Record):
    note: str = ""
    """What else you should know, such as that items were left out for size."""


class DirectedResult(Result):
    source: str
    target: str


class Lookup(Result):
    entries: Sequence[Entry]


class Matches(DirectedResult):
    entries: Sequence[MatchedEntry]


class Answers(DirectedResult):
    answers: Sequence[Answer]


class Concordance(DirectedResult):
    total: int
    renderings: Mapping[str, int]
    """How many of all the uses have each translation that could be told."""
    uses: Sequence[Passage]
    next_offset: int | None


class Findings(DirectedResult):
    findings: Sequence[Finding]


class Proposed(DirectedResult):
    state: ProposalState
    approved: Sequence[str]
    """What people have approved for the term. It stays in force."""


def fitting(items: Iterable[R]) -> list[R]:
    """As many of the first as a result has room for, and at least one."""
    kept: list[R] = []
    room = MAX_RESULT_CHARACTERS
    for item in items:
        room -= len(item.model_dump_json())
        if kept and room < 0:
            break
        kept.append(item)
    return kept


def excerpt(text: str, phrase: str, code: str) -> str:
    """A passage, cut down to the part around a phrase."""
    if len(text) <= _PASSAGE_CHARACTERS:
        return text
    start, end = (phrase and find_span(text, phrase, code)) or (0, 0)
    first = max(min((start + end - _PASSAGE_CHARACTERS) // 2, len(text) - _PASSAGE_CHARACTERS), 0)
    return "…" * bool(first) + _cut(text[first:], _PASSAGE_CHARACTERS)


def _cut(text: str, length: int) -> str:
    return text if len(text) <= length else f"{text[:length]}…"


def _notes(note: str, fields: Mapping[str, str]) -> dict[str, str]:
    said = [(name, text) for name, text in {"note": note, **fields}.items() if text]
    said.sort(key=lambda each: each[0] != "do_not_translate")
    return {name: _cut(text, _NOTE_CHARACTERS) for name, text in said[:_FIELDS]}
