"""What a translation memory offers for a segment: like sentences, and the terms that it uses."""

from collections.abc import Iterator
from typing import NamedTuple

from orchestrator.formats.cleaning import clean_term
from orchestrator.jobs.defaults import LEAST_PAIR_CONFIDENCE
from orchestrator.termbase.bitexts import Bitexts
from orchestrator.termbase.matching import TermFinder
from orchestrator.termbase.used_entries import used_entries
from shared.languages import language
from shared.records import Direction

#: Weblate's editor shows nothing below this.
LEAST_QUALITY = 75
# A term inside a longer segment. From 80, Weblate would take it as the whole translation.
_PART = LEAST_QUALITY
# A segment that is a term in another form, or is an admitted and not the preferred translation.
_NEARLY = 95
# What a sentence loses if it was aligned by a job, and no person has seen the pair.
_ALIGNMENT_PENALTY = 5
# Normal forms preselect sentences, with this much room for what they leave out.
_SLACK = 0.1
_PRESELECTED = 200


class FuzzyMatch(NamedTuple):
    """`quality` is from 0 to 100."""

    source: str
    target: str
    quality: int


def fuzzy_matches(
    text: str,
    direction: Direction,
    finder: TermFinder,
    bitexts: Bitexts,
    least_quality: int,
    limit: int,
) -> list[FuzzyMatch]:
    """The best first, and one for each translation."""
    text = clean_term(text)
    found = [
        *_terms(text, direction, finder),
        *_sentences(text, direction, bitexts, least_quality),
    ]
    best: dict[str, FuzzyMatch] = {}
    for match in sorted(found, key=lambda each: -each.quality):
        if match.quality >= least_quality:
            best.setdefault(match.target, match)
    return list(best.values())[:limit]


def _terms(text: str, direction: Direction, finder: TermFinder) -> Iterator[FuzzyMatch]:
    for used in used_entries(finder, direction, [text]):
        for place, translation in enumerate(used.translations):
            if text in used.forms:
                is_exact = text.casefold() == clean_term(used.term).casefold() and not place
                yield FuzzyMatch(used.term, translation, 100 if is_exact else _NEARLY)
            elif not used.doubtful:
                yield FuzzyMatch(used.term, translation, _PART)


def _sentences(
    text: str, direction: Direction, bitexts: Bitexts, least_quality: int
) -> Iterator[FuzzyMatch]:
    from rapidfuzz.distance import Levenshtein

    key, least = language(direction.source).key(text), max(least_quality / 100 - _SLACK, 0)
    for pair in bitexts.nearest(key, least, _PRESELECTED) if key else ():
        if pair.source and pair.target and pair.confidence >= LEAST_PAIR_CONFIDENCE:
            quality = int(100 * Levenshtein.normalized_similarity(text, pair.source))
            # A memory's units have no paragraph.
            yield FuzzyMatch(
                pair.source, pair.target, quality - _ALIGNMENT_PENALTY * bool(pair.line)
            )
