"""The English words that a word resembles, for a language without a default dictionary."""

import re

from shared.languages import language
from shared.languages.words import Language

# Set by judgement. Shorter words resemble English ones by accident.
_SHORTEST = 4
# Set by judgement: the weight of a word as it is, and after one substitution.
_SAME_SPELLING, _RESPELLED = 0.8, 0.6


def english_cognates(word: str, source: Language) -> dict[str, float]:
    """Stems, each with a weight; most are no English word, and so lead nowhere."""
    if not source.english_spellings or " " in word or len(word) < _SHORTEST:
        return {}
    key, stem = source.romanised(source.key(word)), language("en").entry_key
    respelled = (re.sub(pattern, english, key) for pattern, english in source.english_spellings)
    return dict.fromkeys(map(stem, respelled), _RESPELLED) | {stem(key): _SAME_SPELLING}
