"""Starting jobs on a project's sources, following them, and reading their results."""

from typing import Annotated, Literal

from fastapi import APIRouter
from pydantic import Field

from orchestrator import Client, InputError, Status
from orchestrator.jobs.defaults import EXPANDED, EXTRACTED, ROUNDS
from orchestrator.jobs.options import JobOptions
from orchestrator.jobs.submission import MAX_TOP
from orchestrator.server.jobs import HealthMonitor, TheHealth
from orchestrator.server.parameters import TheClient, ThePolicy, TheServersClient
from orchestrator.server.v1.parameters import Id, Language, Request, Term, ThePaging, TheWaiting
from orchestrator.server.v1.records import Job, Page, Result
from orchestrator.server.wording import reworded

MAX_TERMS = 10_000
MAX_GUESSES = 10

router = APIRouter(tags=["jobs"])


class Seed(Request):
    term: Term
    translation: Term


class NewJob(Request):
    kind: Literal["translate", "extract", "expand"] = "translate"
    source: Language
    target: Language
    terms: list[Term] = Field([], max_length=MAX_TERMS, description="For `translate`.")
    guesses: dict[Term, Annotated[list[Term], Field(max_length=MAX_GUESSES)]] = Field(
        {}, max_length=MAX_TERMS, description="Translations to prove, by term. The best is first."
    )
    seed: Seed | None = Field(None, description="The pair that `expand` starts from.")
    rounds: int = Field(ROUNDS, ge=1, le=10, description="For `expand`.")
    limit: int | None = Field(
        None, ge=1, le=MAX_TERMS, description="The most terms that `extract` or `expand` finds."
    )
    top: int = Field(5, ge=1, le=MAX_TOP, description="How many candidates to keep for a term.")
    search: bool = Field(False, description="Use the search services that the server offers.")
    llm: bool = Field(False, description="Ask the server's language model for guesses.")
    update_lexicon: bool = Field(True, description="Keep the answers as entries to review.")


@router.get("/jobs")
def list_jobs(client: TheClient, health: TheHealth, paging: ThePaging) -> Page[Job]:
    """The newest is first."""
    listed = client.jobs(paging.limit, paging.offset)
    return paging.page([_job(client, health, each) for each in listed], client.job_count())


@router.post("/jobs", status_code=201)
def start_job(
    client: TheClient, policy: ThePolicy, health: TheHealth, waiting: TheWaiting, new: NewJob
) -> Job:
    """It works on the project's sources."""
    warnings: list[str] = []
    options = policy.options(new.source, new.target, new.search, new.llm)
    options["top"], options["guesses"] = new.top, new.guesses
    options["update_lexicon"], options["warn"] = new.update_lexicon, warnings.append
    job = _submit(client, new, options)
    waiting.wait(client, job)
    return _job(client, health, client.status(job), *warnings)


@router.get("/jobs/{job}")
def get_job(client: TheServersClient, health: TheHealth, waiting: TheWaiting, job: Id) -> Job:
    waiting.wait(client, job)
    return _job(client, health, client.status(job))


@router.get("/jobs/{job}/results")
def list_results(client: TheServersClient, paging: ThePaging, job: Id) -> Page[Result]:
    """One for each term, in the order given. A term that is not finished has a `reason`."""
    results = client.results(job, paging.offset, paging.limit)
    return paging.page(list(map(Result.model_validate, results)), client.status(job).terms)


@router.post("/jobs/{job}/cancel")
def cancel_job(client: TheServersClient, health: TheHealth, job: Id) -> Job:
    """What is finished is kept."""
    client.cancel(job)
    return _job(client, health, client.status(job))


@router.post("/jobs/{job}/resume")
def resume_job(client: TheServersClient, health: TheHealth, waiting: TheWaiting, job: Id) -> Job:
    """Send the work again that is unfinished or was given up."""
    client.resume(job)
    health.forget(job)
    waiting.wait(client, job)
    return _job(client, health, client.status(job))


def _submit(client: Client, new: NewJob, options: JobOptions) -> str:
    if bool(new.terms) != (new.kind == "translate"):
        raise InputError("A job of the kind translate needs terms, and no other takes any.")
    if bool(new.seed) != (new.kind == "expand"):
        raise InputError("A job of the kind expand needs a seed, and no other takes one.")
    if new.seed:
        pair, limit = (new.seed.term, new.seed.translation), new.limit or EXPANDED
        return client.submit_expand(*pair, rounds=new.rounds, limit=limit, **options)
    if new.terms:
        return client.submit(new.terms, **options)
    return client.submit_extract(limit=new.limit or EXTRACTED, **options)


def _job(client: Client, health: HealthMonitor, status: Status, *warnings: str) -> Job:
    job = Job.model_validate(status)
    message = health.problem(job.id) if job.state == "running" else job.message
    job.message = reworded(message, client.store_name)
    job.warnings = [reworded(text, client.store_name) for text in (*warnings, *job.warnings)]
    return job
