"""Tables drawn with +, - and |, whose cells may be wrapped in the middle of a word."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby

from orchestrator.formats.documents.wrapping import join_lines

_CORNERS = "+┌┏"
_FRAME = re.compile(r"\+[-=]{3}|[┌┏]")
_BARS = re.compile("[|│┃]")
_RULE = re.compile("[+|┌├└┏┣┗┠][-=+|:─━┬┼┴┳╋┻╂┯┷┿]{3,}[+|┐┤┘┓┫┛┨]")
_LINE = re.compile("[+|│┃┌├└┏┣┗┠].*[+|│┃┐┤┘┓┫┛┨]")
# With fewer rules, such as a frame and a line under the header, each line is a row of its own.
_FEWEST_RULES = 4
# A noncharacter, which no text holds, keeps a table's place.
_PLACE = "\ufdd2"


def take_tables(text: str) -> tuple[str, list[str]]:
    """The text with a mark for each table, and the tables: a row to a line, with tabs."""
    if not (any(corner in text for corner in _CORNERS) and _FRAME.search(text)):
        return text, []
    prose, tables = [], []
    for is_drawn, group in groupby(text.replace(_PLACE, "").split("\n"), _is_drawn):
        lines = list(group)
        if is_drawn and len(lines) > 2 and _is_rule(lines[0]) and _is_rule(lines[-1]):
            tables.append("\n".join(filter(None, _rows(lines))))
            lines = ["", _PLACE, ""]
        prose += lines
    return "\n".join(prose), tables


def put_tables(text: str, tables: Sequence[str]) -> str:
    rest = iter(tables)
    return re.sub(_PLACE, lambda _: next(rest), text) if tables else text


def _is_drawn(line: str) -> bool:
    return bool(_LINE.fullmatch(line.strip()))


def _is_rule(line: str) -> bool:
    return bool(_RULE.fullmatch(line.strip()))


def _rows(lines: Sequence[str]) -> Iterator[str]:
    has_ruled_rows = sum(map(_is_rule, lines)) >= _FEWEST_RULES
    row: list[list[str]] = []
    for line in lines:
        if _is_rule(line):
            yield _joined(row)
            row = []
            continue
        cells = _BARS.split(line.strip()[1:-1])
        goes_on = has_ruled_rows or not cells[0].strip()
        if row and not (goes_on and len(cells) == len(row[0])):
            yield _joined(row)
            row = []
        row.append(cells)


def _joined(row: Sequence[Sequence[str]]) -> str:
    columns = ([cell for cell in column if cell.strip()] for column in zip(*row, strict=True))
    return "\t".join(join_lines(cell, set(range(len(cell) - 1))) for cell in columns if cell)
