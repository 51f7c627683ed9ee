"""Qt Linguist's translation files, which share their extension with TypeScript."""

from collections.abc import Iterator

from orchestrator.formats.format import Format
from orchestrator.formats.io.files import InputFile
from orchestrator.formats.io.xml import elements, text_of
from orchestrator.formats.labels import SOURCE, TARGET
from orchestrator.formats.options import ReadContext
from orchestrator.formats.records import Unit


def read_ts(file: InputFile, context: ReadContext) -> Iterator[Unit]:
    for message in elements(file, ["message"], context):
        root, translation = message.getroottree().getroot(), message.find("translation")
        state = "unfinished" if translation is None else translation.get("type")
        if state in ("obsolete", "vanished"):
            continue
        # The first plural form, and the longest of the variants for narrow screens.
        for form in ("numerusform", "lengthvariant"):
            if translation is not None and (first := translation.find(form)) is not None:
                translation = first
        unfinished = state == "unfinished" or not text_of(translation).strip()
        if unfinished and not context.keeps_untranslated:
            context.skipped.add("unfinished or not yet translated", message.sourceline)
            continue
        source, target = root.get("sourcelanguage") or SOURCE, root.get("language") or TARGET
        texts = {source: text_of(message.find("source")), target: text_of(translation)}
        yield Unit(message.sourceline, texts)


FORMATS = [Format("Qt TS", roots=("ts",), shared_suffix="ts", units=read_ts)]
