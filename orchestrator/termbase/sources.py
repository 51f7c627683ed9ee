"""Keeping text in a project, for its jobs and its concordance."""

import datetime
import os
from collections.abc import Iterable, Iterator
from pathlib import Path

from orchestrator.formats import InputFile, ReadOptions, read_corpus, read_memory
from orchestrator.formats.io.files import Location
from orchestrator.formats.options import Warn
from orchestrator.jobs.options import Files, JobOptions, listed
from orchestrator.jobs.sharding import Shard, cut_into_shards
from shared.errors import InputError
from shared.languages.directions import parse_language
from shared.records import Direction, Document
from shared.records.projects import SentencePair, Source, SourceKind
from shared.store import Store, documents, projects, saved_text, sentence_pairs
from shared.store.documents import DocumentRef


def add_sources(
    store: Store,
    project: str,
    direction: Direction,
    corpus: Files,
    memory: Files,
    options: ReadOptions,
    warn: Warn,
) -> list[Source]:
    """Keep all of the files and folders, or none. Each replaces the source of its name."""
    memories, folders = listed(memory), listed(corpus)
    if not (memories or folders):
        raise InputError("There is no text to add. Give --corpus or --memory.")
    given: list[tuple[SourceKind, Location, Iterable[Document]]] = [
        *(("memory", at, read_memory(at, direction, options, warn, memories)) for at in memories),
        *(("corpus", at, read_corpus([at], direction, options, warn)) for at in folders),
    ]
    # Of two locale files that make one memory, only one gives its text.
    read = [(kind, at, shards) for kind, at, text in given if (shards := [*cut_into_shards(text)])]
    added = []
    with store.write() as connection:
        for kind, path, shards in read:
            name = documents.put_shards(connection, shards)
            if any(ref.parallel_id for shard in shards for ref in shard):
                bitext = sentence_pairs.of_memories(name, direction)
                sentence_pairs.put(connection, bitext, direction, _memory_pairs(shards, direction))
            files = len({ref.origin for shard in shards for ref in shard})
            size = sum(len(text.encode()) for shard in shards for text in shard.values())
            now = datetime.datetime.now(datetime.UTC)
            added.append(Source(source_name(path), kind, *direction, files, size, now, name))
            projects.put_source(connection, project, added[-1])
    return added


def list_sources(store: Store, project: str) -> list[Source]:
    with store.read() as connection:
        return projects.sources_of(connection, project)


def with_sources(store: Store, project: str, options: JobOptions) -> JobOptions:
    """The options, with `use_sources` true only if the job is to use text that the project has."""
    if options.get("corpus") or options.get("memory") or not options.get("use_sources", True):
        return options | {"use_sources": False}
    codes = [parse_language(code) for code in (options["source"], options["target"]) if code]
    with store.read() as connection:
        return options | {
            "use_sources": bool(codes and saved_text.sources_in(connection, project, codes))
        }


def source_name(path: Location) -> str:
    """A path in full, so that two folders called `docs` are two sources. An upload's own name."""
    if isinstance(path, InputFile) or str(path) == "-":
        return path.name if isinstance(path, InputFile) else "standard input"
    if "\0" in str(path):  # No path has one, and the system refuses to look.
        return str(path)
    return os.fsencode(Path(path).resolve()).decode(errors="replace")


def _memory_pairs(shards: Iterable[Shard], direction: Direction) -> Iterator[SentencePair]:
    halves: dict[str, dict[str, tuple[DocumentRef, str]]] = {}
    for shard in shards:
        for ref, text in shard.items():
            if ref.parallel_id:
                halves.setdefault(ref.parallel_id, {})[ref.language] = ref, text
    for sides in halves.values():
        (ref, source), (_, target) = (sides[code] for code in direction)
        for texts in zip(source.split("\n"), target.split("\n"), strict=True):
            yield SentencePair(*texts, 1.0, ref.origin, ref.origin, 0)
