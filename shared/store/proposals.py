"""A job's answers, as they enter the lexicon. Decisions stand, and nothing attested is lost."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from sqlalchemy import Connection

from shared.records import Answer
from shared.records.accumulation import accumulate
from shared.records.jobs import Job
from shared.records.lexicon import Entry, is_acronym, spelling, term_key
from shared.store import knowledge, lexicon
from shared.store.knowledge import Known


class JobAnswer(NamedTuple):
    position: int
    answer: Answer
    details: Mapping[str, Any]
    #: As in `Outcome`.
    usage: Mapping[str, Any]


def enter(connection: Connection, job: Job, proposals: Sequence[JobAnswer]) -> None:
    left = list(proposals)
    while left:
        # The answers for one key go in one at a time, so that each sees what the last has left.
        firsts = {term_key(each.answer.term): each for each in reversed(left)}
        turn = [each for each in left if firsts[term_key(each.answer.term)] is each]
        left = [each for each in left if firsts[term_key(each.answer.term)] is not each]
        _enter_distinct(connection, job, turn)


def note_usage(connection: Connection, job: Job, usage: Mapping[str, Mapping[str, Any]]) -> None:
    """Record how a job's text uses these terms."""
    held = lexicon.senses(connection, job.spec.project, job.spec.direction, list(usage), lock=True)
    rows = [
        {"entry": entry.id} | _usage(entry, usage[term]) for term in usage for entry in held[term]
    ]
    if rows:
        connection.execute(lexicon.UPDATE_ONE, rows)


def _enter_distinct(connection: Connection, job: Job, proposals: Sequence[JobAnswer]) -> None:
    place = job.spec.project, job.spec.direction
    held = lexicon.ensure(connection, *place, [each.answer.term for each in proposals])
    twins = [p.answer.term for p in proposals if _is_twin(p.answer, held[p.answer.term], job)]
    for term, entry in zip(twins, lexicon.add(connection, *place, twins), strict=True):
        held[term] = [entry]
    known = knowledge.of(connection, [e for each in held.values() for e in each if e.answered])
    rows, copies = [], {}
    for position, answer, details, usage in proposals:
        for entry in held[answer.term]:
            if entry.answered and not answer.candidates:
                continue
            whole = answer
            if entry.answered:
                earlier, noted = known[entry.id]
                whole = accumulate(earlier, answer, entry.review.approved)
                known[entry.id] = copies[entry.id] = Known(whole, {**noted, **details})
            seed = entry.seed or str(details.get("seed", ""))
            rows.append(
                {"entry": entry.id, "job": job.id, "position": position, "seed": seed}
                | _usage(entry, {**usage, **details})
                | lexicon.summary(entry.review, whole.candidates)
            )
    knowledge.keep(connection, copies)
    if rows:
        connection.execute(lexicon.UPDATE_ONE, rows)


def _is_twin(answer: Answer, senses: Sequence[Entry], job: Job) -> bool:
    """Whether a term is another word than the entry that differs from it only in case.

    It is if its translation is another too, and it is an acronym or one job was given both.
    """
    entry, term = senses[0], answer.term
    if term_key(entry.term) != term_key(term) or spelling(entry.term) == spelling(term):
        return False
    if not (answer.candidates and entry.translation):
        return False
    differs = term_key(answer.candidates[0].text) != term_key(entry.translation)
    return differs and (is_acronym(term) or entry.job == job.id)


def _usage(entry: Entry, usage: Mapping[str, Any]) -> dict[str, Any]:
    return {
        "frequency": usage.get("frequency", entry.frequency),
        "inconsistent": "\n".join(usage.get("inconsistent", entry.inconsistent)),
        "name_type": usage.get("name_type") or entry.name_type,
    }
