"""What commands that run a job have in common: a client, waiting, output and a summary."""

import os
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING

from orchestrator.cli.early_start import private_runtime
from orchestrator.cli.options import ConnectionOptions, Inputs, Output, StoreOptions
from orchestrator.cli.output.terminal import progress_display, say, warn
from orchestrator.cli.output.text import counted
from orchestrator.jobs.embedded import queues_for
from shared.errors import InputError
from shared.settings import Settings

if TYPE_CHECKING:
    from orchestrator.client import Client, Trained
    from shared.records.jobs import Status


@contextmanager
def open_lexicon(store: StoreOptions, must_exist: bool = False) -> Iterator["Client"]:
    """A client without workers as yet. `must_exist` refuses a mistyped --db or --project."""
    db, path = store.db, Settings.load(store.db).sqlite_path
    if must_exist and db and path and not os.path.exists(path):  # noqa: PTH110, never raises
        raise InputError(f"{db}: there is no such store. Check --db.")
    with open_client(ConnectionOptions(**asdict(store))) as client:
        if must_exist:
            client.require_project()
        yield client


@contextmanager
def open_client(
    connection: ConnectionOptions, start: bool = False, network: bool = False
) -> Iterator["Client"]:
    """A client. With `start`, private workers start at once, and load while the client does."""
    settings = Settings.load(connection.db, connection.broker)
    with ExitStack() as stack:
        runtime = None
        if start and not settings.broker_url:
            runtime = private_runtime()
            stack.callback(runtime.close)
            runtime.serve(settings, queues_for(network))
        from orchestrator.client import Client

        yield stack.enter_context(
            Client(
                connection.db,
                connection.broker,
                project=connection.project,
                warn=warn,
                runtime=runtime,
            )
        )


@contextmanager
def showing_progress(client: "Client") -> Iterator[Callable[["Status"], None]]:
    """A callback that shows a job's progress. After Ctrl-C, it says how to go on with the job."""
    job, show = "", None

    def progress(status: "Status") -> None:
        nonlocal job, show
        job, show = status.id, show or stack.enter_context(progress_display())
        show(status)

    try:
        with ExitStack() as stack:
            yield progress
    except KeyboardInterrupt:
        if job and client.settings.broker_url:
            say(f"Job {job} goes on. `yakugo cancel {job}` would stop it.")
        elif job:
            say(f"Interrupted. `yakugo resume {job}` goes on from here.")
        raise


def follow(client: "Client", job: str) -> "Status":
    """Show a job's progress until it is done. Raises YakugoError if it ends in any other way."""
    from orchestrator.client import require_done

    with showing_progress(client) as progress:
        status = client.wait(job, progress=progress)
    return require_done(status)


def run_and_print(
    connection: ConnectionOptions,
    output: Output,
    start: Callable[["Client"], str],
    inputs: Inputs,
    *term_lists: str | None,
) -> None:
    """Run the job that `start` starts, and write its results and a summary."""
    with open_client(connection, start=True, network=inputs.uses_network) as client:
        read = [*inputs.files, *filter(None, term_lists)]
        print_results(client, output, lambda: follow(client, start(client)), read)


def print_results(
    client: "Client", output: Output, finish: Callable[[], "Status"], read: Sequence[str] = ()
) -> None:
    """Write the results of the job that `finish` waits for. A bad -o is refused first."""
    from orchestrator.cli.output.answers import ANSWER_WRITERS
    from orchestrator.cli.output.results import write_results
    from orchestrator.formats import atomic_output

    with atomic_output(output.output, [client.store_name, *read]) as stream:
        status = finish()
        results = client.results(status.id)
        writers = ANSWER_WRITERS if status.kind == "ask" else None
        answered = write_results(results, stream, output.chosen_format, output.explain, writers)
    summarise(status, answered)


def write_ranker(
    client: "Client", path: Path, train: Callable[[], "Trained"], read: Sequence[str] = ()
) -> None:
    """Write the ranker that `train` returns, and print its accuracy. A bad -o is refused first."""
    from orchestrator.formats import atomic_output

    if str(path) == "-":
        raise InputError("A ranker is not text. Name a file for it with -o.")
    with atomic_output(path, [client.store_name, *read]) as stream:
        trained = train()
        stream.write(trained.ranker)
    print(f"Cross-validated top-1 accuracy on {trained.terms:,} terms")
    print(f"Before  {trained.before:.3f}\nAfter   {trained.after:.3f}")
    if trained.after > trained.before:
        say(f"Wrote {path}. Use it with --ranker {path}.")
    else:
        say(f"Wrote {path}. It is no more accurate than the ranker that training started from.")


def summarise(status: "Status", answered: int) -> None:
    from shared.jobs.llm import describe_model_use
    from shared.jobs.search import describe_spending

    parts = [counted(status.terms, "question" if status.kind == "ask" else "term")]
    if status.kind == "ask":
        parts.append(f"{answered:,} answered")
    elif status.target:
        parts.append(f"{answered:,} with candidates")
    if status.failed:
        parts.append(f"{status.failed:,} given up (`yakugo resume {status.id}` tries again)")
    say(f"Job {status.id}: {', '.join(parts)}.")
    if model := describe_model_use(status.counters):
        say(model)
    if status.uses_search:
        say(describe_spending(status.counters))
