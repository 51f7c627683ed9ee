"""A stored corpus as indexed text. Whatever the store or the cache lacks is made and kept there."""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from typing import TypeVar

from shared.languages import language
from shared.retention.indexes import index_name
from shared.store import blobs, documents, jobs
from shared.store.documents import Corpus, DocumentRef
from workers.arrays.chunks import Chunks
from workers.arrays.records import arrays_of, from_bytes, record_of, to_bytes
from workers.corpus import sorting
from workers.corpus.index import side_codes, side_of, text_signature
from workers.corpus.joining import Analysed, joined
from workers.corpus.monolingual import MonolingualIndex
from workers.corpus.shard import Shard, analyse, shard_signature
from workers.corpus.suffixes import Suffixes
from workers.runtime.context import WorkerContext
from workers.runtime.index_cache import cached_arrays, is_cached
from workers.runtime.sources import Sources

R = TypeVar("R")

SIDES = 0, 1
# So many of a project's latest jobs are asked for an earlier version of the text.
_LATEST_JOBS, _MOST_VERSIONS = 50, 4


class StoredText:
    def __init__(self, worker: WorkerContext, sources: Sources) -> None:
        self._worker, self._cache, self.sources = worker, worker.settings.cache, sources

    @cached_property
    def corpus(self) -> Corpus:
        return self._worker.read(documents.get_corpus, self.sources.corpus)

    def earlier_versions(self) -> list["StoredText"]:
        """The other texts that the project's jobs have lately used in this direction."""
        own, latest = (
            self.sources,
            self._worker.read(jobs.newest, self.sources.project, _LATEST_JOBS),
        )
        used = ((j.spec.corpus, j.spec.words) for j in latest if j.spec.direction == own.direction)
        others = [each for each in dict.fromkeys(used) if each != (own.corpus, own.words)]
        return [self.version(*each) for each in others[:_MOST_VERSIONS]]

    def version(self, corpus: str, words: str) -> "StoredText":
        return StoredText(self._worker, self.sources._replace(corpus=corpus, words=words))

    def name(self, kind: str, *parts: object) -> str:
        """The name of something that is made from this text."""
        direction, corpus, words = self.sources.direction, self.sources.corpus, self.sources.words
        return blobs.derived_name(kind, corpus, text_signature(direction), direction, words, *parts)

    def folder(self, kind: str, *parts: object) -> str:
        """The same, for a folder in this machine's cache."""
        return index_name(self._worker.identity, self.sources.corpus, self.name(kind, *parts))

    def shard_name(self, refs: Sequence[DocumentRef]) -> str:
        code, origin = refs[0].language, documents.shard_id(refs)
        return blobs.derived_name("shard", origin, shard_signature(code), code, self._words(code))

    def shard(self, refs: Sequence[DocumentRef]) -> Shard:
        def analysed() -> Shard:
            code, read = refs[0].language, self._worker.read
            words = read(blobs.get_json, name) if (name := self._words(code)) else ()
            return analyse([document.text for document in read(documents.load, refs)], code, words)

        return self._stored(self.shard_name(refs), Shard, analysed)

    def laid_out(self, side: int) -> MonolingualIndex:
        """One language's text, without its suffixes."""
        code = side_codes(self.sources.direction)[side]
        arrays = cached_arrays(
            self._cache, self.folder("text", side), lambda: joined(code, self._shards(side))
        )
        return MonolingualIndex.from_arrays(code, arrays)

    def indexed(self, side: int) -> MonolingualIndex:
        text = self.laid_out(side)
        name = self.folder("suffixes", side)
        arrays = cached_arrays(self._cache, name, lambda: self._suffixes(side, text))
        return text.with_suffixes(record_of(Suffixes, arrays))

    def is_indexed(self, side: int) -> bool:
        """Whether this machine has it."""
        return all(is_cached(self._cache, self.folder(kind, side)) for kind in ("text", "suffixes"))

    def unsorted_blocks(self, side: int) -> list[int]:
        """The blocks of suffixes that other processes had better sort before `indexed` is asked."""
        text = self.laid_out(side)
        count = sorting.block_count(text)
        if count == 1 or self.is_indexed(side) or self._close_version(side, text):
            return []
        names = [self.name("suffixes", side, block) for block in range(count)]
        stored = self._worker.read(blobs.present, names)
        return [block for block, name in enumerate(names) if name not in stored]

    def sorted_block(self, side: int, block: int) -> Suffixes:
        def sort() -> Suffixes:
            text = self.laid_out(side)
            return sorting.sorted_block(text, block, sorting.block_count(text))

        return self._stored(self.name("suffixes", side, block), Suffixes, sort)

    def _suffixes(self, side: int, text: MonolingualIndex) -> Chunks:
        if (count := sorting.block_count(text)) == 1:
            return [arrays_of(sorting.sorted_block(text))]
        if earlier := self._close_version(side, text):
            return map(arrays_of, sorting.updated(text, earlier))
        return (arrays_of(self.sorted_block(side, block)) for block in range(count))

    def _close_version(self, side: int, text: MonolingualIndex) -> MonolingualIndex | None:
        at_hand = (each.indexed(side) for each in self.earlier_versions() if each.is_indexed(side))
        return next((earlier for earlier in at_hand if sorting.is_close(text, earlier)), None)

    def _shards(self, side: int) -> Iterator[Analysed]:
        for refs in self.corpus:
            if side_of(refs[0].language, self.sources.direction) == side:
                yield [ref.document("") for ref in refs], self.shard(refs)

    def _words(self, code: str) -> str:
        """The blob of the user's own words, for a language that takes them."""
        return self.sources.words if language(code).takes_user_words else ""

    def _stored(self, name: str, kind: type[R], make: Callable[[], R]) -> R:
        if data := self._worker.read(blobs.find, name):
            return from_bytes(kind, data)
        made = make()
        self._worker.write(blobs.put, to_bytes(made), name)
        return made
