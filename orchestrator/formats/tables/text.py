"""Tables in text files: CSV, TSV, plain lists and OmegaT's glossaries."""

import re
from collections.abc import Iterator
from itertools import chain

from orchestrator.formats.format import Format
from orchestrator.formats.io.files import InputFile
from orchestrator.formats.options import ReadContext
from orchestrator.formats.records import Row, Sheet
from orchestrator.formats.tables.cells import csv_text
from orchestrator.formats.tables.delimited import DELIMITERS, read_rows
from shared.languages.directions import USUAL_PARTNER

_FENCE = re.compile(r"```\w*\s*")
_CODING = re.compile("#.*coding: ")


def read_delimited(file: InputFile, context: ReadContext) -> Iterator[Sheet]:
    yield _sheet(file, context, bare=False)


def read_list(file: InputFile, context: ReadContext) -> Iterator[Sheet]:
    """A comma in a plain list of terms is part of a term."""
    yield _sheet(file, context, bare=len(context.languages) == 1 and not context.options.column)


def _sheet(file: InputFile, context: ReadContext, bare: bool) -> Sheet:
    languages = context.languages
    # A term list's other columns may be in another language.
    has_others = len(languages) == 1 and not bare
    lines = file.lines(context.expecting([*languages, USUAL_PARTNER]) if has_others else context)
    first = next(lines)
    if _FENCE.fullmatch(first):  # a table that was copied out of Markdown
        lines = ("" if _FENCE.fullmatch(line) else line for line in chain([first], lines))
    else:
        lines = chain([first], lines)
    if file.suffix == "utf8" or _CODING.match(first):
        return Sheet(_omegat_rows(lines), literal=True)
    delimiter, rows = read_rows(lines, file.name, "\t" if bare else DELIMITERS)
    if file.suffix == "csv" or delimiter != "\t":
        rows = (
            (line, list(map(csv_text, cells)) if "'" in "".join(cells) else cells)
            for line, cells in rows
        )
    return Sheet(rows, bare=bare, punctuated=delimiter != "\t")


def _omegat_rows(lines: Iterator[str]) -> Iterator[Row]:
    """OmegaT's glossary has no header and no quoting, and it has comments."""
    yield 0, ["source", "target", "note"]
    for number, line in enumerate(lines, 1):
        if not line.startswith("#"):
            yield number, line.split("\t", 2)


FORMATS = [
    Format("CSV", ("csv",), sheets=read_delimited),
    Format("TSV", ("tsv", "tab", "utf8"), sheets=read_delimited),
]
