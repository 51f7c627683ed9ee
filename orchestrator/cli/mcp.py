"""`mcp`."""

import os
import signal
from typing import TYPE_CHECKING, Annotated

from typer import Option

from orchestrator.cli.options import ConnectionOptions, MaxQueries, Ranker, Rate
from orchestrator.cli.output.terminal import say, warn
from orchestrator.cli.running import open_client
from shared.errors import NotFoundError
from shared.languages.directions import optional_direction

if TYPE_CHECKING:
    from orchestrator.client import Client


def mcp(
    connection: ConnectionOptions,
    source: Annotated[
        str | None,
        Option("--from", metavar="LANG", help="With --to, the pair for calls that name none."),
    ] = None,
    target: Annotated[
        str | None, Option("--to", metavar="LANG", help="The other language of that pair.")
    ] = None,
    search: Annotated[
        list[str] | None,
        Option(metavar="NAME[=URL]", help="A search service for every translation. Repeatable."),
    ] = None,
    rate: Rate = None,
    max_queries: MaxQueries = None,
    ranker: Ranker = None,
) -> None:
    """Serve one project to an assistant, by MCP on standard input and output."""
    from orchestrator.server.mcp.app import create_server
    from orchestrator.server.policy import JobPolicy

    direction = optional_direction(source, target)
    policy = JobPolicy(search or (), rate, max_queries, ranker)
    with open_client(connection) as client:
        try:
            client.require_project()
        except NotFoundError as error:
            # An assistant's window hides why a server failed to start. It does show results.
            warn(str(error))
        say(f'Serving the project "{client.project}" of {client.store_name} to an assistant')
        _end_on_signals(client)
        create_server(client, policy, direction).run()


def _end_on_signals(client: "Client") -> None:
    """The SDK reads its input in a thread, for which an ordinary exit would wait for ever."""

    def end(*_: object) -> None:
        try:
            client.close()
        finally:
            os._exit(0)

    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, end)
