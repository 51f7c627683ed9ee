"""Waits for a job, and says why whenever it is not moving."""

import time
from collections.abc import Callable

from orchestrator.formats.options import Warn
from shared.errors import YakugoError
from shared.jobs.broker import BrokerUnavailableError
from shared.records.jobs import Status
from shared.store.database import StoreUnavailableError

# In seconds.
_SHORTEST_PAUSE, _LONGEST_PAUSE = 0.03, 1.0
_CHECK_EVERY, _REMIND_EVERY = 3.0, 60.0


class WaitTimeoutError(YakugoError, TimeoutError):
    """The job is still running."""


def wait_for(
    job: str,
    status_of: Callable[[str], Status],
    check_health: Callable[[str], str],
    timeout: float | None,
    progress: Callable[[Status], None] | None,
    warn: Warn,
) -> Status:
    started = checked = time.monotonic()
    said: dict[str, float] = {}
    warned: set[str] = set()

    def say(problem: str) -> None:
        if problem and time.monotonic() >= said.get(problem, 0):
            said[problem] = time.monotonic() + _REMIND_EVERY
            warn(problem)

    while True:
        now, pause = time.monotonic(), _LONGEST_PAUSE
        try:
            status = status_of(job)
            # Asking costs more as a job grows, and must never take the workers' time.
            least = min(20 * (time.monotonic() - now), 5 * _LONGEST_PAUSE)
            pause = max(_pause(now - started, status), least)
            for warning in status.warnings:
                if warning not in warned:
                    warned.add(warning)
                    warn(warning)
            if progress:
                progress(status)
            if status.state != "running":
                return status
            if now - checked >= _CHECK_EVERY:
                checked = now
                say(check_health(job))
        except (StoreUnavailableError, BrokerUnavailableError) as error:
            say(f"Waiting to go on. {error}")
        if timeout is not None and time.monotonic() - started >= timeout:
            raise WaitTimeoutError(f"Job {job} has not ended after {timeout:g} s.")
        time.sleep(pause)


def _pause(waited: float, status: Status) -> float:
    """A small part of the time so far, and less as the last terms finish."""
    left = 1 - status.finished / max(status.terms, 1)
    return min(max(waited * min(left / 4, 0.02), _SHORTEST_PAUSE), _LONGEST_PAUSE)
