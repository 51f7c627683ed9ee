"""What a job works with: its dictionary, index, ranker and decisions, loaded once a process."""

import threading
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property, lru_cache
from typing import Any, NamedTuple, TypeVar

from shared.languages import language
from shared.records import Direction, Document, Pair
from shared.records.jobs import JobSpec
from shared.records.lexicon import ReviewState, is_acronym, spelling, term_key
from shared.retention.indexes import index_name
from shared.store import blobs, documents, editions
from shared.store.documents import Corpus, DocumentRef
from workers.candidates.context.suggested import NOTHING_SUGGESTED, Suggested
from workers.corpus.alignment.records import Alignment
from workers.corpus.index import Index, build_index, index_documents, index_signature
from workers.corpus.shard import Shard, analyse, shard_signature
from workers.dictionary import Dictionary, load_dictionary
from workers.dictionary.cache import Editions
from workers.llm.questions import ApprovedEntries
from workers.ranking.ranker import Ranker
from workers.runtime.context import TaskContext, WorkerContext
from workers.runtime.index_cache import cached_index, is_cached
from workers.translation.translator import Query, Translator

T = TypeVar("T")

_opening = threading.Lock()


class Sources(NamedTuple):
    """The parts of a job's spec that its resources follow from. Jobs that agree share them."""

    direction: Direction
    corpus: str
    dictionary: str
    words: str
    decisions: str
    ranker: str
    editions: str
    glosses: str

    @classmethod
    def of(cls, spec: JobSpec) -> "Sources":
        return cls(*(getattr(spec, name) for name in cls._fields))

    @property
    def dictionaries(self) -> tuple[str, ...]:
        return self.editions, self.dictionary, self.glosses


