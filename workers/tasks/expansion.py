"""The steps of `expand`. Those that ask the web or a model run only with `--search` or `--llm`."""

import json
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from pydantic import TypeAdapter

from shared.errors import InputError, YakugoError
from shared.records import Answer, Document, Pair
from shared.records.jobs import NewTerm, Step, StepResult
from shared.store import blobs, documents, lexicon
from shared.store.documents import DocumentRef
from shared.store.steps import result_name
from workers.discovery.expansion import FED_BACK, Expander, Finding
from workers.discovery.jaccard import LEAST_JACCARD
from workers.discovery.related import Neighbourhood
from workers.discovery.seed_pages import collect_pages, web_jaccard
from workers.discovery.term_candidates import TermCandidates
from workers.discovery.thesaurus import lookups
from workers.runtime.answers import presented
from workers.runtime.context import TaskContext
from workers.runtime.resources import JobResources, job_resources
from workers.runtime.search_client import open_search_client
from workers.runtime.suggestions import JobSuggestions
from workers.tasks.llm import QUESTIONS, question_about
from workers.translation.translator import Translator


@dataclass(frozen=True, slots=True)
class _Round:
    """What one step hands to the next. The user's seed is the first."""

    number: int
    seeds: list[Pair]
    admitted: list[Pair]
    proposed: list[Finding]
    #: Whether the language model has been asked about this round's doubtful terms.
    guessed: bool = False


_ROUND = TypeAdapter(_Round)


def start(context: TaskContext, _argument: str) -> StepResult:
    seeds = [Pair(*context.job.spec.parameters["seed"])]
    return StepResult(_round_steps(context, _Round(1, seeds, [], []), seeds))


def fetch_seed_pages(context: TaskContext, argument: str) -> None:
    """Keep the text of a seed's pages, by address."""
    seed, code = json.loads(argument)
    with open_search_client(context) as web:
        pages = collect_pages(web, seed, code)
    if web.errors and not pages and seed in context.job.spec.parameters["seed"]:
        raise YakugoError(f'No page about "{seed}" could be had: {web.errors[0]}.')
    context.worker.write(blobs.put_json, pages, result_name(context.job.id, _fetching(seed, code)))


def find_related(context: TaskContext, argument: str) -> StepResult:
    """Find the terms around the seeds in both languages, and pair them."""
    spec, state = context.job.spec, _load(context, argument)
    answers: list[Answer] = []
    expander = _expander(context, state, answers.append)
    if state.number == 1:
        _check_seed(context, expander, state.seeds[0])
    room = spec.parameters["limit"] - len(state.admitted)
    decided = context.worker.read(lexicon.decided, spec.project, spec.direction)
    settled = [entry.term for entry in decided if entry.review.dismissed and spec.use_decisions]
    proposed = expander.expand(
        state.seeds, settled + [pair.source for pair in state.admitted], room
    )
    if spec.llm and not state.guessed and (asking := _asking(context, answers)):
        return StepResult([*asking, Step("relate", _save(context, replace(state, guessed=True)))])
    counting = [_counting(each.via, each.pair) for each in proposed if spec.search]
    return StepResult([*counting, Step("admit", _save(context, replace(state, proposed=proposed)))])


def count_cooccurrence(context: TaskContext, argument: str) -> None:
    """Keep a pair's Jaccard coefficient, or None if the services cannot count."""
    seed, pair = map(Pair._make, json.loads(argument))
    with open_search_client(context) as web:
        found = web_jaccard(web, seed, pair, context.job.spec.direction)
    context.worker.write(blobs.put_json, found, result_name(context.job.id, _counting(seed, pair)))


def accept_pairs(context: TaskContext, argument: str) -> StepResult:
    """Add the pairs that are related enough, and make the best of them the next round's seeds."""
    parameters, state = context.job.spec.parameters, _load(context, argument)
    counted = [_with_web_counts(context, finding) for finding in state.proposed]
    found = [finding for finding in counted if finding.jaccard >= LEAST_JACCARD]
    admitted = [*state.admitted, *(finding.pair for finding in found)]
    if not admitted:
        context.warn("No related term has a translation that is sure enough. More text may help.")
    fresh = [pair for pair in admitted if pair not in state.seeds][:FED_BACK]
    following = _Round(state.number + 1, [*state.seeds, *fresh], admitted, [])
    goes_on = fresh and state.number < parameters["rounds"] and len(admitted) < parameters["limit"]
    steps = _round_steps(context, following, fresh) if goes_on else []
    return StepResult(steps, [_new_term(context, finding, state) for finding in found])


