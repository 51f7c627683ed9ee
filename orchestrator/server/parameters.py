"""What the routes take from a request."""

from typing import Annotated

from fastapi import Depends, Query, Request
from pydantic import Field

from orchestrator import Client
from orchestrator.server.policy import JobPolicy
from shared.records import Direction
from shared.records.lexicon import EntryStatus, Filter, Flag

EntryId = Annotated[int, Field(ge=0, lt=2**31)]
#: A language's code, or the id of a job or a change.
Name = Annotated[str, Field(pattern=r"^[\w-]*$")]
Reviewer = Annotated[str, Field(max_length=100)]


async def _servers_client(request: Request) -> Client:
    client: Client = request.app.state.client
    return client


async def _policy(request: Request) -> JobPolicy:
    policy: JobPolicy = request.app.state.policy
    return policy


TheServersClient = Annotated[Client, Depends(_servers_client)]
ThePolicy = Annotated[JobPolicy, Depends(_policy)]


def _client(client: TheServersClient, project: str = "") -> Client:
    """The server's own project, unless the request names another. That one must exist."""
    if project and project != client.project:
        client = client.in_project(project)
        client.require_project()
    return client


async def _filter(
    source: Name,
    target: Name,
    status: Annotated[list[EntryStatus], Query(default_factory=list)],
    flag: Annotated[list[Flag], Query(default_factory=list)],
    min_confidence: Annotated[float, Query(ge=0, le=1)] = 0.0,
    text: Annotated[str, Query(max_length=1000)] = "",
    job: Name = "",
) -> Filter:
    return Filter(Direction(source, target), status, min_confidence, text, job, flag)


TheClient = Annotated[Client, Depends(_client)]
Chosen = Annotated[Filter, Depends(_filter)]
