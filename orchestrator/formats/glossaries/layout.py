"""What each column of a glossary's table is for."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from statistics import mode
from typing import NamedTuple

from orchestrator.formats.glossaries.attributes import use_of
from orchestrator.formats.glossaries.statuses import recognise_status
from orchestrator.formats.labels import SOURCE, TARGET
from orchestrator.formats.records import LabelUse
from orchestrator.formats.tables.cells import is_flag
from orchestrator.formats.tables.columns import Table
from orchestrator.formats.tables.headers import ROLES, Heading, label_of
from shared.text.scripts import Writing, writing_of_language, writing_of_term

UNREAD = "unread"

# Under these roles a column holds either ticks or further terms.
_LISTING_ROLES = {
    "synonym": "synonyms",
    "forbidden": "forbidden terms",
    "rejected": "rejected terms",
}
# Over a column of ticks, these say whether a term may be used.
_USABLE = re.compile(
    r"^(?:use|usage|usable|in use|active|valid|enabled|allowed|使用可?|有効)(?: ..)?$"
)


class Column(NamedTuple):
    number: int
    label: str
    #: "term", one of `headers.ROLES`, or None if it is not understood.
    role: str | None
    #: The language that it is in or about. None if it is about the whole row.
    language: str | None = None
    holds_terms: bool = False
    #: The column of the one term that it describes, where each term has such a column.
    owner: int | None = None

    def cell(self, cells: Sequence[str]) -> str:
        return cells[self.number] if self.number < len(cells) else ""


def lay_out(table: Table, chosen: bool) -> list[Column]:
    """Every column with a header or a cell. Those that were `chosen` by hand take no others."""
    labels = {c: table.header[c].strip() if c < len(table.header) else "" for c in table.headings}
    languages = _term_columns(table, labels, chosen)
    headings = {
        c: _by_content(each, labels[c], table.sample.get(c, []))
        for c, each in table.headings.items()
    }
    repeats = Counter(label_of(label) for label in labels.values() if label)
    sides = dict(zip((SOURCE, TARGET), _in_file_order(table), strict=True))
    columns, left = [], None
    for number, label in labels.items():
        if number in languages:
            left = number
            columns.append(Column(number, label, "term", languages[number], holds_terms=True))
            continue
        if not label and number not in table.sample:
            continue
        stated, role = headings[number]
        role = None if role in (SOURCE, TARGET) else role
        language, owner = sides.get(stated or "", stated), None
        beside = left is not None and language in (None, languages[left])
        if left is not None and beside and repeats[label_of(label)] > 1:
            language, owner = languages[left], left
        cells = table.sample.get(number, [])
        lists = role in _LISTING_ROLES and not all(is_flag(c) or recognise_status(c) for c in cells)
        if lists and not language:
            language = (
                _by_script(cells, table.languages)
                or languages[table.columns[1] if left is None else left]
            )
        columns.append(
            Column(
                number,
                label or f"column {number + 1}",
                role,
                _as_asked(language, table),
                lists,
                owner,
            )
        )
    return columns


def side_by_side(table: Table, columns: Sequence[Column]) -> list[tuple[Table, Sequence[Column]]]:
    """The table and its columns, or each of several lists that share a page as "en ja en ja"."""
    terms = [c for c in columns if c.role == "term" and c.language in table.languages]
    order = [column.language for column in terms]
    if len(terms) < 4 or order[0] == order[1] or order != order[:2] * (len(terms) // 2):
        return [(table, columns)]
    starts = [column.number for column in terms[2::2]]
    lists: list[tuple[Table, Sequence[Column]]] = []
    for start, end in pairwise([0, *starts, columns[-1].number + 1]):
        pair = {c.language: c.number for c in terms if start <= c.number < end}
        own = replace(table, columns=tuple(pair[code] for code in table.languages))
        lists.append((own, [column for column in columns if start <= column.number < end]))
    return lists


def column_uses(table: Table, columns: Sequence[Column]) -> Iterator[LabelUse]:
    for number, label, role, language, holds_terms, _ in columns:
        use = _LISTING_ROLES.get(role or "", "term") if holds_terms else use_of(role)
        if language and language not in table.languages:
            use, language = "ignored", table.headings[number].language
        yield LabelUse(label or f"column {number + 1}", use, language, number + 1)


def _term_columns(table: Table, labels: dict[int, str], chosen: bool) -> dict[int, str]:
    """The language of each column of terms, or `UNREAD` if it is not one that was asked for."""
    main = dict(zip(table.columns, table.languages, strict=True))
    alike = {label_of(labels[c]): code for c, code in main.items() if labels.get(c) and not chosen}
    languages = {}
    for number, heading in table.headings.items():
        namesake = alike.get(label_of(labels[number])) if heading.role != "number" else None
        if code := main.get(number) or namesake:
            languages[number] = code
        elif heading.meaning and heading.meaning not in ROLES:
            languages[number] = UNREAD
    return languages


def _in_file_order(table: Table) -> Sequence[str]:
    """The languages of what the file itself calls the source and the target."""
    first, second = (table.headings[column].role for column in table.columns)
    if TARGET in (first, second) or SOURCE in (first, second):
        return table.languages[:: -1 if first == TARGET or second == SOURCE else 1]
    return table.languages[:: -1 if table.columns[0] > table.columns[1] else 1]


def _as_asked(language: str | None, table: Table) -> str | None:
    """The job's code for the language that the file's column of terms is headed by."""
    for column, code in zip(table.columns, table.languages, strict=True):
        if language and language == table.headings[column].language:
            return code
    return language


def _by_content(heading: Heading, label: str, cells: Sequence[str]) -> Heading:
    """A column that is mostly "preferred" and "do not use" is the status, whatever its header."""
    if _USABLE.search(label_of(label)) and cells and all(map(is_flag, cells)):
        return heading._replace(role="usable")
    if heading.role not in (None, "other", "subject"):
        return heading
    statuses = [recognise_status(cell) for cell in cells if not is_flag(cell)]
    telling = {"forbidden", "rejected", "preferred", "approved"} & set(statuses)
    if telling and 2 * sum(map(bool, statuses)) > len(cells):
        return heading._replace(role="status")
    return heading


def _by_script(cells: Sequence[str], languages: Sequence[str]) -> str | None:
    others = [writing for cell in cells if (writing := writing_of_term(cell)) != Writing.LATIN]
    usual = mode(others) if 2 * len(others) >= len(cells) else Writing.LATIN
    fitting = [code for code in languages if writing_of_language(code) == usual]
    return fitting[0] if len(fitting) == 1 else None
