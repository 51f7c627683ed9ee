"""`combine`."""

import json
from dataclasses import asdict
from enum import StrEnum
from typing import Annotated

from typer import Argument, Option

from orchestrator.cli.options import Encoding, OutputFile, StoreOptions
from orchestrator.cli.output.terminal import say
from orchestrator.cli.output.text import counted
from orchestrator.cli.running import open_lexicon
from shared.errors import InputError

# Plain text under one of these names would be a broken file.
_OTHER_FORMATS = ("ass", "docx", "json", "srt", "vtt")


class View(StrEnum):
    TEXT = "text"
    JSONL = "jsonl"


def combine(
    files: Annotated[
        list[str],
        Argument(metavar="FILE FILE...", help="Each recogniser's transcript: text, SRT or VTT."),
    ],
    language: Annotated[str, Option("--lang", metavar="LANG", help="en or ja.")],
    store: StoreOptions,
    reference: Annotated[
        str | None,
        Option(metavar="FILE", help="A corrected part of the talk, to learn whom to trust."),
    ] = None,
    sample: Annotated[
        list[str] | None,
        Option(
            metavar="FILE",
            help="If --reference is of another talk: each recogniser's transcript of that talk, "
            "in the same order. Repeatable.",
        ),
    ] = None,
    view: Annotated[
        View | None,
        Option(
            "--format",
            case_sensitive=False,
            help="jsonl lists the doubtful words. Default: what -o's name ends in, else text.",
        ),
    ] = None,
    output: OutputFile = None,
    encoding: Encoding = None,
) -> None:
    """Merge several recognisers' transcripts of one talk into a better one."""
    from orchestrator.formats import atomic_output

    suffix = output.suffix.lower().lstrip(".") if output else ""
    if not view and suffix in _OTHER_FORMATS:
        raise InputError(f"{output}: the text cannot be written as .{suffix}. Use .txt or .jsonl.")
    with open_lexicon(store) as client:
        client.require_project()
        read = [client.store_name, *files, *(sample or ()), *filter(None, [reference])]
        with atomic_output(output, read) as stream:
            combined = client.combine(
                files,
                language=language,
                reference=reference,
                samples=sample or (),
                encoding=encoding,
            )
            lines = [combined.text]
            if (view or suffix) == View.JSONL:
                records = (
                    asdict(w) | {"confidence": round(w.confidence, 4)} for w in combined.doubtful
                )
                lines = [json.dumps(record, ensure_ascii=False) for record in records]
            stream.writelines(f"{line}\n".encode(errors="replace") for line in lines)
    doubts = counted(len(combined.doubtful), "doubtful word")
    say(f"Combined {len(files)} transcripts, with {doubts}.")
