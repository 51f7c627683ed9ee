"""Writes results as a table, JSONL or CSV. Nothing written differs between two equal runs."""

import csv
import io
import json
import math
import shutil
import sys
from collections.abc import Callable, Iterable, Iterator, Mapping
from itertools import chain
from typing import Any, BinaryIO, TextIO

from orchestrator.cli.output.table import counted_renderings, plain, table_lines
from orchestrator.formats.tables.cells import csv_cell
from shared.records import Candidate, Evidence
from shared.records.jobs import Result

_CSV_HEADER = ("term", "rank", "translation", "confidence", "kinds", "evidence", "origin", "reason")
#: Any result may have these details, so each has a column.
_LAST = ("read_as", "in_text", "near_spelling", "renderings")
_DIGITS = 4


Writer = Callable[[Iterator[Result], TextIO, bool], None]


def write_results(
    results: Iterable[Result],
    stream: BinaryIO,
    form: str,
    explain: bool,
    writers: Mapping[str, Writer] | None = None,
) -> int:
    """Write in UTF-8, and return how many of the results have candidates.

    `writers`, by format, are for results that are not translations.
    """
    answered = 0

    def counted() -> Iterator[Result]:
        nonlocal answered
        for result in results:
            answered += bool(result.candidates)
            yield result

    # Excel reads a CSV file as UTF-8 only if it is marked so. A pipe's reader wants no mark.
    marked = form == "csv" and stream is not sys.stdout.buffer
    text = io.TextIOWrapper(stream, "utf-8-sig" if marked else "utf-8", "replace", newline="")
    try:
        (writers or {"table": _table, "jsonl": _jsonl, "csv": _csv})[form](counted(), text, explain)
    finally:
        text.detach()
    return answered


def terminal_width(text: TextIO) -> int:
    return min(max(shutil.get_terminal_size().columns, 50), 120) if text.isatty() else 80


def json_line(record: Mapping[str, Any]) -> str:
    line = json.dumps(record, ensure_ascii=False)
    for character in _LINE_BREAKS:
        line = line.replace(character, f"\\u{ord(character):04x}")
    return f"{line}\n"


def _table(results: Iterator[Result], text: TextIO, explain: bool) -> None:
    width = terminal_width(text)
    text.writelines(f"{line}\n" for line in table_lines(results, width, explain))


def _jsonl(results: Iterator[Result], text: TextIO, explain: bool) -> None:
    for result in results:
        candidates = [candidate_record(candidate, explain) for candidate in result.candidates]
        record = {"term": result.term, "candidates": candidates}
        reason = {"reason": result.reason} if result.reason else {}
        text.write(json_line({**record, **reason, **result.details}))


# JSON allows these inside a string, but many readers of lines break at them.
_LINE_BREAKS = "\x85\u2028\u2029"


def candidate_record(candidate: Candidate, explain: bool) -> dict[str, Any]:
    record = {
        "text": candidate.text,
        "confidence": round(candidate.confidence, _DIGITS),
        "attested": candidate.attested,
        "evidence": list(map(_evidence, candidate.evidence)),
    }
    return record | {"signals": _signals(candidate)} if explain else record


def _evidence(evidence: Evidence) -> dict[str, str]:
    record = {"kind": evidence.kind, "text": evidence.text, "origin": evidence.origin}
    return record | {"source_text": evidence.source_text} if evidence.source_text else record


def _signals(candidate: Candidate) -> dict[str, float]:
    signals = candidate.signals.items()
    return {name: round(value, _DIGITS) for name, value in signals if math.isfinite(value)}


def _csv(results: Iterator[Result], text: TextIO, explain: bool) -> None:
    """A row a candidate, or one for a term that has none. The first result names extra columns."""
    first = next(results, None)
    extra = [name for name in first.details if name not in _LAST] if first else []
    if "termhood" not in extra:  # Only `extract` has this column, which `renderings` repeats.
        extra = [name for name in extra if name != "inconsistent"]
    writer = csv.writer(text)
    writer.writerow([*_CSV_HEADER, *extra, *(["signals"] if explain else []), "attested", *_LAST])
    for result in chain([first] if first else [], results):
        details = [csv_cell(plain(result.details.get(name, ""))) for name in extra]
        last = [csv_cell(_usage_cell(result, name)) for name in _LAST]
        if not result.candidates:
            row = [csv_cell(result.term), *[""] * 6, csv_cell(result.reason), *details]
            writer.writerow([*row, *[""] * explain, "", *last])
        for rank, candidate in enumerate(result.candidates, 1):
            kinds = " ".join(dict.fromkeys(each.kind for each in candidate.evidence))
            shown = candidate.evidence[0] if candidate.evidence else Evidence("", "", "")
            confidence = f"{candidate.confidence:.{_DIGITS}f}"
            texts = (
                result.term,
                str(rank),
                candidate.text,
                confidence,
                kinds,
                shown.text,
                shown.origin,
            )
            signals = [json.dumps(_signals(candidate))] if explain else []
            attested = "yes" if candidate.attested else "no"
            writer.writerow([*map(csv_cell, texts), "", *details, *signals, attested, *last])


def _usage_cell(result: Result, name: str) -> str:
    value = result.details.get(name, "")
    if name == "renderings":
        return counted_renderings(value)
    return ("yes" if value else "no") if isinstance(value, bool) else str(value)
