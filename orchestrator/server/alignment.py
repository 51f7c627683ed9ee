"""Aligning a project's documents in the background, for callers that cannot wait."""

import threading

from orchestrator import Client
from shared.records import Direction

_JOBS_SEEN = 20

_starting = threading.Lock()


def start_alignment(client: Client, direction: Direction) -> str | None:
    """The job that is pairing the project's documents. One that has failed is left to a person."""
    if not client.concordancer.needs_alignment(direction):
        return None
    with _starting:
        added = max(source.added for source in client.sources())
        jobs = {
            job.state: job.id
            for job in client.jobs(_JOBS_SEEN)
            if job.kind == "align"
            and job.created > added
            and {job.source, job.target} == {*direction}
        }
        if jobs.keys() <= {"done"}:
            return client.submit_align(source=direction.source, target=direction.target)
    return jobs.get("running")
