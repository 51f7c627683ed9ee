"""Corpora: files, folders and archives of documents in any mix of languages."""

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from functools import lru_cache, partial
from itertools import chain

from orchestrator.formats.cleaning import clean, clean_term, one_line
from orchestrator.formats.documents.dates import read_date
from orchestrator.formats.format import Format
from orchestrator.formats.io.files import InputFile, Location
from orchestrator.formats.io.folders import is_folder, walk
from orchestrator.formats.labels import USUAL_ORIGINAL
from orchestrator.formats.options import ReadContext, ReadOptions, Skipped, Warn
from orchestrator.formats.reading.collection import Collection
from orchestrator.formats.reading.identification import (
    format_of,
    format_of_suffix,
    wrong_format,
)
from orchestrator.formats.reading.locales import LocaleFiles, folders_within
from orchestrator.formats.reading.memory import in_batches, parallel_documents, read_memory
from orchestrator.formats.reading.parallel import read_ahead
from orchestrator.formats.records import RawText
from orchestrator.formats.tables.sheets import find_table
from shared.errors import InputError
from shared.records import Direction, Document
from shared.text.codes import base_language, language_of_tag, recognise_language
from shared.text.identification import split_languages

_NAME_TAG = re.compile(r"[._-]([a-z]{2}(?:[_-](?:[A-Z]{2}|Han[st]))?)\.\w+$")


def read_corpus(
    paths: Iterable[Location], direction: Sequence[str], options: ReadOptions, warn: Warn
) -> Iterator[Document]:
    """The documents in the job's languages (one or two), in order of path.

    A file that is named must be readable. One inside a folder or an archive is only warned of.
    """
    for path in paths:
        collection = Collection(_holds_text, skipped := Skipped())
        reader = _CorpusReader(direction, options, skipped, collection.warn, str(path))
        if is_folder(path):
            name, documents = str(path), _read_folder(walk(str(path), warn), collection, reader)
        elif members := (form := format_of(file := InputFile.at(path))).members:
            name, documents = file.name, collection.read(members(file), reader.read, depth=1)
        else:
            name, documents = file.name, reader.read(file, form)
        documents = chain(documents, reader.locale_documents(named=name))
        first = next(documents, None)
        if first is None:
            collection.report(warn)
            raise skipped.nothing_left(name, f"text in {' or '.join(direction)}")
        yield first
        yield from documents
        collection.report(warn)
        skipped.report(name, warn)


def _read_folder(
    files: Iterable[InputFile], collection: Collection, reader: "_CorpusReader"
) -> Iterator[Document]:
    read = partial(_ordinary_documents, reader.languages, reader.options)
    for file, documents in read_ahead(files, read):
        yield from documents or collection.read([file], reader.read)


def _ordinary_documents(
    languages: Sequence[str], options: ReadOptions, file: InputFile
) -> list[Document] | None:
    """A file's documents, if it needs no other file and there is nothing to say about it."""
    named = format_of_suffix(file.suffix)
    if not named or named.refusal:
        return None
    form, skipped = format_of(file), Skipped()
    if not form.documents or form.units or form.messages or form.members:
        return None
    reader = _CorpusReader(languages, options, skipped, lambda _: None, root="")
    documents = list(reader.read(file, form))
    return None if skipped.reasons() else documents


def _holds_text(form: Format) -> bool:
    return bool(form.documents or form.sheets or form.units or form.messages)


class _CorpusReader:
    def __init__(
        self,
        languages: Sequence[str],
        options: ReadOptions,
        skipped: Skipped,
        warn: Warn,
        root: str,
    ) -> None:
        self._root, self._locales = root, LocaleFiles(languages, options, skipped)
        self.languages, self.options, self.skipped, self.warn = languages, options, skipped, warn
        self.codes = {base_language(code): code for code in languages}

    def read(self, file: InputFile, form: Format) -> Iterator[Document]:
        if form.messages:
            self._locales.add(file, form, folders_within(self._root, file))
        elif form.units or self._is_memory(file, form):
            yield from self._memory(file)
        else:
            hints = _hints(file.name, tuple(self.languages))
            context = ReadContext([*hints, *self.languages], self.options, self.skipped)
            for text in _texts(file, form, context):
                yield from self._documents(text, hints)

    def locale_documents(self, named: str) -> Iterator[Document]:
        """Once all files are read: locale files as a memory, or as text where they do not pair."""
        if len(self.codes) == 2:
            pairs = in_batches(self._locales.pairs())
            yield from parallel_documents(pairs, Direction(*self.languages))
        for each in self._locales.unpaired:
            if each.is_stated or each.file == named:
                yield from self._documents(
                    RawText(each.text(), each.file, language=each.language), []
                )
            else:
                self.skipped.add("files of keys that name no language, such as settings", each.file)

    def _is_memory(self, file: InputFile, form: Format) -> bool:
        """Whether a table is headed by both of the job's languages."""
        if form.documents or not form.sheets:
            return False
        context = ReadContext(self.languages, ReadOptions(self.options.encoding))
        with suppress(InputError):
            table = find_table(form.sheets(file, context), file.name, context)
            return len(self.codes) == 2 and all(table.column(c) is not None for c in self.languages)
        return False

    def _memory(self, file: InputFile) -> Iterator[Document]:
        if len(self.codes) != 2:
            raise InputError(f"{file.name}: this is a memory. Give it with --memory.")
        return read_memory(file, Direction(*self.languages), self.options, self.warn)

    def _documents(self, text: RawText, hints: list[str]) -> Iterator[Document]:
        if stated := text.language and language_of_tag(text.language):
            hints = [stated, *hints]
        date = read_date(clean(text.date) or text.origin.rpartition("/")[2])
        if text.date and not date:
            self.skipped.add("dates that are unclear, unlike 2024-03-01", text.origin)
        title, origin = clean_term(text.title), clean(text.origin) if text.url else text.origin
        whole = clean(text.text)
        parts = split_languages(whole, [*hints, *self.languages])
        # A translation with some paragraphs left as they were is still one document.
        if len(parts) > 1 and hints and hints[0] in parts.keys() - {USUAL_ORIGINAL}:
            parts = {hints[0]: whole}
        for language, part in parts.items():
            if code := self.codes.get(base_language(language or "")):
                yield Document(part, code, origin, title, date, clean(text.url))
            elif language:
                self.skipped.add(f"in the language {language}", text.origin)
            else:
                self.skipped.add("without text in a known language", text.origin)


def _texts(file: InputFile, form: Format, context: ReadContext) -> Iterable[RawText]:
    if form.documents:
        return form.documents(file, context)
    if not form.sheets:
        raise wrong_format(file, form, "a document", lambda each: each.documents)
    rows = (cells for sheet in form.sheets(file, context) for _, cells in sheet.rows)
    lines = (one_line(cell) for cells in rows for cell in cells)
    return [RawText("\n".join(filter(None, lines)), file.name)]


def _hints(name: str, expected: tuple[str, ...]) -> list[str]:
    """The languages that a path names, as `manual.fr.md` or `ja/manual.md`, nearest first."""
    folder, _, leaf = name.replace("\\", "/").rpartition("/")
    tag = _NAME_TAG.search(leaf)
    code = recognise_language(tag[1], expected) if tag else None
    return [code, *_folder_hints(folder, expected)] if code else _folder_hints(folder, expected)


@lru_cache(maxsize=256)
def _folder_hints(folder: str, expected: tuple[str, ...]) -> list[str]:
    codes = (recognise_language(name, expected) for name in reversed(folder.split("/")))
    return list(filter(None, codes))
