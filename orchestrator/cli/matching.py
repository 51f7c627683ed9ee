"""`match`."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import asdict
from enum import StrEnum
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from orchestrator.cli.glossaries import From, To
from orchestrator.cli.options import OutputFile, ReadingOptions, StoreOptions
from orchestrator.cli.output.terminal import say
from orchestrator.cli.output.text import counted, harmless
from orchestrator.cli.running import open_lexicon
from shared.languages.directions import parse_language

if TYPE_CHECKING:
    from orchestrator.termbase.used_entries import UsedEntry


class MatchFormat(StrEnum):
    TABLE = "table"
    JSONL = "jsonl"
    PROMPT = "prompt"


def match(
    file: Annotated[
        str, Argument(help="A document, a table or a file to translate; - for standard input.")
    ],
    source: From = None,
    target: To = None,
    format: Annotated[
        MatchFormat | None,
        Option(case_sensitive=False, help="Default: jsonl if -o's name ends so, else table."),
    ] = None,
    output: OutputFile = None,
    *,
    reading: ReadingOptions,
    store: StoreOptions,
) -> None:
    """List the approved and forbidden entries that a text uses, for a translator or a prompt."""
    from orchestrator.formats import atomic_output
    from orchestrator.formats.reading.originals import read_original
    from orchestrator.termbase.used_entries import prompt_block, used_entries

    with open_lexicon(store, must_exist=True) as client:
        held = [way.source for way in client.directions()]
        languages = [parse_language(source)] if source else list(dict.fromkeys(held))
        lines = read_original(file, languages, reading.read_options())
        direction = client.direction_of("\n".join(lines), source, target)
        finder = client.rule_finder(direction)
    used = used_entries(finder, direction, lines)
    if format == MatchFormat.PROMPT:
        shown = list(map(harmless, prompt_block(used, direction).splitlines()))
    elif format == MatchFormat.JSONL or (not format and output and output.suffix == ".jsonl"):
        shown = [json.dumps(asdict(each), ensure_ascii=False) for each in used]
    else:
        shown = list(_table(used))
    with atomic_output(output, [file, client.store_name]) as stream:
        stream.writelines(f"{line}\n".encode() for line in shown)
    way = " to ".join(direction)
    if finder.entries:
        say(f"The text uses {len(used):,} of {counted(len(finder.entries), 'entry')} from {way}.")
    else:
        say(f"Nothing is approved from {way}. Approve some with `yakugo review`, or import them.")


def _table(used: Sequence["UsedEntry"]) -> Iterator[str]:
    from orchestrator.cli.output.table import grid_lines

    header = "Term", "Translation", "Forbidden", "Uses", "Note"
    rows = [
        (e.term, ", ".join(e.translations), ", ".join(e.forbidden), f"{e.count:,}", _note(e))
        for e in used
    ]
    filled = [n for n in range(len(header)) if any(row[n] for row in rows)]
    if rows:
        yield from grid_lines([header[n] for n in filled], [[r[n] for n in filled] for r in rows])


def _note(used: "UsedEntry") -> str:
    parts = (
        "Do not translate." * used.do_not_translate,
        used.fields.get("definition"),
        used.note,
        f'"{used.forms[0]}" may be another word here.' * used.doubtful,
    )
    return " ".join(filter(None, parts))
