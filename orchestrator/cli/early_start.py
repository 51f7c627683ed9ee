"""Starts a command's private workers before its options are read, since they load for longer."""

import os
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager

from orchestrator.cli.output.terminal import say, warn
from orchestrator.jobs.embedded import Runtime, start_runtime

_RUN_A_JOB = {"translate", "extract", "expand", "ask", "evaluate", "train", "align"}
_NEED_NO_WORKERS = ("--broker", "--help", "-h")

_started: list[Runtime] = []


@contextmanager
def starting_early(arguments: Sequence[str]) -> Iterator[None]:
    """A wrong guess costs only time: these workers touch no store until they are told to serve."""
    if not _will_need_workers(arguments):
        yield
        return
    with closing(start_runtime(warn, say)) as runtime:
        _started[:] = [runtime]
        yield


def private_runtime() -> Runtime:
    """The one that was started early, or else a new one."""
    return _started.pop() if _started else start_runtime(warn, say)


def _will_need_workers(arguments: Sequence[str]) -> bool:
    return (
        len(arguments) > 1
        and arguments[0] in _RUN_A_JOB
        and not any(argument.startswith(_NEED_NO_WORKERS) for argument in arguments)
        and not os.environ.get("YAKUGO_BROKER_URL")
    )
