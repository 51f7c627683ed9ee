"""The tasks of `translate`: read the terms, send them out, and rank each in the job's text."""

from shared.jobs import scheduling
from shared.records.jobs import JobTerm, Outcome
from shared.store import terms
from shared.store.statements import batches
from workers.runtime.answers import final_outcome, local_ranking
from workers.runtime.context import TaskContext
from workers.runtime.resources import job_resources
from workers.translation.headword import headword


def find_headwords(context: TaskContext, _argument: str) -> None:
    """Settle what is looked for. The stages that search the web cannot ask the job's text."""
    worker, job, resources = context.worker, context.job, job_resources(context)
    source, dictionary = resources.index.source, resources.given_dictionary
    with worker.store.read() as connection:
        typed = {term.position: term.text for term in terms.every(connection, job.id)}
    for batch in batches(typed):
        read = {position: headword(typed[position], source, dictionary) for position in batch}
        changed = {at: {"read_as": text} for at, text in read.items() if text != typed[at]}
        worker.write(terms.annotate, job, changed)


def dispatch(context: TaskContext, _argument: str) -> None:
    """Send out the job's active terms."""
    worker, job = context.worker, context.job
    with worker.store.read() as connection:
        active = terms.every(connection, job.id, "active")
        scheduling.send_terms(worker.broker, job, active, terms.total(connection, job.id))


def rank(context: TaskContext, term: JobTerm) -> Outcome:
    return final_outcome(context, term, local_ranking(context, term))