class JobResources:
    def __init__(self, worker: WorkerContext, sources: Sources) -> None:
        self._worker, self._sources = worker, sources

    def query(
        self,
        term: str,
        top: int,
        stated: Sequence[str] = (),
        suggested: Suggested = NOTHING_SUGGESTED,
        headword: str = "",
    ) -> Query:
        """What to rank, with room for the candidates that people have approved or rejected.

        Decisions are about the term as it was typed. Its `headword` is what is translated.
        """
        review = self.review(term)
        top, stated = top + len(review.rejected), [*review.approved, *stated]
        return Query(headword or " ".join(term.split()), top, stated, suggested)

    def review(self, term: str) -> ReviewState:
        """The decisions on this spelling, or else on one that differs in case: not WHO for who."""
        held = self._reviews.get(term_key(term), {})
        loose = (review for text, review in held.items() if not is_acronym(text))
        return held.get(spelling(term)) or next(loose, ReviewState())

    @cached_property
    def translator(self) -> Translator:
        return Translator(self.index, self.dictionary, self.ranker)

    @cached_property
    def dictionary(self) -> Dictionary:
        """The default dictionaries, the user's own, and the pairs that people have approved."""
        return self.given_dictionary.plus(self._approved)

    @cached_property
    def approved_entries(self) -> ApprovedEntries:
        return ApprovedEntries(self._approved, self._sources.direction.source)

    @cached_property
    def ranker(self) -> Ranker:
        name = self._sources.ranker
        return Ranker.from_bytes(self._worker.read(blobs.get, name)) if name else Ranker.shipped()

    @cached_property
    def corpus(self) -> Corpus:
        return self._worker.read(documents.get_corpus, self._sources.corpus)

    @cached_property
    def index(self) -> Index:
        return self.index_of(self._sources.corpus)

    def index_of_documents(self, names: Sequence[str], load: Callable[[], list[Document]]) -> Index:
        """The index of documents that are no stored corpus, but come from the blobs `names`."""
        cache, sources = self._worker.settings.cache, self._sources
        parts = self._signature, *sources.dictionaries, sources.decisions, names
        return cached_index(
            cache,
            index_name(self._worker.identity, min(names, default=""), *parts),
            lambda: index_documents(sources.direction, load(), self.dictionary),
        )

    def index_of(self, corpus: str) -> Index:
        """The index of any stored corpus. What the store lacks for it is made and kept there."""
        name = self._alignment_name(corpus)
        return cached_index(
            self._worker.settings.cache, self._index_name(corpus), lambda: self._build(corpus, name)
        )

    def is_indexed(self) -> bool:
        return is_cached(self._worker.settings.cache, self._index_name(self._sources.corpus))

    def shard_name(self, refs: Sequence[DocumentRef]) -> str:
        code = refs[0].language
        words = self._sources.words if language(code).takes_user_words else ""
        origin = documents.shard_id(refs)
        return blobs.derived_name("shard", origin, shard_signature(code), code, words)

    def shard(self, refs: Sequence[DocumentRef]) -> Shard:
        name = self.shard_name(refs)
        if data := self._worker.read(blobs.find, name):
            return Shard.from_bytes(data)
        code = refs[0].language
        texts = [document.text for document in self._worker.read(documents.load, refs)]
        shard = analyse(texts, code, self._words if language(code).takes_user_words else ())
        self._worker.write(blobs.put, shard.to_bytes(), name)
        return shard

    def _build(self, corpus: str, alignment_name: str) -> Index:
        stored = self._worker.read(blobs.find, alignment_name)
        alignment = Alignment.from_bytes(stored) if stored else None
        # Decisions are left out here, so that reviewing never calls for a new index.
        # One language has nothing to align, and need not wait for the dictionary's compilation.
        dictionary = self.given_dictionary if self._sources.direction.target else None
        index = build_index(self._sources.direction, self._parts(corpus), dictionary, alignment)
        if not stored:
            self._worker.write(blobs.put, index.alignment.to_bytes(), alignment_name)
        return index

    def _parts(self, corpus: str) -> Iterator[tuple[list[Document], Shard]]:
        for refs in self._worker.read(documents.get_corpus, corpus):
            yield [ref.document("") for ref in refs], self.shard(refs)

    def _alignment_name(self, corpus: str) -> str:
        sources = self._sources
        parts = sources.direction, *sources.dictionaries, sources.words
        return blobs.derived_name("alignment", corpus, self._signature, *parts)

    def _index_name(self, corpus: str) -> str:
        return index_name(self._worker.identity, corpus, self._alignment_name(corpus))

    @property
    def _signature(self) -> str:
        return index_signature(self._sources.direction)

    @property
    def editions(self) -> Editions:
        pin = self._sources.editions
        return Editions(pin, lambda: self._worker.read(editions.load, pin))

    @cached_property
    def given_dictionary(self) -> Dictionary:
        entries = self._listed(self._sources.dictionary, Pair._make)
        cache = self._worker.settings.cache
        dictionary = load_dictionary(cache, self._sources.direction, entries, self.editions)
        for code, pairs in self._listed(self._sources.glosses, tuple):
            dictionary = dictionary.plus_glosses(code, list(map(Pair._make, pairs)))
        return dictionary

    @cached_property
    def _words(self) -> tuple[str, ...]:
        return tuple(self._listed(self._sources.words, str))

    @cached_property
    def _decided(self) -> list[tuple[str, ReviewState]]:
        return self._listed(self._sources.decisions, lambda row: (row[0], ReviewState(*row[1:])))

    @property
    def _approved(self) -> list[Pair]:
        return [Pair(term, text) for term, review in self._decided for text in review.approved]

    @cached_property
    def _reviews(self) -> dict[str, dict[str, ReviewState]]:
        reviews: dict[str, dict[str, ReviewState]] = {}
        for term, review in self._decided:
            reviews.setdefault(term_key(term), {})[spelling(term)] = review
        return reviews

    def _listed(self, blob: str, record: Callable[[Any], T]) -> list[T]:
        return list(map(record, self._worker.read(blobs.get_json, blob))) if blob else []


def job_resources(context: TaskContext) -> JobResources:
    with _opening:
        return _cached_resources(context.worker, Sources.of(context.job.spec))


_cached_resources = lru_cache(maxsize=4)(JobResources)
