"""What can be asked of a job, whatever its kind."""

import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Required, TypedDict

from orchestrator.formats.io.files import InputFile, Location
from orchestrator.formats.options import ReadOptions, Warn

Files = Location | Sequence[Location]


class JobOptions(TypedDict, total=False):
    """The keyword arguments of `Client.submit`. Most are the command line's options."""

    source: Required[str]
    target: Required[str]
    corpus: Files
    memory: Files
    dictionary: Files
    suggestions: Files
    #: Each term's guesses, best first, as a file of `suggestions` would give them.
    guesses: Mapping[str, Sequence[str]]
    llm: str | None
    llm_url: str | None
    llm_passages: bool
    field: str | None
    search: str | Sequence[str]
    rate: str | None
    max_queries: int | None
    top: int
    ranker: Path | str | None
    encoding: str | None
    column: str | None
    sheet: str | None
    #: False translates as if nobody had approved or rejected anything.
    use_decisions: bool
    #: False keeps the job's answers out of the lexicon.
    update_lexicon: bool
    #: False leaves the project's text unused by a job that names none of its own.
    use_sources: bool
    #: Hears this job's warnings, in place of the client's `warn`.
    warn: Warn


def has_text(options: JobOptions) -> bool:
    """For options in which the client has settled `use_sources`."""
    return bool(options.get("corpus") or options.get("memory") or options.get("use_sources"))


def read_options(options: JobOptions) -> ReadOptions:
    reading = ReadOptions(options.get("encoding"), options.get("column"), options.get("sheet"))
    return reading.asking_for(options["source"], options["target"])


def listed(files: Files | None) -> Sequence[Location]:
    return [files] if isinstance(files, str | os.PathLike | InputFile) else list(files or ())
