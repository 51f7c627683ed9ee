"""A job's plan: its steps, in numbered phases. Callers that change it lock the job first."""

from collections.abc import Sequence
from typing import NamedTuple

from sqlalchemy import Connection, bindparam, func, select

from shared.records.jobs import Phase, Step
from shared.store import blobs
from shared.store.tables import steps


class StoredStep(NamedTuple):
    id: int
    name: str
    argument: str
    sent: bool
    attempts: int


_OF_JOB = steps.c.job == bindparam("of_job")
_UNFINISHED = _OF_JOB & ~steps.c.done
_WAITING = _UNFINISHED & ~steps.c.sent
_CURRENT_PHASE = select(func.min(steps.c.phase)).where(_UNFINISHED).correlate(None)
_IS_CURRENT = steps.c.phase == _CURRENT_PHASE.scalar_subquery()
_IS_STEP = steps.c.id == bindparam("step")

_STORED = select(*(steps.c[name] for name in StoredStep._fields))
_CURRENT = _STORED.where(_UNFINISHED, _IS_CURRENT).order_by(steps.c.id)
_ANY_SENT = select(steps.c.id).where(_UNFINISHED, _IS_CURRENT, steps.c.sent).limit(1)
_PROGRESS = (
    select(steps.c.name, steps.c.done, steps.c.progress)
    .where(_OF_JOB, _IS_CURRENT)
    .order_by(steps.c.id)
)
_CLAIM = (
    steps.update()
    .where(_IS_STEP, steps.c.name == bindparam("named"), _UNFINISHED, steps.c.sent)
    .values(attempts=steps.c.attempts + 1)
    .returning(*_STORED.selected_columns)
)
_FINISH = steps.update().where(_IS_STEP, ~steps.c.done).values(done=True, progress=1.0)
_UPDATE = steps.update().where(_IS_STEP)
_LAST_BEGUN_PHASE = select(func.max(steps.c.phase)).where(_OF_JOB, ~_WAITING)
_FIRST_WAITING_PHASE = select(func.min(steps.c.phase)).where(_WAITING)
_POSTPONE = steps.update().where(_WAITING).values(phase=steps.c.phase + bindparam("by"))


def put_first(connection: Connection, job_id: str, phases: Sequence[Phase]) -> None:
    """Plan `phases` ahead of every step that has not been sent."""
    if not any(phases):
        return
    job = {"of_job": job_id}
    first = (connection.scalar(_LAST_BEGUN_PHASE, job) or 0) + 1
    fresh = {"job": job_id, "sent": False, "done": False, "attempts": 0, "progress": 0.0}
    rows = [
        fresh | step._asdict() | {"phase": number}
        for number, phase in enumerate(phases, first)
        for step in phase
    ]
    earliest = connection.scalar(_FIRST_WAITING_PHASE, job) or 0
    connection.execute(_POSTPONE, job | {"by": first + len(phases) - earliest})
    connection.execute(steps.insert(), rows)


def current(connection: Connection, job_id: str) -> list[StoredStep]:
    """The unfinished steps of the earliest phase that has any."""
    return [StoredStep(*row) for row in connection.execute(_CURRENT, {"of_job": job_id})]


def any_sent(connection: Connection, job_id: str) -> bool:
    """Whether a step of the current phase is in a queue or at work."""
    return connection.scalar(_ANY_SENT, {"of_job": job_id}) is not None


def every(connection: Connection, job_id: str) -> list[Step]:
    query = select(steps.c.name, steps.c.argument).where(steps.c.job == job_id)
    return list(map(Step._make, connection.execute(query)))


def result_name(job_id: str, step: Step) -> str:
    """The blob in which a step keeps what it found, for a later step."""
    return blobs.name_for(step.name, job_id, step.argument)


def progress(connection: Connection, job_id: str) -> tuple[str, float]:
    """The name of the step in hand, and the finished share of its phase's steps of that name."""
    rows = connection.execute(_PROGRESS, {"of_job": job_id}).all()
    name = next((row.name for row in rows if not row.done), "")
    shares = [row.progress for row in rows if row.name == name]
    return name, sum(shares) / max(len(shares), 1)


def claim(connection: Connection, job_id: str, name: str, step_id: int) -> StoredStep | None:
    """Count an attempt at a step that is due, and return it as it was before."""
    row = connection.execute(_CLAIM, {"of_job": job_id, "step": step_id, "named": name}).first()
    return StoredStep(*row)._replace(attempts=row.attempts - 1) if row else None


def update(connection: Connection, /, step_ids: Sequence[int], **values: object) -> None:
    if step_ids:
        connection.execute(_UPDATE, [{"step": step_id, **values} for step_id in step_ids])


def finish(connection: Connection, step_id: int) -> bool:
    """Mark a step done. False if another attempt got there first."""
    return connection.execute(_FINISH, {"step": step_id}).rowcount == 1


def reset(connection: Connection, job_id: str) -> None:
    """Treat every unfinished step as never sent."""
    statement = steps.update().where(_UNFINISHED).values(sent=False, attempts=0)
    connection.execute(statement, {"of_job": job_id})
