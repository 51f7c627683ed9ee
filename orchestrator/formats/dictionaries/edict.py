"""EDICT, EDICT2 and CC-CEDICT, which share a form: `headword [reading] /gloss/gloss/`."""

import re
from collections.abc import Iterator
from functools import partial

from orchestrator.formats.dictionaries.senses import UNSTATED, japanese_headwords
from orchestrator.formats.format import Format
from orchestrator.formats.io.files import InputFile
from orchestrator.formats.options import ReadContext
from orchestrator.formats.records import Sense
from shared.text.patterns import lazy_pattern

_ENTRY = lazy_pattern(r"\s*([^#\s][^[/]*?) +(?:\[+([^]]*)\]+ +)?/(.+)")
# CC-CEDICT gives two spellings of the headword.
_CEDICT_LINE = re.compile(rb"\S+ \S+ \[[^]\t]*\]+ /[^\t]*/\s*")
_EDICT_LINE = re.compile(rb"[^ \t]+ (?:\[[^]\t]*\] )?/[^\t]*/\s*")
_TITLE = "？？？"
_ENTRY_NUMBER = lazy_pattern(r"EntL\d+X?")
# Measure words, pronunciations and pointers to other entries are no translations.
_REFERENCE = lazy_pattern(r"[㐀-鿿]|\bpr\. |^surname ")
_REMARK = lazy_pattern(r"\([^()]*\)")


def read_edict(file: InputFile, context: ReadContext) -> Iterator[Sense]:
    for written, reading, fields in _entries(file, context.expecting(["ja"])):
        if written != _TITLE:
            kanji, kana = written.split(";"), reading.split(";") if reading else []
            glosses = [field for field in fields if not _ENTRY_NUMBER.fullmatch(field)]
            headwords = japanese_headwords(kanji, kana, "(uk)" in fields[0])
            yield Sense("ja", headwords, UNSTATED, glosses)


def read_cedict(file: InputFile, context: ReadContext) -> Iterator[Sense]:
    """Traditional and simplified spellings have one key, so the simplified one stands for both."""
    for written, _reading, fields in _entries(file, context.expecting(["zh"])):
        parts = (part for field in fields for part in re.split("[;,]", _REMARK.sub("", field)))
        glosses = [part for part in parts if not _REFERENCE.search(part)]
        yield Sense("zh", written.split()[-1:], UNSTATED, glosses)


def _entries(file: InputFile, context: ReadContext) -> Iterator[tuple[str, str, list[str]]]:
    for line in file.lines(context):
        if entry := _ENTRY.match(line):
            yield entry[1], entry[2] or "", entry[3].rstrip("/ ").split("/")


def _is_mostly(entry: re.Pattern[bytes], start: bytes) -> bool:
    if b"/" not in start or not any(mark in start for mark in (b"] /", b"/\n", b"/\r")):
        return False
    lines = [line for line in start.splitlines() if line.strip() and not line.startswith(b"#")]
    return 3 * sum(bool(entry.fullmatch(line)) for line in lines) > 2 * len(lines)


FORMATS = [
    Format("CC-CEDICT", looks_like=partial(_is_mostly, _CEDICT_LINE), senses=read_cedict),
    Format("EDICT", looks_like=partial(_is_mostly, _EDICT_LINE), senses=read_edict),
]
