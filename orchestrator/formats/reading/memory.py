"""Translation memories in any format, as segments or as parallel documents."""

import hashlib
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice

from orchestrator.formats.bitext.units import Segment, table_segments, unit_segments
from orchestrator.formats.cleaning import clean
from orchestrator.formats.format import Format
from orchestrator.formats.io.files import InputFile, Location
from orchestrator.formats.io.folders import is_folder, walk
from orchestrator.formats.options import ReadContext, ReadOptions, Skipped, Warn
from orchestrator.formats.reading.collection import Collection
from orchestrator.formats.reading.identification import (
    format_of,
    names,
    wrong_format,
)
from orchestrator.formats.reading.locales import (
    LocaleFiles,
    folders_within,
    pairs_of_file,
    unpaired,
)
from orchestrator.formats.tables.sheets import find_table
from shared.errors import InputError
from shared.records import Direction, Document

_BATCH_SEGMENTS = 2000

Batch = tuple[str, list[Segment]]


def holds_memory(form: Format) -> bool:
    return bool(form.units or form.sheets or form.messages)


def read_memory(
    path: Location,
    direction: Direction,
    options: ReadOptions,
    warn: Warn,
    given_with: Sequence[Location] = (),
) -> Iterator[Document]:
    """A memory as a stream of parallel documents, the source of each pair first.

    A locale file's other language is looked for beside it, and among the files `given_with` it.
    """
    return parallel_documents(
        segment_batches(path, direction, options, warn, given_with), direction
    )


def parallel_documents(batches: Iterable[Batch], direction: Direction) -> Iterator[Document]:
    for name, batch in batches:
        _, *sides = zip(*batch, strict=True)
        texts = [clean("\n".join(side)) for side in sides]
        parallel_id = hashlib.sha256("\0".join(sorted(texts)).encode()).hexdigest()[:32]
        for text, language in zip(texts, direction, strict=True):
            yield Document(text, language, name, parallel_id=parallel_id)


def segment_batches(
    path: Location,
    direction: Direction,
    options: ReadOptions,
    warn: Warn,
    given_with: Sequence[Location] = (),
) -> Iterator[Batch]:
    """The segments of a memory, or of those in a folder or a package, with their file's name."""

    def batches(file: InputFile, form: Format) -> Iterator[Batch]:
        if form.messages:
            locales.add(file, form, folders_within(name, file))
        else:
            segments = read_segments(file, direction, options, collection.warn)
            yield from in_batches([(file.name, segments)])

    if is_folder(path):
        name, files, depth = str(path), walk(str(path), warn), 0
    elif members := (form := format_of(file := InputFile.at(path))).members:
        name, files, depth = file.name, iter(members(file)), 1
    elif form.messages:
        yield from in_batches(pairs_of_file(file, form, given_with, direction, options, warn))
        return
    else:
        yield from in_batches([(file.name, read_segments(file, direction, options, warn))])
        return
    collection, found = Collection(holds_memory, Skipped()), False
    locales = LocaleFiles(direction, options, collection.skipped)
    for batch in chain(collection.read(files, batches, depth), in_batches(locales.pairs())):
        found = True
        yield batch
    if not found and is_folder(path):
        # One language's folder, such as ja.lproj, has the other's beside it.
        locales.add_files_beside()
        for batch in in_batches(locales.pairs()):
            found = True
            yield batch
    for catalogue in locales.unpaired:
        collection.skipped.add("locale files without the other language", catalogue.file)
    collection.report(warn)
    collection.skipped.report(name, warn)
    if not found and locales.unpaired:
        raise unpaired(name, direction, Skipped())
    if not found:
        raise InputError(
            f"{name}: holds no memory in {' and '.join(direction)}. Use {names(holds_memory)}."
        )


def in_batches(files: Iterable[tuple[str, Iterable[Segment]]]) -> Iterator[Batch]:
    for name, segments in files:
        remaining = iter(segments)
        while batch := list(islice(remaining, _BATCH_SEGMENTS)):
            yield name, batch


def read_segments(
    file: InputFile, direction: Direction, options: ReadOptions, warn: Warn
) -> Iterator[Segment]:
    """One file's segments, as a stream. What was skipped is reported at its end."""
    form, context = format_of(file), ReadContext(direction, options)
    skipped = context.skipped
    if form.units:
        segments = unit_segments(iter(form.units(file, context)), direction, file.name, context)
    elif form.sheets:
        segments = table_segments(
            find_table(form.sheets(file, context), file.name, context), skipped
        )
    else:
        raise wrong_format(file, form, "a memory", holds_memory)
    first = next(segments, None)
    if first is None:
        raise skipped.nothing_left(file.name, "translated text")
    yield first
    yield from segments
    skipped.report(file.name, warn)
