"""The glossaries of OmegaT and of machine translation services, each by its own rules."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import BinaryIO

from orchestrator.formats.cleaning import one_line
from orchestrator.formats.exports.glossary import ExportFormat, Glossary, Item
from orchestrator.formats.records import REFUSING
from orchestrator.formats.tables.cells import csv_line
from shared.errors import InputError

MAX_SERVICE_BYTES = 10_000_000

_TSV = "text/tab-separated-values"
_DEEPL_TERM_BYTES = _GOOGLE_TERM_BYTES = 1024
_AMAZON_TERM_BYTES = 200
_AMAZON_CODES = {"zh-Hant": "zh-TW", "nb": "no"}


def write_omegat(glossary: Glossary, stream: BinaryIO) -> None:
    stream.write(b"# -*- coding: utf-8 -*-\n")
    for item in _translated(glossary, "OmegaT", holds=("definition", "note")):
        if item.term.startswith("#"):
            glossary.leave_out(item, "OmegaT takes a line that starts with # for a comment")
            continue
        comment = f"{item.fields.get('definition', '')} {item.note}"
        for text, status, confidence, _ in item.translations:
            doubt = f"(proposed, confidence {confidence:.2f})" if status == "proposed" else ""
            if status not in REFUSING:
                line = f"{item.term}\t{text}\t{one_line(f'{comment} {doubt}')}"
                stream.write(f"{line.rstrip()}\n".encode())


def write_deepl(glossary: Glossary, stream: BinaryIO) -> None:
    pairs = _pairs(glossary, "DeepL", _DEEPL_TERM_BYTES)
    stream.write(_within_limit("".join(f"{term}\t{text}\n" for term, text in pairs), "DeepL"))


def write_google(glossary: Glossary, stream: BinaryIO) -> None:
    pairs = _pairs(glossary, "Google", _GOOGLE_TERM_BYTES)
    stream.write(_within_limit("".join(map(csv_line, pairs)), "Google"))


def write_amazon(glossary: Glossary, stream: BinaryIO) -> None:
    header = [_AMAZON_CODES.get(code, code) for code in glossary.direction]
    pairs = _pairs(glossary, "Amazon", _AMAZON_TERM_BYTES)
    stream.write(_within_limit(csv_line(header) + "".join(map(csv_line, pairs)), "Amazon"))


def _translated(glossary: Glossary, tool: str, holds: Sequence[str] = ()) -> Iterator[Item]:
    """The entries that have a translation. What they say that the tool cannot hold is told."""
    lost: Counter[str] = Counter()
    for item in glossary.items:
        if item.translations[0].status == "rejected":
            glossary.leave_out(item, "it is rejected, which this format cannot say")
        elif not item.translations[0].text or not item.term:
            glossary.leave_out(item, "it has no translation")
        else:
            said = {
                **item.fields,
                "note": item.note,
                "forbidden translations": item.texts("forbidden"),
            }
            names = {name for name, value in said.items() if value and name not in holds}
            lost.update(names.union(*(each.fields for each in item.translations)))
            yield item
    lost.pop("do_not_translate", None)  # Such a term is its own translation.
    if lost:
        listed = ", ".join(f"{name.replace('_', ' ')} ({n:,})" for name, n in sorted(lost.items()))
        glossary.warn(f"{tool} has no place for these, which were left out: {listed}.")


def _pairs(glossary: Glossary, service: str, term_bytes: int) -> Iterator[tuple[str, str]]:
    """One translation a term, and no two terms that differ only in case."""
    seen: dict[str, str] = {}
    for item in _translated(glossary, service):
        text = item.translations[0].text
        if max(len(item.term.encode()), len(text.encode())) > term_bytes:
            glossary.leave_out(item, f"{service} takes at most {term_bytes:,} bytes a term")
        elif seen.get(key := item.term.casefold()) == item.term:
            glossary.leave_out(item, f'{service} takes one sense of a term, so not "{text}"')
        elif key in seen:
            glossary.leave_out(item, f'{service} would take it for "{seen[key]}"')
        else:
            seen[key] = item.term
            yield item.term, text
            for synonym in item.texts("synonym"):
                glossary.warn(
                    f'Left out the synonym "{synonym}" of "{item.term}": '
                    f"{service} takes one translation a term."
                )


def _within_limit(text: str, service: str) -> bytes:
    data = text.encode()
    if len(data) > MAX_SERVICE_BYTES:
        raise InputError(
            f"The glossary would be {len(data) / 1e6:.1f} MB, and {service} takes "
            f"{MAX_SERVICE_BYTES / 1e6:.0f}. Export less, with --status or --min-confidence."
        )
    return data


FORMATS = [
    ExportFormat("omegat", "OmegaT", ".utf8", _TSV, write_omegat),
    ExportFormat("deepl", "DeepL", ".tsv", _TSV, write_deepl),
    ExportFormat("google", "Google Cloud Translation", ".csv", "text/csv", write_google),
    ExportFormat("amazon", "Amazon Translate", ".csv", "text/csv", write_amazon),
]
