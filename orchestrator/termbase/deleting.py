"""Deleting a project, a source or old jobs, so that their text is nowhere any more."""

import datetime
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

from sqlalchemy import Connection

from orchestrator.formats.options import Warn
from orchestrator.termbase.sources import source_name
from shared.errors import InputError, NotFoundError
from shared.records import PASSAGE_KINDS, Evidence
from shared.records.jobs import Job
from shared.records.lexicon import Entry, Filter
from shared.records.projects import Deleted, Project, Source
from shared.retention.indexes import drop_stale_indexes
from shared.retention.references import references
from shared.retention.sweeping import Sweep, sweeping
from shared.store import (
    Store,
    blobs,
    deletion,
    documents,
    jobs,
    knowledge,
    lexicon,
    projects,
    replies,
)
from shared.store.documents import DocumentRef
from shared.store.knowledge import Known
from shared.store.statements import batches

_HOURS = {"h": 1, "d": 24, "w": 7 * 24}


def parse_age(text: str) -> datetime.timedelta:
    if not (found := re.fullmatch(r"0|(\d{1,4}) ?([hdw])", text.strip().lower())):
        raise InputError(f'--older-than is "{text}". Give hours, days or weeks: 12h, 30d or 4w.')
    return datetime.timedelta(hours=int(found[1]) * _HOURS[found[2]] if found[1] else 0)


def measure(connection: Connection, project: str) -> Project:
    return Project(
        project,
        entries=sum(lexicon.count_by_status(connection, Filter(project=project)).values()),
        sources=len(projects.sources_of(connection, project)),
        jobs=len(jobs.newest(connection, project)),
        text_bytes=documents.size(connection, references(connection, [project]).documents),
    )


@dataclass(frozen=True, slots=True)
class Deleter:
    """Deletes within one project. What another project refers to stays."""

    store: Store
    project: str
    cache: Path
    warn: Warn

    def delete_project(self) -> Deleted:
        """Its running jobs end. The default project is left empty."""
        with self._erasing() as sweep:
            connection = sweep.connection
            held = measure(connection, self.project)
            deletion.drop_jobs(connection, [job.id for job in self._jobs(connection)])
            deletion.drop_project(connection, self.project)
            replies.drop_project(connection, self.project)
        return Deleted(held.jobs, held.entries, held.sources, sweep.text_bytes)

    def old_jobs(self, age: datetime.timedelta) -> list[Job]:
        with self.store.read() as connection:
            return self._old_jobs(connection, age)

    def prune(self, age: datetime.timedelta) -> Deleted:
        """Delete the jobs of this age that are not running. Entries keep what those found."""
        with self._erasing() as sweep:
            old = self._old_jobs(sweep.connection, age)
            self._drop_jobs(sweep.connection, old)
            if old and not self._jobs(sweep.connection):
                replies.drop_project(sweep.connection, self.project)
        return Deleted(jobs=len(old), text_bytes=sweep.text_bytes)

    def full_name(self, name: str) -> str:
        """The name of what `remove_source` would remove. Raises InputError if that is nothing."""
        with self.store.read() as connection:
            named, _ = self._find(connection, name)
        return named[0].name if named else name

    def remove_source(self, name: str) -> Deleted:
        """Delete a source, or a file that was given to jobs, and every passage quoted from it.

        Finished jobs keep their candidates. Unfinished ones cannot go on without it, and go too.
        """
        with self._erasing() as sweep:
            connection = sweep.connection
            named, origins = self._find(connection, name)
            refs = self._refs(connection, named)
            for source in named:
                projects.drop_source(connection, self.project, source)
            others = self._refs(connection, projects.sources_of(connection, self.project))
            origins -= {ref.origin for ref in others}
            # A job may have read the same text by another path, or an earlier version of the file.
            digests = {ref.digest for ref in refs} - {ref.digest for ref in others}
            refs = {
                ref
                for ref in refs | self._refs(connection, self._jobs(connection))
                if ref.digest in digests or ref.origin in origins
            } - others
            quotes = _quoting(connection, refs, origins)
            ended = [job for job in self._jobs(connection) if _cut(connection, job, refs, quotes)]
            self._drop_jobs(connection, ended)
            self._drop_quotations(connection, quotes)
        return Deleted(jobs=len(ended), sources=len(named), text_bytes=sweep.text_bytes)

    @contextmanager
    def _erasing(self) -> Iterator[Sweep]:
        with sweeping(self.store) as sweep:
            identity = blobs.identity(sweep.connection)
            yield sweep
        for folder in drop_stale_indexes(self.cache, self.store, identity):
            self.warn(f"{folder} is in use. Its worker will remove it, as will `yakugo prune`.")
        if not self.store.compact():
            self.warn(
                f"{self.store.name} is busy, so its files may still hold traces of what was "
                "deleted. Run `yakugo prune` later to clear them."
            )

    def _jobs(self, connection: Connection) -> list[Job]:
        return jobs.newest(connection, self.project)

    def _old_jobs(self, connection: Connection, age: datetime.timedelta) -> list[Job]:
        limit = datetime.datetime.now(datetime.UTC) - age
        return [j for j in self._jobs(connection) if j.created <= limit and j.state != "running"]

    def _drop_jobs(self, connection: Connection, ended: Sequence[Job]) -> None:
        for job in ended:
            for entries in self._entries(connection, job.id):
                knowledge.keep(connection, knowledge.of(connection, entries))
        deletion.drop_jobs(connection, [job.id for job in ended])

    def _entries(self, connection: Connection, job: str = "") -> Iterator[list[Entry]]:
        ids = lexicon.all_ids(connection, self.project, job)
        return (lexicon.by_id(connection, batch, lock=True) for batch in batches(ids))

    def _refs(self, connection: Connection, owners: Sequence[Source | Job]) -> set[DocumentRef]:
        names = {each.spec.corpus if isinstance(each, Job) else each.corpus for each in owners}
        corpora = (documents.get_corpus(connection, name) for name in names)
        return {ref for corpus in corpora for shard in corpus for ref in shard}

    def _find(self, connection: Connection, name: str) -> tuple[list[Source], set[str]]:
        """The sources that a name means, and the files, as evidence calls them."""
        sources = projects.sources_of(connection, self.project)
        if named := _sources_named(sources, name):
            return named, {ref.origin for ref in self._refs(connection, named)}
        for source in sources:
            if any(_is_under(ref.origin, name) for ref in self._refs(connection, [source])):
                raise InputError(
                    f'"{name}" is a part of the source "{source.name}". Remove that, and add '
                    "what is to stay."
                )
        origins = {ref.origin for ref in self._refs(connection, self._jobs(connection))}
        for entries in self._entries(connection):
            for answer, _ in knowledge.copies(connection, entries).values():
                passages = (each for found in answer.candidates for each in found.evidence)
                origins.update(each.origin for each in passages if each.kind in PASSAGE_KINDS)
        if not (origins := {origin for origin in origins if _is_under(origin, name)}):
            raise NotFoundError(
                f'The project "{self.project}" has no source "{name}", and none of its jobs has '
                "read such a file. `yakugo sources list` shows what it has."
            )
        return [], origins

    def _drop_quotations(self, connection: Connection, quotes: Callable[[Evidence], bool]) -> None:
        for entries in self._entries(connection):
            copies = knowledge.copies(connection, entries)
            cleaned = {entry: _unquoted(known, quotes) for entry, known in copies.items()}
            knowledge.keep(connection, {e: k for e, k in cleaned.items() if k != copies[e]})
            lexicon.summarise(connection, [entry for entry in entries if entry.attested])


