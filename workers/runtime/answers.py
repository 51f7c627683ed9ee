"""A job's term, from its local ranking to the outcome that finishes it."""

from collections.abc import Sequence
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


def local_rankings(
    context: TaskContext, terms: Sequence[JobTerm], with_model: bool = True
) -> list[Ranking]:
    """The candidates of each term's headword in the job's own text, scraps and all."""
    resources, top = job_resources(context), max(context.job.spec.top, RANKED)
    queries = [
        resources.query(term.text, top, (), suggested_for(context, term, with_model), term.headword)
        for term in terms
    ]
    return resources.translator.rank(queries)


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
