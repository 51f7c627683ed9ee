"""Which rows at the top of a table are its title and its header."""

import re
from collections.abc import Sequence
from itertools import zip_longest

from orchestrator.formats.records import Row
from orchestrator.formats.tables.headers import ROLES, expected_heading, is_header, meaning, plain
from shared.languages import LANGUAGES
from shared.text.scripts import NOT_LATIN, is_latin

_TITLE_ROWS = 10
_CODE = re.compile(r"[a-z]{2}(?:[- ]\w+)?")


def split_header(
    sample: list[Row], languages: Sequence[str], names: Sequence[str], bare: bool
) -> tuple[list[str], list[Row]]:
    """The header, which is empty if there is none, and the rows under it.

    `names` are those given with `--column`. A header of two rows is joined into one.
    """
    start = _body_start(sample, languages, names, bare) or int(
        _is_header_by_script(sample) or _heads_numbers(sample)
    )
    header, body = sample[start - 1][1] if start else [], sample[start:]
    if header and len(body) > 1 and _is_second_header(header, body[0][1], body[1][1]):
        return _joined(header, body[0][1]), body[1:]
    return header, body


def filled(cells: Sequence[str]) -> list[str]:
    return [cell for cell in cells if cell.strip()]


def is_unknown_header(
    body: Sequence[Row], columns: Sequence[int], languages: Sequence[str]
) -> bool:
    """Whether the first row is such as "Column A, Column B": it alone is all in Latin letters."""
    sides = zip(columns, languages, strict=True)
    first, others = body[0][1], [column for column, code in sides if not is_latin(code)]
    if not others or len(body) < 2 or len(first) <= max(columns):
        return False
    column = others[-1]
    pair = {first[index].strip().lower() for index in columns}
    rest = [cells[column] for _, cells in body[1:] if len(cells) > column]
    unlike = re.fullmatch("[ -~]*[a-z][ -~]*", first[column]) and not any(map(str.isascii, rest))
    return bool(unlike) and len(pair) == 2


def _body_start(
    sample: Sequence[Row], languages: Sequence[str], names: Sequence[str], bare: bool
) -> int:
    """The number of rows that the title and the header take up."""
    top = [filled(cells) for _, cells in sample[:_TITLE_ROWS]]
    named = {plain(name) for name in names if not name.isdecimal()}
    first_wide = next((i for i, cells in enumerate(top) if len(cells) > 1), None)
    for i, cells in enumerate(top):
        meanings = [expected_heading(cell, languages).meaning for cell in cells]
        if i + 1 < len(top) and len(cells) > 2 and _repeats_codes(cells, top[i + 1]):
            return i if i and len(top[i - 1]) == len(cells) else 0
        if len(cells) > 1 and is_header(cells):
            if i == first_wide or len(set(meanings) - ROLES - {None}) > 1 or len(cells) > 2:
                return i + 1
        elif named & set(map(plain, cells)) and (len(cells) > 1 or first_wide is None):
            return i + 1
        elif i == first_wide:
            labels = [*languages, "source"] if len(languages) == 1 else languages
            if len(set(labels) & set(meanings)) == sum(label in labels for label in meanings) > 0:
                return i + 1
        elif first_wide is None and not bare and i == 0 and plain(cells[0]) in LANGUAGES:
            return 1
        elif first_wide is None and meanings[0] in (*languages, "source"):
            after_title = i == 0 or (i < 4 and _ends_title(sample[i - 1], sample[i][0]))
            is_code = _CODE.fullmatch(plain(cells[0]))
            if (after_title and not bare) or (is_code and (after_title or i == 1)):
                return i + 1
    # One column, whose separator has strayed into a cell.
    return int(not bare and bool(first_wide) and meaning(top[0][0]) in (*languages, "source"))


def _ends_title(row: Row, next_line: int) -> bool:
    """Whether a row is a comment, or has an empty line after it."""
    line, cells = row
    return next_line > line + 1 or cells[0].startswith("# ")


def _languages(cells: Sequence[str]) -> dict[int, str]:
    meanings = enumerate(map(meaning, cells))
    return {column: code for column, code in meanings if code and code not in ROLES}


def _repeats_codes(cells: Sequence[str], following: Sequence[str]) -> bool:
    """Whether a row names languages as the next one does, so that both are entries."""
    columns = _languages(cells).keys()
    return (
        bool(columns) and columns == _languages(following).keys() and not all(map(meaning, cells))
    )


def _is_header_by_script(sample: Sequence[Row]) -> bool:
    """Whether the first row is in another script throughout, even over a column of Latin words."""
    first = sample[0][1] if sample else []
    if len(filled(first)) < 2 or not all(map(NOT_LATIN.search, filled(first))):
        return False
    for column, cell in enumerate(first):
        below = "".join(cells[column] for _, cells in sample[1:] if len(cells) > column)
        if cell.strip() and re.search("[a-zａ-ｚ]", below) and not NOT_LATIN.search(below):
            return True
    return False


def _heads_numbers(sample: Sequence[Row]) -> bool:
    """Whether the first row starts with "No." or the like, over a column of numbers."""
    first, *rest = [cells[0] for _, cells in sample] or [""]
    return meaning(first) == "number" and bool(rest) and all(map(str.isdecimal, filled(rest)))


def _is_second_header(header: Sequence[str], row: Sequence[str], following: Sequence[str]) -> bool:
    """Whether a row names the languages, or divides the header's cells into several columns."""
    if len(set(_languages(row).values())) > 1:
        return not _languages(following)
    spanned = (
        column + 1 < len(row) and row[column + 1].strip() and not filled(header[column + 1 :][:1])
        for column, cell in enumerate(header)
        if meaning(cell) and meaning(cell) not in ROLES - {"source", "target"}
    )
    labelled = 2 * sum(bool(meaning(cell)) for cell in row) > len(filled(row))
    return any(spanned) and (
        labelled or _is_header_by_script([(0, list(row)), (0, list(following))])
    )


def _joined(header: Sequence[str], second: Sequence[str]) -> list[str]:
    joined, over = [], ""
    for top, under in zip_longest(map(str.strip, header), map(str.strip, second), fillvalue=""):
        over = top or over
        if not under or under == top:
            joined.append(top)
        elif _languages([under]) and meaning(over) in (None, meaning(under)):
            joined.append(under)
        else:
            joined.append(f"{over} {under}".strip())
    return joined