def _round_steps(context: TaskContext, state: _Round, fresh: Sequence[Pair]) -> list[Step]:
    spec = context.job.spec
    sides = (side for seed in fresh for side in zip(seed, spec.direction, strict=True))
    fetching = [_fetching(text, code) for text, code in sides if spec.search]
    return [*fetching, Step("relate", _save(context, state))]


def _fetching(seed: str, code: str) -> Step:
    return Step("harvest", json.dumps([seed, code], ensure_ascii=False))


def _asking(context: TaskContext, answers: Sequence[Answer]) -> list[Step]:
    questions = [question for each in answers if (question := question_about(context, each))]
    if not questions:
        return []
    return [Step("guess_related", context.worker.write(blobs.put, QUESTIONS.dump_json(questions)))]


def _counting(seed: Pair, pair: Pair) -> Step:
    return Step("weigh", json.dumps([seed, pair], ensure_ascii=False))


def _with_pages(context: TaskContext, seeds: Sequence[Pair]) -> JobResources:
    """The job's resources, with the seeds' pages after its own text."""
    worker, job = context.worker, context.job
    if not job.spec.search:
        return job_resources(context)
    corpus = list(job_resources(context).text.corpus)
    for side, code in enumerate(job.spec.direction):
        lines: dict[str, dict[str, None]] = {}
        for seed in seeds:
            name = result_name(context.job.id, _fetching(seed[side], code))
            for url, text in worker.read(blobs.get_json, name).items():
                lines.setdefault(url, {}).update(dict.fromkeys(text.split("\n")))
        pages = [Document("\n".join(text), code, url, url=url) for url, text in lines.items()]
        texts = {DocumentRef.of(page): page.text for page in pages}
        worker.write(documents.put_texts, {each.digest: text for each, text in texts.items()})
        corpus += [list(texts)] if texts else []
    spec = replace(job.spec, corpus=worker.write(documents.put_corpus, corpus))
    return job_resources(replace(context, job=replace(job, spec=spec)))


def _expander(context: TaskContext, state: _Round, on_answer: Callable[[Answer], None]) -> Expander:
    resources, suggestions = _with_pages(context, state.seeds), JobSuggestions(context)
    dictionary = resources.dictionary.plus([state.seeds[0], *state.admitted])
    translator = Translator(resources.index, dictionary, resources.ranker)

    def translate(term: str, stated: Sequence[str]) -> Answer:
        review = resources.review(term)
        top = context.job.spec.top + len(review.rejected)
        answer = translator.translate(term, top, stated, suggestions.of(term))
        on_answer(answer)
        kept = tuple(each for each in answer.candidates if not review.rules_out(each.text))
        return replace(answer, candidates=kept)

    return Expander(
        dictionary.direction, *_neighbourhoods(resources), lookups(dictionary), translate
    )


@lru_cache(maxsize=1)
def _neighbourhoods(resources: JobResources) -> tuple[Neighbourhood, Neighbourhood]:
    source, target = map(TermCandidates.of, (resources.index.source, resources.index.target))
    return Neighbourhood(source), Neighbourhood(target)


def _check_seed(context: TaskContext, expander: Expander, seed: Pair) -> None:
    place = "on any page that the search found" if context.job.spec.search else "in the text"
    source, target = expander.direction
    if not expander.source.holds(seed.source):
        raise InputError(
            f'"{seed.source}" is not {place} in {source}. '
            "Check its spelling and --from, or start from a commoner term."
        )
    if not expander.target.holds(seed.target):
        context.warn(f'"{seed.target}" is not {place} in {target}, so few pairs may be found.')


def _with_web_counts(context: TaskContext, finding: Finding) -> Finding:
    """The web's counts replace those in its few pages, but do not overrule the user's own text."""
    job = context.job
    if not job.spec.search:
        return finding
    name = result_name(context.job.id, _counting(finding.via, finding.pair))
    if (counted := context.worker.read(blobs.get_json, name)) is None:
        return finding
    return replace(finding, jaccard=max(counted, finding.jaccard if job.spec.corpus else 0))


def _new_term(context: TaskContext, finding: Finding, state: _Round) -> NewTerm:
    details = {
        "seed": " = ".join(state.seeds[0]),
        "via": finding.via.source,
        "round": state.number,
        "jaccard": round(finding.jaccard, 3),
    }
    answer, _ = presented(context, finding.answer.term, finding.answer)
    return NewTerm(answer.term, details, answer=answer)


def _save(context: TaskContext, state: _Round) -> str:
    return context.worker.write(blobs.put, _ROUND.dump_json(state))


def _load(context: TaskContext, name: str) -> _Round:
    return _ROUND.validate_json(context.worker.read(blobs.get, name))
