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
_UNKNOWN = -1.0, -1.0


def measure(candidates: CandidateSet) -> Measures:
    term, dictionary = candidates.context.term, candidates.context.dictionary
    source, target = dictionary.direction
    own = _meanings(dictionary, term.text, source)
    theirs = [_meanings(dictionary, text, target) for text in candidates.spellings]
    stems, letters = np.array([_likeness(own, each) if each else _UNKNOWN for each in theirs]).T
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
    stems, letters = _UNKNOWN
    for ours in own:
        words = set(ours.split())
        for other in theirs:
            others = set(other.split())
            stems = max(stems, len(words & others) / (len(words | others) or 1))
            letters = max(letters, Indel.normalized_similarity(ours, other))
    return stems, letters


def _ending_fit(dictionary: Dictionary, term: str, candidates: list[str]) -> list[float]:
    """How well the last letters of the English suit the last character of the Japanese."""
    if not dictionary.is_english_japanese:
        return [0.0] * len(candidates)

    if dictionary.direction.source == "ja":
        return [_fit(_ending_fits(dictionary, english), term) for english in candidates]
    fits = _ending_fits(dictionary, term)
    return [_fit(fits, japanese) for japanese in candidates]


def _ending_fits(dictionary: Dictionary, english: str) -> list[dict[str, float]]:
    """The longest ending first, since it says more than a shorter one where it is known."""
    key = language("en").key(english)
    return [_fits_of(dictionary, key[-length:]) for length in reversed(ENDING_LENGTHS)]


def _fit(fits: list[dict[str, float]], japanese: str) -> float:
    for known in fits:
        if (fit := known.get(japanese[-1:])) is not None:
            return fit
    return 0.0


_fits_of = lru_cache(1 << 12)(Dictionary.ending_fits)
