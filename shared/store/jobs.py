"""Jobs: their rows, their counters and their warnings."""

import datetime
import secrets
from dataclasses import asdict, fields
from typing import Any

from sqlalchemy import Connection, Row, bindparam, func, select

from shared.errors import NotFoundError
from shared.records.jobs import Job, JobSpec, JobState
from shared.store import blobs, projects
from shared.store.statements import upsert
from shared.store.tables import counters, jobs, warnings

_SPEC_FIELDS = {field.name for field in fields(JobSpec)}
_JOB = select(jobs).where(jobs.c.id == bindparam("job"))
_LOCKED_JOB = _JOB.with_for_update()
_COUNTERS = select(counters).where(counters.c.job == bindparam("job")).order_by(counters.c.name)
_WARNINGS = (
    select(warnings.c.text).where(warnings.c.job == bindparam("job")).order_by(warnings.c.created)
)


def create(connection: Connection, spec: JobSpec) -> Job:
    now = datetime.datetime.now(datetime.UTC)
    job = Job(secrets.token_hex(5), spec, "running", run=0, message="", created=now)
    projects.ensure(connection, spec.project)
    connection.execute(jobs.insert(), asdict(job) | {"project": spec.project})
    return job


def find(connection: Connection, job_id: str, lock: bool = False) -> Job | None:
    """With `lock`, others who lock this job wait for the end of the transaction."""
    if not (job_id.isascii() and job_id.isalnum()):
        return None
    row = connection.execute(_LOCKED_JOB if lock else _JOB, {"job": job_id}).first()
    return _job(row) if row else None


def get(connection: Connection, job_id: str, lock: bool = False) -> Job:
    job = find(connection, job_id, lock)
    if job is None:
        raise NotFoundError(f'This store has no job "{job_id}". `yakugo jobs` lists those it has.')
    return job


def newest(
    connection: Connection, project: str | None, limit: int | None = None, offset: int = 0
) -> list[Job]:
    """A project's jobs, or with None those of all projects."""
    query = select(jobs).order_by(jobs.c.created.desc()).offset(offset).limit(limit)
    if project is not None:
        query = query.where(jobs.c.project == project)
    return [_job(row) for row in connection.execute(query)]


def how_many(connection: Connection, project: str) -> int:
    return connection.scalar(select(func.count()).where(jobs.c.project == project)) or 0


def end(
    connection: Connection, job: Job, state: JobState, message: str = "", bad_input: bool = False
) -> None:
    """End this run of a job. One that has ended or been resumed since stays as it is."""
    running = (jobs.c.id == job.id) & (jobs.c.run == job.run) & (jobs.c.state == "running")
    values = {"state": state, "message": message, "bad_input": bad_input}
    connection.execute(jobs.update().where(running).values(values))


def start_again(connection: Connection, job_id: str, spec: JobSpec) -> None:
    values = {"spec": asdict(spec), "state": "running", "message": "", "bad_input": False}
    connection.execute(
        jobs.update().where(jobs.c.id == job_id).values(run=jobs.c.run + 1, **values)
    )


def set_spec(connection: Connection, job_id: str, spec: JobSpec) -> None:
    connection.execute(jobs.update().where(jobs.c.id == job_id).values(spec=asdict(spec)))


def count(
    connection: Connection, job_id: str, name: str, amount: int = 1, limit: int | None = None
) -> bool:
    """Add to one of a job's counters, unless that would take it past `limit`."""
    if limit is not None and amount > limit:
        return False
    total = counters.c.value + amount
    statement = upsert(connection, counters).values(job=job_id, name=name, value=amount)
    statement = statement.on_conflict_do_update(
        index_elements=["job", "name"],
        set_={"value": total},
        where=None if limit is None else total <= limit,
    )
    return connection.scalar(statement.returning(counters.c.value)) is not None


def counted(connection: Connection, job_id: str) -> dict[str, int]:
    return {row.name: row.value for row in connection.execute(_COUNTERS, {"job": job_id})}


def warn(connection: Connection, job_id: str, text: str) -> None:
    """Keep a warning for whoever follows the job. The same text is kept once."""
    row = {"job": job_id, "digest": blobs.digest(text.encode()), "text": text}
    statement = upsert(connection, warnings).on_conflict_do_nothing()
    connection.execute(statement, row | {"created": datetime.datetime.now(datetime.UTC)})


def warned(connection: Connection, job_id: str) -> list[str]:
    return list(connection.scalars(_WARNINGS, {"job": job_id}))


def _job(row: Row[Any]) -> Job:
    spec = JobSpec(**{name: value for name, value in row.spec.items() if name in _SPEC_FIELDS})
    return Job(row.id, spec, row.state, row.run, row.message, row.created, row.bad_input)
