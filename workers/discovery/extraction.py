"""A text's best terms, as a job lists them."""

import fnmatch
import re
from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from shared.languages.words import Language
from shared.records.lexicon import term_key
from workers.dictionary import Dictionary
from workers.dictionary.entries import Kind
from workers.discovery.names import name_types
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
    name_type: str | None  # As `name_types` gives it.


def extract_terms(
    term_candidates: TermCandidates, is_known: Callable[[str], bool], min_frequency: int = 1
) -> Iterator[Extracted]:
    """The terms, best first, but for those that are known in any of their spellings."""
    frequent = (
        n for n in range(len(term_candidates)) if term_candidates.frequency(n) >= min_frequency
    )
    spelled = ((term, term_candidates.spellings(term)) for term in frequent)
    unknown = (each for each in spelled if not any(map(is_known, each[1])))
    while batch := dict(islice(unknown, _TERMS_AT_ONCE)):
        for term, name_type in zip(batch, name_types(term_candidates, list(batch)), strict=True):
            text, *variants = batch[term]
            frequency, example = term_candidates.frequency(term), term_candidates.example(term)
            score = round(float(term_candidates.termhood[term]), 2)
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
