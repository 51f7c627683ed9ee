"""Questions about a text: a phrase's uses, the entries that a text uses, and a check of it."""

from typing import Annotated

from fastapi import APIRouter, Query
from pydantic import Field

from orchestrator.server.alignment import start_alignment
from orchestrator.server.parameters import TheClient
from orchestrator.server.v1.parameters import Language, Request, Term, ThePaging, TheWaiting
from orchestrator.server.v1.records import (
    Concordance,
    Finding,
    Findings,
    Matches,
    Rendering,
    Use,
    UsedEntry,
)
from orchestrator.termbase.used_entries import prompt_block

MAX_TEXT_CHARACTERS = 100_000
MAX_SEGMENTS = 1000
MAX_SEGMENT_CHARACTERS = 5000

router = APIRouter(tags=["texts"])


class Text(Request):
    text: str = Field(max_length=MAX_TEXT_CHARACTERS)
    source: Language = ""
    target: Language = ""


class Segment(Request):
    source_text: str = Field(max_length=MAX_SEGMENT_CHARACTERS)
    target_text: str = Field(max_length=MAX_SEGMENT_CHARACTERS)


class Translation(Request):
    segments: list[Segment] = Field(min_length=1, max_length=MAX_SEGMENTS)
    source: Language = ""
    target: Language = ""


@router.get("/concordance")
def concordance(
    client: TheClient,
    paging: ThePaging,
    waiting: TheWaiting,
    phrase: Term,
    source: Language = "",
    target: Language = "",
    rendering: Annotated[Term | None, Query(description="Only the uses translated so.")] = None,
) -> Concordance:
    """A phrase's uses in the project's sources. The first search starts aligning new documents."""
    concordancer = client.concordancer
    first, *_ = directions = concordancer.directions(source, target)
    if job := start_alignment(client, first):
        waiting.wait(client, job)
    complete = not concordancer.needs_alignment(first)
    found = concordancer.search(phrase, directions, paging.offset, paging.limit, rendering)
    uses = [
        Use(source_text=use.source, target_text=use.target, **use._asdict()) for use in found.uses
    ]
    return Concordance(
        **dict(paging.page(uses, found.matching)),
        **found.direction._asdict(),
        renderings=[Rendering(text=text, count=n) for text, n in found.renderings.items()],
        complete=complete,
    )


@router.post("/match")
def match(client: TheClient, given: Text) -> Matches:
    """The approved and forbidden entries that a text uses, in the order of their first use."""
    direction = client.direction_of(given.text, given.source, given.target)
    used = client.match(given.text, **direction._asdict())
    items = list(map(UsedEntry.model_validate, used))
    return Matches(**direction._asdict(), items=items, prompt=prompt_block(used, direction))


@router.post("/check")
def check(client: TheClient, given: Translation) -> Findings:
    """Where segments go against the entries. A project without any rule is a 400."""
    pairs = [(each.source_text, each.target_text) for each in given.segments]
    text = "\n".join(source for source, _ in pairs)
    direction = client.direction_of(text, given.source, given.target)
    found = client.checker(*direction).check_pairs(pairs)
    items = [Finding(segment=each.line, **each.record()) for each in found]
    return Findings(**direction._asdict(), items=items)
