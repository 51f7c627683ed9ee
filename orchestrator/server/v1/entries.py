"""Reading and exporting a project's entries, and deciding on them."""

import io
from typing import Annotated, Literal

from fastapi import APIRouter, Depends, Query, Response
from pydantic import Field

from orchestrator import Client
from orchestrator.formats.registry import EXPORT_FORMATS
from orchestrator.server.parameters import EntryId, Reviewer, TheClient
from orchestrator.server.v1.parameters import Id, Language, Request, Term, ThePaging
from orchestrator.server.v1.records import Change, Decision, Entry, EntryWithEvidence, Page, Undone
from orchestrator.termbase.editing import MAX_LABEL_CHARACTERS, MAX_NOTE_CHARACTERS
from shared.languages.directions import parse_direction
from shared.records import lexicon

MAX_FIELDS = 50

router = APIRouter(tags=["entries"])

Label = Annotated[str, Field(min_length=1, max_length=MAX_LABEL_CHARACTERS)]
Note = Annotated[str, Field(max_length=MAX_NOTE_CHARACTERS)]
Version = Annotated[
    int | None,
    Field(description="The version that you read. If the entry has changed since, you get a 409."),
]


class NewDecision(Request):
    action: Literal["approve", "allow", "reject", "forbid", "propose", "note"]
    text: Note = Field("", description="A translation, or the note. Empty rejects the term itself.")
    reviewer: Reviewer = ""

    def decision(self) -> lexicon.Decision:
        return lexicon.Decision(self.action, self.text, self.reviewer)


class EntryDecision(NewDecision):
    version: Version = None


class TermDecision(NewDecision):
    source: Language
    target: Language
    term: Term
    sense: int = Field(1, ge=1, le=1000, description="The one after the last is a new entry.")


class Edit(Request):
    term: Term | None = None
    note: Note | None = None
    fields: dict[Label, Note] = Field(
        {}, max_length=MAX_FIELDS, description="Those to change. An empty value removes one."
    )
    reviewer: Reviewer = ""
    version: Version = None


def _filter(
    client: TheClient,
    status: Annotated[list[lexicon.EntryStatus], Query(default_factory=list)],
    source: Language = "",
    target: Language = "",
    min_confidence: Annotated[float, Query(ge=0, le=1)] = 0.0,
    text: Annotated[
        str, Query(max_length=200, description="A part of the term or of its translation.")
    ] = "",
    job: Annotated[Id | None, Query(description="The job that last answered them.")] = None,
) -> lexicon.Filter:
    direction = client.direction_of("", source, target) if source or target else None
    return lexicon.Filter(direction, status, min_confidence, text, job or "")


Chosen = Annotated[lexicon.Filter, Depends(_filter)]


@router.get("/entries")
def list_entries(
    client: TheClient,
    chosen: Chosen,
    paging: ThePaging,
    order: Literal["term", "added", "confidence", "frequency"] = "term",
) -> Page[Entry]:
    found = client.entries.matching(chosen, paging.limit, paging.offset, order)
    return paging.page(list(map(Entry.of, found)), client.entries.count(chosen))


@router.get("/lookup")
def look_up(
    client: TheClient, paging: ThePaging, term: Term, source: Language = "", target: Language = ""
) -> Page[EntryWithEvidence]:
    """The entries that have this term or this translation, in any case and width."""
    found = client.entries.named(term, source, target)
    shown = (client.entries.full(entry.id) for entry in paging.cut(found).items)
    return paging.page(list(map(EntryWithEvidence.whole, shown)), len(found))


@router.get("/entries/{entry}")
def get_entry(client: TheClient, entry: EntryId) -> EntryWithEvidence:
    return EntryWithEvidence.whole(client.entries.full(entry))


@router.patch("/entries/{entry}")
def edit_entry(client: TheClient, entry: EntryId, edit: Edit) -> Change:
    changes = edit.fields | edit.model_dump(include={"term", "note"}, exclude_none=True)
    version = _version(client, entry, edit.version)
    change, full = client.entries.edit(entry, version, changes, edit.reviewer)
    return Change(change=change, entry=Entry.of(full.entry))


@router.get("/entries/{entry}/decisions")
def list_decisions(client: TheClient, paging: ThePaging, entry: EntryId) -> Page[Decision]:
    """Those that have not been undone. The oldest is first."""
    return paging.cut(list(map(Decision.model_validate, client.entries.full(entry).history)))


@router.post("/entries/{entry}/decisions", status_code=201)
def decide_on_entry(client: TheClient, entry: EntryId, new: EntryDecision) -> Change:
    change, full = client.entries.decide(
        entry, _version(client, entry, new.version), new.decision()
    )
    return Change(change=change, entry=Entry.of(full.entry))


@router.post("/decisions", status_code=201)
def decide_on_term(client: TheClient, new: TermDecision) -> Change:
    """A term that has no entry gets one."""
    direction = parse_direction(new.source, new.target)
    change, entry = client.entries.decide_term(new.term, direction, new.sense, new.decision())
    return Change(change=change, entry=Entry.of(client.entries.by_id([entry])[0]))


@router.post("/changes/{change}/undo")
def undo_change(client: TheClient, change: Id) -> Undone:
    return Undone(entries=client.undo(change))


@router.get(
    "/export",
    response_class=Response,
    responses={
        200: {
            "description": "The glossary",
            "content": {form.media_type: {} for form in EXPORT_FORMATS.values()},
            "headers": {
                "Yakugo-Entries": {
                    "description": "How many entries it holds.",
                    "schema": {"type": "integer"},
                },
                "Yakugo-Warnings": {
                    "description": "How many times the format had to leave something out.",
                    "schema": {"type": "integer"},
                },
            },
        }
    },
)
def export_glossary(
    client: TheClient,
    chosen: Chosen,
    format: Annotated[str, Query(json_schema_extra={"enum": list(EXPORT_FORMATS)})],
) -> Response:
    """Without `status`, a format for tools has only the approved entries."""
    glossary = io.BytesIO()
    warnings: list[str] = []
    count = client.entries.export(format, chosen, glossary, warnings.append)
    form = EXPORT_FORMATS[format.lower()]
    headers = {
        "Content-Disposition": f'attachment; filename="glossary{form.suffix}"',
        "Yakugo-Entries": str(count),
        "Yakugo-Warnings": str(len(warnings)),
    }
    return Response(glossary.getvalue(), headers=headers, media_type=form.media_type)


def _version(client: Client, entry: int, given: int | None) -> int:
    return client.entries.full(entry).entry.version if given is None else given
