"""Reads a job's results back from the store."""

from collections.abc import Iterator
from itertools import islice

from shared.records.jobs import Job, Result
from shared.records.lexicon import ReviewState
from shared.store import Store, answers, lexicon, terms
from shared.store.statements import batches


def gather(store: Store, job: Job, offset: int = 0, limit: int | None = None) -> Iterator[Result]:
    """One result for each term, in order. Decisions apply, even those made after the job."""
    spec = job.spec
    with store.read() as connection:
        wanted = islice(islice(terms.every(connection, job.id), offset, None), limit)
        for page in batches(wanted):
            found = answers.at(connection, job.id, [term.position for term in page])
            texts = [term.text for term in page] if spec.use_decisions else []
            entries = lexicon.senses(connection, spec.project, spec.direction, texts)
            for term in page:
                answer = found[term.position]
                review = ReviewState.across([entry.review for entry in entries.get(term.text, ())])
                candidates = review.reorder(answer.candidates)[: spec.top]
                reason = "" if candidates else answer.reason
                if spec.kind == "ask" and term.state in ("waiting", "active"):
                    reason = "not answered yet"
                yield Result(term.text, candidates, reason, term.details)
