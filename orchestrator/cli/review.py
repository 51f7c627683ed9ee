"""`review`."""

from typing import Annotated

from typer import Option

from orchestrator.cli.options import ConnectionOptions, Llm, LlmPassages, LlmUrl, MaxQueries, Rate
from orchestrator.cli.output.terminal import say
from orchestrator.cli.running import open_client


def review(
    connection: ConnectionOptions,
    host: Annotated[
        str, Option(metavar="ADDRESS", help="Where to listen. Beyond loopback, a token is needed.")
    ] = "127.0.0.1",
    port: Annotated[
        int, Option(min=0, max=65535, metavar="N", help="The port, or 0 for any free one.")
    ] = 8765,
    token: Annotated[
        str,
        Option(
            envvar="YAKUGO_REVIEW_TOKEN",
            metavar="TEXT",
            show_default=False,
            help="What reviewers sign in with. Prefer the variable: other users can see options.",
        ),
    ] = "",
    search: Annotated[
        list[str] | None,
        Option(
            metavar="NAME[=URL]",
            help="A search service that the page offers to jobs. Repeatable. Default: wikipedia.",
        ),
    ] = None,
    llm: Llm = None,
    llm_url: LlmUrl = None,
    llm_passages: LlmPassages = False,
    rate: Rate = None,
    max_queries: MaxQueries = None,
    ranker: Annotated[
        str | None, Option(metavar="FILE", help="A ranker made by `yakugo train`, for every job.")
    ] = None,
) -> None:
    """Serve the page where people start jobs, review their answers and export them."""
    from orchestrator.server import listening
    from orchestrator.server.access import check_token
    from orchestrator.server.app import create_app
    from orchestrator.server.policy import JobPolicy

    check_token(host, token)
    policy = JobPolicy(
        search or ["wikipedia"], rate, max_queries, ranker, llm, llm_url, llm_passages
    )
    with listening.listen(host, port) as listener, open_client(connection) as client:
        app = create_app(client, token, policy)
        say(f"Reviewing {client.store_name} at {listening.address(listener)} (Ctrl-C stops)")
        listening.serve(app, listener)
