"""The tasks of a job with `--llm`: find the doubtful terms, and ask the model about them."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from pydantic import TypeAdapter

from shared.records import Answer
from shared.records.jobs import JobTerm, Outcome
from shared.store import blobs, suggestions, terms
from workers.arrays import evenly_of
from workers.llm.questions import Question, best_passages, is_settled
from workers.runtime.answers import final_outcome, local_rankings
from workers.runtime.context import TaskContext
from workers.runtime.resources import job_resources
from workers.runtime.search_client import open_language_model

QUESTIONS = TypeAdapter(list[Question])

_TERMS_FOR_THE_FIELD = 40


def screen(context: TaskContext, term: JobTerm) -> Outcome:
    """Rank without the model. A term that this settles costs no request."""
    answer = local_rankings(context, [term], with_model=False)[0].answer()
    if question := question_about(context, answer, term.text):
        return Outcome(scratch={"questions": QUESTIONS.dump_python([question], mode="json")})
    outcome = Outcome() if context.job.spec.search else final_outcome(context, term, answer)
    return replace(outcome, counter="llm_settled")


def guess(context: TaskContext, batch: Sequence[JobTerm]) -> list[Outcome]:
    asked = [each for term in batch for each in term.scratch.get("questions", ())]
    _ask(context, QUESTIONS.validate_python(asked), lambda: _sample(context))
    return [Outcome() for _ in batch]


def guess_related(context: TaskContext, blob: str) -> None:
    """The same as a step, for the terms that `expand` has found around its seeds."""
    questions = QUESTIONS.validate_json(context.worker.read(blobs.get, blob))
    seed, _ = context.job.spec.parameters["seed"]
    sample = [seed, *(each.term for each in questions[:_TERMS_FOR_THE_FIELD])]
    _ask(context, questions, lambda: sample)


def question_about(context: TaskContext, answer: Answer, typed: str = "") -> Question | None:
    """None if the text or a reviewer has settled the term."""
    resources = job_resources(context)
    review = resources.review(typed or answer.term)
    kept = tuple(each for each in answer.candidates if not review.rules_out(each.text))
    if review.approved or review.dismissed or is_settled(replace(answer, candidates=kept)):
        return None
    passages = best_passages(answer) if context.job.spec.llm_passages else []
    return Question(answer.term, resources.approved_entries.bearing_on(answer.term), passages)


def _sample(context: TaskContext) -> list[str]:
    worker, job = context.worker, context.job
    positions = evenly_of(range(worker.read(terms.total, job.id)), _TERMS_FOR_THE_FIELD)
    return [term.text for term in worker.read(terms.at, job.id, positions)]


def _ask(
    context: TaskContext, questions: Sequence[Question], sample: Callable[[], list[str]]
) -> None:
    """`sample` gives terms from which the model can tell the job's field, if none is named."""
    if questions:
        with open_language_model(context) as model:
            guesses = model.guesses(
                questions, context.job.spec.subject_field or model.field_of(sample())
            )
        context.worker.write(suggestions.put, context.job, guesses, by_model=True)
