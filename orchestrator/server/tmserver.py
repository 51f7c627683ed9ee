"""The routes of translate-toolkit's tmserver, which Weblate and Virtaal ask for suggestions."""

from contextlib import suppress
from typing import Annotated

from fastapi import APIRouter, Query
from starlette.convertors import PathConvertor, register_url_convertor

from orchestrator.server.alignment import start_alignment
from orchestrator.server.parameters import TheClient
from orchestrator.termbase.fuzzy_matches import LEAST_QUALITY
from shared.errors import InputError, YakugoError
from shared.languages import LANGUAGES
from shared.languages.directions import parse_direction

#: Virtaal's address always ends in /tmserver, so a project's name stands before that.
PREFIXES = ("/tmserver", "/projects/{project:text}/tmserver")


class _Text(PathConvertor):
    """Any text, with its slashes and line breaks."""

    regex = r"[\s\S]*?"


register_url_convertor("text", _Text())
router = APIRouter()


@router.get("/languages/")
def languages(client: TheClient) -> dict[str, list[str]]:
    """Weblate keeps this list for two days, so it has more than the project's present languages."""
    codes = dict.fromkeys([*LANGUAGES, *(way.source for way in client.directions())])
    listed = [code.replace("-", "_").lower() for code in codes]
    return {"sourceLanguages": listed, "targetLanguages": listed}


@router.get("/{source}/{target}/unit/{text:text}")
def unit(
    client: TheClient,
    source: str,
    target: str,
    text: str,
    min_similarity: Annotated[int, Query(ge=0, le=100)] = LEAST_QUALITY,
    max_candidates: Annotated[int, Query(ge=1, le=100)] = 20,
) -> list[dict[str, str | int]]:
    try:
        direction = parse_direction(source, target)
    except InputError:
        return []  # Weblate tries a pair of its own choice before it accepts an address.
    # After an error Weblate stays away for half an hour, though the rest can still be answered.
    with suppress(YakugoError):
        start_alignment(client, direction)
    found = client.fuzzy_matches(text, direction, min_similarity, max_candidates)
    return [each._asdict() for each in found]
