"""Sends stored jobs to workers: those of a cluster, or private ones that it starts and ends."""

import threading
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

from orchestrator.formats.options import Warn
from orchestrator.jobs import submission
from orchestrator.jobs.embedded import Runtime, queues_for, start_runtime
from orchestrator.jobs.options import JobOptions
from shared.errors import YakugoError
from shared.jobs import scheduling
from shared.jobs.broker import Broker, celery_app
from shared.jobs.plans import first_phases
from shared.jobs.progress import queues_needed
from shared.records.jobs import Job, JobSpec, NewTerm
from shared.settings import Settings
from shared.store import Store, blobs, jobs, suggestions


class JobRunner:
    """Private workers start with the first job and end at `close`. Threads may share a runner."""

    def __init__(
        self, settings: Settings, store: Store, warn: Warn, runtime: Runtime | None
    ) -> None:
        self._settings, self._store, self._warn, self._runtime = settings, store, warn, runtime
        self._broker: Broker | None = None
        #: The jobs that the private workers have been given.
        self._own: dict[str, Job] = {}
        self._starting = threading.Lock()

    def close(self) -> None:
        with self._starting:
            self._disconnect()

    def start(
        self,
        project: str,
        kind: str,
        terms: list[str],
        parameters: Mapping[str, Any],
        options: JobOptions,
        details: Sequence[Mapping[str, Any]] = (),
    ) -> str:
        """Store a job with its files, send its first steps, and return its id.

        `details`, if there are any, are those of each term.
        """
        spec = submission.specify(project, kind, parameters, options)
        # Workers load while the files are read.
        self._start_workers(spec)
        warn = options.get("warn", self._warn)
        guesses = submission.file_guesses(spec, terms, options, warn)
        spec = replace(spec, has_suggestions=bool(guesses))
        files = submission.read_files(spec, options, warn)
        with self._store.write() as connection:
            spec = submission.store_files(connection, spec, terms, files)
            job = jobs.create(connection, spec)
            suggestions.put(connection, job, guesses, by_model=False)
            new = map(NewTerm, terms, details) if details else map(NewTerm, terms)
            scheduling.add_work(connection, job, first_phases(spec), list(new))
        self._remember(job)
        broker = self._connect()
        with self._store.write() as connection:
            scheduling.advance(connection, broker, job.id)
        return job.id

    def resume(self, job: str, rate: str | None = None, max_queries: int | None = None) -> None:
        spec = submission.with_limits(self._job(job).spec, rate, max_queries)
        self._start_workers(spec)
        broker = self._connect()
        with self._store.write() as connection:
            scheduling.resume(connection, broker, job, spec)
        self._remember(self._job(job))

    def unserved(self, job: str) -> set[str]:
        """The queues in which a job is waiting, and which no worker of the cluster serves."""
        if not self._settings.broker_url or self._job(job).state != "running":
            return set()
        with self._store.write() as connection:
            identity, queues = blobs.identity(connection), queues_needed(connection, job)
        return self._connect().unserved(identity, queues)

    def diagnose(self, job: str) -> str:
        """Why a job is not moving, if that can be seen. Nothing is changed."""
        if self._settings.broker_url and (cause := self._connect().failure(self._job(job))):
            return cause
        if queues := self.unserved(job):
            return _describe_unserved(queues)
        if self._is_lost(job):
            return f"The broker has lost this job's messages. Run `yakugo resume {job}`."
        embedded = self._settings.sqlite_path and not self._settings.broker_url
        return self.check_health(job) if embedded and self._job(job).state == "running" else ""

    def check_health(self, job: str) -> str:
        """Send a running job's lost messages again, and return what a person should know."""
        if not self._settings.broker_url:
            if job not in self._own or not self._runtime:
                return (
                    f"Job {job} was not started by this process. If no other is running it, "
                    f"`yakugo resume {job}` will."
                )
            self._runtime.check()
        elif cause := self._connect().failure(running := self._job(job)):
            with self._store.write() as connection:
                jobs.end(connection, running, "stopped", cause)
        elif queues := self.unserved(job):
            return _describe_unserved(queues)
        elif self._is_lost(job):
            self.resume(job)
            return f"The broker had lost job {job}'s messages. They have been sent again."
        return ""

    def _is_lost(self, job: str) -> bool:
        lost = bool(self._settings.broker_url) and self._connect().has_lost(job)
        return lost and self._job(job).state == "running"

    def _job(self, job: str) -> Job:
        with self._store.read() as connection:
            return jobs.get(connection, job)

    def _remember(self, job: Job) -> None:
        if self._runtime:
            self._own[job.id] = job

    def _start_workers(self, spec: JobSpec) -> None:
        if self._settings.broker_url:
            self._connect().check()
            return
        with self._starting:
            if self._runtime and not self._runtime.is_alive():
                self._disconnect()
            self._runtime = self._runtime or start_runtime(self._warn)
            self._runtime.serve(self._settings, queues_for(spec.uses_network))

    def _connect(self) -> Broker:
        with self._starting:
            if not self._broker:
                runtime, settings = self._runtime, self._settings
                self._broker = (
                    runtime.connect(settings) if runtime else Broker(celery_app(settings))
                )
            return self._broker

    def _disconnect(self) -> None:
        broker, runtime, own = self._broker, self._runtime, self._own
        self._broker, self._runtime, self._own = None, None, {}
        if runtime:
            runtime.close()
        if broker:
            broker.close()
        for job in own.values():
            with suppress(YakugoError), self._store.write() as connection:
                jobs.end(connection, job, "stopped", "It was interrupted.")


def _describe_unserved(queues: set[str]) -> str:
    names = ",".join(sorted(queues))
    return (
        f"No worker serves the queue{'s' if len(queues) > 1 else ''} {names}. "
        f"Start `yakugo worker --queues {names}` with the same --db and --broker."
    )
