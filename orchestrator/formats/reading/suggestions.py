"""Guesses at translations: rows of a term and its guesses, or any glossary."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

from orchestrator.formats.cleaning import one_line, tidy
from orchestrator.formats.io.files import InputFile, Location
from orchestrator.formats.options import ReadContext, ReadOptions, Skipped, Warn
from orchestrator.formats.reading.glossary import read_glossary_file
from orchestrator.formats.reading.identification import format_of
from orchestrator.formats.reading.terms import MAX_TERM_CHARACTERS
from orchestrator.formats.records import REFUSING, Row
from orchestrator.formats.tables.column_languages import is_in_order, look_alike
from orchestrator.formats.tables.headers import is_header
from shared.records import Direction, Suggestion
from shared.text.codes import base_language
from shared.text.detection import detect_language

_SAMPLE = 50  # rows
_BOLD = re.compile(r"^\*\*(.+)\*\*$")


def read_suggestions(
    path: Location, direction: Direction, options: ReadOptions, warn: Warn
) -> dict[str, list[Suggestion]]:
    """Each term's guesses, in the order of the file. A term may have several rows."""
    file, skipped = InputFile.at(path), Skipped()
    found: defaultdict[str, dict[Suggestion, None]] = defaultdict(dict)
    for line, (term, *guesses) in _rows(file, direction, options, skipped):
        usable = [text for text in guesses if text]
        if max(map(len, (term, *guesses))) > MAX_TERM_CHARACTERS:
            skipped.add(f"with over {MAX_TERM_CHARACTERS} characters in a cell", line)
        elif not (term and usable):
            skipped.add("without a term and a guess", line)
        else:
            found[term] |= dict.fromkeys(Suggestion(text, file.name) for text in usable)
    if not found:
        raise skipped.nothing_left(file.name, "term with a guess after a tab")
    skipped.report(file.name, warn)
    return {term: list(guesses) for term, guesses in found.items()}


def _rows(
    file: InputFile, direction: Direction, options: ReadOptions, skipped: Skipped
) -> Iterator[Row]:
    if rows := _plain_rows(file, direction, options):
        yield from rows
        return
    for row in read_glossary_file(file, direction, options, skipped).rows:
        if row.status not in REFUSING:
            yield row.line, [row.term, row.translation]


def _plain_rows(file: InputFile, direction: Direction, options: ReadOptions) -> list[Row]:
    """The rows of a lone table that begins with the terms and has no header, or else none."""
    read = format_of(file).sheets
    sheets = list(read(file, ReadContext(direction, options))) if read else []
    if len(sheets) != 1 or sheets[0].literal:
        return []
    cleaned = ((line, list(map(_plain, cells))) for line, cells in sheets[0].rows)
    # Without empty rows, and without the rule under the header of a Markdown table.
    rows = [(line, cells) for line, cells in cleaned if any(map(str.isalnum, "".join(cells)))]
    while rows and not any(cells[0] for _, cells in rows):
        rows = [(line, cells[1:]) for line, cells in rows]
    wide = [cells for _, cells in rows if any(cells[1:])]
    if wide and (is_header(wide[0]) or not _is_in(wide[:_SAMPLE], direction)):
        return []
    return rows


def _is_in(rows: Sequence[Sequence[str]], direction: Direction) -> bool:
    """Whether the first column is mostly in the source language, not the target's or numbers."""
    terms = [cells[0] for cells in rows]
    words = [term for term in terms if any(map(str.isalpha, term))]
    if look_alike(direction):
        others = [cells[1] for cells in rows]
        return 2 * len(words) > len(terms) and is_in_order(terms, others, direction) is not False
    detected = [base_language(detect_language(term, direction) or "") for term in words]
    return 2 * (len(words) - detected.count(base_language(direction.target))) > len(terms)


def _plain(cell: str) -> str:
    """Without the bold type that a chat window leaves in its tables."""
    return _BOLD.sub(r"\1", one_line(tidy(cell)))
