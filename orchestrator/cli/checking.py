"""`check`."""

import json
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Exit, Option

from orchestrator.cli.glossaries import From, To
from orchestrator.cli.options import ConnectionOptions, Format, Output, OutputFile, ReadingOptions
from orchestrator.cli.output.terminal import say, warn
from orchestrator.cli.output.text import counted, fold, harmless
from orchestrator.cli.running import open_lexicon, showing_progress

if TYPE_CHECKING:
    from orchestrator.termbase.checking import Violation

_WIDTH = 76
# What each kind is counted as, and how one is told.
_KINDS = {
    "missing": ("missing translation", '"{term}" lacks {wanted}'),
    "forbidden": ("forbidden term", '"{term}" has the forbidden "{found}"'),
    "spelling": ("other spelling", '"{term}" has the spelling "{found}", not {wanted}'),
    "translated": ("translated do-not-translate term", '"{term}" must not be translated'),
    "idiom": ("idiom", '"{found}" is the idiom "{term}"'),
}


def check(
    memory: Annotated[
        str, Argument(help="A translation memory, or a folder or zip of them; or a document.")
    ],
    translation: Annotated[
        str | None, Argument(help="The translation of that document, or a folder of them.")
    ] = None,
    source: From = None,
    target: To = None,
    format: Annotated[
        Format | None,
        Option(case_sensitive=False, help="Default: what -o's name ends in, else table."),
    ] = None,
    output: OutputFile = None,
    idioms: Annotated[
        bool, Option("--idioms", help="Also list the Japanese source segments that hold an idiom.")
    ] = False,
    *,
    reading: ReadingOptions,
    connection: ConnectionOptions,
) -> None:
    """List the segments that go against the lexicon. Exits with 1 if there are any."""
    from orchestrator.formats import atomic_output
    from orchestrator.formats.tables.cells import csv_line
    from orchestrator.termbase.checking import Violation

    chosen = Output(format, output).chosen_format
    render = {Format.TABLE: _paragraph, Format.JSONL: _json_line, Format.CSV: _csv_row}[chosen]
    counts: Counter[str] = Counter()
    with open_lexicon(connection, must_exist=True) as client:
        checker = client.checker(source, target, idioms)
        with atomic_output(output, spare=[memory, translation or "", client.store_name]) as stream:
            found: Iterable[Violation]
            if translation is None:
                found = checker.violations(memory, reading.read_options(), warn)
            else:
                with showing_progress(client) as progress:
                    found = client.check_documents(
                        checker, memory, translation, reading.read_options(), progress
                    )
            if chosen == Format.CSV:
                stream.write(csv_line([*Violation._fields, "kind", "found"]).encode("utf-8-sig"))
            for violation in found:
                stream.write(render(violation).encode())
                counts[violation.kind] += 1
    kinds = [counted(counts[kind], noun) for kind, (noun, _) in _KINDS.items() if counts[kind]]
    kinds += ["0 idioms"] * (idioms and not counts["idiom"])
    say(
        f"Checked {counted(checker.segments, 'segment')} for "
        f"{counted(len(checker.terms), 'approved term')}: "
        f"{', '.join(kinds) or '0 missing translations'}."
    )
    if counts.keys() - {"idiom"}:
        raise Exit(1)


def _paragraph(violation: "Violation") -> str:
    def lines() -> Iterator[str]:
        wanted = " or ".join(f'"{text}"' for text in violation.translations)
        told = _KINDS[violation.kind][1].format(wanted=wanted, **violation.record())
        yield harmless(f"{violation.file}:{violation.line}: {told}")
        for text in (violation.source, violation.target):
            yield from (f"    {line}" for line in fold(harmless(text), _WIDTH))

    return "".join(f"{line}\n" for line in lines())


def _json_line(violation: "Violation") -> str:
    return f"{json.dumps(violation.record(), ensure_ascii=False)}\n"


def _csv_row(violation: "Violation") -> str:
    from orchestrator.formats.tables.cells import csv_cell, csv_line

    fields = violation.record() | {"translations": " | ".join(violation.translations)}
    return csv_line(csv_cell(str(value)) for value in fields.values())
