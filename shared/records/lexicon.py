"""The records of the lexicon, and how people's decisions bear on a term's candidates."""

import datetime
import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

from shared.errors import YakugoError
from shared.records import Candidate, Direction, Evidence
from shared.records.names import NO_NAME
from shared.records.projects import DEFAULT_PROJECT

EntryStatus = Literal["proposed", "approved", "rejected", "unanswered"]
Action = Literal[
    "approve", "allow", "reject", "forbid", "propose", "note", "set", "rename", "merge"
]
Order = Literal["added", "term", "confidence", "doubt", "frequency"]
Flag = Literal["inconsistent", "unattested"]

#: The fields that every entry may have. Any other name is a custom field.
TEXT_FIELDS = ("definition", "part_of_speech", "subject", "context")
#: These are "yes", or absent.
SWITCHES = ("case_sensitive", "do_not_translate")
#: The id that a glossary gave the entry.
CONCEPT = "concept"
#: Other terms for the same thing in the source language, and terms not to use there. One a line.
ALSO_WRITTEN, TERMS_TO_AVOID = "also written", "terms to avoid"
#: "admitted", where a glossary prefers another term for the same concept.
HEADWORD_STATUS = "headword status"
#: A job finds this one, and a person may overrule it.
NAME_TYPE = "name type"


class ConflictError(YakugoError):
    """Someone else has decided on an entry since it was read."""


def spelling(text: str) -> str:
    """One form for the spellings that differ in width, spacing or apostrophe, but not in case."""
    plain = unicodedata.normalize("NFKC", text).replace("’", "'")
    return " ".join(plain.replace("\0", "\ufffd").split())


def term_key(text: str) -> str:
    """One form for all the spellings that differ in width, case, spacing or apostrophe."""
    return spelling(text).casefold()


def is_acronym(text: str) -> bool:
    return len(text) > 1 and text.isupper() and " " not in text and text.isascii()


@dataclass(frozen=True, slots=True)
class Decision:
    """One thing that a person did to an entry.

    `approve` makes `text` the preferred translation, be it a candidate or typed; `allow` adds it
    as an admitted one; `reject` rules it out, or without `text` the term itself; `forbid` makes
    its use an error; `propose` adds it as a candidate; `note` sets the note.

    `set` makes `text` the value of `field`: the entry's, or that of one `translation`. `rename`
    makes `text` the headword, in place of `field`. `merge` moves the entry into the one whose
    headword is `text` and whose id is `field`.
    """

    action: Action
    text: str = ""
    reviewer: str = ""
    created: datetime.datetime | None = None
    field: str = ""
    translation: str = ""


@dataclass(frozen=True, slots=True)
class ReviewState:
    """What an entry's decisions add up to. The first of `approved` is the preferred one."""

    approved: Sequence[str] = ()
    rejected: Sequence[str] = ()
    dismissed: bool = False
    note: str = ""
    forbidden: Sequence[str] = ()
    proposed: Sequence[str] = ()
    fields: Mapping[str, str] = field(default_factory=dict)
    #: By the translation, as it is written.
    translation_fields: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    merged_into: int | None = None

    @classmethod
    def of(cls, decisions: Iterable[Decision]) -> "ReviewState":
        review = cls()
        for decision in decisions:
            review = review.after(decision)
        return review

    @classmethod
    def across(cls, senses: Sequence["ReviewState"]) -> "ReviewState":
        """What holds for a term whose sense is not known: any sense's translation will do."""
        if len(senses) == 1:
            return senses[0]
        approved = tuple(dict.fromkeys(text for each in senses for text in each.approved))
        rejected = dict.fromkeys(text for each in senses for text in each.rejected)
        forbidden = dict.fromkeys(text for each in senses for text in each.forbidden)
        return cls(
            approved,
            tuple(text for text in rejected if text not in approved),
            dismissed=bool(senses) and all(each.dismissed for each in senses),
            forbidden=tuple(text for text in forbidden if text not in approved),
        )

    def after(self, decision: Decision) -> "ReviewState":
        text = decision.text
        approved, rejected = _without(self.approved, text), _without(self.rejected, text)
        # A rule may be about case or width alone: JavaScript, never Javascript.
        forbidden = tuple(each for each in self.forbidden if each != text)
        cleared = replace(self, rejected=rejected, forbidden=forbidden)
        match decision.action:
            case "approve":
                return replace(cleared, approved=(text,), dismissed=False)
            case "allow" if len(approved) < len(self.approved):
                return self
            case "allow":
                return replace(cleared, approved=(*approved, text), dismissed=False)
            case "reject" if text:
                return replace(cleared, approved=approved, rejected=(*rejected, text))
            case "reject":
                return replace(self, approved=(), dismissed=True)
            case "forbid":
                approved = tuple(each for each in self.approved if each != text)
                return replace(cleared, approved=approved, forbidden=(*forbidden, text))
            case "propose":
                return replace(self, proposed=(*_without(self.proposed, text), text))
            case "note":
                return replace(self, note=text)
            case "set" if decision.translation:
                held = self.translation_fields
                fields = _with(held.get(decision.translation, {}), decision.field, text)
                return replace(self, translation_fields={**held, decision.translation: fields})
            case "set":
                return replace(self, fields=_with(self.fields, decision.field, text))
            case "merge":
                return replace(self, merged_into=int(decision.field))
            case "rename":
                return self

    @property
    def shown_fields(self) -> dict[str, str]:
        """Without the id that a glossary gave the entry."""
        return {name: text for name, text in self.fields.items() if name != CONCEPT}

    @property
    def refused(self) -> tuple[str, ...]:
        return (*self.rejected, *self.forbidden)

    def rules_out(self, text: str) -> bool:
        if text in self.approved:
            return False
        return self.dismissed or term_key(text) in map(term_key, self.refused)

    def with_proposed(self, candidates: Sequence[Candidate]) -> Sequence[Candidate]:
        """The ranker's candidates, and after them those that only a glossary has proposed."""
        known = {term_key(candidate.text) for candidate in candidates}
        return (
            *candidates,
            *(Candidate(t, 0.0) for t in self.proposed if term_key(t) not in known),
        )

    def reorder(self, candidates: Sequence[Candidate]) -> tuple[Candidate, ...]:
        """Put approved translations first, as certain, and refused ones last, as impossible."""
        if self == ReviewState():
            return tuple(candidates)
        found = {term_key(candidate.text): candidate for candidate in reversed(candidates)}
        first = []
        for text in self.approved:
            candidate = found.get(term_key(text), Candidate(text, 1.0))
            evidence = (Evidence("approved", text, "lexicon"), *candidate.evidence)
            first.append(Candidate(text, 1.0, evidence, candidate.signals))
        taken = set(map(term_key, self.approved))
        rest = [each for each in self.with_proposed(candidates) if term_key(each.text) not in taken]
        return (
            *first,
            *(each for each in rest if not self.rules_out(each.text)),
            *(replace(each, confidence=0.0) for each in rest if self.rules_out(each.text)),
        )


