"""Which column of a table holds which language: by `--column`, by header, or else by its text."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, islice
from statistics import median_high

from orchestrator.formats.labels import TARGET, code_of
from orchestrator.formats.options import ReadContext, Skipped
from orchestrator.formats.records import Row, Sheet
from orchestrator.formats.tables.cells import is_flag
from orchestrator.formats.tables.column_languages import column_language, is_in_order, look_alike
from orchestrator.formats.tables.header_rows import (
    filled,
    is_unknown_header,
    split_header,
)
from orchestrator.formats.tables.headers import (
    ROLES,
    Heading,
    expected_heading,
    heading,
    label_of,
    plain,
)
from shared.errors import InputError
from shared.languages.directions import implied_direction
from shared.records import Direction
from shared.text.codes import base_language, language_of_tag, recognise_language
from shared.text.scripts import LETTERS, Writing, is_latin, writing_of_language

_SAMPLE_ROWS = 200
_HIRAGANA = re.compile("[ぁ-ゖー・ 　]+")
_KANA_READINGS = Heading("ja", "reading")
_IDENTIFIER = re.compile(r"[!-~]*[\d_][!-~]*|\W*")


@dataclass(frozen=True, slots=True)
class Table:
    """The rows under a header, if there is one, with the column of each language asked for."""

    place: str
    #: With the rows that are still to come.
    sheet: Sheet
    header: list[str]
    #: What each column holds, by its header or else by its cells.
    headings: dict[int, Heading]
    #: The filled cells of each column, from the first rows.
    sample: dict[int, list[str]]
    languages: tuple[str, ...]
    columns: tuple[int, ...]
    #: How many cells a row should have.
    width: int

    def column(self, meaning: str) -> int | None:
        """The first column of a language's terms, or of one of `headers.ROLES`."""
        return next((c for c, each in self.headings.items() if each.meaning == meaning), None)

    def is_shifted(self, cells: Sequence[str]) -> bool:
        """Whether a row's extra cells come of an unquoted separator, and are no mere remarks."""
        if len(cells) <= self.width or not filled(cells[self.width :]):
            return False
        columns = zip(self.columns, self.languages, strict=True)
        return self.sheet.punctuated or any(
            cells[c].isascii() for c, code in columns if not is_latin(code)
        )

    def rows(self) -> Iterator[Row]:
        """The rows, each with a cell for every column."""
        for line, cells in self.sheet.rows:
            if self.is_shifted(cells):
                raise InputError(
                    f"{self.place}: line {line} has more cells than the table has columns. "
                    "Put quotation marks round a cell that holds the separator."
                )
            yield line, cells + [""] * (self.width - len(cells))


def find_columns(sheet: Sheet, place: str, context: ReadContext) -> Table:
    """Lay out a table for one language, for two, or (given none) for the two that it holds."""
    languages, choice = context.languages, context.options.column
    sample = list(islice((row for row in sheet.rows if any(map(str.strip, row[1]))), _SAMPLE_ROWS))
    names = [name.strip() for name in choice.split(",")] if choice else []
    header, body = split_header(sample, languages, names, sheet.bare)
    rest = sheet.rows
    layout = _Layout(place, header, body, languages)
    coded = [column for column, each in layout.headings.items() if each.role == "language"]
    if coded and len(languages) == 2:
        rest = _in_languages(chain(body, rest), coded, context)
        body = list(islice(rest, _SAMPLE_ROWS))
        layout = _Layout(place, header, body, languages)
    if not body:
        wanted = f" in {' and '.join(languages)}" if coded else ""
        raise InputError(f"{place} has no entries{wanted}. Check that this is the right file.")
    languages = tuple(languages or layout.languages())
    columns = layout.chosen(names, languages) or layout.found(languages, names, context.skipped)
    if not header and len(columns) == 2 and is_unknown_header(body, columns, languages):
        header, body = body[0][1], body[1:]
    width = max(len(header) or median_high(len(cells) for _, cells in body), max(columns) + 1)
    sheet = sheet._replace(rows=chain(body, rest))
    return Table(place, sheet, header, layout.headings, layout.cells, languages, columns, width)


