"""What a worker gives to the web's stages: its job's services, resources and domain corpus."""

from collections.abc import Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass
from functools import lru_cache

from shared.jobs.plans import stage_before_barrier
from shared.records import Candidate, Document
from shared.records.jobs import JobTerm
from shared.records.lexicon import ReviewState
from shared.store import terms
from workers.candidates.context.suggested import Suggested
from workers.corpus.index import index_documents
from workers.dictionary.entries import Kind
from workers.ranking.web.signals import WebSignals
from workers.runtime.context import TaskContext, WorkerContext
from workers.runtime.resources import JobResources, job_resources
from workers.runtime.search_client import open_search_client
from workers.runtime.search_states import saved_names, saved_state
from workers.runtime.suggestions import suggested_for
from workers.translation.translator import Translator
from workers.translation.web.domain_corpus import (
    DomainCorpus,
    anchor_terms,
    domain_documents,
    term_group_of,
)
from workers.translation.web.planning import QueryPlanner
from workers.web.queries import Searcher


@dataclass(frozen=True, slots=True)
class WebEnvironment:
    """Nothing is loaded until a stage asks for it, so network workers open no dictionary."""

    context: TaskContext
    term: JobTerm

    def searcher(self) -> AbstractContextManager[Searcher]:
        return open_search_client(self.context, self.term.position)

    def planner(self) -> QueryPlanner:
        return _planner(job_resources(self.context))

    def web_signals(self) -> WebSignals:
        return _web_signals(job_resources(self.context))

    def domain_corpus(self) -> DomainCorpus:
        worker, job = self.context.worker, self.context.job
        group = term_group_of(self.term.position, worker.read(terms.total, job.id))
        stage = stage_before_barrier(job.spec, self.term.stage)
        # A resumed job may have taken more of the group through the stage, so each run has its own.
        return _domain_corpus(worker, job_resources(self.context), job.id, stage, group, job.run)

    def local_candidates(self, term: str, stated: Sequence[str]) -> list[Candidate]:
        """Candidates that no local text holds are left to the web to judge."""
        spec, resources = self.context.job.spec, job_resources(self.context)
        translations = resources.dictionary.translations(term)
        listed = [each.text for each in translations if each.kind == Kind.USER]
        if not (spec.corpus or listed):
            return []
        stated, suggested = [*listed, *stated], self.suggested(term)
        query = resources.query(self.term.text, spec.top, stated, suggested, term)
        answer = resources.translator.translate(*query)
        return [each for each in answer.candidates if each.text in listed or each.attested]

    def suggested(self, term: str) -> Suggested:
        return suggested_for(self.context, self.term)

    def review(self, term: str) -> ReviewState:
        return job_resources(self.context).review(self.term.text)

    def top(self) -> int:
        return self.context.job.spec.top


@lru_cache(maxsize=3)
def _domain_corpus(
    worker: WorkerContext, resources: JobResources, job: str, stage: str, group: range, _run: int
) -> DomainCorpus:
    names = worker.read(saved_names, job, stage, group)
    states = [worker.read(saved_state, name) for name in names]
    index = resources.index_of_documents(names, lambda: domain_documents(states))
    translator = Translator(index, resources.dictionary, resources.ranker)
    return DomainCorpus(translator, anchor_terms(states), states)


@lru_cache(maxsize=2)
def _planner(resources: JobResources) -> QueryPlanner:
    _warm_up(resources)
    return QueryPlanner(resources.dictionary)


def _warm_up(resources: JobResources) -> None:
    """Load models and compiled loops while the network is busy. Later, it would wait for them."""
    dictionary = resources.dictionary
    documents = [Document("Web 1", code, code) for code in dictionary.direction]
    index = index_documents(dictionary.direction, documents, dictionary)
    Translator(index, dictionary, resources.ranker).translate("Web 1")


@lru_cache(maxsize=2)
def _web_signals(resources: JobResources) -> WebSignals:
    return WebSignals(resources.dictionary)