def _without(texts: Sequence[str], text: str) -> tuple[str, ...]:
    return tuple(each for each in texts if term_key(each) != term_key(text))


def _with(fields: Mapping[str, str], name: str, value: str) -> dict[str, str]:
    return {label: text for label, text in {**fields, name: value}.items() if text}


@dataclass(frozen=True, slots=True)
class Entry:
    """One sense of a term, with its approved translation or else its best candidate.

    `version` rises with each decision. `job` and `position` say which job last answered it.
    """

    id: int
    direction: Direction
    term: str
    status: EntryStatus
    translation: str
    confidence: float
    review: ReviewState
    seed: str
    version: int
    job: str | None
    position: int | None
    project: str
    #: Tells apart the entries whose terms have one `term_key`.
    sense: int
    #: Whether any text or page holds `translation`.
    attested: bool
    #: How often the text of its last job uses the term,
    frequency: int
    #: and the translations that it has there, if they are several.
    inconsistent: Sequence[str]
    #: What a job took the term to be a name of.
    name_type: str = ""

    @property
    def shown_fields(self) -> dict[str, str]:
        """What people have set, and the type of name if they have not."""
        fields = {NAME_TYPE: self.name_type} | self.review.shown_fields
        if fields[NAME_TYPE] in ("", NO_NAME):
            del fields[NAME_TYPE]
        return fields

    @property
    def answered(self) -> bool:
        """Whether any job has answered it. `job` is empty if that job has been deleted."""
        return self.job is not None

    @property
    def case_sensitive(self) -> bool:
        return "case_sensitive" in self.review.fields or is_acronym(self.term)


def senses_of(text: str, entries: Sequence[Entry]) -> list[Entry]:
    """Those of one key's entries that a spelling means: who is not WHO, but Layer is layer."""
    if exact := [entry for entry in entries if spelling(entry.term) == spelling(text)]:
        return exact
    loose = [entry for entry in entries if not entry.case_sensitive]
    return [entry for entry in loose if entry.term.islower()] or loose


@dataclass(frozen=True, slots=True)
class Filter:
    """Which entries to take. `text` is looked for inside the term and its translation."""

    direction: Direction | None = None
    statuses: Sequence[EntryStatus] = ()
    min_confidence: float = 0.0
    text: str = ""
    job: str = ""
    flags: Sequence[Flag] = ()
    project: str = DEFAULT_PROJECT


def entry_status(
    review: ReviewState, candidates: Sequence[Candidate]
) -> tuple[EntryStatus, str, float]:
    """An entry's status, translation and confidence, given its candidates, best first."""
    if review.approved:
        return "approved", review.approved[0], 1.0
    candidates = review.with_proposed(candidates)
    for candidate in candidates:
        if not review.rules_out(candidate.text):
            return "proposed", candidate.text, candidate.confidence
    if review.dismissed or candidates:
        return "rejected", candidates[0].text if candidates else "", 0.0
    return "unanswered", "", 0.0
