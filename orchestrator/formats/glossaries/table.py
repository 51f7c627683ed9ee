"""A table read as a glossary, as a person or a tool has laid it out."""

from collections.abc import Iterator, Sequence
from itertools import chain, repeat, tee

from orchestrator.formats.cleaning import one_line, tidy
from orchestrator.formats.glossaries.alternatives import (
    is_common_word,
    is_ditto,
    is_placeholder,
    is_plain,
    read_alternatives,
)
from orchestrator.formats.glossaries.attributes import (
    Attribute,
    Description,
    describe,
)
from orchestrator.formats.glossaries.layout import Column, side_by_side
from orchestrator.formats.glossaries.statuses import read_decision, recognise_status, strictest
from orchestrator.formats.options import Skipped
from orchestrator.formats.records import APPROVING, REFUSING, Concept, GlossaryTerm, Row, TermStatus
from orchestrator.formats.tables.columns import Table
from orchestrator.formats.tables.headers import heading
from shared.errors import InputError
from shared.text.scripts import LETTERS, NOT_LATIN, Writing, is_latin

_LISTED: dict[str | None, TermStatus] = {
    "synonym": "synonym",
    "forbidden": "forbidden",
    "rejected": "rejected",
}


def table_concepts(table: Table, columns: Sequence[Column], skipped: Skipped) -> Iterator[Concept]:
    """A concept for each row. A row that continues an entry takes its empty side from above."""
    lists = side_by_side(table, columns)
    for (part, own), rows in zip(lists, tee(table.rows(), len(lists)), strict=True):
        yield from _concepts(part, own, rows, skipped)


def _concepts(
    table: Table, columns: Sequence[Column], rows: Iterator[Row], skipped: Skipped
) -> Iterator[Concept]:
    reader, above = _RowReader(table, columns, skipped), None
    cells_above: list[str] = []
    for line, cells in rows:
        if cells == table.header or not any(map(str.strip, cells)):
            continue
        if not (concept := reader.read_plain(line, cells)):
            sides = zip(table.columns, table.languages, strict=True)
            is_literal = table.sheet.literal or any(
                is_common_word(cells[c], code) for c, code in sides
            )
            if not is_literal and _has_ditto(table, cells):
                skipped.remark("read a ditto mark as the cell above it", line)
                cells = [
                    over if is_ditto(cell) else cell
                    for cell, over in zip(cells, chain(cells_above, repeat("")), strict=False)
                ]
            is_entry = is_literal or _is_entry(table, line, cells, skipped)
            concept = reader.read(line, cells) if is_entry else None
        cells_above = cells
        if concept and above and concept.id and concept.id == above.id:
            terms = {code: found or above.terms[code] for code, found in concept.terms.items()}
            concept = concept._replace(terms=terms)
        if concept:
            yield (above := concept)


def _has_ditto(table: Table, cells: list[str]) -> bool:
    """A pair such as "ditto, 同上" is an entry, and no repetition."""
    return any(map(is_ditto, cells)) and not all(is_ditto(cells[c]) for c in table.columns)


def _is_entry(table: Table, line: int, cells: list[str], skipped: Skipped) -> bool:
    pair = [cells[column] for column in table.columns]
    if any(map(is_placeholder, pair, pair[::-1])):
        skipped.add("with a placeholder or an error for a term", line)
    elif all(pair) and any(map(_is_misplaced, pair, table.languages)):
        skipped.add("whose text is not in its column's language", line)
    else:
        return True
    return False


def _is_misplaced(cell: str, language: str) -> bool:
    """A lone letter of another alphabet may be a symbol, such as π."""
    if cell.isascii() or not is_latin(language) or LETTERS[Writing.LATIN].search(cell):
        return False
    return bool(NOT_LATIN.search(cell)) and (len(cell) > 2 or cell >= "ぁ")