def _in_languages(rows: Iterator[Row], coded: Sequence[int], context: ReadContext) -> Iterator[Row]:
    """The rows of a table that states the languages of each row, less those of other languages."""
    wanted = set(map(base_language, context.languages))
    for line, cells in rows:
        labels = filled([cells[column] for column in coded if column < len(cells)])
        if all(base_language(code_of(label)) in wanted for label in labels):
            yield line, cells
        else:
            context.skipped.add("in other languages", line)


def two_languages(codes: Iterable[str | None], place: str) -> Direction:
    """The two languages among `codes`, in their order."""
    found = [code for code in dict.fromkeys(codes) if code and language_of_tag(code) == code]
    if not (direction := implied_direction(found)):
        raise InputError(
            f"{place} holds {', '.join(found) or 'no known language'}, and two languages are "
            "needed. Choose the two with --from and --to."
        )
    return direction


def _is_bookkeeping(cells: Sequence[str]) -> bool:
    """Whether a column holds numbers or keys, or one label such as "checked" throughout."""
    return all(map(_IDENTIFIER.fullmatch, cells)) or (len(cells) > 3 and len(set(cells)) == 1)


class _Layout:
    """The columns of a table, as its header and its first rows show them."""

    def __init__(
        self, place: str, header: list[str], body: Sequence[Row], expected: Sequence[str]
    ) -> None:
        self.place, self.header, self.expected = place, header, expected
        self.cells: dict[int, list[str]] = {}
        for _, cells in body:
            for column, cell in enumerate(cells):
                if cell.strip():
                    self.cells.setdefault(column, []).append(cell.strip())
        self.labels = {column: label_of(cell) for column, cell in enumerate(header)}
        self.headings = {c: self._heading(c) for c in sorted(self.labels.keys() | self.cells)}
        self.meanings = {column: each.meaning for column, each in self.headings.items()}

    def chosen(self, names: Sequence[str], languages: Sequence[str]) -> tuple[int, ...]:
        """The columns that `--column` names, if this table has them all."""
        columns = [self._named(name) for name in names[: len(languages)]]
        found = tuple(column for column in columns if column is not None)
        if len(set(found)) < len(languages):
            return ()
        return found

    def found(
        self, languages: Sequence[str], names: Sequence[str], skipped: Skipped
    ) -> tuple[int, ...]:
        if len(languages) == 1 and len(self.cells) == 1 and not self._headed_languages():
            return tuple(self.cells)
        if look_alike(languages) and not names and (pair := self._pair(languages, skipped)):
            return pair
        columns: list[int] = []
        for code in languages:
            matches = self._headed(code)
            # An option that fits no column must not be replaced by a guess.
            if not matches and len(names) < len(languages):
                matches = [c for c in self._written_in(code) if c not in columns]
            if len(matches) != 1:
                raise self._ambiguity(code, len(self._headed(code)), languages, names)
            columns += matches
        return tuple(columns)

    def languages(self) -> Direction:
        """The two languages here, the source first."""
        codes = self._headed_languages()
        if len(codes) < 2:
            codes = {column: self._language(column) for column in self._unlabelled()} | codes
        order = sorted(codes, key=lambda column: (self.meanings.get(column) == "target", column))
        return two_languages(map(codes.get, order), self.place)

    def _heading(self, column: int) -> Heading:
        label = self.header[column] if column < len(self.header) else ""
        stated = expected_heading(label, self.expected)
        cells = self.cells.get(column, [])
        if heading(label).role == "number" and all(map(_IDENTIFIER.fullmatch, cells)):
            return heading(label)  # "id", which is also the code of Indonesian
        if stated.role in ("preferred", "approval") and not all(map(is_flag, cells)):
            # "Preferred translation" and "Approved Japanese" hold the terms themselves.
            return Heading(stated.language, None if stated.language else TARGET)
        if stated.role == "language" and not any(map(recognise_language, cells)):
            return Heading(None, stated.language)  # "Source language", over terms
        if stated.meaning or len(self.cells) < 3 or not cells:
            return stated
        if all(len(cell) < 8 and cell.isascii() and recognise_language(cell) for cell in cells):
            return Heading(None, "language")
        others = (cell for c, other in self.cells.items() if c != column for cell in other)
        # Beside Chinese, such a column may be the Japanese itself.
        both = [*map(writing_of_language, self.expected)] == [Writing.IDEOGRAPHS] * 2
        is_kana = all(map(_HIRAGANA.fullmatch, cells))
        if is_kana and not both and any(map(LETTERS[Writing.IDEOGRAPHS].search, others)):
            return _KANA_READINGS
        return stated

    def _distinct(self, columns: Sequence[int]) -> list[int]:
        """The first of the columns under each label. The others hold synonyms."""
        return list({self.labels.get(c) or c: c for c in reversed(columns)}.values())[::-1]

    def _named(self, name: str) -> int | None:
        headed = [column for column, cell in enumerate(self.header) if plain(cell) == plain(name)]
        if headed:
            return headed[0]
        if name.isdecimal():
            column = int(name) - 1
        else:
            column = ord(name.upper()[0]) - ord("A") if len(name) == 1 else -1
        return column if column in self.cells else None

    def _headed_languages(self) -> dict[int, str | None]:
        return {c: label for c, label in self.meanings.items() if label and label not in ROLES}

    def _headed(self, code: str) -> list[int]:
        headed = self._headed_languages()
        exact = [column for column, label in headed.items() if label == code]
        kin = [c for c, label in headed.items() if base_language(label or "") == code[:2]]
        return self._distinct(exact or kin)

    def _unlabelled(self) -> list[int]:
        """Columns of words that no label rules out. "source" and "target" come before the rest."""
        sides = [c for c in self.cells if self.meanings.get(c) in ("source", "target")]
        sides = self._distinct(sides)
        headed = {code for code in self._headed_languages().values() if code in self.expected}
        if sides and len(sides) + len(headed) >= (len(self.expected) or 2):
            return sides
        return sides + [
            column
            for column, cells in self.cells.items()
            if not self.meanings.get(column) and not _is_bookkeeping(cells)
        ]

    def _language(self, column: int) -> str | None:
        return column_language(self.cells[column], self.expected)

    def _pair(self, languages: Sequence[str], skipped: Skipped) -> tuple[int, ...]:
        """The only two columns of terms, if they are in two languages of one script."""
        columns = self._unlabelled()
        fullest = max((len(self.cells[column]) for column in columns), default=0)
        columns = [column for column in columns if 2 * len(self.cells[column]) > fullest]
        if self._headed_languages() or len(columns) != 2:
            return ()
        if not {self._language(column) for column in columns} <= {*languages}:
            return ()
        columns.sort(key=lambda column: self.meanings.get(column) == TARGET)
        in_order = is_in_order(self.cells[columns[0]], self.cells[columns[1]], languages)
        if in_order is None:
            what = f"took its columns for {' and '.join(languages)}, as no header names them"
            skipped.remark(what, f"columns {columns[0] + 1} and {columns[1] + 1}")
        return tuple(columns[:: -1 if in_order is False else 1])

    def _written_in(self, code: str) -> list[int]:
        scripts = {column: self._language(column) or "" for column in self._unlabelled()}
        exact = [column for column, script in scripts.items() if script == code]
        matches = exact or [c for c, s in scripts.items() if base_language(s) == code[:2]]
        # A column of occasional remarks does not rival one that is filled throughout.
        fullest = max((len(self.cells[column]) for column in matches), default=0)
        return [column for column in matches if 2 * len(self.cells[column]) > fullest]

    def _ambiguity(
        self, code: str, headed: int, languages: Sequence[str], names: Sequence[str]
    ) -> InputError:
        count = len(self.cells.keys() | {c for c, cell in enumerate(self.header) if cell.strip()})
        problem = f'{headed} are headed "{code}"' if headed else f'none is headed "{code}"'
        if len(names) >= len(languages):
            problem = f'--column "{",".join(names)}" does not fit them'
        way_out = "Choose one with --column"
        if len(languages) == 2:
            way_out = (
                f'Head two columns "{languages[0]}" and "{languages[1]}", check --from and --to, '
                "or choose them with --column SOURCE,TARGET"
            )
        shown = f" ({', '.join(filled(self.header)[:8])})" if self.header else ""
        return InputError(
            f"{self.place} has {count} column{'s' * (count != 1)}{shown} and {problem}. {way_out}."
        )
