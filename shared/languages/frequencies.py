"""How common words are in general language, by the lists of the wordfreq package."""

from collections.abc import Mapping
from functools import cache

_LISTED_AS = {"no": "nb", "hr": "sh", "bs": "sh", "sr": "sh", "tl": "fil"}


@cache
def word_frequencies(code: str) -> Mapping[str, float]:
    """The share of each word that occurs once in a million or more, commonest first.

    The words are case-folded. A language without a list has none.
    """
    from wordfreq import available_languages, get_frequency_dict  # Slow to load.

    name = code.partition("-")[0]
    name = _LISTED_AS.get(name, name)
    return get_frequency_dict(name, "small") if name in available_languages("small") else {}
