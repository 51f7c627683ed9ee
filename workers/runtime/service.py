"""A worker process, as `yakugo worker` and the embedded runtime start it.

    python -m workers QUEUE[,QUEUE...] [--concurrency N]
    python -m workers --embedded [--threads]

CPU queues get a process a core, and network queues a pool of threads. A worker of both kinds is two
Celery workers, so that waiting for the network never takes a core's place.
"""

import argparse
import gc
import json
import logging
import os
import secrets
import socket
import sys
import tempfile
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import NamedTuple, NoReturn

import billiard
from celery import Celery, platforms, signals
from celery.worker import state

from shared.errors import InputError, YakugoError
from shared.jobs.plans import CPU_QUEUES, LOCAL_STAGES, NETWORK_QUEUES
from shared.settings import MEMORY_BROKER, Settings, place_kernels, usable_cores
from shared.store import Store
from workers.runtime import logs
from workers.runtime.celery_app import TaskLoader, create_app
from workers.runtime.context import WorkerContext
from workers.runtime.failures import (
    end_worker,
    end_worker_if_processes_cannot_start,
    stop_jobs_on_failure,
)
from workers.runtime.heartbeat import heartbeat
from workers.runtime.kernels import share_kernels
from workers.runtime.threads import serve_on_threads

_NETWORK_THREADS = 16
# At Python's own 700, a tenth of a short job's time goes to the garbage collector.
_OBJECTS_BETWEEN_COLLECTIONS = 50_000

logger = logging.getLogger("workers")


class Options(NamedTuple):
    """All that a new process needs to join a worker. It is pickled where processes are spawned."""

    load: TaskLoader
    settings: Settings
    embedded: bool


def main(load: TaskLoader) -> None:
    parser = argparse.ArgumentParser(prog="python -m workers")
    parser.add_argument("queues", nargs="?", type=lambda text: text.split(","))
    parser.add_argument("--concurrency", type=int)
    parser.add_argument("--embedded", action="store_true")
    parser.add_argument("--threads", action="store_true")
    arguments = parser.parse_args()
    if bool(arguments.queues) == arguments.embedded:
        parser.error("give either queues or --embedded")
    queues = arguments.queues or _take_assignment()
    try:
        _configure_logs(arguments.embedded)
        settings = Settings.load()
        # A store that cannot be used is told of now. Later, its absence is waited out.
        Store(settings).close()
        if arguments.threads:
            options = Options(load, replace(settings, broker_url=MEMORY_BROKER), embedded=True)
            app, _ = _start_app(options, on_cpu=True)
            _start_collector()
            serve_on_threads(app)
        _serve(Options(load, settings, arguments.embedded), queues, arguments.concurrency)
    except YakugoError as error:
        print(f"Error: {error}", file=sys.stderr)
        sys.exit(2 if isinstance(error, InputError) else 1)


def _take_assignment() -> list[str]:
    """Read the settings of an embedded worker, which starts without them. Returns its queues."""
    # Unbuffered, since messages may follow.
    with open(0, "rb", buffering=0, closefd=False) as given:
        assignment = json.loads(given.readline() or sys.exit())
    os.environ.update(assignment["environment"])
    return list(assignment["queues"])


def _serve(options: Options, queues: list[str], concurrency: int | None) -> NoReturn:
    cpu = [queue for queue in CPU_QUEUES if queue in queues]
    network = [queue for queue in NETWORK_QUEUES if queue in queues]
    if options.embedded and billiard.get_start_method() != "fork":
        _start_semaphore_tracker()
    if not (cpu and network):
        _work(options, cpu or network, concurrency)
    # Forked or spawned, as the pool's processes are. On macOS, HTTP crashes a forked process.
    partner = billiard.Process(target=_work_on_network, args=(options, network))
    partner.start()

    def check_partner() -> None:
        # It ends with 0 if it was told to, and then so was this process.
        if partner.exitcode:
            end_worker(f"The worker for {', '.join(network)} has ended.")

    signals.worker_ready.connect(
        lambda sender, **_: sender.timer.call_repeatedly(1, check_partner), weak=False
    )
    try:
        _work(options, cpu, concurrency)
    finally:
        partner.terminate()
        partner.join()


def _work_on_network(options: Options, queues: list[str]) -> None:
    platforms.set_pdeathsig("SIGKILL")
    _configure_logs(options.embedded)
    _work(options, queues, None)


def _work(options: Options, queues: list[str], concurrency: int | None) -> NoReturn:
    on_cpu, embedded = queues[0] in CPU_QUEUES, options.embedded
    concurrency = concurrency or (usable_cores() if on_cpu else _NETWORK_THREADS)
    app, worker_context = _start_app(options, on_cpu)
    app.rebuild = partial(_start_spawned_app, options)
    app.conf.worker_send_task_events = app.conf.worker_enable_remote_control = not embedded
    app.steps["consumer"].add(heartbeat(worker_context, queues))
    # Connections must not cross a fork. Each process opens its own.
    worker_context.store.close()
    if on_cpu and billiard.get_start_method() == "fork":
        # Loaded once, and shared by the pool's processes.
        options.load(LOCAL_STAGES[0])
    end_worker_if_processes_cannot_start(concurrency)
    signals.worker_ready.connect(
        lambda **_: logger.info("Serving %s", ", ".join(queues)), weak=False
    )
    worker = app.Worker(
        hostname=f"{'+'.join(queues)}-{secrets.token_hex(3)}@{socket.gethostname()}",
        queues=queues,
        pool="prefork" if on_cpu else "threads",
        concurrency=concurrency,
        without_gossip=True,
        without_mingle=True,
        without_heartbeat=embedded,
        quiet=True,
    )
    _start_collector()
    worker.start()
    sys.exit(state.should_terminate or worker.exitcode or 0)


def _start_app(options: Options, on_cpu: bool) -> tuple[Celery, WorkerContext]:
    """Set this process up to run tasks. A process that is forked from it inherits all of this."""
    if on_cpu:
        _check_cache(options.settings.cache)
        share_kernels(options.settings.cache)
    else:
        place_kernels()
    app, worker_context = create_app(options.settings, options.load)
    app.set_default()
    stop_jobs_on_failure(worker_context)
    signals.setup_logging.connect(_keep_our_logging)
    return app, worker_context


def _start_spawned_app(options: Options) -> Celery:
    _start_collector()
    _configure_logs(options.embedded)
    return _start_app(options, on_cpu=True)[0]


def _start_collector() -> None:
    """It leaves alone what has been loaded so far, which forked processes then go on sharing."""
    gc.freeze()
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    gc.enable()


def _start_semaphore_tracker() -> None:
    """A spawning pool's semaphores have names, and last until this helper removes them.

    It starts outside our process group, which the embedded runtime ends by killing it.
    """
    from billiard import semaphore_tracker

    group = os.getpgrp()
    os.setpgid(0, 0)
    semaphore_tracker.ensure_running()
    os.setpgid(0, group)


def _configure_logs(embedded: bool) -> None:
    logs.configure("warning" if embedded else "info")


def _check_cache(cache: Path) -> None:
    try:
        cache.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=cache).close()
    except OSError as error:
        raise InputError(
            f"{cache}: cannot be used as the cache ({error.strerror}). "
            "Set YAKUGO_CACHE_DIR to a folder that can be written."
        ) from None


def _keep_our_logging(**_: object) -> None:
    """Celery leaves logging alone if anyone listens to its `setup_logging` signal."""
