"""A job's term, from its local ranking to the outcome that finishes it."""

from dataclasses import replace
from functools import lru_cache
from typing import Any

from shared.records import Answer
from shared.records.jobs import JobTerm, Outcome
from workers.runtime.context import TaskContext
from workers.runtime.resources import JobResources, job_resources
from workers.runtime.suggestions import suggested_for
from workers.translation.presentation import RANKED, Presenter
from workers.translation.ranking import Ranking


def local_ranking(context: TaskContext, term: JobTerm, with_model: bool = True) -> Ranking:
    """The candidates of the term's headword in the job's own text, scraps and all."""
    top, suggested = max(context.job.spec.top, RANKED), suggested_for(context, term, with_model)
    return job_resources(context).ranking(term.text, top, (), suggested, term.headword)


def final_outcome(context: TaskContext, term: JobTerm, answer: Answer | Ranking) -> Outcome:
    """The answer for a term's headword, as it is reported under the term that was typed."""
    shown, details = presented(context, term.text, answer)
    source = job_resources(context).index.source
    frequency = Ranking.of(answer).frequency(source) if source.sentence_count else None
    usage = {} if frequency is None else {"frequency": frequency}
    return Outcome(replace(shown, term=term.text), details=details, usage=usage)


def presented(
    context: TaskContext, typed: str, answer: Answer | Ranking
) -> tuple[Answer, dict[str, Any]]:
    resources = job_resources(context)
    return _presenter(resources).present(answer, context.job.spec.top, resources.review(typed))


@lru_cache(maxsize=2)
def _presenter(resources: JobResources) -> Presenter:
    return Presenter(resources.index, resources.dictionary)
