"""A text's best terms, as a job lists them."""

import fnmatch
import re
from collections.abc import Callable, Collection, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from shared.languages.words import Language
from shared.records.lexicon import term_key
from shared.records.names import NO_NAME
from workers.dictionary import Dictionary
from workers.dictionary.entries import Kind
from workers.discovery.names import Names
from workers.discovery.term_candidates import TermCandidates

_VARIANTS = 5
# Names are found faster for many terms together, but those past the limit are wasted.
_TERMS_AT_ONCE = 100
# The other kinds of entry are pieces of words, or guesses.
_LISTED = (Kind.WORD, Kind.NAME, Kind.USER)


class Extracted(NamedTuple):
    text: str
    variants: list[str]
    frequency: int
    termhood: float
    example: str
    name_type: str | None  # "" if it is no name, and None if the language has no analyser of names.


def extract_terms(
    term_candidates: TermCandidates,
    is_known: Callable[[str], bool],
    min_frequency: int = 1,
    name_types: Collection[str] = (),
) -> Iterator[Extracted]:
    """The terms, best first, but for those that are known in any of their spellings.

    Whoever asks for some `name_types` wants all such names, so those that are no terms follow.
    """
    names, key = Names.of(term_candidates), term_candidates.side.language.key
    given: set[str] = set()
    for term in _terms(term_candidates, is_known, min_frequency, names):
        given.update(map(key, [term.text, *term.variants]))
        if not name_types or (term.name_type or NO_NAME) in name_types:
            yield term
    if names and set(name_types) - {NO_NAME}:
        for text, name_type, frequency, example in names.every():
            wanted = name_type in name_types and frequency >= min_frequency
            if wanted and key(text) not in given and not is_known(text):
                given.add(key(text))
                yield Extracted(text, [], frequency, 0.0, example, name_type)


def _terms(
    candidates: TermCandidates,
    is_known: Callable[[str], bool],
    min_frequency: int,
    names: Names | None,
) -> Iterator[Extracted]:
    frequent = (n for n in range(len(candidates)) if candidates.frequency(n) >= min_frequency)
    spelled = ((term, candidates.spellings(term)) for term in frequent)
    unknown = (each for each in spelled if not any(map(is_known, each[1])))
    while batch := dict(islice(unknown, _TERMS_AT_ONCE)):
        types = names.types(list(batch)) if names else [None] * len(batch)
        for (term, (text, *variants)), name_type in zip(batch.items(), types, strict=True):
            frequency, score = (
                candidates.frequency(term),
                round(float(candidates.termhood[term]), 2),
            )
            example = candidates.example(term)
            yield Extracted(text, variants[:_VARIANTS], frequency, score, example, name_type)


def stop_list(entries: Sequence[str], language: Language) -> Callable[[str], bool]:
    """Whether a term is a spelling of an entry, or matches one in which * stands for any text."""
    entries = list(map(term_key, entries))
    keys = {language.key(entry) for entry in entries if "*" not in entry}
    # Only * is special. The standard library's translation of it cannot take exponential time.
    wild = (re.sub(r"([\[?])", r"[\1]", entry) for entry in entries if "*" in entry)
    pattern = re.compile("|".join(map(fnmatch.translate, wild)) or "(?!)")
    return lambda term: language.key(term) in keys or bool(pattern.match(term_key(term)))


def is_listed(term: str, dictionary: Dictionary) -> bool:
    return any(translation.kind in _LISTED for translation in dictionary.translations(term))
