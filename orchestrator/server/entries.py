"""Routes that list the lexicon's entries and decide on them."""

from typing import Annotated

from fastapi import APIRouter, Body, Query
from fastapi.responses import JSONResponse
from pydantic import BaseModel, Field

from orchestrator.server import views
from orchestrator.server.parameters import Chosen, EntryId, Name, Reviewer, TheClient
from orchestrator.termbase.editing import MAX_NOTE_CHARACTERS
from orchestrator.termbase.entries import FullEntry
from shared.records.lexicon import Action, Decision, EntryStatus, Order

# Firefox cannot lay out a list much longer than this.
MAX_LISTED = 250_000

router = APIRouter()


class Choice(BaseModel):
    """A decision, and the version of the entry that the reviewer was looking at."""

    version: int
    action: Action
    text: str = Field("", max_length=MAX_NOTE_CHARACTERS)
    reviewer: Reviewer = ""


class Edit(BaseModel):
    """New values for the term, the note and fields."""

    version: int = 0
    changes: dict[str, str | bool]
    reviewer: Reviewer = ""


class Merge(BaseModel):
    version: int
    into: EntryId
    reviewer: Reviewer = ""


@router.get("/directions")
def directions(client: TheClient) -> list[views.View]:
    """The directions that the lexicon holds, the largest first."""
    return [direction._asdict() for direction in client.entries.directions()]


@router.get("/entries")
def ids(client: TheClient, chosen: Chosen, order: Order = "added") -> JSONResponse:
    """The page keeps these ids, so that its list does not move while people decide."""
    return JSONResponse(client.entries.ids(chosen, order, MAX_LISTED))


@router.get("/counts")
def counts(client: TheClient, chosen: Chosen) -> dict[EntryStatus, int]:
    """How many entries of each status the rest of the filter lets through."""
    return client.entries.count_by_status(chosen)


@router.get("/rows")
def rows(
    client: TheClient, entry: Annotated[list[EntryId], Query(max_length=500)]
) -> list[views.View]:
    return [views.row(found) for found in client.entries.by_id(entry)]


@router.get("/entries/{entry}")
def one(client: TheClient, entry: EntryId) -> views.View:
    return views.whole(client.entries.full(entry))


@router.post("/entries/{entry}/decisions")
def decide(client: TheClient, entry: EntryId, choice: Choice) -> views.View:
    decision = Decision(choice.action, choice.text, choice.reviewer)
    return _changed(*client.entries.decide(entry, choice.version, decision))


@router.post("/entries/{entry}/edits")
def edit(client: TheClient, entry: EntryId, edit: Edit) -> views.View:
    return _changed(*client.entries.edit(entry, edit.version, edit.changes, edit.reviewer))


@router.post("/entries/{entry}/senses")
def add_sense(client: TheClient, entry: EntryId, edit: Edit) -> views.View:
    """A new entry in this one's languages, and for its term unless the edit names another."""
    first, changes = client.entries.full(entry).entry, dict(edit.changes)
    term = str(changes.pop("term", first.term))
    return _changed(*client.entries.add(term, first.direction, changes, edit.reviewer))


@router.post("/entries/{entry}/merges")
def merge(client: TheClient, entry: EntryId, merge: Merge) -> views.View:
    return _changed(*client.entries.merge(entry, merge.version, merge.into, merge.reviewer))


@router.post("/approvals")
def approve_all(
    client: TheClient, chosen: Chosen, reviewer: Annotated[Reviewer, Body(embed=True)] = ""
) -> views.View:
    change, count = client.entries.approve_all(chosen, reviewer)
    return {"change": change, "count": count}


@router.post("/changes/{change}/undo")
def undo(client: TheClient, change: Name) -> views.View:
    return {"count": client.undo(change)}


def _changed(change: str, full: FullEntry) -> views.View:
    return {"change": change, "entry": views.whole(full)}
