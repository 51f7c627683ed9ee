"""Morphemes by MeCab and UniDic, read in bulk from MeCab's text output."""

import re
import shlex
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from itertools import count
from pathlib import Path
from typing import NamedTuple

import fugashi
import numpy as np
import unidic_lite

from shared.text.tokens import Tokens


class Morpheme(NamedTuple):
    """A short-unit word of UniDic. A field that UniDic leaves open is the empty string."""

    surface: str
    pos: str  # 名詞-固有名詞-人名-姓
    lemma: str  # The surface, for a word that UniDic does not list.
    reading: str  # In katakana, as written: トウキョウ, not トーキョー.
    origin: str  # A loanword's source: "layer" for レイヤー.
    conjugation: str = ""  # 五段-カ行
    inflection: str = ""  # 連用形-イ音便


# %M is the surface with the spaces before it, so the rows' lengths add up to offsets.
# UniDic's fields: 0-3 part of speech, 4 conjugation, 5 inflection, 7 lemma, 17 kana.
_LISTED_ROW = r"%M\t%F-[0,1,2,3]\t%f[7]\t%f[17]\t%f[4]\t%f[5]\n"
_UNLISTED_ROW = r"%M\t%F-[0,1,2,3]\t\t\t\t\n"
_ROWS = ("-O", "", "-F", _LISTED_ROW, "-U", _UNLISTED_ROW, "-E", "")
_SURFACES = ("-O", "wakati")

# MeCab stops at a NUL, takes no lone surrogate, and makes words of most kinds of white space.
_BLANK = re.compile(r"[^\S ]|[\x00-\x1f\x7f\ufeff\ud800-\udfff]")

# MeCab's lattice overflows on long input, and takes quadratic time over a run of one script.
_LONGEST_PIECE = 2000
_UP_TO_LAST_BREAK = (re.compile(r".*[。！？]"), re.compile(r".*[、，\s]"))


def tokenize(lines: Sequence[str]) -> Tokens[Morpheme]:
    """Cut each line into morphemes. White space and control characters are in no token."""
    parse = _tagger().parse
    numbers: defaultdict[str, int] = defaultdict(count().__next__)
    number_of = numbers.__getitem__
    row_numbers: list[int] = []
    piece_bounds, piece_offsets, line_bounds = [0], [], [0]
    for line in lines:
        for offset, piece in _pieces(line if line.isprintable() else _BLANK.sub(" ", line)):
            if output := parse(piece):
                row_numbers.extend(map(number_of, output.split("\n")))
                piece_bounds.append(len(row_numbers))
                piece_offsets.append(offset)
        line_bounds.append(len(row_numbers))

    rows = np.array(row_numbers, np.int32)
    words: defaultdict[Morpheme, int] = defaultdict(count().__next__)
    ids = np.array([words[_morpheme(row)] for row in numbers], np.int32)[rows]
    lengths = np.array([len(word.surface) for word in words], np.int32)[ids]
    advances = np.array([row.index("\t") for row in numbers], np.int64)[rows]
    read = np.concatenate([[0], np.cumsum(advances)])
    shifts = np.array(piece_offsets, np.int64) - read[piece_bounds[:-1]]
    ends = (read[1:] + np.repeat(shifts, np.diff(piece_bounds))).astype(np.int32)
    return Tokens(list(words), ids, ends - lengths, ends, np.array(line_bounds, np.int32))


def morphemes_of(phrase: str) -> list[Morpheme]:
    """The same for one short text, without offsets. It is several times quicker than `tokenize`."""
    pieces = _pieces(phrase if phrase.isprintable() else _BLANK.sub(" ", phrase))
    outputs = filter(None, (_tagger().parse(piece) for _, piece in pieces))
    return [_morpheme(row) for output in outputs for row in output.split("\n")]


def surfaces_of(phrase: str) -> list[str]:
    """Only the morphemes' surfaces, which is several times quicker again."""
    pieces = _pieces(phrase if phrase.isprintable() else _BLANK.sub(" ", phrase))
    return [surface for _, piece in pieces for surface in _tagger(_SURFACES).parse(piece).split()]


@cache
def _tagger(formats: tuple[str, ...] = _ROWS) -> fugashi.GenericTagger:
    folder = Path(unidic_lite.DICDIR)
    files = ["-r", str(folder / "mecabrc"), "-d", str(folder)]
    return fugashi.GenericTagger(shlex.join([*files, *formats]))


def _pieces(line: str) -> Iterator[tuple[int, str]]:
    """Cut a long line where a sentence ends, or failing that a phrase, with each offset."""
    start = 0
    while len(line) - start > _LONGEST_PIECE:
        limit = start + _LONGEST_PIECE
        breaks = (pattern.match(line, start, limit) for pattern in _UP_TO_LAST_BREAK)
        end = next((found.end() for found in breaks if found), limit)
        yield start, line[start:end]
        start = end
    yield start, line[start:]


@lru_cache(maxsize=1 << 16)
def _morpheme(row: str) -> Morpheme:
    # fugashi strips the output, and with it the last row's empty fields.
    surface, pos, lemma, reading, conjugation, inflection, *_ = (row + "\t" * 4).split("\t")
    surface = surface.lstrip(" ")
    lemma, _, note = lemma.partition("-") if len(lemma) > 1 else (lemma, "", "")
    return Morpheme(surface, pos, lemma or surface, reading, _origin(note), conjugation, inflection)


def _origin(note: str) -> str:
    """After a lemma's hyphen stands a source word (ライト-light（光）) or a sense (私-代名詞)."""
    word = note.partition("（")[0]
    return word if word and word[0] < "\u3000" else ""
