"""Where a phrase stands in a passage, however it is spelt there."""

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import accumulate
from typing import NamedTuple

from shared.languages import language
from shared.languages.spaced import LETTERS
from shared.languages.words import Word
from shared.text.patterns import lazy_pattern

# A spaced word, or any other character with its voicing and length marks.
_UNIT = lazy_pattern(rf"{LETTERS}|\S[\u3099\u309aﾞﾟーｰ]*")
_JOINED = lazy_pattern(rf"{LETTERS}|[\u3099\u309aﾞﾟーｰ]")

Span = tuple[int, int]


class Token(NamedTuple):
    word: Word
    start: int
    end: int


@lru_cache(maxsize=1 << 10)
def phrase_keys(phrase: str, code: str) -> set[str]:
    """A phrase's own key drops its article, and joins an elided word to its apostrophe."""
    return {_key(phrase, code), "".join(_key(unit, code) for unit in _UNIT.findall(phrase))} - {""}


def find_span(passage: str, phrase: str, code: str) -> Span | None:
    """One of `find_spans`. A phrase that stands just as it was given is found far more quickly."""
    for found in re.finditer(re.escape(phrase), passage, re.IGNORECASE):
        start, end = found.span()
        if not (_JOINED.match(passage, max(start - 1, 0), start) or _JOINED.match(passage, end)):
            return start, end
    return next(find_spans(passage, phrase, code), None)


def find_spans(passage: str, phrase: str, code: str) -> Iterator[Span]:
    """The runs of whole units whose keys, joined, are the phrase's."""
    keyed = {unit: key for unit in _UNIT.finditer(passage) if (key := _key(unit[0], code))}
    units, keys = list(keyed), keyed.values()
    edges = {offset: n for n, offset in enumerate(accumulate(map(len, keys), initial=0))}
    joined = "".join(keys)
    for key in phrase_keys(phrase, code):
        for match in re.finditer(f"(?={re.escape(key)})", joined):
            first, after = edges.get(match.start()), edges.get(match.start() + len(key))
            if first is not None and after is not None:
                yield units[first].start(), units[after - 1].end()


def tokenise(lines: list[str], code: str, words: list[str] | None = None) -> list[list[Token]]:
    """Each line's words, with their places in it."""
    found = language(code).tokens(lines, words or ())
    columns = found.ids.tolist(), found.starts.tolist(), found.ends.tolist()
    tokens = [Token(found.words[n], start, end) for n, start, end in zip(*columns, strict=True)]
    bounds = found.bounds.tolist()
    return [tokens[bounds[n] : bounds[n + 1]] for n in range(len(lines))]


@lru_cache(maxsize=1 << 14)
def _key(text: str, code: str) -> str:
    return language(code).key(text)
