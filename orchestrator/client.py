"""The Python client. The command line and the review page do everything through it.

docs/client.md says which of its names are public.
"""

import copy
import logging
import threading
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, Self, Unpack

from orchestrator.dictionaries import updating
from orchestrator.formats.io.files import Location
from orchestrator.formats.options import ReadOptions, Warn
from orchestrator.jobs import alignment, discovery, evaluation, submission, training
from orchestrator.jobs import questions as asking
from orchestrator.jobs.defaults import EXPANDED, EXTRACTED, LEAST_PAIR_CONFIDENCE, ROUNDS
from orchestrator.jobs.embedded import Runtime
from orchestrator.jobs.evaluation import Evaluation
from orchestrator.jobs.gathering import gather
from orchestrator.jobs.options import Files, JobOptions, listed
from orchestrator.jobs.questions import AskOptions, Questions
from orchestrator.termbase import projects
from orchestrator.termbase.bitexts import Bitexts
from orchestrator.termbase.checking import Checker, Violation
from orchestrator.termbase.concordance import Concordance, Concordancer
from orchestrator.termbase.deleting import Deleter, parse_age
from orchestrator.termbase.directions import choose_direction, project_directions
from orchestrator.termbase.entries import Entries
from orchestrator.termbase.exporting import choose_entries, export_file
from orchestrator.termbase.fuzzy_matches import FuzzyMatch, fuzzy_matches
from orchestrator.termbase.importing import Imported, Importer
from orchestrator.termbase.matching import TermFinder
from orchestrator.termbase.proposing import Proposal, propose
from orchestrator.termbase.rules import rule_finder
from orchestrator.termbase.sources import add_sources, list_sources, with_sources
from orchestrator.termbase.used_entries import UsedEntry, paragraphs, used_entries
from orchestrator.termbase.watching import WatchedExport
from orchestrator.transcripts.records import Combined
from shared.errors import InputError, YakugoError
from shared.jobs.progress import job_status
from shared.languages.directions import optional_direction, parse_direction
from shared.records import Direction, Pair
from shared.records.dictionaries import Edition
from shared.records.jobs import Result, Status
from shared.records.lexicon import Action, Decision, Filter
from shared.records.projects import Deleted, Project, SentencePair, Source
from shared.records.questions import Question
from shared.settings import Settings, chosen_project
from shared.store import Store, jobs
from shared.store.rankers import Trained
from shared.store.schema import REVISIONS

if TYPE_CHECKING:
    from orchestrator.jobs.runner import JobRunner

__all__ = ["Client", "Evaluation", "Trained", "require_done"]

logger = logging.getLogger("yakugo")

Progress = Callable[[Status], None]


