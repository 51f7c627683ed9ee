"""XLIFF 1.2 (so also the bilingual files of Trados, memoQ, Phrase and Wordfast) and XLIFF 2."""

import re
from collections.abc import Iterator, Mapping

from orchestrator.formats.bitext.inline import segment_text
from orchestrator.formats.bitext.marks import BREAK
from orchestrator.formats.format import Format
from orchestrator.formats.io.files import InputFile
from orchestrator.formats.io.xml import Element, elements, language_label, local_name, text_of
from orchestrator.formats.labels import SOURCE, TARGET
from orchestrator.formats.options import ReadContext
from orchestrator.formats.records import Unit

_UNFINISHED = ("new", "needs-translation")
_PHRASE_CODE = re.compile(r"\{(?:\d+|j)\}")


def read_xliff(file: InputFile, context: ReadContext) -> Iterator[Unit]:
    codes: dict[str, str] = {}
    is_phrase = b"memsource.com/mxlf" in file.head
    for element in elements(file, ["tag-defs", "trans-unit", "unit"], context):
        name = local_name(element)
        if name == "tag-defs":  # Trados lists a file's codes in its header
            codes = {tag.get("id"): text_of(tag) for tag in element}
        elif not _is_translatable(element):
            continue
        elif name == "unit":
            yield from _version_2(element, context)
        elif is_phrase:
            for line, texts in _version_1(element, codes, context):
                yield Unit(line, {key: _PHRASE_CODE.sub(BREAK, texts[key]) for key in texts})
        else:
            yield from _version_1(element, codes, context)


def _is_translatable(unit: Element) -> bool:
    stated = (holder.get("translate") for holder in (unit, *unit.iterancestors()))
    return next(filter(None, stated), "yes") != "no"


def _version_1(unit: Element, codes: Mapping[str, str], context: ReadContext) -> Iterator[Unit]:
    """The sentences that `seg-source` marks, if the target marks them too; else the whole."""
    source, target = unit.find("{*}source"), unit.find("{*}target")
    if source is None:
        return
    unfinished = target is None or target.get("state") in _UNFINISHED
    if unfinished and not context.keeps_untranslated:
        context.skipped.add("not yet translated", unit.sourceline)
        return
    file = next(unit.iterancestors("{*}file"), unit)
    first, second = _labels(
        file.get("source-language") or language_label(source),
        file.get("target-language") or language_label(source if target is None else target),
    )
    sources, targets = _marks(unit.find("{*}seg-source")), _marks(target)
    marked = [(mark, targets.get(mid)) for mid, mark in sources.items()] if targets else []
    for original, translation in marked or [(source, target)]:
        texts = {first: segment_text(original, codes), second: segment_text(translation, codes)}
        yield Unit(unit.sourceline, texts)


def _version_2(unit: Element, context: ReadContext) -> Iterator[Unit]:
    """Many tools leave every state "initial", so only a copy of the source is untranslated."""
    root = unit.getroottree().getroot()
    first, second = _labels(root.get("srcLang"), root.get("trgLang"))
    codes = {data.get("id"): text_of(data) for data in unit.iterfind("{*}originalData/{*}data")}
    for segment in unit.iterchildren("{*}segment"):
        source, target = (segment_text(segment.find(f"{{*}}{s}"), codes) for s in (SOURCE, TARGET))
        is_copy = target == source and segment.get("state", "initial") == "initial"
        if (is_copy or not target) and not context.keeps_untranslated:
            context.skipped.add("not yet translated", segment.sourceline)
        else:
            yield Unit(segment.sourceline, {first: source, second: target})


def _labels(source: str | None, target: str | None) -> tuple[str, str]:
    return (source or SOURCE, target or TARGET) if source != target else (SOURCE, TARGET)


def _marks(element: Element) -> dict[str, Element]:
    marks = () if element is None else element.iter("{*}mrk")
    return {mark.get("mid"): mark for mark in marks if mark.get("mtype") == "seg"}


_SUFFIXES = ("xlf", "xliff", "sdlxliff", "mqxliff", "mxliff", "txlf")
FORMATS = [Format("XLIFF", _SUFFIXES, roots=("xliff",), units=read_xliff)]
