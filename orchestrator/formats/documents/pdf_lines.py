"""The lines of a PDF's page, in reading order and without ruby.

PDFium's own lines serve for Latin text. In Japanese it breaks a line at each ruby, and gives
vertical text backwards or a character to a line, so there the lines are built from the glyphs.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise, product
from typing import Any, NamedTuple

from shared.text.patterns import lazy_pattern

_HYPHENS = "\ufffe\x02"  # how PDFium marks a hyphen that ends a line
_LINE = lazy_pattern(rf"[^\s{_HYPHENS}](?:[^\r\n{_HYPHENS}]*[^\s{_HYPHENS}])?")
_WIDE = lazy_pattern("[⺀-鿿豈-﫿︐-﹏！-ﾟ\ud840-\ud8bf]")
_RUBY = lazy_pattern("[ぁ-ヿㄅ-ㄯ﹅﹆•●][ぁ-ヿㄅ-ㄯ﹅﹆•● 　]*")  # or dots for emphasis

# Distances are in ems. Ruby is set at half size, and small print seldom under three quarters.
_RUBY_SIZE = 0.7
_RUBY_GAP = 0.5
# A wider gap takes in more letter-spaced text, and more cells of a table that only stand in a pile.
_VERTICAL_GAP = 0.6
_SAME_TRACK = 0.6


class Line(NamedTuple):
    """`start` and `end` run along the writing, and `level` across it, down or leftwards."""

    text: str
    start: float
    end: float
    level: float
    size: float
    hyphenated: bool
    vertical: bool = False


class _Glyph(NamedTuple):
    text: str
    left: float
    bottom: float
    right: float
    top: float
    size: float
    #: The spaces and line ends that PDFium has put before it.
    gap: str

    @property
    def x(self) -> float:
        return (self.left + self.right) / 2

    @property
    def y(self) -> float:
        return (self.bottom + self.top) / 2


def page_lines(page: Any) -> list[Line]:
    import pypdfium2

    layer = page.get_textpage()
    text = layer.get_text_range()
    if len(text) != layer.count_chars():  # characters that have no code, or take two
        codes = (pypdfium2.raw.FPDFText_GetUnicode(layer, i) for i in range(layer.count_chars()))
        text = "".join(chr(code) if 0 < code < 0x110000 else "\u200b" for code in codes)
    turns = page.get_rotation() // 90
    if _WIDE.search(text):
        lines = _right_to_left(_lines(_without_ruby(list(_glyphs(layer, text, turns)))))
    else:
        lines = list(_latin_lines(layer, text, turns))
    page.close()
    # Characters beyond the basic plane come as two halves.
    return [line._replace(text=_whole(line.text)) for line in lines if _whole(line.text)]


def _whole(text: str) -> str:
    return text.encode("utf-16", "surrogatepass").decode("utf-16", "ignore").strip()


def _box(layer: Any, index: int, turns: int) -> tuple[float, float, float, float]:
    """A character's left, bottom, right and top, on the page as it is shown."""
    left, bottom, right, top = layer.get_charbox(index, loose=True)
    for _ in range(turns):
        left, bottom, right, top = bottom, -right, top, -left
    return left, bottom, right, top


def _latin_lines(layer: Any, text: str, turns: int) -> Iterator[Line]:
    for match in _LINE.finditer(text):
        left, bottom, _, top = _box(layer, match.start(), turns)
        right = _box(layer, match.end() - 1, turns)[2]
        hyphenated = text.startswith(tuple(_HYPHENS), match.end())
        yield Line(match[0], left, right, -bottom, top - bottom, hyphenated)


def _glyphs(layer: Any, text: str, turns: int) -> Iterator[_Glyph]:
    from pypdfium2.raw import FPDFText_IsGenerated

    gap, size = "", 1.0
    for index, character in enumerate(text):
        if character in "\r\n" or (character == " " and FPDFText_IsGenerated(layer, index)):
            gap += character
            continue
        left, bottom, right, top = _box(layer, index, turns)
        if character != " ":  # whose box has no height
            size = max(right - left, top - bottom, 1)
        yield _Glyph(character, left, bottom, right, top, size, gap)
        gap = "\n" if character in _HYPHENS else ""


def _without_ruby(glyphs: list[_Glyph]) -> list[_Glyph]:
    """Ruby is a run of small kana that stands just above, or just right of, larger text."""
    runs: list[list[_Glyph]] = []
    for glyph in glyphs:
        if not runs or not _RUBY_SIZE < glyph.size / runs[-1][-1].size < 1 / _RUBY_SIZE:
            runs.append([])
        runs[-1].append(glyph)
    small = {i for i, run in enumerate(runs) if _RUBY.fullmatch("".join(g.text for g in run))}
    if not small:
        return glyphs
    bases, page_is_vertical = _GlyphIndex(glyphs), _runs_down(glyphs)
    kept: list[_Glyph] = []
    gap = ""
    for index, run in enumerate(runs):
        vertical = index in small and (_runs_down(run) if len(run) > 1 else page_is_vertical)
        if index in small and 2 * sum(bases.has_base(glyph, vertical) for glyph in run) >= len(run):
            gap = "\n"  # leaves it to the positions whether the line goes on
        else:
            kept += [run[0]._replace(gap=gap or run[0].gap), *run[1:]]
            gap = ""
    return kept