def _sources_named(sources: Sequence[Source], name: str) -> list[Source]:
    """A source goes by its path, or by the end of it if that is no other's."""
    if exact := [source for source in sources if source.name in (name, source_name(name))]:
        return exact
    ending = [source for source in sources if _plain(source.name).endswith(f"/{_plain(name)}")]
    if len(names := sorted({source.name for source in ending})) > 1:
        raise InputError(f'"{name}" may be {" or ".join(names)}. Give the whole name.')
    return ending


def _is_under(origin: str, name: str) -> bool:
    return f"{_plain(origin)}/".startswith(f"{_plain(name)}/") and bool(name.strip("/\\"))


def _plain(path: str) -> str:
    return path.replace("\\", "/").removeprefix("./").rstrip("/")


def _quoting(
    connection: Connection, refs: set[DocumentRef], origins: set[str]
) -> Callable[[Evidence], bool]:
    """A test of whether evidence quotes these documents."""
    places = origins | {ref.url or ref.origin for ref in refs}
    # Evidence names only its translation's file, so a document on its other side is known by its
    # words. A term's example names no file at all.
    loaded = documents.load(connection, list(refs))
    whole = _unspaced(each.text for each in loaded)
    loose = _unspaced(each.text for each in loaded if not each.parallel_id)

    @cache
    def quotes(evidence: Evidence) -> bool:
        if evidence.kind not in PASSAGE_KINDS:
            return False
        words = _unspaced([evidence.source_text.strip("…")])
        text = loose if evidence.origin else whole
        return evidence.origin in places or (bool(words) and words in text)

    return quotes


def _unspaced(texts: Iterable[str]) -> str:
    return "".join(word for text in texts for word in text.split())


def _cut(
    connection: Connection, job: Job, refs: set[DocumentRef], quotes: Callable[[Evidence], bool]
) -> bool:
    """Take documents out of a job. Returns whether the job must go with them."""
    corpus = documents.get_corpus(connection, job.spec.corpus)
    if not any(refs.intersection(shard) for shard in corpus):
        return False
    deletion.drop_evidence(connection, job.id, quotes)
    if job.spec.llm_passages:
        replies.drop_project(connection, job.spec.project)
    # The results of these kinds are themselves quotations.
    if job.state != "done" or job.spec.kind in ("align", "ask"):
        return True
    left = [kept for shard in corpus if (kept := [ref for ref in shard if ref not in refs])]
    name = documents.put_corpus(connection, left) if left else ""
    jobs.set_spec(connection, job.id, replace(job.spec, corpus=name))
    return False


def _unquoted(known: Known, quotes: Callable[[Evidence], bool]) -> Known:
    candidates = tuple(
        replace(candidate, evidence=tuple(each for each in candidate.evidence if not quotes(each)))
        for candidate in known.answer.candidates
    )
    return known._replace(answer=replace(known.answer, candidates=candidates))
