"""Runs a stage on a message's terms. A term that fails says why, and does not fail its job."""

import logging
from collections import deque
from collections.abc import Callable, Sequence
from itertools import chain
from typing import Any

from sqlalchemy import Connection

from shared.errors import YakugoError
from shared.jobs import scheduling
from shared.jobs.plans import STAGES, next_stage
from shared.records.jobs import Job, JobTerm, Outcome, PostponedError
from shared.store import terms
from workers.runtime.context import TaskContext, WorkerContext, retry_on_outage
from workers.runtime.deleted_text import unless_deleted
from workers.runtime.logs import about, describe
from workers.runtime.step_runner import MAX_ATTEMPTS, stop

#: Takes a term and returns an `Outcome`, or a list of each: see `StageTask.together`.
StageFunction = Callable[[TaskContext, Any], Any]

logger = logging.getLogger(__name__)


def run_stage(
    worker: WorkerContext,
    name: str,
    function: StageFunction,
    job: str,
    run: int,
    positions: list[int],
) -> None:
    with about(job):
        due = worker.due(job, run)
        if due is None:
            return
        with unless_deleted(worker, due):
            claimed, suspects = worker.write(_claim, due, name, positions)
            for term in suspects:
                retry_on_outage(worker.broker.send_terms, due, [term])
            sent = [*suspects, *_attempt(TaskContext(worker, due), name, function, claimed)]
            # Also when there was nothing to do: an earlier attempt may have died just before this.
            _pass_on(worker, due, sorted(set(positions) - {term.position for term in sent}))


def _claim(
    connection: Connection, job: Job, stage: str, positions: Sequence[int]
) -> tuple[list[JobTerm], list[JobTerm]]:
    """The terms to work on now, and those to send again one by one.

    A batch that has been begun before may hold a term that kills its worker. Alone, that term
    uses up only its own attempts.
    """
    held = terms.at(connection, job.id, positions, lock=True)
    due = [term for term in held if (term.state, term.stage) == ("active", stage)]
    if len(due) > 1 and any(term.attempts for term in due):
        return [], due
    if due and due[0].attempts >= MAX_ATTEMPTS:
        reason = f"given up: its worker died on it {due[0].attempts} times"
        with about(job.id, due[0].text):
            logger.error(reason)
        terms.give_up(connection, job.id, due[0], reason)
        return [], []
    terms.count_attempt(connection, job.id, [term.position for term in due])
    return due, []


def _attempt(
    context: TaskContext, stage: str, function: StageFunction, due: list[JobTerm]
) -> list[JobTerm]:
    """Work through the terms and save what comes of them. Returns those left for later."""
    worker, job = context.worker, context.job
    outcomes: dict[int, Outcome] = {}
    left: list[JobTerm] = []
    together = STAGES[stage].together
    groups = deque([due] if together and due else ([term] for term in due))
    while groups and not left:
        group = groups.popleft()
        with about(job.id, group[0].text if len(group) == 1 else None):
            try:
                made = retry_on_outage(function, context, group if together else group[0])
                for term, outcome in zip(group, made if together else [made], strict=True):
                    outcomes[term.position] = outcome
                    with about(job.id, term.text):
                        logger.info("%s done", stage)
            except PostponedError as later:
                left = list(chain(group, *groups))
                worker.write(terms.count_attempt, job.id, [each.position for each in left], -1)
                retry_on_outage(worker.broker.send_terms, job, left, later.seconds)
            except YakugoError as error:
                left = list(chain(group, *groups))
                stop(worker, job, error)
            except Exception as error:
                # Alone, only the term at fault fails.
                if len(group) > 1 and not STAGES[stage].is_one_request:
                    groups.extend([term] for term in group)
                    continue
                logger.exception("%s failed", stage)
                for term in group:
                    worker.write(terms.give_up, job.id, term, f"given up: {describe(error)}")
    if outcomes:
        following = next_stage(job.spec, stage)
        then = (following.name, following.barrier) if following else ("", False)
        worker.write(terms.save, job, stage, outcomes, *then)
    return left


def _pass_on(worker: WorkerContext, job: Job, positions: list[int]) -> None:
    """Send terms to their next stage. If the job has no active term left, move it on."""

    def look(connection: Connection) -> bool:
        active = [
            term for term in terms.at(connection, job.id, positions) if term.state == "active"
        ]
        if active:
            scheduling.send_terms(worker.broker, job, active, terms.total(connection, job.id))
        return terms.any_in(connection, job.id, "active")

    if not worker.read(look):
        worker.write(scheduling.advance, worker.broker, job.id)
