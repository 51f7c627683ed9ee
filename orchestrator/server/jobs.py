"""Routes that watch, cancel and resume jobs."""

import time
from dataclasses import asdict
from typing import Annotated

from fastapi import APIRouter, Depends, Request

from orchestrator import Client
from orchestrator.server.parameters import TheClient
from orchestrator.server.views import View
from shared.errors import YakugoError

JOBS_LISTED = 20
_CHECK_SECONDS = 3

router = APIRouter()


class HealthMonitor:
    """Finds out why a running job is not moving. Answers are kept briefly, to spare the broker."""

    def __init__(self, client: Client) -> None:
        self._client = client
        self._checks: dict[str, tuple[float, str]] = {}

    def problem(self, job: str) -> str:
        checked, problem = self._checks.setdefault(job, (time.monotonic(), ""))
        if time.monotonic() - checked >= _CHECK_SECONDS:
            self._checks[job] = time.monotonic(), problem
            try:
                problem = self._client.runner.check_health(job)
            except YakugoError as error:
                problem = str(error)
            self._checks[job] = time.monotonic(), problem
        return problem

    def forget(self, job: str) -> None:
        self._checks.pop(job, None)


async def _health(request: Request) -> HealthMonitor:
    health: HealthMonitor = request.app.state.health
    return health


TheHealth = Annotated[HealthMonitor, Depends(_health)]


@router.get("/jobs")
def recent(client: TheClient, health: TheHealth) -> list[View]:
    return [
        asdict(job) | {"problem": health.problem(job.id) if job.state == "running" else ""}
        for job in client.jobs(JOBS_LISTED)
    ]


@router.post("/jobs/{job}/cancel")
def cancel(client: TheClient, job: str) -> None:
    client.cancel(job)


@router.post("/jobs/{job}/resume")
def resume(client: TheClient, health: TheHealth, job: str) -> None:
    client.resume(job)
    health.forget(job)
