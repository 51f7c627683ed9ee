"""Reads a whole edition of JMdict, JMnedict or CC-CEDICT, as its publisher gives it."""

import datetime
import re
from collections.abc import Iterator
from contextlib import suppress

from orchestrator.formats.io.archives import members
from orchestrator.formats.io.files import MEGABYTE, InputFile, damaged
from orchestrator.formats.io.xml import Element, elements, language_label
from orchestrator.formats.labels import code_of
from orchestrator.formats.options import ReadContext
from shared.errors import InputError
from shared.packages.dictionaries import cedict_header
from shared.records.dictionaries import (
    CEDICT,
    COMMON,
    JMDICT,
    JMNEDICT,
    USUALLY_KANA,
    Edition,
    JapaneseEntry,
    entry_line,
    pack_lines,
)

_ROOT = re.compile(rf"<(?:!DOCTYPE\s+)?({JMDICT}|{JMNEDICT})[\s>[]")
# Older files have the date in a comment after their DTD, and newer ones on the root element.
_CREATED = re.compile(r"JMn?e?dict(?: created: *|\s[^<>]*?\bcreated=[\"'])([\d-]+)")
_CEDICT_TITLE = re.compile(rf"^# *{CEDICT}\s*$", re.MULTILINE)
_CEDICT_ENTRY = re.compile(r"\S+ \S+ \[.*?\] /.*/")


def read_edition(file: InputFile, origin: str) -> tuple[Edition, bytes]:
    """The edition, and its entries as the store keeps them. Raises InputError if not whole."""
    for each in members(file) if file.head.startswith(b"PK") else [file]:
        with each.open() as stream:
            start = stream.read(MEGABYTE).decode("utf-8-sig", "replace")
        if root := _ROOT.search(start):
            date = _date(each, created[1] if (created := _CREATED.search(start)) else "")
            lines = list(map(entry_line, _japanese_entries(each)))
            return Edition(root[1], date, len(lines), origin), pack_lines(lines)
        if _CEDICT_TITLE.search(start):
            header = cedict_header(start)
            date, lines = _date(each, header.get("date", "")), _cedict_lines(each, header)
            return Edition(CEDICT, date, len(lines), origin), pack_lines(lines)
    raise InputError(
        f"{file.name}: this is not the XML of {JMDICT} or {JMNEDICT}, or the text of {CEDICT}. "
        "Give any other dictionary to a job with --dictionary."
    )


def _date(file: InputFile, text: str) -> datetime.date:
    with suppress(ValueError):
        return datetime.date.fromisoformat(text[:10])
    raise InputError(f"{file.name}: does not state its date. Use the file as it was published.")


def _japanese_entries(file: InputFile) -> Iterator[JapaneseEntry]:
    for element in elements(file, ["entry"], ReadContext().declaring("utf-8")):
        kanji, kana = _spellings(element, "k_ele"), _spellings(element, "r_ele")
        senses = [
            glosses for sense in element.iter("sense", "trans") if (glosses := _english(sense))
        ]
        if kana and senses:
            yield JapaneseEntry(kanji, kana, senses, sorted(set(_tags(element))))


def _spellings(entry: Element, name: str) -> list[str]:
    """Without the misspellings that are listed only for people to search by."""
    return [
        form[0].text
        for form in entry.iterchildren(name)
        if len(form) and form[0].text
        if not any("search-only" in (note.text or "") for note in form[1:])
    ]


def _english(sense: Element) -> list[str]:
    return [
        gloss.text
        for gloss in sense.iterchildren("gloss", "trans_det")
        if gloss.text and gloss.get("g_type") != "expl"
        if code_of(language_label(gloss) or "en") == "en"
    ]


def _tags(entry: Element) -> Iterator[str]:
    for element in entry.iter("ke_pri", "re_pri", "misc", "name_type"):
        text = element.text or ""
        if element.tag == "name_type":
            # Such as "company name", or "work of art, literature, music, etc. name".
            yield text.partition(" ")[0]
        elif element.tag != "misc":
            yield COMMON
        elif "kana alone" in text:
            yield USUALLY_KANA


def _cedict_lines(file: InputFile, header: dict[str, str]) -> list[str]:
    """The header states how many entries there are, which shows a file that was cut short."""
    lines = (line.strip() for line in file.lines(ReadContext().declaring("utf-8")))
    entries = [line for line in lines if line and not line.startswith("#")]
    if str(len(entries)) != header.get("entries") or not all(map(_CEDICT_ENTRY.fullmatch, entries)):
        raise damaged(file.name)
    return entries
