"""The language of a whole document, which may be any language.

`detection` knows the function words of a few languages and is quick, but takes Polish for English.
Where those words leave a doubt, py3langid is asked, whose model must first be loaded.
"""

import re
from collections.abc import Sequence
from functools import cache
from itertools import filterfalse
from typing import Any

from shared.text.detection import detect_language, sample, split_lines
from shared.text.scripts import Writing, is_latin, writing_of_language

# A run of letters. Most are a to z, which are far quicker to test for.
_WORD = re.compile(r"[^\W\d_][a-z]*+[^\W\d_]*+")
# Japanese names in Latin letters, which the model would take for Croatian or Indonesian.
_ROMAJI = re.compile(
    r"(?:(?:sh|ch|ts|[kgnhbpmr]y|[kgszjtdnhfbpmyrw])?[aiueoāīūēō]|[nm]|([kstp])(?=\1)|t(?=ch)){3,}+"
)
# Words that no neighbouring language has, and the share of a text from which they settle it.
_OWN_WORDS = {
    "en": "the and that with this which from you were have",
    "fr": "est une dans pour avec sur vous au aux pas cette sont être",
}
_SURE_SHARE = 0.04
# The lead, in natural log-odds, by which another language must be likelier. A smaller one skips
# more short foreign texts, and more lists of names and commands that belong to the job.
_CLEAR_LEAD = 25
_LANGUAGES = (
    "ar bg ca cs da de el en es et fa fi fr he hi hr hu id it ko lt lv nl no pl pt ro ru sk sl sr "
    "sv th tr uk vi"
)
# The model cannot be relied on to tell these apart. Its name for Norwegian is the first.
_KIN = (("no", "nb", "nn"), ("hr", "bs", "sr"), ("id", "ms"))


def identify_language(text: str, expected: Sequence[str] = ()) -> str | None:
    """As `detect_language`, but for a text in none of the languages which that knows."""
    detected = detect_language(text, expected)
    if detected and writing_of_language(detected) in (Writing.IDEOGRAPHS, Writing.HANGUL):
        return detected
    words = _WORD.findall(sample(text).lower())
    own = set(_OWN_WORDS.get(detected or "", "").split())
    if sum(map(own.__contains__, words)) >= _SURE_SHARE * len(words):
        return detected
    scores = _log_odds(words, expected)
    # Of two expected languages in one script, the model knows better than the function words.
    writing = detected and writing_of_language(detected)
    alike = [code for code in expected if writing_of_language(code) == writing]
    unknown = [code for code in alike if code not in scores]
    known = [code for code in alike if code in scores]
    if len(set(known)) > 1 or (known and detected not in scores):
        detected = max(known, key=scores.__getitem__)
    best = max(scores, key=scores.__getitem__)
    if scores[best] - scores[detected if detected in scores else "en"] <= _CLEAR_LEAD:
        return detected
    kin = next((group for group in _KIN if best in group), (best,))
    return next((code for code in expected if code in kin), unknown[0] if unknown else best)


def lead_of(text: str, code: str, other: str) -> float:
    """How much likelier a text is in one language than in another, in natural log-odds."""
    scores = dict(_model().rank(" ".join(dict.fromkeys(_WORD.findall(sample(text).lower())))))
    return float(scores[code] - scores[other]) if {code, other} <= scores.keys() else 0.0


def _log_odds(words: Sequence[str], expected: Sequence[str]) -> dict[str, float]:
    """How likely lower-case words are in the common languages, and in the expected ones."""
    telling = " ".join(filterfalse(_ROMAJI.fullmatch, dict.fromkeys(words)))
    asked = {*_LANGUAGES.split(), *expected}
    return {code: score for code, score in _model().rank(telling) if code in asked}


def split_languages(text: str, expected: Sequence[str] = ()) -> dict[str | None, str]:
    """A text by language: whole, or parted line by line if two languages are both substantial."""
    parts = split_lines(text, expected)
    found = {identify_language(part, expected): part for part in parts}
    # Lines in one script may have been parted by a language and its code or lists.
    is_one_script = all(is_latin(code or "") for code in found)
    if len(parts) > 1 and (len(found) < 2 or (is_one_script and not found.keys() <= {*expected})):
        return {identify_language(text, expected): text}
    return found


@cache
def _model() -> Any:
    from shared.packages.langid import load_identifier

    return load_identifier()
