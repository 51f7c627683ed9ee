"""A memory's text in one language, whichever language it is paired with there."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import chain, islice

from orchestrator.formats.io.files import InputFile, Location
from orchestrator.formats.io.folders import is_folder, walk
from orchestrator.formats.labels import code_of
from orchestrator.formats.locales.names import locale_name
from orchestrator.formats.options import ReadContext, ReadOptions, Warn
from orchestrator.formats.reading.identification import format_of
from orchestrator.formats.reading.locales import NEAR_FOLDERS
from orchestrator.formats.reading.memory import read_memory
from orchestrator.formats.tables.sheets import find_table
from shared.errors import InputError
from shared.languages import LANGUAGES
from shared.records import Direction, Document
from shared.text.codes import base_language, language_of_tag

# So many files of a folder, and so many units of a file, are asked for their languages.
_SAMPLE = 20


def read_memory_side(path: Location, code: str, options: ReadOptions, warn: Warn) -> list[Document]:
    stated = filter(None, map(language_of_tag, _stated_languages(path, options)))
    failures = []
    for other in dict.fromkeys(chain(stated, LANGUAGES)):
        if base_language(other) != base_language(code):
            try:
                return list(read_memory(path, Direction(code, other), options, warn))[::2]
            except InputError as error:
                failures.append(error)
    raise failures[0]


def _stated_languages(path: Location, options: ReadOptions) -> Iterator[str]:
    files = walk(str(path), lambda _: None) if is_folder(path) else iter([InputFile.at(path)])
    for file in islice(files, _SAMPLE):
        with suppress(InputError):
            yield from _languages_in(file, options)


def _languages_in(file: InputFile, options: ReadOptions) -> Iterator[str]:
    form, context = format_of(file), ReadContext((), options)
    if form.units:
        units = islice(form.units(file, context), _SAMPLE)
        yield from (code_of(label) for unit in units for label in unit.texts)
    elif form.sheets:
        yield from find_table(form.sheets(file, context), file.name, context).languages
    elif form.messages:
        yield locale_name(file.name, NEAR_FOLDERS, ()).language
