"""The blobs and documents that jobs and sources refer to."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import combinations

from sqlalchemy import Connection

from shared.jobs.plans import WEB_STAGES
from shared.records.jobs import Job
from shared.store import (
    blobs,
    documents,
    editions,
    jobs,
    projects,
    rankers,
    saved_text,
    steps,
    terms,
)
from shared.store.documents import Corpus


@dataclass
class References:
    blobs: set[str] = field(default_factory=lambda: {blobs.IDENTITY})
    documents: set[str] = field(default_factory=set)
    #: The corpora and shards whose derived blobs are worth keeping.
    origins: set[str] = field(default_factory=set)

    def hold_blob(self, name: str) -> bool:
        return name in self.blobs or blobs.origin_of(name) in self.origins

    def add_corpus(self, name: str, corpus: Corpus) -> None:
        self.blobs.add(name)
        self.origins.update([name, *map(documents.shard_id, corpus)])
        self.documents.update(ref.digest for shard in corpus for ref in shard)


def references(
    connection: Connection, names: Iterable[str] | None = None, with_spent: bool = False
) -> References:
    """All that these projects need, or by default all that any does.

    `with_spent` adds what finished jobs used on their way, and need no more.
    """
    found = References()
    found.blobs.update(editions.blob_names(connection).values())
    if names is None:
        # A worker of an earlier version may have made a job without a row for its project.
        held = (job.spec.project for job in jobs.newest(connection, None))
        names = {*projects.names(connection), *held}
    for project in names:
        sources, its_jobs = (
            projects.sources_of(connection, project),
            jobs.newest(connection, project),
        )
        corpora = {source.corpus for source in sources} | {job.spec.corpus for job in its_jobs}
        for name in corpora - found.origins - {""}:
            found.add_corpus(name, documents.get_corpus(connection, name))
        codes = {code for source in sources for code in (source.source, source.target) if code}
        for pair in combinations(codes, 2):
            corpus = saved_text.corpus_in(connection, project, pair)
            found.add_corpus(blobs.json_name(corpus), corpus)
        for job in its_jobs:
            found.blobs.update(_inputs_and_results(connection, job))
            if with_spent or job.state != "done":
                found.blobs.update(_work_in_hand(connection, job))
    return found


def _inputs_and_results(connection: Connection, job: Job) -> Iterator[str]:
    spec = job.spec
    yield from (spec.dictionary, spec.words, spec.decisions, spec.ranker)
    yield from (spec.editions, spec.glosses)
    yield from editions.pinned(connection, spec.editions).values()
    if spec.kind == "train":
        yield spec.parameters["pairs"]
        yield from rankers.blob_names(connection, job.id)


def _work_in_hand(connection: Connection, job: Job) -> Iterator[str]:
    """What steps and stages have left for later ones."""
    for step in steps.every(connection, job.id):
        yield from (step.argument, steps.result_name(job.id, step))
    if job.spec.search:
        positions = range(terms.total(connection, job.id))
        saved = (terms.state_name(job.id, s.name, at) for s in WEB_STAGES for at in positions)
        for pointer in blobs.present(connection, saved):
            yield from (pointer, blobs.get(connection, pointer).decode())
