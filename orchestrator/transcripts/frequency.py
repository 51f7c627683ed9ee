"""How common a word is in general language, by the lists of the wordfreq package."""

import math

# The lists hold the words that occur once in a million or more.
_UNLISTED = 2e-7
_EVERYDAY = 2e-5


def rarity(word: str, code: str) -> float:
    """From 0 for a word that is all of a text, to 1 for one that is not listed."""
    return math.log(_shares(code).get(word, _UNLISTED)) / math.log(_UNLISTED)


def is_everyday(word: str, code: str) -> bool:
    return _shares(code).get(word, _UNLISTED) >= _EVERYDAY


def _shares(code: str) -> dict[str, float]:
    from wordfreq import get_frequency_dict  # Slow to load.

    return get_frequency_dict(code, "small")
