"""Where a job's guesses come from: `--suggestions` files, and the language model of `--llm`."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from orchestrator.formats import InputFile, ReadOptions, read_suggestions
from orchestrator.formats.cleaning import one_line, tidy
from orchestrator.formats.io.files import Location
from orchestrator.formats.options import Warn
from orchestrator.formats.reading.terms import typed_terms
from shared.errors import InputError
from shared.jobs.llm import service_url
from shared.languages import language
from shared.languages.typed_terms import plain_forms
from shared.records import Suggestion
from shared.records.jobs import JobSpec

Guesses = Mapping[str, Sequence[Suggestion]]

_LONGEST_FIELD = 500  # characters
#: The origin of a guess that came in no file.
_GIVEN = "guesses"


def with_model(
    spec: JobSpec, model: str | None, url: str | None, field: str | None, passages: bool
) -> JobSpec:
    """The spec with its language model, if it has one."""
    model, field = (one_line(tidy(text or "")) for text in (model, field))
    if not model:
        if url or passages:
            option = "--llm-url" if url else "--llm-passages"
            raise InputError(f"{option} is for a language model. Name one with --llm.")
        return spec
    if not spec.target:
        raise InputError("--llm guesses at translations. Name their language with --to.")
    if len(field) > _LONGEST_FIELD:
        raise InputError(
            f"--field has {len(field):,} characters, and may have {_LONGEST_FIELD}. "
            "Name the subject in a few words."
        )
    url = service_url(url)
    return replace(spec, llm=model, llm_url=url, subject_field=field, llm_passages=passages)


def read_guesses(
    files: Iterable[Location], spec: JobSpec, terms: Sequence[str], reading: ReadOptions, warn: Warn
) -> Guesses:
    """The guesses of all the files, for these terms, or for any if the job has yet to find them."""
    source = language(spec.source)
    key = source.key
    plain = (form.text for term in (terms if files else ()) for form in plain_forms(term, source))
    asked = set(map(key, [*terms, *plain]))
    found: defaultdict[str, list[Suggestion]] = defaultdict(list)
    for file in map(InputFile.at, files):
        given = read_suggestions(file, spec.direction, reading, warn)
        wanted = [term for term in given if not asked or key(term) in asked]
        if not wanted:
            warn(
                f"{file.name}: none of its {len(given):,} terms is in this job. "
                f'Its first is "{next(iter(given))}". Check the file, --from and --to.'
            )
        for term in wanted:
            found[term] += given[term]
    return found


def with_given(read: Guesses, given: Mapping[str, Sequence[str]]) -> Guesses:
    """The guesses that a caller has passed as values, and after them those of files."""
    found: defaultdict[str, list[Suggestion]] = defaultdict(list)
    for term, texts in given.items():
        guesses = typed_terms([texts] if isinstance(texts, str) else texts, "The guesses")
        found[one_line(tidy(term))] += [Suggestion(text, _GIVEN) for text in guesses]
    for term, suggestions in read.items():
        found[term] += suggestions
    return {term: list(dict.fromkeys(each)) for term, each in found.items() if term and each}
