"""The steps of `extract`: find the terms, which the stages of `translate` then take."""

from collections.abc import Callable
from itertools import islice

from sqlalchemy import Connection

from shared.errors import InputError
from shared.languages import language
from shared.records import Answer
from shared.records.jobs import JobSpec, NewTerm, StepResult
from shared.records.lexicon import Filter
from shared.store import lexicon, terms
from workers.dictionary import load_dictionary
from workers.dictionary.lookup import lone_direction
from workers.discovery.extraction import Extracted, extract_terms, is_listed, stop_list
from workers.discovery.term_candidates import TermCandidates
from workers.runtime.answers import local_rankings
from workers.runtime.context import TaskContext
from workers.runtime.resources import job_resources
from workers.translation.renderings import usage

_TERMS_A_STEP = 500


def extract(context: TaskContext, _argument: str) -> StepResult:
    spec, side = context.job.spec, job_resources(context).text.indexed(side=0)
    if not side.sentence_count:
        raise InputError(f"None of the text is in {spec.source}. Check --from and --corpus.")
    term_candidates = TermCandidates.of(side)
    # Jobs of the first release have neither a stop list nor a least frequency.
    is_known, is_stopped = (
        _known(context),
        stop_list(spec.parameters.get("stop_list", ()), side.language),
    )
    wanted = extract_terms(
        term_candidates,
        lambda term: is_known(term) or is_stopped(term),
        spec.parameters.get("min_frequency", 1),
        spec.parameters.get("name_types", ()),
    )
    found = list(islice(wanted, spec.parameters["limit"]))
    if not found:
        cause = (
            "are all left out" if len(term_candidates) else "are too few, or too general, to tell"
        )
        context.warn(f"No terms were found: the text's noun phrases {cause}.")
    return StepResult(terms=[_new_term(term, spec) for term in found])


def compare(context: TaskContext, first: str) -> None:
    """Flag the terms that the aligned text translates in several ways, if no stage has."""
    worker, job, index = context.worker, context.job, job_resources(context).index
    positions = range(int(first), int(first) + _TERMS_A_STEP)
    flagged = {}
    for term in worker.read(terms.at, job.id, positions):
        if term.state == "done" and "renderings" not in term.details:
            [ranking] = local_rankings(context, [term])
            used = usage(term.text, ranking.outline.candidates, index)
            flagged[term.position] = {"inconsistent": used.inconsistent}
    worker.write(terms.annotate, job, flagged)


def _new_term(term: Extracted, spec: JobSpec) -> NewTerm:
    details = {"frequency": term.frequency, "termhood": term.termhood, "variants": term.variants}
    named = {} if term.name_type is None else {"name_type": term.name_type}
    if spec.target:
        return NewTerm(term.text, details | {"inconsistent": []} | named)
    return NewTerm(term.text, details | {"example": term.example} | named, answer=Answer(term.text))


def _known(context: TaskContext) -> Callable[[str], bool]:
    """Whether a term is to be left out: as the user asked, or since a reviewer ruled it out."""
    spec, key = context.job.spec, language(context.job.spec.source).key
    held = set(map(key, context.worker.read(_held, spec)))
    if "dictionary" not in spec.parameters["exclude"]:
        return lambda term: key(term) in held
    if spec.target:
        dictionary = job_resources(context).dictionary
    else:
        direction = lone_direction(spec.source)
        editions = job_resources(context).editions
        dictionary = load_dictionary(context.worker.settings.cache, direction, (), editions)
    return lambda term: key(term) in held or is_listed(term, dictionary)


def _held(connection: Connection, spec: JobSpec) -> list[str]:
    counts = lexicon.count_by_status(connection, Filter(project=spec.project))
    held = []
    for direction in {way for way, _ in counts if way.source == spec.source}:
        if spec.target not in ("", direction.target):
            continue
        if "lexicon" in spec.parameters["exclude"]:
            chosen = Filter(direction, ("proposed", "approved", "rejected"), project=spec.project)
            held += [entry.term for entry in lexicon.entries(connection, chosen)]
        elif spec.use_decisions:
            decided = lexicon.decided(connection, spec.project, direction)
            held += [entry.term for entry in decided if entry.review.dismissed]
    return held
