"""A search service over documents in memory, which plays the web in training."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from shared.languages import language
from shared.records import Direction
from workers.web.queries import Hit, Link, Query, Results

# As real services have them: results to a page, and characters on each side of a phrase.
_PAGE_WITH_COUNTS, _PAGE_WITHOUT_COUNTS = 50, 10
_SPACED_SNIPPET, _UNSPACED_SNIPPET = 80, 50


class Match(NamedTuple):
    language: str
    title: str
    #: For each phrase: the text before it, the phrase, and the text after it.
    excerpts: list[tuple[str, str, str]]


class SearchEngine:
    """Exact phrases, all required, and the pages with the most matches first."""

    def __init__(self) -> None:
        #: Texts by language and title.
        self.pages: dict[str, dict[str, str]] = defaultdict(dict)
        self._searchable: dict[str, dict[str, str]] = defaultdict(dict)

    def add(self, code: str, title: str, text: str) -> None:
        self.pages[code][title] = text
        self._searchable[code][title] = _searchable(text, code)

    def search(
        self, phrases: Sequence[str], code: str, start: int, size: int
    ) -> tuple[int, list[Match]]:
        """How many pages match, and `size` of them from `start` on."""
        found = list(self._searchable[code].items())
        needles = [_searchable(phrase, code) for phrase in phrases] if found else []
        for needle in needles:
            found = [(title, text) for title, text in found if needle in text]
        ranked = sorted((-sum(map(text.count, needles)), title) for title, text in found)
        return len(ranked), [
            Match(code, title, [_excerpt(self.pages[code][title], each, code) for each in phrases])
            for _, title in ranked[start : start + size]
        ]


class SimulatedSearcher:
    """With `counts` it answers as MediaWiki does, and without as SearXNG does. It has no links."""

    def __init__(self, engine: SearchEngine, counts: bool = True) -> None:
        self.engine, self.counts = engine, counts
        self.errors: list[str] = []

    def search(self, query: Query) -> Results:
        size = _PAGE_WITH_COUNTS if self.counts else _PAGE_WITHOUT_COUNTS
        start = query.page * size
        total, matches = self.engine.search(query.phrases, query.language, start, size)
        hits = tuple(
            Hit(address(code, title), title, " ... ".join(map("".join, excerpts)))
            for code, title, excerpts in matches
        )
        if self.counts:
            return Results(hits, total, more=total > start + size)
        return Results(hits, None, more=len(hits) == size)

    def links(self, term: str, direction: Direction) -> list[Link]:
        return []

    def counterparts(self, hits: Sequence[Hit], direction: Direction) -> list[Hit]:
        return []

    def page(self, hit: Hit, language: str) -> str:
        return self.engine.pages[language][hit.title]


def address(code: str, title: str) -> str:
    return f"https://{code}.example/{title}"


def _searchable(text: str, code: str) -> str:
    text = unicodedata.normalize("NFKC", text).casefold()
    if not language(code).alphabetic:
        return re.sub(r"[^\S\n]", "", text)
    return " " + re.sub(r"[^\w\n]+", " ", text).replace("\n", " \n ").strip() + " "


def _excerpt(text: str, phrase: str, code: str) -> tuple[str, str, str]:
    if language(code).alphabetic:
        pattern, reach = r"\b" + r"\W+".join(re.findall(r"\w+", phrase)) + r"\b", _SPACED_SNIPPET
    else:
        pattern, reach = r"\s?".join(map(re.escape, phrase.replace(" ", ""))), _UNSPACED_SNIPPET
    match = re.search(pattern, text, re.IGNORECASE)
    start, end = match.span() if match else (0, 0)
    parts = text[max(start - reach, 0) : start], text[start:end], text[end : end + reach]
    before, found, after = (part.replace("\n", " ") for part in parts)
    return before, found, after
