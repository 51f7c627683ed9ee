"""The route that starts a job from a form with files."""

from collections.abc import Callable
from typing import Annotated, Literal

from fastapi import APIRouter, File, UploadFile
from pydantic import Field

from orchestrator.formats import ReadOptions, read_terms
from orchestrator.formats.options import ReadContext, Warn
from orchestrator.formats.reading.terms import typed_terms
from orchestrator.jobs.options import JobOptions
from orchestrator.server.parameters import TheClient, ThePolicy
from orchestrator.server.policy import JobPolicy
from orchestrator.server.uploads import ReadingFields, TheUploads, Uploads
from orchestrator.server.views import View
from shared.languages.directions import parse_direction

router = APIRouter()
Kind = Literal["translate", "extract", "expand"]
Files = Annotated[list[UploadFile], Field(default_factory=list)]


class Submission(ReadingFields):
    """`search` holds places in the operator's list: a visitor cannot give workers an address."""

    kind: Kind = "translate"
    source: str
    target: str
    pasted: Files
    terms: Files
    corpus: Files
    memory: Files
    dictionary: Files
    suggestions: Files
    llm: bool = False
    llm_passages: bool = False
    field: str = ""
    search: list[int] = Field(default_factory=list)
    limit: int = 500
    exclude: list[str] = Field(default_factory=list)
    stop_list: Files
    min_frequency: int = 1
    name_type: str = ""
    term: str = ""
    translation: str = ""
    rounds: int = 2


@router.post("/jobs")
def start(
    client: TheClient, policy: ThePolicy, uploads: TheUploads, form: Annotated[Submission, File()]
) -> View:
    warnings: list[str] = []
    options = _options(form, uploads, policy, warnings.append)
    match form.kind:
        case "translate":
            job = client.submit(
                _terms(form, uploads, options["source"], warnings.append), **options
            )
        case "extract":
            job = client.submit_extract(
                limit=form.limit,
                exclude=form.exclude,
                stop_list=uploads.keep(form.stop_list),
                min_frequency=form.min_frequency,
                name_types=form.name_type,
                **options,
            )
        case "expand":
            job = client.submit_expand(
                form.term, form.translation, rounds=form.rounds, limit=form.limit, **options
            )
    return {"job": job, "warnings": warnings}


def _options(
    form: Submission, uploads: Uploads, policy: JobPolicy, warn: Callable[[str], None]
) -> JobOptions:
    direction, reading = parse_direction(form.source, form.target), form.options()
    with_llm = form.llm and bool(policy.llm)
    return {
        "source": direction.source,
        "target": direction.target,
        "corpus": uploads.keep(form.corpus),
        "memory": uploads.keep(form.memory),
        "dictionary": uploads.keep(form.dictionary),
        "suggestions": uploads.keep(form.suggestions),
        "llm": policy.llm if with_llm else None,
        "llm_url": policy.llm_url if with_llm else None,
        "llm_passages": with_llm and form.llm_passages and policy.llm_passages,
        "field": form.field,
        "search": [each for n, each in enumerate(policy.search) if n in form.search],
        "rate": policy.rate,
        "max_queries": policy.max_queries,
        "ranker": policy.ranker,
        "encoding": reading.encoding,
        "column": reading.column,
        "sheet": reading.sheet,
        "warn": warn,
    }


def _terms(form: Submission, uploads: Uploads, language: str, warn: Warn) -> list[str]:
    terms: list[str] = []
    for file in uploads.keep(form.pasted):
        text = file.text(ReadContext([language], ReadOptions("utf-8")))
        # Cells copied from a spreadsheet come with tabs, and are read as the table they were.
        if any("\t" in line.strip() for line in text.splitlines()):
            terms += read_terms(file, language, ReadOptions("utf-8", form.options().column))
        else:
            terms += typed_terms(text.splitlines(), file.name)
    for file in uploads.keep(form.terms):
        terms += read_terms(file, language, form.options(), warn)
    return terms
