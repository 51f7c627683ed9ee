"""Gettext PO files."""

import re
from collections.abc import Iterator

from orchestrator.formats.format import Format
from orchestrator.formats.io.files import InputFile
from orchestrator.formats.labels import SOURCE, TARGET
from orchestrator.formats.options import ReadContext
from orchestrator.formats.records import Unit
from shared.errors import InputError
from shared.text.decoding import usable_encoding

_CHARSET = re.compile(rb"Content-Type:.*?charset=(?!CHARSET)([\w-]+)", re.I)


def read_po(file: InputFile, context: ReadContext) -> Iterator[Unit]:
    import polib

    charset = _CHARSET.search(file.head)
    declared = usable_encoding(charset[1].decode(), file.read()) if charset else None
    text = file.text(context.declaring(declared))
    try:
        # The line end keeps polib from taking the text for a path.
        catalogue = polib.pofile(text + "\n", encoding="utf-8")
    except (OSError, ValueError) as error:
        raise InputError(f"{file.name}: not a valid PO file ({error}). Correct it.") from None
    source = catalogue.metadata.get("X-Source-Language") or SOURCE
    target = catalogue.metadata.get("Language", "").partition("@")[0].partition(".")[0] or TARGET
    for entry in catalogue:
        translation = entry.msgstr or entry.msgstr_plural.get(0)
        if entry.obsolete or not entry.msgid:
            continue
        if (entry.fuzzy or not translation) and not context.keeps_untranslated:
            context.skipped.add("fuzzy or not yet translated", entry.linenum)
            continue
        yield Unit(entry.linenum, {source: entry.msgid, target: translation or ""})


FORMATS = [Format("PO", ("po", "pot"), units=read_po)]
