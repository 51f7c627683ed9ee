"""Routes that check a translation against the lexicon, and align the project's documents."""

import json
from collections import Counter
from dataclasses import asdict
from typing import Annotated

from fastapi import APIRouter, File, Response, UploadFile

from orchestrator.formats.exports.memories import tmx_lines
from orchestrator.server.downloads import form_data
from orchestrator.server.highlights import highlight
from orchestrator.server.parameters import Name, TheClient
from orchestrator.server.uploads import ReadingFields, TheUploads
from orchestrator.server.views import View
from orchestrator.termbase.checking import Violation
from shared.languages.directions import parse_direction
from shared.records import Direction

# The page counts all the findings, and lists this many.
_LISTED = 500

router = APIRouter()


class Check(ReadingFields):
    """`checked` is a memory, or with a `translation` a document."""

    source: str
    target: str
    checked: UploadFile
    translation: UploadFile | None = None
    idioms: bool = False


@router.post("/check")
def check(client: TheClient, uploads: TheUploads, form: Annotated[Check, File()]) -> View:
    warnings: list[str] = []
    direction = parse_direction(form.source, form.target)
    first, *second = uploads.keep(filter(None, (form.checked, form.translation)))
    found = client.in_project(client.project, warnings.append).check(
        first,
        next(iter(second), None),
        source=direction.source,
        target=direction.target,
        idioms=form.idioms,
        **asdict(form.options()),
    )
    return {
        "counts": Counter(each.kind for each in found),
        "total": len(found),
        "findings": [_finding(each, direction) for each in found[:_LISTED]],
        "warnings": warnings,
    }


@router.post("/alignments")
def align(client: TheClient, source: Name, target: Name) -> Response:
    pairs = client.align(source=source, target=target)
    memory = "".join(tmx_lines(parse_direction(source, target), pairs)).encode()
    return form_data(report=json.dumps({"count": len(pairs)}).encode(), memory=memory)


def _finding(violation: Violation, direction: Direction) -> View:
    term, found = (
        (violation.found, "") if violation.kind == "idiom" else (violation.term, violation.found)
    )
    return violation.record() | {
        "source": highlight(violation.source, {"source": (term, direction.source)}),
        "target": highlight(violation.target, {"target": (found, direction.target)}),
    }
