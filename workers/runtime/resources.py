"""What a job works with: its dictionary, index, ranker and decisions, loaded once a process."""

import threading
from collections.abc import Callable, Sequence
from functools import cached_property, lru_cache
from typing import Any, TypeVar

from shared.records import Document, Pair
from shared.records.lexicon import ReviewState, is_acronym, spelling, term_key
from shared.retention.indexes import index_name
from shared.store import blobs, editions
from workers.candidates.context.suggested import NOTHING_SUGGESTED, Suggested
from workers.corpus.index import Index, index_documents, index_signature
from workers.dictionary import Dictionary, load_dictionary
from workers.dictionary.cache import Editions
from workers.llm.questions import ApprovedEntries
from workers.ranking.ranker import Ranker
from workers.runtime.context import TaskContext, WorkerContext
from workers.runtime.index_cache import cached_arrays
from workers.runtime.indexer import Indexer
from workers.runtime.sources import Sources
from workers.runtime.stored_text import StoredText
from workers.translation.translator import Query, Translator

T = TypeVar("T")

_opening = threading.Lock()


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
    def text(self) -> StoredText:
        return StoredText(self._worker, self._sources)

    @property
    def indexer(self) -> Indexer:
        # Decisions are left out, so that reviewing never calls for a new index.
        return Indexer(self._worker, self.text, lambda: self.given_dictionary)

    @cached_property
    def index(self) -> Index:
        return self.indexer.index()

    def index_of_documents(self, names: Sequence[str], load: Callable[[], list[Document]]) -> Index:
        """The index of documents that are no stored corpus, but come from the blobs `names`."""
        worker, sources = self._worker, self._sources
        parts = index_signature(sources.direction), *sources.dictionaries, sources.decisions, names
        arrays = cached_arrays(
            worker.settings.cache,
            index_name(worker.identity, min(names, default=""), *parts),
            lambda: [index_documents(sources.direction, load(), self.dictionary).arrays()],
        )
        return Index.from_arrays(sources.direction, arrays)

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
