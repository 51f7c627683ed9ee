"""Termbases in XML: TBX in the form of 2008 and in version 3, and MultiTerm's own export.

All nest terms in languages and languages in entries, and may describe each of the three.
"""

from collections.abc import Iterator

from orchestrator.formats.cleaning import one_line, tidy
from orchestrator.formats.format import Format
from orchestrator.formats.glossaries.attributes import Attribute, Description, describe, use_of
from orchestrator.formats.glossaries.statuses import strictest
from orchestrator.formats.io.files import InputFile
from orchestrator.formats.io.xml import Element, elements, language_label, local_name, text_of
from orchestrator.formats.labels import code_of, other_regions
from orchestrator.formats.options import ReadContext
from orchestrator.formats.records import Concept, GlossaryTerm, LabelUse
from orchestrator.formats.tables.headers import heading

_ENTRIES = ("termEntry", "conceptEntry", "conceptGrp")
_LANGUAGES = ("langSet", "langSec", "languageGrp")
_TERMS = ("tig", "ntig", "termSec", "termGrp")
_NAMES = ("term", "language", "concept")
# The history of who changed what, and the parts of a term.
_IGNORED = ("system", "transacGrp", "transac", "termCompList")


def read_concepts(file: InputFile, context: ReadContext) -> Iterator[Concept]:
    for entry in elements(file, _ENTRIES, context):
        whole = _described(entry, None, context)
        terms: dict[str, list[GlossaryTerm]] = {}
        sections = list(entry.iter(*(f"{{*}}{name}" for name in _LANGUAGES)))
        labels = list(map(_label, sections))
        passed_over = other_regions(labels, context.options.tags) if len(labels) > 2 else ()
        for section, label in zip(sections, labels, strict=True):
            if label in passed_over:
                continue
            language = code_of(label)
            context.uses[LabelUse("term", "term", language)] = None
            shared = _described(section, language, context)
            # An entry's "preferred" says nothing about which of its terms is.
            outer = [each for each in whole.statuses + shared.statuses if each != "preferred"]
            found = terms.setdefault(language, [])
            for group in (child for child in section if local_name(child) in _TERMS):
                own = _described(group, language, context)
                if text := one_line(tidy(text_of(group.find(".//{*}term")))):
                    status = strictest([*outer, *own.statuses])
                    found.append(GlossaryTerm(text, status, shared.fields | own.fields))
        number = entry.get("id") or text_of(entry.find("{*}concept"))
        yield Concept(entry.sourceline, terms, whole.fields, number)


def _label(section: Element) -> str:
    named = section.find("{*}language")
    if named is None:
        return language_label(section)
    return language_label(named) or str(named.get("type", ""))


def _described(element: Element, language: str | None, context: ReadContext) -> Description:
    """A value is labelled by its `type`, or in TBX 3 by the name of its element."""
    attributes = []
    for child in _values(element):
        name = local_name(child)
        if name in _IGNORED:
            context.uses[LabelUse(name, "ignored", language)] = None
            continue
        label = child.get("type", name)
        role = "note" if name == "note" else heading(label).role
        context.uses[LabelUse(label, use_of(role), language)] = None
        attributes.append(Attribute(role, label, text_of(child) or child.get("target", "")))
    return describe(attributes, element.sourceline, context.skipped)


def _values(element: Element) -> Iterator[Element]:
    """What describes an entry, a language or a term, and not one of those inside it."""
    inner = () if local_name(element) in _TERMS else (*_LANGUAGES, *_TERMS)
    for child in element:
        name = local_name(child)
        if name in inner or name in _NAMES:
            continue
        if name.endswith("Grp") and name not in _IGNORED:
            yield from _values(child)
        else:
            yield child


FORMATS = [
    Format("TBX", ("tbx",), roots=("martif", "tbx"), concepts=read_concepts),
    Format("MultiTerm XML", roots=("mtf",), concepts=read_concepts),
]
