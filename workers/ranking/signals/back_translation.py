"""What the dictionaries say of a candidate as a whole: whether it is a word, and of what meaning.

Sound alone would take スタイル for "stairs". The dictionary knows that it means something else.
"""

from functools import lru_cache

import numpy as np
from rapidfuzz.distance import Indel

from shared.languages import language
from workers.dictionary import Dictionary
from workers.dictionary.word_parts import ENDING_LENGTHS
from workers.ranking.candidate_set import CandidateSet
from workers.ranking.signals.measures import Measures, grouped

_MEANINGS = 12  # of a word, the likeliest first


def measure(candidates: CandidateSet) -> Measures:
    term, dictionary = candidates.context.term, candidates.context.dictionary
    source, target = dictionary.direction
    own = _meanings(dictionary, term.text, source)
    theirs = [_meanings(dictionary, text, target) for text in candidates.spellings]
    stems, letters = np.array([_likeness(own, each) for each in theirs]).T
    return grouped(
        "dictionary",
        headword=np.array(list(map(len, theirs))),
        term_headword=len(dictionary.translations(term.text)),
        back_stems=stems,
        back_letters=letters,
        ending_fit=np.array(_ending_fit(dictionary, term.text, candidates.spellings)),
    )


@lru_cache(1 << 15)
def _meanings(dictionary: Dictionary, text: str, code: str) -> tuple[str, ...]:
    """In English, as stems."""
    weights = dictionary.in_english(text, code)
    return tuple(sorted(weights, key=weights.__getitem__, reverse=True)[:_MEANINGS])


def _likeness(own: tuple[str, ...], theirs: tuple[str, ...]) -> tuple[float, float]:
    """Of the two closest meanings: the share of their stems in common, and of their letters."""
    stems = letters = -1.0
    for ours in own if theirs else ():
        words = set(ours.split())
        for other in theirs:
            others = set(other.split())
            shared = len(words & others)
            stems = max(stems, shared and shared / len(words | others))
            letters = max(letters, Indel.normalized_similarity(ours, other))
    return stems, letters


def _ending_fit(dictionary: Dictionary, term: str, candidates: list[str]) -> list[float]:
    """How well the last letters of the English suit the last character of the Japanese."""
    if not dictionary.is_english_japanese:
        return [0.0] * len(candidates)

    def fits(english: str) -> dict[str, float]:
        return _ending_fits(dictionary, language("en").key(english)[-max(ENDING_LENGTHS) :])

    if dictionary.direction.source == "ja":
        return [fits(english).get(term[-1:], 0.0) for english in candidates]
    of_term = fits(term)
    return [of_term.get(japanese[-1:], 0.0) for japanese in candidates]


@lru_cache(1 << 12)
def _ending_fits(dictionary: Dictionary, letters: str) -> dict[str, float]:
    """A longer ending says more than a shorter one, where it is known."""
    fits: dict[str, float] = {}
    for length in ENDING_LENGTHS:
        fits |= dictionary.ending_fits(letters[-length:])
    return fits
