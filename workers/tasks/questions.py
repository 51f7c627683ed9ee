"""The tasks of `ask`. A question is a job's term, and its choices are in the term's details."""

from dataclasses import replace
from functools import lru_cache

from shared.records import Answer
from shared.records.jobs import JobTerm, Outcome
from shared.records.questions import Question
from shared.store import terms
from workers.questions.choices import answer_choices
from workers.questions.model import shipped_model
from workers.questions.passages import Passages
from workers.questions.searched import PageCounts, UncountedError, answer_by_search
from workers.questions.why import answer_why
from workers.runtime.context import TaskContext
from workers.runtime.resources import JobResources, job_resources
from workers.runtime.search_client import open_search_client

_INEXACT = (
    "The search service gives no hit counts, so only its first results were counted, and the "
    "answers are less sure than they say. wikipedia and opensearch give counts."
)


def answer(context: TaskContext, term: JobTerm) -> Outcome:
    question, model = _question(term), shipped_model()
    passages = _passages(job_resources(context))
    if question.choices:
        return _outcome(context, answer_choices(question, passages, model.choices))
    return _outcome(context, answer_why(question.text, passages, model.why, model.known))


def count_choices(context: TaskContext, term: JobTerm) -> Outcome:
    code = context.job.spec.source
    with open_search_client(context) as web:
        hits = PageCounts(web, code)
        try:
            found = answer_by_search(_question(term), code, hits, shipped_model().precisions)
        except UncountedError as error:
            # As a failed term, it is tried again when the job is resumed.
            context.worker.write(terms.give_up, context.job.id, term, str(error))
            return Outcome()
    if not hits.are_exact:
        context.warn(_INEXACT)
    return _outcome(context, found)


def _question(term: JobTerm) -> Question:
    return Question(term.text, term.details["choices"])


def _outcome(context: TaskContext, found: Answer) -> Outcome:
    return Outcome(replace(found, candidates=found.candidates[: context.job.spec.top]))


@lru_cache(maxsize=2)
def _passages(resources: JobResources) -> Passages:
    titles = [ref.title for shard in resources.text.corpus for ref in shard]
    return Passages(resources.index.source, titles)
