"""How far a job is, and what it is waiting for."""

from collections import Counter

from sqlalchemy import Connection

from shared.jobs import plans
from shared.jobs.plans import DISPATCH, STAGES, STEPS, TASKS
from shared.records.jobs import Job, Status
from shared.store import jobs, steps, terms


def job_status(connection: Connection, job: Job) -> Status:
    states: Counter[str] = Counter()
    stages: Counter[str] = Counter()
    for (state, stage), number in terms.count_by_state(connection, job.id).items():
        states[state] += number
        if state in ("active", "waiting") and stage in STAGES:
            stages[stage] += number
    total, finished = states.total(), states["done"] + states["failed"]
    task, progress = steps.progress(connection, job.id)
    if states["active"] or task not in STEPS or task == DISPATCH.name:
        idle = plans.stages(job.spec)[-1].name
        task = next((stage for stage in STAGES if stages[stage]), idle)
        begun = sum(STAGES[stage].reached * number for stage, number in stages.items())
        progress = (finished + begun) / total if total else 1.0
    return Status(
        id=job.id,
        kind=job.spec.kind,
        source=job.spec.source,
        target=job.spec.target,
        state=job.state,
        message=job.message,
        created=job.created,
        terms=total,
        finished=finished,
        failed=states["failed"],
        activity="" if job.state == "done" else TASKS[task].activity,
        progress=progress,
        counters=jobs.counted(connection, job.id),
        bad_input=job.bad_input,
        warnings=tuple(jobs.warned(connection, job.id)),
        uses_search=bool(job.spec.search),
    )


def queues_needed(connection: Connection, job_id: str) -> set[str]:
    """The queues in which a job has work at this moment."""
    counts = terms.count_by_state(connection, job_id)
    names = {stage for state, stage in counts if state == "active"}
    names.update(step.name for step in steps.current(connection, job_id) if step.sent)
    return {TASKS[name].queue for name in names if name in TASKS}
