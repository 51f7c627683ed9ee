"""Moves a job along its plan. Whoever finishes the last piece of a phase starts the next."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence

from sqlalchemy import Connection

from shared.jobs.broker import Broker
from shared.jobs.plans import BARRIER, DISPATCH, STAGES, stages
from shared.records.jobs import Job, JobSpec, JobTerm, NewTerm, Phase, Step
from shared.store import jobs, replies, steps, terms

# A job is cut into at least this many messages if it has the terms, to keep every worker busy.
_FEWEST_MESSAGES = 48


def add_work(
    connection: Connection, job: Job, phases: Sequence[Phase], new: Sequence[NewTerm]
) -> None:
    """Plan phases ahead of the job's other steps, and add terms, which wait for a barrier."""
    if new:
        terms.add(connection, job, new, stages(job.spec)[0].name)
    steps.put_first(connection, job.id, phases)


def advance(connection: Connection, broker: Broker, job_id: str) -> None:
    """Start the job's next phase if the last has ended, or end the job.

    Messages leave before the transaction commits: one whose transaction fails is ignored, whereas
    a commit whose messages never left would stall the job.
    """
    job = jobs.get(connection, job_id, lock=True)
    if job.state != "running" or steps.any_sent(connection, job_id):
        return
    due = steps.current(connection, job_id)
    if terms.any_in(connection, job_id, "active") and not _is_dispatch(due):
        return
    if not due:
        if not terms.any_in(connection, job_id, "waiting"):
            jobs.end(connection, job, "done")
            if job.spec.search:
                replies.drop_job(connection, job_id)
            return
        steps.put_first(connection, job_id, [[BARRIER]])
        due = steps.current(connection, job_id)
    if due[0].name == BARRIER.name:
        terms.activate(connection, job_id, "waiting")
        steps.update(connection, [due[0].id], name=DISPATCH.name)
        due = steps.current(connection, job_id)
    steps.update(connection, [step.id for step in due], sent=True)
    broker.mark(job_id)
    for place, step in enumerate(due):
        broker.send_step(job, step.name, step.id, place)


def resume(connection: Connection, broker: Broker, job_id: str, spec: JobSpec) -> None:
    """Send all that is unfinished again, and the terms that were given up, as a new run."""
    jobs.start_again(connection, job_id, spec)
    steps.reset(connection, job_id)
    terms.activate(connection, job_id, "active", "failed")
    due = steps.current(connection, job_id)
    if terms.any_in(connection, job_id, "active") and not _is_dispatch(due):
        steps.put_first(connection, job_id, [[Step(DISPATCH.name)]])
    advance(connection, broker, job_id)


def send_terms(broker: Broker, job: Job, active: Iterable[JobTerm], job_size: int) -> None:
    """Send each term to its stage, in batches where the job is large enough to gain by them."""
    batches: dict[str, list[JobTerm]] = defaultdict(list)
    for term in active:
        batches[term.stage].append(term)
        stage = STAGES[term.stage]
        size = stage.batch
        if not stage.is_one_request:
            size = min(size, math.ceil(job_size / _FEWEST_MESSAGES))
        if len(batches[term.stage]) >= size:
            broker.send_terms(job, batches.pop(term.stage))
    for batch in batches.values():
        broker.send_terms(job, batch)


def _is_dispatch(due: list[steps.StoredStep]) -> bool:
    return bool(due) and due[0].name == DISPATCH.name
