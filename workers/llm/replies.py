"""Reading a model's reply, which is untrusted: whatever is not a guess at an asked term is ignored.

Models put prose or code fences around their JSON, and are cut off in the middle of it. So the reply
is not parsed whole. Each complete entry in it is taken by itself.
"""

import json
import re
from collections.abc import Iterable, Iterator, Sequence

from shared.records import Direction, Pair
from shared.records.lexicon import term_key
from shared.text.codes import base_language
from shared.text.detection import detect_language
from shared.text.scripts import is_latin, writing_of_language, writing_of_term

_LONGEST_REPLY, _LONGEST_GUESS = 100_000, 200  # characters
_GUESSES = 3

_STRING = r'"(?:[^"\\\n]|\\.){0,1200}+"'
_VALUE = rf"({_STRING}|\[\s*+(?:{_STRING}\s*+,?\s*+){{0,50}}+\])"
# "hidden layer": [...], as asked for, or else "term": "hidden layer", "translations": [...].
_ENTRY = re.compile(rf'(?:"term"\s*+:\s*+({_STRING})\s*+,\s*+)?({_STRING})\s*+:\s*+{_VALUE}')
_THINKING = re.compile(r"^(?:.*</think>|\s*<think>.*)", re.S)


def entries(reply: str, terms: Iterable[str]) -> dict[str, list[str]]:
    """The strings that the reply gives for each of these terms. A missing term is left out."""
    given: dict[str, list[str]] = {}
    for named, name, value in _ENTRY.findall(_THINKING.sub("", reply)[:_LONGEST_REPLY]):
        # A term may itself be "term".
        pairs = [(name, value), (named, value), ('"term"', named)] if named else [(name, value)]
        for key, texts in pairs:
            for term in _strings(key):
                given.setdefault(term, list(_strings(texts)))
    loosely = {term_key(term): texts for term, texts in reversed(given.items())}
    return {
        term: given.get(term, loosely[term_key(term)])
        for term in terms
        if term_key(term) in loosely
    }


def usable_guesses(texts: Sequence[str], term: str, direction: Direction) -> list[str]:
    """Those in the target language. A term that is kept as it is, or an acronym, also counts."""

    def is_usable(text: str) -> bool:
        if not (0 < len(text) <= _LONGEST_GUESS and text.isprintable()):
            return False
        if text.isascii() and (text.isupper() or term_key(text) == term_key(term)):
            return True
        if writing_of_term(text) != writing_of_language(direction.target):
            return False
        # A term has too few function words to show which language in Latin letters it is.
        detected = detect_language(text, [direction.target]) or ""
        return is_latin(detected) or base_language(detected) == base_language(direction.target)

    return list(dict.fromkeys(filter(is_usable, texts)))[:_GUESSES]


def spans_in(texts: Sequence[str], passages: Sequence[Pair]) -> list[str]:
    """The first text that really is a part of one of the translations, if any."""
    usable = (text for text in texts if 0 < len(text) <= _LONGEST_GUESS and text.isprintable())
    return [text for text in usable if any(text in each.target for each in passages)][:1]


def _strings(value: str) -> Iterator[str]:
    for string in re.findall(_STRING, value):
        try:
            yield " ".join(json.loads(string, strict=False).split())
        except ValueError:  # An escape that JSON does not have.
            continue
