"""The tasks of `translate`: read the terms, send them out, and rank each in the job's text."""

from collections.abc import Sequence

from shared.jobs import scheduling
from shared.records.jobs import JobTerm, Outcome, Step, StepResult
from shared.store import terms
from workers.runtime.answers import final_outcome, local_rankings
from workers.runtime.context import TaskContext
from workers.runtime.resources import job_resources
from workers.translation.headword import headword

# Some hundredths of a second's work, and several times what a step costs by itself.
_HEADWORDS_A_STEP = 400


def find_headwords(context: TaskContext, first: str) -> StepResult | None:
    """Settle what is looked for. The stages that search the web cannot ask the job's text.

    Without the position of a `first` term, it shares a long list out among more steps.
    """
    worker, job = context.worker, context.job
    if not first and (total := worker.read(terms.total, job.id)) > _HEADWORDS_A_STEP:
        return StepResult([Step("headwords", str(n)) for n in range(0, total, _HEADWORDS_A_STEP)])
    resources, start = job_resources(context), int(first or 0)
    source, dictionary = resources.index.source, resources.given_dictionary
    changed = {
        term.position: {"read_as": text}
        for term in worker.read(terms.at, job.id, range(start, start + _HEADWORDS_A_STEP))
        if (text := headword(term.text, source, dictionary)) != term.text
    }
    if changed:
        worker.write(terms.annotate, job, changed)
    return None


def dispatch(context: TaskContext, _argument: str) -> None:
    """Send out the job's active terms."""
    worker, job = context.worker, context.job
    with worker.store.read() as connection:
        active = terms.every(connection, job.id, "active")
        scheduling.send_terms(worker.broker, job, active, terms.total(connection, job.id))


def rank(context: TaskContext, batch: Sequence[JobTerm]) -> list[Outcome]:
    rankings = zip(batch, local_rankings(context, batch), strict=True)
    return [final_outcome(context, term, ranking) for term, ranking in rankings]
