"""`import` and `export`."""

import sys
import time
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import asdict
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from orchestrator.cli.options import OutputFile, ReadingOptions, StoreOptions
from orchestrator.cli.output.terminal import say
from orchestrator.cli.output.text import counted, harmless
from orchestrator.cli.running import open_lexicon
from orchestrator.formats.reading.glossary import holds_glossary
from orchestrator.formats.reading.identification import names
from orchestrator.formats.registry import EXPORT_FORMATS, format_name
from shared.errors import InputError
from shared.languages.directions import optional_direction
from shared.records import Direction

if TYPE_CHECKING:
    from orchestrator.termbase.importing import Reading

From = Annotated[
    str | None,
    Option("--from", metavar="LANG", help="The terms' language, where it is not evident."),
]
To = Annotated[str | None, Option("--to", metavar="LANG", help="The translations' language.")]


def import_(
    file: Annotated[str, Argument(help=f"{names(holds_glossary)}; - for standard input.")],
    reading: ReadingOptions,
    source: From = None,
    target: To = None,
    reviewer: Annotated[
        str, Option(metavar="NAME", help="Whose decisions these are, for the history.")
    ] = "",
    dry_run: Annotated[
        bool, Option("--dry-run", help="Show how the file is read, and import nothing.")
    ] = False,
    *,
    store: StoreOptions,
) -> None:
    """Bring a glossary, or a reviewed export, into the lexicon: all of it or none."""
    optional_direction(source, target)
    with open_lexicon(store) as client:
        done = client.import_glossary(
            file,
            source=source,
            target=target,
            reviewer=reviewer,
            dry_run=dry_run,
            **asdict(reading),
        )
    counts = {
        "approved": done.approved,
        "rejected": done.rejected,
        "with a forbidden translation": done.forbidden,
        "to review": done.proposed,
        "with a new note": done.noted,
        "with new fields": done.described,
        "unchanged": done.unchanged,
    }
    parts = [f"{count:,} {what}" for what, count in counts.items() if count]
    if dry_run and done.reading:
        print(*_reading_lines(done.reading, done.direction), sep="\n")
    verb = "Would import" if dry_run else "Imported"
    say(f"{verb} {' to '.join(done.direction)}: {', '.join(parts) or 'no decisions'}.")


def _reading_lines(reading: "Reading", direction: Direction) -> Iterator[str]:
    from orchestrator.cli.output.table import grid_lines

    sheet = f', sheet "{reading.sheet}"' if reading.sheet else ""
    yield harmless(f"Read as {reading.format}{sheet}: {counted(reading.rows, 'pair')}.")
    if reading.labels:
        uses = [
            (each.label, each.use.replace("_", " "), each.language or "") for each in reading.labels
        ]
        yield from ("", *grid_lines(("Label", "Taken for", "Language"), uses))
    rows = [(str(row.line), row.term, row.translation, row.status) for row in reading.first_rows]
    yield from ("", *grid_lines(("Line", *direction, "Status"), rows))


def export(
    format: Annotated[
        str | None,
        Option(
            metavar="NAME",
            help=f"One of {', '.join(EXPORT_FORMATS)}. Default: what -o's name ends in.",
        ),
    ] = None,
    status: Annotated[
        list[str] | None,
        Option(
            metavar="NAME",
            help="approved, proposed, rejected, unanswered or all. Repeatable. Default: all for "
            "csv, xlsx and jsonl, and approved for the rest.",
        ),
    ] = None,
    min_confidence: Annotated[
        float,
        Option(
            metavar="X",
            show_default=False,
            help="From 0 to 1. Without --status: approved entries, and proposed ones this sure.",
        ),
    ] = 0.0,
    output: OutputFile = None,
    watch: Annotated[
        bool, Option("--watch", help="Write the -o file again after each change, until Ctrl-C.")
    ] = False,
    source: From = None,
    target: To = None,
    *,
    store: StoreOptions,
) -> None:
    """Write the lexicon as a glossary for a CAT tool, an MT service or a reviewer."""

    name = format_name(format, output)
    if name == "xlsx" and output is None and sys.stdout.isatty():
        raise InputError("A workbook cannot be shown on a terminal. Name a file with -o.")
    if watch and (output is None or str(output) == "-"):
        raise InputError("--watch keeps a file current. Name one with -o.")
    with open_lexicon(store, must_exist=True) as client:
        if watch and output:
            from orchestrator.termbase.exporting import choose_entries

            direction = optional_direction(source, target, client.directions)
            chosen = choose_entries(direction, status or (), min_confidence)
            say(f"Keeping {output} current (Ctrl-C stops)")
            with suppress(KeyboardInterrupt):
                client.watch_glossary(output, name, chosen).run(_tell_export, time.sleep)
            return
        count = client.export_glossary(
            output,
            name,
            source=source,
            target=target,
            status=status or (),
            min_confidence=min_confidence,
        )
    say(f"Exported {counted(count, 'entry')}.")


def _tell_export(count: int) -> None:
    told = f"Exported {counted(count, 'entry')}." if count else "There is no entry to export yet."
    say(f"{time.strftime('%X')} {told}")