class Client:
    """Runs jobs on the cluster at `broker`, or without one on workers of its own.

    `db`, `broker` and `project` default to YAKUGO_DATABASE_URL, YAKUGO_BROKER_URL and
    YAKUGO_PROJECT. Workers of its own start with the first job and end at `close`. A client may be
    shared between threads.
    """

    def __init__(
        self,
        db: str | Path | None = None,
        broker: str | None = None,
        *,
        project: str | None = None,
        warn: Warn = logger.warning,
        runtime: Runtime | None = None,
    ) -> None:
        self.project = chosen_project(project)
        self.settings = Settings.load(db, broker)
        self.store = Store(self.settings)
        #: The store's path, or its URL without the password.
        self.store_name = self.store.name
        self._warn, self._runtime = warn, runtime
        self._runner: JobRunner | None = None
        self._loading = threading.Lock()
        self._root = self

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        """End the client's own workers, and stop their jobs. Jobs on a cluster go on."""
        if self._root is not self:
            return
        if self._runner or self._runtime:
            self.runner.close()
        self.store.close()

    @property
    def schema(self) -> str:
        """The revision that opening the store has brought it to."""
        return REVISIONS[-1]

    @property
    def runner(self) -> "JobRunner":
        """Made on first use, because importing Celery takes longer than a lookup."""
        from orchestrator.jobs.runner import JobRunner

        root = self._root
        with self._loading:
            if not root._runner:
                root._runner = JobRunner(self.settings, self.store, self._warn, self._runtime)
            return root._runner

    @property
    def entries(self) -> Entries:
        """The lexicon by entry ids, as the review page needs it."""
        return Entries(self.store, self.project)

    @property
    def concordancer(self) -> Concordancer:
        """What `concordance` uses, for callers that cannot wait for an alignment."""
        return Concordancer(self.store, self.project)

    @property
    def deleter(self) -> Deleter:
        return Deleter(self.store, self.project, self.settings.cache, self._warn)

    # Projects and their text

    def in_project(self, name: str, warn: Warn | None = None) -> Self:
        """A client for another project, on this one's store and workers. It needs no closing."""
        other = copy.copy(self)
        other.project, other._warn = chosen_project(name), warn or self._warn
        return other

    def projects(self) -> list[Project]:
        """The store's projects, with their sizes. The default one is first."""
        return projects.list_projects(self.store)

    def size(self) -> Project:
        return projects.project_size(self.store, self.project)

    def project_names(self) -> list[str]:
        return projects.project_names(self.store)

    def create_project(self, name: str) -> Self:
        """Make a project, as its first job, import or source also would. Returns its client."""
        other = self.in_project(name)
        projects.create_project(self.store, other.project)
        return other

    def require_project(self) -> None:
        """Raises InputError if the client's project has not been made."""
        projects.require_project(self.store, self.project)

    def delete_project(self, name: str) -> Deleted:
        """Delete a project with all that it holds, for good."""
        other = self.in_project(name)
        other.require_project()
        return other.deleter.delete_project()

    def sources(self) -> list[Source]:
        return list_sources(self.store, self.project)

    def add_sources(
        self,
        *,
        source: str,
        target: str,
        corpus: Files = (),
        memory: Files = (),
        **reading: str | None,
    ) -> list[Source]:
        """Keep text in the project. `reading` is encoding, column and sheet."""
        direction, options = parse_direction(source, target), _reading(reading, source, target)
        return add_sources(self.store, self.project, direction, corpus, memory, options, self._warn)

    def remove_source(self, name: str) -> Deleted:
        """Delete a source, or a file that jobs were given, with the evidence quoted from it."""
        return self.deleter.remove_source(name)

    def old_jobs(self, older_than: str = "30d") -> list[str]:
        """The ids of the jobs that `prune` would delete."""
        return [job.id for job in self.deleter.old_jobs(parse_age(older_than))]

    def prune(self, older_than: str = "30d") -> Deleted:
        """Delete the project's old jobs, and whatever nothing in the store refers to."""
        return self.deleter.prune(parse_age(older_than))

    def concordance(
        self,
        phrase: str,
        *,
        source: str | None = None,
        target: str | None = None,
        rendering: str | None = None,
        offset: int = 0,
        limit: int | None = None,
        progress: Progress | None = None,
    ) -> Concordance:
        """A phrase's uses in the project's text. New documents are aligned first."""
        first, *_ = directions = self.concordancer.directions(source, target)
        if self.concordancer.needs_alignment(first):
            job = self.submit_align(source=first.source, target=first.target)
            require_done(self.wait(job, progress=progress))
        return self.concordancer.search(phrase, directions, offset, limit, rendering)

    # The default dictionaries

    def dictionaries(self) -> list[Edition]:
        """The edition of each default dictionary that a new job of this store would use."""
        return updating.editions_in_use(self.store)

    def update_dictionaries(
        self, sources: Files = (), *, force: bool = False, progress: Warn = logger.info
    ) -> list[Edition]:
        """Switch to the editions in these files or URLs, or else the publishers'. All or none."""
        return updating.update(self.store, sources, force, progress)

    def reset_dictionaries(self, *names: str) -> None:
        """Go back to the built-in copies of these dictionaries, or else of all."""
        updating.reset(self.store, names)

    # Starting jobs

    def translate(self, terms: Iterable[str], **options: Unpack[JobOptions]) -> list[Result]:
        """Submit, wait and gather. Raises YakugoError if the job is stopped or cancelled."""
        return self.finish(self.submit(terms, **options))

    def submit(self, terms: Iterable[str], **options: Unpack[JobOptions]) -> str:
        """Start translating, and return the job's id once its files are in the store."""
        if not (texts := submission.check_terms(terms)):
            raise InputError("There are no terms to translate. Give at least one.")
        return self._start("translate", texts, {}, self._settled(options))

    def submit_extract(
        self,
        *,
        limit: int = EXTRACTED,
        exclude: Sequence[str] = (),
        stop_list: Files = (),
        min_frequency: int = 1,
        name_types: str | Sequence[str] = (),
        **options: Unpack[JobOptions],
    ) -> str:
        """Start finding a text's terms and, unless `target` is empty, translating them."""
        options = self._settled(options)
        options.setdefault("warn", self._warn)
        parameters = discovery.extraction(
            limit, exclude, stop_list, min_frequency, name_types, options
        )
        return self._start("extract", [], parameters, options)

    def submit_expand(
        self,
        term: str,
        translation: str,
        *,
        rounds: int = ROUNDS,
        limit: int = EXPANDED,
        **options: Unpack[JobOptions],
    ) -> str:
        """Start gathering the pairs that are related to a seed pair."""
        options = self._settled(options)
        parameters = discovery.expansion([term, translation], rounds, limit, options)
        return self._start("expand", [], parameters, options)

    def submit_align(self, **options: Unpack[JobOptions]) -> str:
        """Start pairing the sentences of documents and their translations."""
        return self._start("align", [], {}, alignment.job_options(self._settled(options)))

    def align(
        self,
        *,
        min_confidence: float = LEAST_PAIR_CONFIDENCE,
        progress: Progress | None = None,
        **options: Unpack[JobOptions],
    ) -> list[SentencePair]:
        """The sentence pairs of `corpus`, or else of the project's documents, in order."""
        alignment.check_confidence(min_confidence)
        job = require_done(self.wait(self.submit_align(**options), progress=progress)).id
        return self.sentence_pairs(job, min_confidence)

    def evaluate(
        self, glossary: Location, *, progress: Progress | None = None, **options: Unpack[JobOptions]
    ) -> Evaluation:
        """Translate a glossary's terms and score the answers. The lexicon takes no part."""
        expected = evaluation.group_by_term(submission.read_pairs(glossary, options, self._warn))
        job = self.submit(expected, **evaluation.job_options(options))
        status = require_done(self.wait(job, progress=progress))
        return evaluation.evaluate(status, self.results(job), expected.values())

    def train(
        self,
        glossary: Location | None = None,
        *,
        progress: Progress | None = None,
        **options: Unpack[JobOptions],
    ) -> Trained:
        """Fit a ranker to a glossary's pairs and to the approved ones."""
        pairs = submission.read_pairs(glossary, options, self._warn) if glossary else []
        options = self._settled(options)
        parameters = {"pairs": training.pairs_to_learn(self.store, self.project, pairs, options)}
        # As dictionary entries, the approved pairs would give the answers away.
        job = self._start("train", [], parameters, options | {"use_decisions": False})
        require_done(self.wait(job, progress=progress))
        return self.trained(job)

    def _settled(self, options: JobOptions) -> JobOptions:
        submission.check_names(options)
        return with_sources(self.store, self.project, options)

    def _start(
        self, kind: str, terms: list[str], parameters: Mapping[str, object], options: JobOptions
    ) -> str:
        return self.runner.start(self.project, kind, terms, parameters, options)

    # Following jobs

    def finish(self, job: str) -> list[Result]:
        """Wait and gather. Raises YakugoError if the job is stopped or cancelled."""
        require_done(self.wait(job))
        return list(self.results(job))

    def wait(
        self, job: str, timeout: float | None = None, progress: Progress | None = None
    ) -> Status:
        """Return when the job has ended in any way. Raises TimeoutError after `timeout` seconds."""
        from orchestrator.jobs.waiting import wait_for

        return wait_for(job, self.status, self.runner.check_health, timeout, progress, self._warn)

    def status(self, job: str) -> Status:
        with self.store.read() as connection:
            return job_status(connection, jobs.get(connection, job))

    def jobs(self, limit: int = 50, offset: int = 0) -> list[Status]:
        """The project's newest jobs, newest first."""
        with self.store.read() as connection:
            newest = jobs.newest(connection, self.project, limit, offset)
            return [job_status(connection, job) for job in newest]

    def job_count(self) -> int:
        with self.store.read() as connection:
            return jobs.how_many(connection, self.project)

    def results(self, job: str, offset: int = 0, limit: int | None = None) -> Iterator[Result]:
        """One result for each term, in the order given. An unfinished term has a `reason`."""
        with self.store.read() as connection:
            found = jobs.get(connection, job)
        return gather(self.store, found, offset, limit)

    def trained(self, job: str) -> Trained:
        """The ranker that a finished `train` job made."""
        return training.trained_by(self.store, job)

    def sentence_pairs(
        self, job: str, min_confidence: float = LEAST_PAIR_CONFIDENCE
    ) -> list[SentencePair]:
        """The pairs that a finished `align` job found."""
        found = alignment.sentences_of(self.store, job)
        return [p for p in found if p.source and p.target and p.confidence >= min_confidence]

    def resume(self, job: str, rate: str | None = None, max_queries: int | None = None) -> None:
        """Send a job's unfinished work again, with new limits if they are given."""
        self.runner.resume(job, rate, max_queries)

    def cancel(self, job: str) -> None:
        """Start no more work on a job. What it has finished is kept, and it can be resumed."""
        with self.store.write() as connection:
            jobs.end(connection, jobs.get(connection, job, lock=True), "cancelled")

    # Questions and transcripts

    def ask(
        self, question: str, choices: Sequence[str] = (), **options: Unpack[AskOptions]
    ) -> Result:
        """The result's `candidates` are the choices, or without any, sentences that say why."""
        [result] = self.finish(self.submit_questions([Question(question, choices)], **options))
        return result

    def submit_questions(self, questions: Questions, **options: Unpack[AskOptions]) -> str:
        """Start answering. The job has one result for each question."""
        asked = asking.check_questions(questions)
        settled = self._settled(asking.job_options(asked, options, self._warn))
        texts = [each.text for each in asked.values()]
        details = [{"choices": each.choices} for each in asked.values()]
        return self.runner.start(
            self.project, "ask", texts, {}, asking.require_references(settled), details
        )

    def combine(
        self,
        transcripts: Files,
        *,
        language: str,
        reference: Location | None = None,
        samples: Files = (),
        encoding: str | None = None,
    ) -> Combined:
        """Merge recognisers' transcripts of one talk: by vote, or as `reference` teaches."""
        from orchestrator.transcripts.combination import approved_terms, combine_files
        from orchestrator.transcripts.speech import spoken_language

        terms = approved_terms(self.store, self.project, code := spoken_language(language))
        files, sampled = listed(transcripts), listed(samples)
        return combine_files(files, code, reference, sampled, terms, encoding, self._warn)

    # The lexicon

    def lookup(
        self, term: str, *, source: str | None = None, target: str | None = None
    ) -> list[Result]:
        """The entries that have `term` as their term or as their translation."""
        return self.entries.lookup(term, source, target)

    def decide(
        self,
        term: str,
        action: Action,
        text: str = "",
        *,
        source: str,
        target: str,
        sense: int = 1,
        reviewer: str = "",
    ) -> str:
        """Record a decision on a term, which may be new. Returns the change, for `undo`."""
        direction, decision = parse_direction(source, target), Decision(action, text, reviewer)
        return self.entries.decide_term(term, direction, sense, decision)[0]

    def propose(self, pair: Pair, direction: Direction, reason: str, proposer: str) -> Proposal:
        """Leave a translation for people to review."""
        return propose(self.store, self.project, direction, pair, reason, proposer)

    def edit(
        self,
        term: str,
        changes: Mapping[str, str | bool],
        *,
        source: str,
        target: str,
        sense: int = 1,
        reviewer: str = "",
    ) -> str:
        """Set an entry's "term", "note" or any field. The sense after the last is a new entry."""
        return self.entries.edit_term(
            term, parse_direction(source, target), sense, changes, reviewer
        )

    def merge(
        self,
        term: str,
        into: str,
        *,
        source: str,
        target: str,
        sense: int = 1,
        into_sense: int = 1,
        reviewer: str = "",
    ) -> str:
        """Make one entry part of another, with its translations, fields and evidence."""
        direction = parse_direction(source, target)
        return self.entries.merge_terms(direction, (term, sense), (into, into_sense), reviewer)

    def undo(self, change: str) -> int:
        """Take back a decision or an import. Returns the number of entries that it restored."""
        return self.entries.undo(change)

    def import_glossary(
        self,
        path: Location,
        *,
        source: str | None = None,
        target: str | None = None,
        reviewer: str = "",
        warn: Warn | None = None,
        dry_run: bool = False,
        **reading: str | None,
    ) -> Imported:
        """Record a glossary's decisions, all or none. `reading` is encoding, column and sheet."""
        options, warn = _reading(reading, source, target), warn or self._warn
        importer = Importer(self.store, self.project, options, warn, reviewer)
        return importer.run(path, optional_direction(source, target), dry_run)

    def export_glossary(
        self,
        path: Path | str | None,
        format: str | None = None,
        *,
        source: str | None = None,
        target: str | None = None,
        status: str | Sequence[str] = (),
        min_confidence: float = 0.0,
    ) -> int:
        """Write the lexicon as a glossary, and return the number of its entries."""
        direction = optional_direction(source, target, self.directions)
        chosen = choose_entries(direction, status, min_confidence)
        return export_file(
            self.store, format, replace(chosen, project=self.project), path, self._warn
        )

    def watch_glossary(self, path: Path, format: str | None, chosen: Filter) -> WatchedExport:
        """What keeps an exported file current."""
        chosen = replace(chosen, project=self.project)
        return WatchedExport(self.store, format, chosen, path, self._warn)

    def check(
        self,
        memory: Location,
        translation: Location | None = None,
        *,
        source: str | None = None,
        target: str | None = None,
        idioms: bool = False,
        **reading: str | None,
    ) -> list[Violation]:
        """The places where a memory, or a document's `translation`, goes against the lexicon."""
        checker, options = self.checker(source, target, idioms), _reading(reading, source, target)
        if translation is None:
            return list(checker.violations(memory, options, self._warn))
        return self.check_documents(checker, memory, translation, options)

    def check_documents(
        self,
        checker: Checker,
        document: Location,
        translation: Location,
        reading: ReadOptions,
        progress: Progress | None = None,
    ) -> list[Violation]:
        options = alignment.pair_options(checker.direction, document, translation, reading)
        job = require_done(self.wait(self.submit_align(**options), progress=progress)).id
        return list(checker.check_sentences(alignment.sentences_of(self.store, job), self._warn))

    def match(
        self, text: str, *, source: str | None = None, target: str | None = None
    ) -> list[UsedEntry]:
        """The approved and forbidden entries that a text uses, in the order of their first use."""
        direction = self.direction_of(text, source, target)
        return used_entries(self.rule_finder(direction), direction, paragraphs(text))

    def fuzzy_matches(
        self, text: str, direction: Direction, least_quality: int, limit: int
    ) -> list[FuzzyMatch]:
        """What an editor shows beside a segment: like sentences, and approved terms."""
        bitexts = Bitexts.of(self.store, self.project, direction)
        finder = self.rule_finder(direction)
        return fuzzy_matches(text, direction, finder, bitexts, least_quality, limit)

    def rule_finder(self, direction: Direction, both_ways: bool = True) -> TermFinder:
        """What `match` uses."""
        return rule_finder(self.store, self.project, direction, both_ways)

    def directions(self) -> list[Direction]:
        """Those of the project's entries and text, and their opposites."""
        return project_directions(self.store, self.project)

    def direction_of(self, text: str, source: str | None, target: str | None) -> Direction:
        """The direction to translate a text in. The project and the text supply what is missing."""
        return choose_direction(self.store, self.project, text, source, target)

    def checker(self, source: str | None, target: str | None, idioms: bool = False) -> Checker:
        """What `check` uses, for callers that want its findings one by one."""
        direction = optional_direction(source, target, self.directions)
        return Checker.of(self.store, self.project, direction, idioms)


def _reading(given: Mapping[str, Any], *tags: str | None) -> ReadOptions:
    return ReadOptions(**given).asking_for(*tags)


def require_done(status: Status) -> Status:
    """Raises the reason why a job ended without being done."""
    if status.bad_input:
        raise InputError(status.message)
    if status.state != "done":
        cause = f": {status.message}" if status.message else "."
        raise YakugoError(
            f"Job {status.id} is {status.state}{cause} `yakugo resume {status.id}` goes on with it."
        )
    return status