def _runs_down(glyphs: Sequence[_Glyph]) -> bool:
    steps = [abs(a.x - b.x) < abs(a.y - b.y) for a, b in pairwise(glyphs)]
    return 2 * sum(steps) > len(steps)


class _GlyphIndex:
    """A page's glyphs by the square in which they stand."""

    _SQUARE = 32  # points: more than the size of any text that has ruby

    def __init__(self, glyphs: Sequence[_Glyph]) -> None:
        self._squares: defaultdict[tuple[float, float], list[_Glyph]] = defaultdict(list)
        for glyph in glyphs:
            self._squares[glyph.x // self._SQUARE, glyph.y // self._SQUARE].append(glyph)

    def has_base(self, ruby: _Glyph, vertical: bool) -> bool:
        column, row = ruby.x // self._SQUARE, ruby.y // self._SQUARE
        around = product((column, column - 1, column + 1), (row, row - 1, row + 1))
        near = (glyph for square in around for glyph in self._squares[square])
        return any(_annotates(ruby, base, vertical) for base in near)


def _annotates(ruby: _Glyph, base: _Glyph, vertical: bool) -> bool:
    if ruby.size > _RUBY_SIZE * base.size:
        return False
    across = ruby.x - base.right if vertical else ruby.y - base.top
    along = ruby.y - base.y if vertical else ruby.x - base.x
    return 0 < across < _RUBY_GAP * base.size + ruby.size / 2 and abs(along) < 1.5 * base.size


def _lines(glyphs: Sequence[_Glyph]) -> Iterator[Line]:
    start = 0
    while start < len(glyphs):
        end, vertical = start + 1, _starts_column(glyphs[start : start + 3])
        while end < len(glyphs) and (
            _is_under(glyphs[end], glyphs[end - 1], glyphs[start])
            if vertical
            else "\n" not in glyphs[end].gap or _is_beside(glyphs[end], glyphs[end - 1])
        ):
            end += 1
        yield _line(glyphs[start:end], vertical)
        start = end


def _starts_column(glyphs: Sequence[_Glyph]) -> bool:
    """A line of one character above a horizontal line is no column, but "第" above "12" is."""
    if len(glyphs) < 2 or not _is_under(glyphs[1], glyphs[0], glyphs[0]):
        return False
    if glyphs[1].y > glyphs[0].bottom:
        return False
    rest = glyphs[2:]
    return not rest or _is_under(rest[0], glyphs[1], glyphs[0]) or "\n" in rest[0].gap


def _is_under(glyph: _Glyph, last: _Glyph, first: _Glyph) -> bool:
    """Whether a glyph goes on with the column from `first` to `last`."""
    size = max(glyph.size, first.size)
    in_track = abs(glyph.x - first.x) < _SAME_TRACK * size
    return in_track and glyph.y < last.top and last.bottom - glyph.top < _VERTICAL_GAP * size


def _is_beside(glyph: _Glyph, last: _Glyph) -> bool:
    size = max(glyph.size, last.size)
    return abs(glyph.y - last.y) < size / 3 and last.left < glyph.left < last.right + size / 2


def _line(glyphs: Sequence[_Glyph], vertical: bool) -> Line:
    parts = [glyphs[0].text]
    for last, glyph in pairwise(glyphs):
        # PDFium also takes the letter spacing of justified Japanese for spaces.
        both_wide = _WIDE.match(last.text) and _WIDE.match(glyph.text)
        apart = last.bottom - glyph.top if vertical else glyph.left - last.right
        spaced = glyph.gap == " " and apart > glyph.size * (0.8 if both_wide else 0.1)
        parts.append(" " * spaced + glyph.text)
    text, first, last = "".join(parts), glyphs[0], glyphs[-1]
    size = sorted(glyph.size for glyph in glyphs)[len(glyphs) // 2]
    along = (-first.top, -last.bottom, -first.x) if vertical else (first.left, last.right, -first.y)
    return Line(text.rstrip(_HYPHENS), *along, size, last.text in _HYPHENS, vertical)


def _right_to_left(lines: Iterator[Line]) -> list[Line]:
    """PDFium sorts what starts at one height from left to right, as if it were one line."""
    rows: list[list[Line]] = []
    for line in lines:
        last = rows[-1][-1] if rows else None
        if last and line.vertical and len(last.text) == 1 and not last.vertical:
            last = rows[-1][-1] = _upright(last)
        if not (last and last.vertical and line.vertical and _is_level(line, last)):
            rows.append([])
        rows[-1].append(line)
    ordered: list[Line] = []
    for line in (line for row in rows for line in sorted(row, key=lambda line: line.level)):
        if ordered and _goes_on_down(ordered[-1], line):
            last = ordered.pop()
            line = line._replace(text=last.text + line.text, start=last.start)
        ordered.append(line)
    return ordered


def _upright(line: Line) -> Line:
    """A line of one character, as the column that it is among columns."""
    half, level = line.size / 2, -(line.start + line.end) / 2
    return line._replace(start=line.level - half, end=line.level + half, level=level, vertical=True)


def _is_level(column: Line, other: Line) -> bool:
    return abs(column.start - other.start) < _SAME_TRACK * column.size


def _goes_on_down(column: Line, following: Line) -> bool:
    in_track = abs(following.level - column.level) < _SAME_TRACK * column.size
    close = abs(following.start - column.end) < 2 * column.size
    return column.vertical and following.vertical and in_track and close
