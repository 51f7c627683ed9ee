"""The route that shows a term's uses in the project's text."""

from typing import Annotated

from fastapi import APIRouter, Query

from orchestrator.server.alignment import start_alignment
from orchestrator.server.highlights import highlight
from orchestrator.server.parameters import EntryId, TheClient
from orchestrator.server.views import View
from orchestrator.termbase.concordance import Use
from orchestrator.termbase.renderings import adjustments
from shared.records import PASSAGE_KINDS, Direction

_PAGE = 20
# The words beside a rendering are counted in this many of its uses.
_USES_READ = 200

router = APIRouter()


@router.get("/entries/{entry}/concordance")
def concordance(
    client: TheClient,
    entry: EntryId,
    rendering: Annotated[str | None, Query(max_length=200)] = None,
    offset: Annotated[int, Query(ge=0)] = 0,
) -> View:
    """While `aligning` is true, the project's documents are not among the uses yet."""
    full = client.entries.full(entry)
    term, direction = full.entry.term, full.entry.direction
    aligning = bool(start_alignment(client, direction))
    found = client.concordancer.search(term, [direction], offset, _USES_READ, rendering)
    evidence = (each for candidate in full.answer.candidates for each in candidate.evidence)
    sentences = [use.target for use in found.uses]
    sentences += [each.text for each in evidence if each.kind in PASSAGE_KINDS]
    return {
        "total": found.total,
        "matching": found.matching,
        "offset": offset,
        "page": _PAGE,
        "renderings": list(found.renderings.items()),
        "uses": [_use(use, term, rendering, direction) for use in found.uses[:_PAGE]],
        "adjustments": adjustments(rendering, sentences, direction.target) if rendering else {},
        "has_text": bool(client.sources()),
        "aligning": aligning,
    }


def _use(use: Use, term: str, rendering: str | None, direction: Direction) -> View:
    translation = {"target": (rendering or use.rendering, direction.target)}
    return {
        "origin": use.origin,
        "source": highlight(use.source, {"source": (term, direction.source)}),
        "target": highlight(use.target, translation),
    }
