"""Turns a request into a stored job. All that a worker will need goes into the store."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from sqlalchemy import Connection

from orchestrator.formats import (
    InputFile,
    ReadOptions,
    read_corpus,
    read_dictionary,
    read_glossary,
    read_memory,
)
from orchestrator.formats.cleaning import one_line, tidy
from orchestrator.formats.dictionaries.senses import PIVOT
from orchestrator.formats.io.files import Location
from orchestrator.formats.options import Warn
from orchestrator.formats.reading.one_language import read_memory_side
from orchestrator.formats.reading.terms import MAX_TERM_CHARACTERS
from orchestrator.formats.records import DictionaryPairs
from orchestrator.jobs.guesses import Guesses, read_guesses, with_given, with_model
from orchestrator.jobs.options import Files, JobOptions, has_text, listed, read_options
from orchestrator.jobs.sharding import Shard, cut_into_shards
from shared.errors import InputError
from shared.jobs.search import advice, parse_rate, parse_service
from shared.languages import language
from shared.languages.directions import parse_direction, parse_language, plain_language_notes
from shared.records import Direction, Document, Pair
from shared.records.jobs import JobSpec
from shared.records.lexicon import ReviewState
from shared.store import blobs, documents, editions, lexicon, saved_text
from shared.text.codes import base_language, language_name

MAX_TOP = 100
_MAX_QUERIES = 2**31 - 1
# The languages of JMdict and CC-CEDICT.
_BUILT_IN = ("en", "ja", "zh")


class ReadFiles(NamedTuple):
    """A job's files, read and not yet stored. Without `shards` it uses the project's text."""

    shards: Iterable[Shard] | None
    entries: DictionaryPairs
    ranker: bytes | None


def specify(project: str, kind: str, parameters: Mapping[str, Any], options: JobOptions) -> JobSpec:
    """Check all that can be checked without reading a file."""
    check_names(options)
    if options["target"] or kind == "translate":
        source, target = parse_direction(options["source"], options["target"])
    else:
        source, target = parse_language(options["source"]), ""
    top, search = options.get("top", 5), options.get("search") or ()
    if not 1 <= top <= MAX_TOP:
        raise InputError(f"--top is {top}. Give a number from 1 to {MAX_TOP}.")
    services = [search] if isinstance(search, str) else list(dict.fromkeys(search))
    for service in services:
        parse_service(service)
    spec = JobSpec(
        source,
        target,
        kind,
        top,
        search=services,
        use_decisions=options.get("use_decisions", True),
        update_lexicon=options.get("update_lexicon", True) and bool(target),
        parameters=dict(parameters),
        project=project,
    )
    model = options.get("llm"), options.get("llm_url"), options.get("field")
    spec = with_model(spec, *model, options.get("llm_passages", False))
    return with_limits(spec, options.get("rate"), options.get("max_queries"))


def check_names(options: JobOptions) -> None:
    """Raise TypeError for a wrong or missing keyword, as a function with named parameters does."""
    if unknown := options.keys() - JobOptions.__annotations__.keys():
        raise TypeError(f"unexpected keyword argument {min(unknown)!r}")
    if missing := JobOptions.__required_keys__ - options.keys():
        raise TypeError(f"missing keyword argument {min(missing)!r}")


def with_limits(spec: JobSpec, rate: str | None, max_queries: int | None) -> JobSpec:
    """The spec with new limits on web requests. A limit that is None stays as it was."""
    if rate:
        parse_rate(rate)
        spec = replace(spec, rate=rate)
    if max_queries is not None:
        if max_queries < 0:
            raise InputError(f"--max-queries is {max_queries}. Give a number from 0 up.")
        spec = replace(spec, max_queries=min(max_queries, _MAX_QUERIES))
    return spec


def check_terms(texts: Iterable[str]) -> list[str]:
    """One term for each text, so that results line up with the caller's list."""
    if isinstance(texts, str):
        raise TypeError("terms must be a list of strings, not one string")
    checked = [one_line(tidy(text)) for text in texts]
    for number, text in enumerate(checked, 1):
        if not 0 < len(text) <= MAX_TERM_CHARACTERS:
            raise InputError(
                f"Term {number} has {len(text):,} characters, and a term may have from 1 to "
                f"{MAX_TERM_CHARACTERS}. Give each term on its own."
            )
    return checked


def read_pairs(glossary: Location, options: JobOptions, warn: Warn) -> list[Pair]:
    """A glossary's approved pairs, read as the job's other files are."""
    check_names(options)
    direction = parse_direction(options["source"], options["target"])
    return read_glossary(glossary, direction, read_options(options), options.get("warn", warn))


def file_guesses(spec: JobSpec, texts: Sequence[str], options: JobOptions, warn: Warn) -> Guesses:
    files = _each(options.get("suggestions"), spec, "--suggestions")
    read = read_guesses(files, spec, texts, read_options(options), warn)
    return with_given(read, options.get("guesses", {}))


