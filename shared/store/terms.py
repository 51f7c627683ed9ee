"""A job's terms, each with its stage and its attempts at that stage."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import fields, replace
from typing import Any

from sqlalchemy import Connection, bindparam, func, select

from shared.records.jobs import Job, JobTerm, NewTerm, Outcome, TermState
from shared.store import answers, blobs, jobs, proposals
from shared.store.statements import batches
from shared.store.tables import terms

_TERM = select(*(terms.c[field.name] for field in fields(JobTerm))).order_by(terms.c.position)
_OF_JOB = terms.c.job == bindparam("of_job")
_IS_AT = _OF_JOB & terms.c.position.in_(bindparam("positions", expanding=True))
_TERMS_AT = _TERM.where(_IS_AT)
_LOCKED_TERMS_AT = _TERMS_AT.with_for_update()
_UPDATE_ONE = terms.update().where(_OF_JOB, terms.c.position == bindparam("at"))
_ATTEMPTS = terms.c.attempts + bindparam("amount")
_COUNT_ATTEMPT = terms.update().where(_IS_AT, _ATTEMPTS >= 0).values(attempts=_ATTEMPTS)
_ANY_IN = select(terms.c.state).where(_OF_JOB, terms.c.state == bindparam("state")).limit(1)
_BY_STATE = (
    select(terms.c.state, terms.c.stage, func.count())
    .where(_OF_JOB)
    .group_by(terms.c.state, terms.c.stage)
)


def add(connection: Connection, job: Job, new: Sequence[NewTerm], stage: str = "") -> None:
    """Append terms to a job, which the caller has locked. Unanswered ones wait at `stage`."""
    for batch in batches(enumerate(new, total(connection, job.id)), 5000):
        added = [
            JobTerm(
                position, term.text, "waiting", stage, 0, dict(term.scratch), dict(term.details)
            )
            for position, term in batch
        ]
        rows = [_columns(term) | {"job": job.id, "reason": ""} for term in added]
        connection.execute(terms.insert(), rows)
        answered = zip(added, (term.answer for _, term in batch), strict=True)
        _write(connection, job, [(term, Outcome(answer)) for term, answer in answered if answer])


def at(
    connection: Connection, job_id: str, positions: Sequence[int], lock: bool = False
) -> list[JobTerm]:
    rows = connection.execute(_LOCKED_TERMS_AT if lock else _TERMS_AT, _at(job_id, positions))
    return [JobTerm(*row) for row in rows]


def every(connection: Connection, job_id: str, state: TermState | None = None) -> Iterator[JobTerm]:
    """A job's terms in order, fetched a page at a time."""
    query = _TERM.where(terms.c.job == job_id).limit(5000)
    last = -1
    while page := connection.execute(query.where(terms.c.position > last)).all():
        yield from (JobTerm(*row) for row in page if state in (None, row.state))
        last = page[-1].position


def total(connection: Connection, job_id: str) -> int:
    last = connection.scalar(select(func.max(terms.c.position)).where(terms.c.job == job_id))
    return 0 if last is None else int(last) + 1


def count_by_state(connection: Connection, job_id: str) -> dict[tuple[TermState, str], int]:
    """How many of a job's terms are in each state and stage."""
    rows = connection.execute(_BY_STATE, {"of_job": job_id})
    return {(state, stage): number for state, stage, number in rows}


def any_in(connection: Connection, job_id: str, state: TermState) -> bool:
    return connection.scalar(_ANY_IN, {"of_job": job_id, "state": state}) is not None


def activate(connection: Connection, job_id: str, *states: TermState) -> None:
    """Make the terms in these states active, with all their attempts before them."""
    chosen = terms.update().where(terms.c.job == job_id, terms.c.state.in_(states))
    connection.execute(chosen.values(state="active", attempts=0))


def count_attempt(
    connection: Connection, job_id: str, positions: Sequence[int], amount: int = 1
) -> None:
    connection.execute(_COUNT_ATTEMPT, _at(job_id, positions) | {"amount": amount})


def give_up(connection: Connection, job_id: str, term: JobTerm, reason: str) -> None:
    still_there = (terms.c.state == "active") & (terms.c.stage == term.stage)
    statement = _UPDATE_ONE.where(still_there).values(state="failed", reason=reason)
    connection.execute(statement, {"of_job": job_id, "at": term.position})


def save(
    connection: Connection,
    job: Job,
    stage: str,
    outcomes: Mapping[int, Outcome],
    next_stage: str = "",
    wait: bool = False,
) -> None:
    """Record outcomes by position, but not for a term that another attempt has moved on.

    A term without an answer goes to `next_stage`, and with `wait` it waits there for a barrier.
    """
    held = at(connection, job.id, list(outcomes), lock=True)
    due = [term for term in held if (term.state, term.stage) == ("active", stage)]
    _write(connection, job, [(term, outcomes[term.position]) for term in due], next_stage, wait)
    for name, amount in Counter(outcomes[term.position].counter for term in due).items():
        if name:
            jobs.count(connection, job.id, name, amount)


def annotate(connection: Connection, job: Job, details: Mapping[int, Mapping[str, Any]]) -> None:
    """Add to the details of the terms at these positions."""
    held = at(connection, job.id, list(details), lock=True)
    for term in held:
        joined = {**term.details, **details[term.position]}
        connection.execute(_UPDATE_ONE, {"of_job": job.id, "at": term.position, "details": joined})
    if job.spec.update_lexicon:
        proposals.note_usage(connection, job, {term.text: details[term.position] for term in held})


def state_name(job_id: str, stage: str, position: int) -> str:
    """The blob that names what a term had found on the web by the end of a stage."""
    return blobs.name_for("findings", job_id, stage, position)


def _write(
    connection: Connection,
    job: Job,
    outcomes: Sequence[tuple[JobTerm, Outcome]],
    next_stage: str = "",
    wait: bool = False,
) -> None:
    if not outcomes:
        return
    outcomes = [
        (replace(term, details={**term.details, **outcome.details}), outcome)
        for term, outcome in outcomes
    ]
    rows = [
        {"of_job": job.id, "at": term.position, "details": term.details}
        | _changes(outcome, next_stage, wait)
        for term, outcome in outcomes
    ]
    connection.execute(_UPDATE_ONE, rows)
    finished = [
        proposals.JobAnswer(term.position, outcome.answer, term.details, outcome.usage)
        for term, outcome in outcomes
        if outcome.answer
    ]
    answers.replace(connection, job.id, {each.position: each.answer for each in finished})
    if job.spec.update_lexicon:
        proposals.enter(connection, job, finished)


def _changes(outcome: Outcome, next_stage: str, wait: bool) -> dict[str, Any]:
    if outcome.answer:
        state, stage, reason = "done", "", outcome.answer.reason
    else:
        state, stage, reason = "waiting" if wait else "active", next_stage, ""
    scratch = dict(outcome.scratch)
    return {"state": state, "stage": stage, "attempts": 0, "reason": reason, "scratch": scratch}


def _columns(term: JobTerm) -> dict[str, Any]:
    return {name: getattr(term, name) for name in JobTerm.__slots__}


def _at(job_id: str, positions: Sequence[int]) -> dict[str, object]:
    return {"of_job": job_id, "positions": list(positions)}
