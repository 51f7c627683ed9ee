"""`worker` and `migrate`."""

import os
import sys
from typing import Annotated

from typer import Option

from orchestrator.cli.options import ConnectionOptions, StoreOptions
from orchestrator.cli.output.terminal import say
from orchestrator.cli.running import open_lexicon
from orchestrator.jobs.embedded import worker_command, worker_environment
from shared.errors import InputError, YakugoError
from shared.jobs.plans import QUEUES
from shared.settings import Settings


def worker(
    connection: ConnectionOptions,
    queues: Annotated[
        list[str] | None,
        Option("--queues", "-Q", metavar="NAME,...", help=f"Default: all of {', '.join(QUEUES)}."),
    ] = None,
    concurrency: Annotated[
        int | None,
        Option(
            "--concurrency",
            "-c",
            min=1,
            max=1000,
            metavar="N",
            help="Tasks at once. Default: a process a core, or 16 threads on network queues.",
        ),
    ] = None,
) -> None:
    """Run a worker for a cluster."""
    settings = Settings.load(connection.db, connection.broker)
    if not settings.broker_url:
        raise InputError("worker needs a cluster. Give --broker, or set YAKUGO_BROKER_URL.")
    names = ",".join(queues or ()).replace(",", " ").split() or list(QUEUES)
    if unknown := [name for name in names if name not in QUEUES]:
        raise InputError(f'--queues: there is no "{unknown[0]}". Choose from {", ".join(QUEUES)}.')
    if sys.platform == "win32":
        raise YakugoError("A cluster's workers need Linux or macOS. Use the container image.")
    command = worker_command(
        ",".join(names), *([f"--concurrency={concurrency}"] if concurrency else [])
    )
    # Settings travel in the environment, where `ps` does not show their passwords.
    os.execve(command[0], command, worker_environment() | settings.environment())


def migrate(store: StoreOptions) -> None:
    """Create the store or bring it up to date. Any other command does so too."""
    with open_lexicon(store) as client:
        say(f"{client.store_name} is at schema {client.schema}.")