def read_files(spec: JobSpec, options: JobOptions, warn: Warn) -> ReadFiles:
    reading = read_options(options)
    for line in (*advice(spec.search), *_missing_inputs(spec, options)):
        warn(line)
    ranker = InputFile.at(path).read() if (path := options.get("ranker")) else None
    entries = DictionaryPairs.joined(
        read_dictionary(file, spec.direction, reading, warn)
        for file in _each(options.get("dictionary"), spec, "--dictionary")
    )
    if options.get("use_sources"):
        return ReadFiles(None, entries, ranker)
    return ReadFiles(cut_into_shards(_documents(spec, options, reading, warn)), entries, ranker)


def store_files(
    connection: Connection, spec: JobSpec, texts: Sequence[str], files: ReadFiles
) -> JobSpec:
    """Returns the spec with the files' names in the store. Make its job in the same transaction."""
    if files.shards is None:
        corpus = _put(connection, saved_text.corpus_in(connection, spec.project, spec.direction))
    else:
        corpus = documents.put_shards(connection, files.shards)
    parameters = dict(spec.parameters)
    if spec.kind == "train":
        parameters["pairs"] = _put(connection, parameters["pairs"])
    return replace(
        spec,
        corpus=corpus,
        dictionary=_put(connection, files.entries.pairs),
        glosses=_put(connection, list(files.entries.glosses.items())),
        words=_put(connection, _user_words(spec.direction, texts, files.entries)),
        decisions=_put(connection, _decisions(connection, spec) if spec.use_decisions else []),
        ranker="" if files.ranker is None else blobs.put(connection, files.ranker),
        editions=editions.pin(connection),
        parameters=parameters,
    )


def _missing_inputs(spec: JobSpec, options: JobOptions) -> Iterator[str]:
    if spec.kind == "translate" and not (has_text(options) or spec.search):
        guessed = spec.llm or options.get("suggestions") or options.get("guesses")
        sources = "guesses, dictionaries and sounds" if guessed else "dictionaries and sounds"
        yield (
            f"With no --corpus, --memory or --search, answers come from {sources} alone, and no "
            "text attests them."
        )
    yield from plain_language_notes(spec.direction)
    if spec.target and spec.kind != "align" and not options.get("dictionary"):
        yield from _dictionary_advice(spec.direction)


def _dictionary_advice(direction: Direction) -> Iterator[str]:
    lacking = [language_name(c) for c in direction if base_language(c) not in _BUILT_IN]
    if lacking:
        pair = "-".join(map(language_name, direction))
        others = " and ".join(f"{name}-English" for name in lacking)
        through = "" if PIVOT in direction else f" So would {others}, through English."
        yield (
            f"With no {' or '.join(lacking)} --dictionary, words are matched through your text, "
            f"cognates and sounds. A dictionary or glossary for {pair} would add the other words."
            f"{through}"
        )


def _documents(
    spec: JobSpec, options: JobOptions, reading: ReadOptions, warn: Warn
) -> Iterator[Document]:
    for file in (memories := listed(options.get("memory"))):
        if spec.target:
            yield from read_memory(file, spec.direction, reading, warn, memories)
        else:
            yield from read_memory_side(file, spec.source, reading, warn)
    languages = [code for code in spec.direction if code]
    yield from read_corpus(listed(options.get("corpus")), languages, reading, warn)


def _each(files: Files | None, spec: JobSpec, option: str) -> Sequence[Location]:
    """Files of pairs, which only a job with two languages can read."""
    if files and not spec.target:
        raise InputError(f"{option} holds two languages. Name the second with --to.")
    return listed(files)


def _user_words(direction: Direction, texts: Sequence[str], entries: DictionaryPairs) -> list[str]:
    """The words that the segmenter should know of, if the job has a language that takes any."""
    for side, code in enumerate(direction):
        if code and language(code).takes_user_words:
            glossed = (word for word, _ in entries.glosses.get(code, ()))
            return sorted({*(() if side else texts), *(e[side] for e in entries.pairs), *glossed})
    return []


def _decisions(connection: Connection, spec: JobSpec) -> list[object]:
    """Each term that people have decided on, with its approved and rejected translations.

    A pair that was approved in the other direction helps as a dictionary entry too.
    """
    rows: dict[str, tuple[Sequence[str], Sequence[str]]] = {}
    for entry in lexicon.decided(connection, spec.project, Direction(spec.target, spec.source)):
        for text in entry.review.approved:
            rows[text] = ([*rows.get(text, ((), ()))[0], entry.term], ())
    senses: dict[str, list[ReviewState]] = {}
    for entry in lexicon.decided(connection, spec.project, spec.direction):
        senses.setdefault(entry.term, []).append(entry.review)
    for term, reviews in senses.items():
        review = ReviewState.across(reviews)
        rows.pop(term, None)
        rows[term] = (review.approved, review.refused)
    return [(term, *review) for term, review in rows.items() if any(review)]


def _put(connection: Connection, items: Sequence[object]) -> str:
    return blobs.put_json(connection, items) if items else ""
