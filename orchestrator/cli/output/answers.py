"""Writes the answers to questions as a table, JSONL or CSV."""

import csv
from collections.abc import Iterator
from typing import TextIO

from orchestrator.cli.output.results import (
    Writer,
    candidate_record,
    json_line,
    terminal_width,
)
from orchestrator.cli.output.text import excerpt, fold, harmless
from orchestrator.formats.tables.cells import csv_cell
from shared.records import Candidate, Evidence
from shared.records.jobs import Result

_CSV_HEADER = ("question", "rank", "answer", "confidence", "evidence", "origin", "reason")
_INDENT = " " * 8
_PASSAGE_LINES = 3
# If the best answer is less likely than this, a table says so in words.
_DOUBTFUL = 0.3


def _table(results: Iterator[Result], text: TextIO, explain: bool) -> None:
    width = terminal_width(text)
    for number, result in enumerate(results):
        lines = [*([""] if number else []), *fold(harmless(result.term), width)]
        if not result.candidates:
            lines.append(f"  no answer: {harmless(result.reason)}")
        elif result.candidates[0].confidence < _DOUBTFUL:
            lines.append("  Nothing fits well. These are the nearest:")
        for rank, candidate in enumerate(result.candidates):
            lines += _answer_lines(candidate, width - len(_INDENT), explain, is_best=not rank)
        text.writelines(f"{line}\n" for line in lines)


def _answer_lines(answer: Candidate, width: int, explain: bool, is_best: bool) -> Iterator[str]:
    first, *rest = fold(harmless(answer.text), width)
    yield f"  {answer.confidence:.2f}  {first}"
    for evidence in answer.evidence if is_best or explain else ():
        if evidence.text != answer.text:
            passage = harmless(evidence.text)
            is_quoted = len(answer.text) > width // 2
            if not (explain or is_quoted):
                passage = excerpt(passage, answer.text, _PASSAGE_LINES * (width - 2))
            rest += (f"| {line}" for line in fold(passage, width - 2))
        rest += fold(f"({harmless(evidence.origin)})", width)
    if explain:
        rest += (f"{value:5.2f}  {name}" for name, value in answer.signals.items() if value)
    yield from (_INDENT + line for line in rest)


def _jsonl(results: Iterator[Result], text: TextIO, explain: bool) -> None:
    for result in results:
        answers = [candidate_record(candidate, explain) for candidate in result.candidates]
        reason = {"reason": result.reason} if result.reason else {}
        text.write(json_line({"question": result.term, "answers": answers} | reason))


def _csv(results: Iterator[Result], text: TextIO, _explain: bool) -> None:
    writer = csv.writer(text)
    writer.writerow(_CSV_HEADER)
    for result in results:
        if not result.candidates:
            writer.writerow(map(csv_cell, [result.term, *[""] * 5, result.reason]))
        for rank, each in enumerate(result.candidates, 1):
            shown = each.evidence[0] if each.evidence else Evidence("", "", "")
            cells = str(rank), each.text, f"{each.confidence:.4f}", shown.text, shown.origin
            writer.writerow(map(csv_cell, [result.term, *cells, ""]))


ANSWER_WRITERS: dict[str, Writer] = {"table": _table, "jsonl": _jsonl, "csv": _csv}
