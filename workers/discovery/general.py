"""How common words are in general language."""

import math
from collections.abc import Callable

from shared.languages.frequencies import word_frequencies

# The lists hold the words that occur once in a million or more.
_UNLISTED = 2e-7
#: Adjectives as common as this describe more often than they classify. Set by judgement.
EVERYDAY = math.log(6e-5)
RAREST = -math.log(_UNLISTED)


def general_frequency(code: str) -> Callable[[str], float]:
    """A function that gives the logarithm of a word's share of general text."""
    shares = word_frequencies(code)
    return lambda word: math.log(shares.get(word.casefold(), _UNLISTED))
