"""A table that yakugo exported, with whatever a reviewer has changed in it."""

from collections.abc import Iterator, Sequence

from orchestrator.formats.cleaning import clean_term, tidy
from orchestrator.formats.glossaries.alternatives import (
    is_common_word,
    is_ditto,
    is_placeholder,
    read_alternatives,
)
from orchestrator.formats.glossaries.attributes import Attribute, describe, use_of
from orchestrator.formats.glossaries.checksum import RowChecksum
from orchestrator.formats.glossaries.field_columns import read_label
from orchestrator.formats.glossaries.layout import Column
from orchestrator.formats.glossaries.statuses import read_decision, row_status
from orchestrator.formats.options import Skipped
from orchestrator.formats.records import (
    APPROVING,
    REFUSING,
    STANDARD_FIELDS,
    GlossaryRow,
    RowStatus,
)
from orchestrator.formats.tables.columns import Table
from shared.errors import InputError


def is_export(table: Table) -> bool:
    if table.column("checksum") is not None:
        return True
    return table.header[2:5] == ["status", "confidence", "note"]


def reviewed_rows(
    table: Table, columns: Sequence[Column], skipped: Skipped
) -> Iterator[GlossaryRow]:
    further = _field_columns(table, columns)
    roles = [table.column(role) for role in ("decision", "status", "note", "checksum", "concept")]
    for line, cells in table.rows():
        place = f"{table.place}: line {line}"
        term, translation = (cells[column] for column in table.columns)
        decision, status, note, checksum, concept = ("" if c is None else cells[c] for c in roles)
        decided, stated = read_decision(decision, place), read_decision(status, place)
        note, exported = tidy(note).strip(), RowChecksum.parse(checksum)
        # A row that was added to our own sheet is meant.
        said = decided or stated or "approved"
        row = GlossaryRow(
            line, clean_term(term), clean_term(translation), said, note, note_edited=bool(note)
        )
        row = _with_fields(row._replace(concept=concept.strip()), further, cells, exported, skipped)
        if exported:
            row = _against_export(row, exported, decided, stated, place)
        if decided in APPROVING and not row.translation:
            raise InputError(f"{place} is approved, but has no translation. Type one.")
        as_exported = (
            RowChecksum.of("", translation, "").translation == exported.translation
            if exported
            else stated
        )
        if not row.term or (not row.translation and row.status in APPROVING):
            if row.term or row.translation:
                skipped.add("with one side empty", line)
        elif as_exported or row.status not in APPROVING:
            yield row
        else:
            yield from _typed(row, translation, table.languages[1], skipped)


def _field_columns(table: Table, columns: Sequence[Column]) -> list[tuple[Column, bool]]:
    """Each with whether it is about the row's translation."""
    found = []
    for column in columns:
        role, name, of_translation = read_label(column.label, table.languages[1])
        use = use_of(role)
        is_field = use == "custom" or (use in STANDARD_FIELDS and (of_translation or use != "note"))
        if is_field and column.role != "term":
            found.append((column._replace(role=role, label=name), of_translation))
    return found


def _with_fields(
    row: GlossaryRow,
    columns: Sequence[tuple[Column, bool]],
    cells: Sequence[str],
    exported: RowChecksum | None,
    skipped: Skipped,
) -> GlossaryRow:
    """In a workbook, where a change can be told, a cell that was emptied removes its field."""
    now = RowChecksum.of("", "", "", (column.cell(cells) for column, _ in columns))
    edited = not exported or now.fields != exported.fields

    def fields(of_translation: bool) -> dict[str, str]:
        chosen = [column for column, which in columns if which == of_translation]
        names = (use if (use := use_of(c.role)) != "custom" else c.label for c in chosen)
        values = (Attribute(column.role, column.label, column.cell(cells)) for column in chosen)
        emptied = dict.fromkeys(names, "") if exported and edited else {}
        return emptied | describe(values, row.line, skipped).fields

    return row._replace(fields=fields(False), translation_fields=fields(True), fields_edited=edited)


def _typed(row: GlossaryRow, cell: str, code: str, skipped: Skipped) -> Iterator[GlossaryRow]:
    """A translation that the reviewer typed may be several, or none."""
    if (is_ditto(cell) or is_placeholder(cell, row.term)) and not is_common_word(cell, code):
        skipped.add("with a placeholder or an error for a term", row.line)
        return
    for text, status, _ in read_alternatives(cell, row.term, row.line, skipped):
        yield row._replace(
            translation=clean_term(text),
            status=row.status if status == "approved" else row_status(status),
        )


def _against_export(
    row: GlossaryRow,
    exported: RowChecksum,
    decided: RowStatus | None,
    stated: RowStatus | None,
    place: str,
) -> GlossaryRow:
    """The row with its edits marked. To type another translation is to approve it."""
    now = RowChecksum.of(stated or exported.status, row.translation, row.note)
    decided = decided or (stated if now.status != exported.status else None)
    if row.translation and now.translation != exported.translation:
        if decided in REFUSING:
            raise InputError(
                f'{place} is rejected, but its translation was changed to "{row.translation}". '
                "Clear the decision to approve that, or put the old translation back."
            )
        decided = decided or ("synonym" if stated == "synonym" else "approved")
    return row._replace(
        status=decided or stated or "proposed",
        edited=bool(decided),
        note_edited=now.note != exported.note,
    )
