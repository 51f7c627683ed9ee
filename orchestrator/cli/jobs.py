"""`jobs`, `status`, `results`, `resume` and `cancel`."""

import json
from collections.abc import Callable
from dataclasses import asdict
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from orchestrator.cli.options import (
    ConnectionOptions,
    ListFormat,
    ListFormatOption,
    MaxQueries,
    Output,
    Rate,
)
from orchestrator.cli.output.terminal import say, warn
from orchestrator.cli.output.text import harmless
from orchestrator.cli.running import follow, open_client, print_results, write_ranker
from orchestrator.formats import atomic_output
from orchestrator.formats.exports.memories import MEMORY_FORMATS, memory_format
from shared.errors import InputError, YakugoError
from shared.records import Direction

if TYPE_CHECKING:
    from orchestrator.client import Client
    from shared.records.jobs import Status


JobId = Annotated[str, Argument(help="The id that `submit` printed, or one from `jobs`.")]
Wait = Annotated[bool, Option("--wait", help="Wait for the job to end first.")]

_ROW = "{:<10}  {:<16}  {:<9}  {:<10}  {:<9}  {:>15}"


def list_jobs(
    connection: ConnectionOptions,
    limit: Annotated[int, Option(min=1, max=10**6, metavar="N", help="How many to list.")] = 50,
    format: ListFormatOption = ListFormat.TABLE,
) -> None:
    """List the newest jobs."""
    with open_client(connection) as client:
        client.require_project()
        listed = client.jobs(limit)
    if not listed:
        say(f"{client.store_name} has no jobs yet.")
    elif format == ListFormat.TABLE:
        print(_ROW.format("Job", "Created", "Kind", "Languages", "State", "Terms"))
    for job in listed:
        cells = (
            _created(job),
            job.kind,
            _languages(job),
            job.state,
            f"{job.finished:,}/{job.terms:,}",
        )
        print(_ROW.format(job.id, *cells) if format == ListFormat.TABLE else _as_json(job))


def status(
    job: JobId,
    connection: ConnectionOptions,
    wait: Wait = False,
    format: ListFormatOption = ListFormat.TABLE,
) -> None:
    """Show how far a job is."""
    with open_client(connection) as client:
        found = follow(client, job) if wait else client.status(job)
        print(_as_json(found) if format == ListFormat.JSONL else _described(found))
        try:
            if problem := client.runner.diagnose(job):
                warn(problem)
        except YakugoError as error:
            warn(str(error))


def results(job: JobId, output: Output, connection: ConnectionOptions, wait: Wait = False) -> None:
    """Write a job's results, as far as it has got."""
    with open_client(connection) as client:
        found = client.status(job)
        if not wait and found.state != "done":
            warn(
                f"Job {job} is {found.state}, with {found.finished:,} of {found.terms:,} finished."
            )
        _write(client, job, output, lambda: follow(client, job) if wait else found)


def resume(
    job: JobId,
    output: Output,
    connection: ConnectionOptions,
    wait: Annotated[
        bool, Option("--wait", help="On a cluster too, wait and write the results.")
    ] = False,
    rate: Rate = None,
    max_queries: MaxQueries = None,
) -> None:
    """Go on with a job that has not finished.

    It may have been interrupted, stopped or cancelled, or have lost its queue. Terms that were
    given up are tried again.
    """
    with open_client(connection) as client:

        def finish() -> "Status":
            client.resume(job, rate, max_queries)
            return follow(client, job)

        if wait or output.output or output.format or not client.settings.broker_url:
            _write(client, job, output, finish)
        else:
            client.resume(job, rate, max_queries)
            say(f"Job {job} is {client.status(job).state}.")


def cancel(job: JobId, connection: ConnectionOptions) -> None:
    """Stop a job, and keep what it has finished."""
    with open_client(connection) as client:
        client.cancel(job)
        say(f"Job {job} is {client.status(job).state}.")


def _write(client: "Client", job: str, output: Output, finish: Callable[[], "Status"]) -> None:
    status = client.status(job)
    if status.kind == "align":
        pairs = client.sentence_pairs(finish().id)
        name = memory_format(output.format, output.output)
        with atomic_output(output.output, [client.store_name]) as stream:
            lines = MEMORY_FORMATS[name](Direction(status.source, status.target), pairs)
            stream.writelines(line.encode() for line in lines)
    elif status.kind != "train":
        print_results(client, output, finish)
    elif output.output:
        write_ranker(client, output.output, lambda: client.trained(finish().id))
    else:
        raise InputError(f"Job {job} makes a ranker. Name a file for it with -o.")


def _described(job: "Status") -> str:
    given_up = f", {job.failed:,} of them given up" if job.failed else ""
    fields = {
        "Job": f"{job.id} ({job.kind}, {_languages(job)})",
        "Created": _created(job),
        "State": job.state,
        "Reason": job.message,
        "Activity": f"{job.activity}, {job.progress:.0%}" if job.state == "running" else "",
        "Questions"
        if job.kind == "ask"
        else "Terms": f"{job.finished:,} of {job.terms:,} finished{given_up}",
        "Counted": ", ".join(f"{name} {value:,}" for name, value in job.counters.items()),
    }
    rows = [*fields.items(), *(("Warning", text) for text in job.warnings)]
    return "\n".join(f"{name:<9} {harmless(value)}" for name, value in rows if value)


def _as_json(job: "Status") -> str:
    return json.dumps(asdict(job) | {"created": job.created.isoformat(timespec="seconds")})


def _created(job: "Status") -> str:
    return f"{job.created.astimezone():%Y-%m-%d %H:%M}"


def _languages(job: "Status") -> str:
    return f"{job.source}>{job.target}" if job.target else job.source
