"""Whether a hyphen at the end of a line belongs to the word, or only marks where it was cut."""

import re
from collections import Counter
from functools import cache

from orchestrator.formats.labels import USUAL_ORIGINAL
from shared.languages import LANGUAGES, language
from shared.text.detection import detect_language
from shared.text.scripts import is_latin

LINE_END_HYPHEN = "\ufdd2"
"""A noncharacter, which no text holds, that stands for such a hyphen until it is settled."""

_CUT = re.compile(rf"(?<![^\W\d_])([^\W\d_]*+){LINE_END_HYPHEN}(?=([^\W\d_]*))")
_WORD = re.compile(r"[^\W\d_]++")
_COMPOUND = re.compile(r"(?<![^\W\d_])([^\W\d_]++)-(?=([^\W\d_]+))")
# Shares of running text. Lower ones take in more technical words, and more misspellings.
_KNOWN_WORD, _KNOWN_PART = 1e-7, 1e-6


def settle_hyphens(text: str) -> str:
    """ "main-tenance" loses its hyphen and "heat-resistant" keeps it.

    The text's own spelling decides, and else whether the whole or its parts are common words.
    """
    if LINE_END_HYPHEN not in text:
        return text
    lower = text.lower()
    closed, hyphenated = Counter(_WORD.findall(lower)), Counter(_COMPOUND.findall(lower))
    codes = _languages(text)

    def settled(cut: re.Match[str]) -> str:
        first, second = cut[1].lower(), cut[2].lower()
        if lead := closed[first + second] - hyphenated[first, second]:
            return cut[1] + "-" * (lead < 0)
        is_name = cut[2][:1].isupper() != cut[1][-1:].isupper()
        return cut[1] + "-" * (
            not first or not second or is_name or _is_compound(first, second, codes)
        )

    return _CUT.sub(settled, text)


def _languages(text: str) -> list[str]:
    """Whose words to go by. Any text quotes English, but a German compound is one word."""
    code = detect_language(text) or ""
    own = [code] if code in LANGUAGES and is_latin(code) else []
    return [] if own and language(code).splits_compounds else [*own, USUAL_ORIGINAL]


def _is_compound(first: str, second: str, codes: list[str]) -> bool:
    for code in codes:
        shares = _frequencies(code)
        if shares.get(first + second, 0) > _KNOWN_WORD:
            return False
        if len(second) > 3 and min(shares.get(first, 0), shares.get(second, 0)) > _KNOWN_PART:
            return True
    return False


@cache
def _frequencies(code: str) -> dict[str, float]:
    from wordfreq import get_frequency_dict  # Slow to load.

    return dict(get_frequency_dict(code))