class _RowReader:
    def __init__(self, table: Table, columns: Sequence[Column], skipped: Skipped) -> None:
        self.table, self.skipped = table, skipped
        self.terms = [c for c in columns if c.holds_terms and c.language in table.languages]
        self.terms.sort(key=lambda column: column.number not in table.columns)
        describing = [column for column in columns if not column.holds_terms]
        self.of_row = [column for column in describing if not column.language]
        self.of_term = {
            term.number: [
                column
                for column in describing
                if column.language == term.language and column.owner in (None, term.number)
            ]
            for term in self.terms
        }
        self.decision, self.id = table.column("decision"), table.column("concept")
        # Under these, even an empty cell says something.
        self.has_switches = any(column.role in ("decision", "approval") for column in columns)
        # A sheet that is called "Forbidden terms" holds nothing else.
        title = table.sheet.title
        self.forbids = "forbidden" in (heading(title).role, recognise_status(title))

    def read_plain(self, line: int, cells: list[str]) -> Concept | None:
        """A quicker way to the same result, for a row that holds two terms and nothing else."""
        if self.forbids or self.has_switches or len(cells) - cells.count("") != 2:
            return None
        terms = {}
        for column, language in zip(self.table.columns, self.table.languages, strict=True):
            if not is_plain(cell := cells[column]) or _is_misplaced(cell, language):
                return None
            terms[language] = [GlossaryTerm(cell)]
        return Concept(line, terms)

    def read(self, line: int, cells: list[str]) -> Concept:
        target = self.table.languages[1]
        whole = self._described(self.of_row, line, cells)
        statuses = (
            whole.statuses + self._decided(line, cells) + (["forbidden"] if self.forbids else [])
        )
        terms: dict[str, list[GlossaryTerm]] = {code: [] for code in self.table.languages}
        for column in self.terms:
            if not (found := self._terms(column, line, cells)):
                continue
            own = self._described(self.of_term[column.number], line, cells)
            # A status that names no language is about the pair, and so about the translation.
            said = own.statuses + (statuses if column.language == target else [])
            if column.role in _LISTED:
                said = [*(each for each in said if each != "preferred"), _LISTED[column.role]]
            terms[str(column.language)] += [
                GlossaryTerm(term.text, strictest([term.status, *said]), own.fields)
                for term in found
            ]
        if not terms[target] and (status := strictest(statuses)) in REFUSING:
            # With no translation to refuse, the row refuses the term itself.
            terms = {
                code: [term._replace(status=status) for term in found]
                for code, found in terms.items()
            }
        number = "" if self.id is None else cells[self.id].strip()
        return Concept(line, terms, whole.fields, number)

    def _terms(self, column: Column, line: int, cells: list[str]) -> list[GlossaryTerm]:
        cell = tidy(column.cell(cells))
        if not cell.strip():
            return []
        if self.table.sheet.literal:
            return [GlossaryTerm(one_line(cell))]
        other = cells[self.table.columns[column.language == self.table.languages[0]]]
        if column.number in self.table.columns:
            return read_alternatives(cell, other, line, self.skipped)
        if is_placeholder(cell, other) or cell.strip() in ("なし", "無し", "none"):
            return []
        # A column of further terms is a list, so its commas part them and need no warning.
        listed = cell if "," in other or column.role == "term" else cell.replace(", ", ";")
        terms = read_alternatives(listed, one_line(other), line, Skipped())
        return [term for term in terms if term.text != one_line(cells[self.table.columns[1]])]

    def _decided(self, line: int, cells: list[str]) -> list[TermStatus]:
        """Beside a column for decisions, an empty cell is no decision."""
        if self.decision is None:
            return []
        place = f"{self.table.place}: line {line}"
        decided = read_decision(cells[self.decision], place)
        if decided in APPROVING and not cells[self.table.columns[1]].strip():
            raise InputError(f"{place} is approved, but has no translation. Type one.")
        stated = any(c.role == "status" and c.cell(cells).strip() for c in self.of_row)
        return [] if decided or stated else ["proposed"]

    def _described(self, columns: Sequence[Column], line: int, cells: list[str]) -> Description:
        # A reviewer's decision overrules the status that the row had.
        decided = self.decision is not None and cells[self.decision].strip()
        attributes = (
            Attribute(column.role, column.label, column.cell(cells))
            for column in columns
            if not (decided and column.role == "status")
        )
        return describe(attributes, line, self.skipped)
