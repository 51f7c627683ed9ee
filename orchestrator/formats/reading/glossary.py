"""Glossaries: tables, TBX and JSON lines, with a reviewer's decisions if they have any."""

from typing import NamedTuple

from orchestrator.formats.format import Format
from orchestrator.formats.glossaries.concepts import concept_rows
from orchestrator.formats.glossaries.layout import column_uses, lay_out
from orchestrator.formats.glossaries.reviewed import is_export, reviewed_rows
from orchestrator.formats.glossaries.table import table_concepts
from orchestrator.formats.io.files import InputFile, Location
from orchestrator.formats.options import ReadContext, ReadOptions, Skipped, Warn
from orchestrator.formats.reading.identification import format_of, wrong_format
from orchestrator.formats.records import APPROVING, Concept, GlossaryRow, LabelUse
from orchestrator.formats.tables.columns import two_languages
from orchestrator.formats.tables.sheets import find_table
from shared.garbage import collector_paused
from shared.records import Direction, Pair


class GlossaryFile(NamedTuple):
    """All that a glossary says, and how it was read.

    What was passed over or not understood is in the `Skipped` that the reader was given.
    """

    format: Format
    direction: Direction
    #: Each term in use with each of its translations.
    rows: list[GlossaryRow]
    #: The entries that the rows come from, which also hold forbidden source terms, and terms that
    #: have no translation. yakugo's own tables and JSON lines have only rows.
    concepts: list[Concept]
    #: What each column or kind of element was taken for.
    uses: list[LabelUse]
    #: The sheet that was read, in a workbook.
    sheet: str = ""


def holds_glossary(form: Format) -> bool:
    return bool(form.sheets or form.concepts or form.pairs)


def read_glossary(
    path: Location, direction: Direction, options: ReadOptions, warn: Warn
) -> list[Pair]:
    """A glossary's approved pairs, each once. A term may have several."""
    file, skipped = InputFile.at(path), Skipped()
    rows = read_glossary_file(file, direction, options, skipped).rows
    for row in rows:
        if row.status not in APPROVING:
            skipped.add("not approved", row.line)
    pairs = [Pair(row.term, row.translation) for row in rows if row.status in APPROVING]
    if not pairs:
        raise skipped.nothing_left(file.name, "approved pair")
    skipped.report(file.name, warn)
    return list(dict.fromkeys(pairs))


@collector_paused()
def read_glossary_file(
    file: InputFile, direction: Direction | None, options: ReadOptions, skipped: Skipped
) -> GlossaryFile:
    """All of a glossary. Without a `direction`, its first language is the source."""
    form, context = format_of(file), ReadContext(direction or (), options, skipped)
    sheet, concepts, uses = "", [], []
    if form.pairs:
        direction, rows = form.pairs(file, context)
    elif form.concepts:
        concepts, uses = list(form.concepts(file, context)), list(context.uses)
        held = (code for concept in concepts for code in concept.terms)
        direction = direction or two_languages(held, file.name)
        rows = concept_rows(concepts, file.name, direction, skipped)
    elif form.sheets:
        table = find_table(form.sheets(file, context), file.name, context)
        direction, sheet = Direction(*table.languages), table.sheet.title
        columns = lay_out(table, chosen=bool(options.column))
        uses = list(column_uses(table, columns))
        if is_export(table):
            rows = list(reviewed_rows(table, columns, skipped))
        else:
            concepts = list(table_concepts(table, columns, skipped))
            rows = concept_rows(concepts, file.name, direction, skipped)
    else:
        raise wrong_format(file, form, "a glossary", holds_glossary)
    if not rows:
        raise skipped.nothing_left(file.name, f"pair in {direction.source} and {direction.target}")
    return GlossaryFile(form, direction, rows, concepts, uses, sheet)
