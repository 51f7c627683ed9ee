"""Aligning two sets of related terms by composition, after Robitaille et al. (2006), section 3."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import compress, pairwise, product
from typing import NamedTuple

from shared.languages import language
from shared.languages.words import Tag
from shared.records import Direction

#: The translations of a word or phrase.
Lookup = Callable[[str], Iterable[str]]

_MOST_WORDS = 6


class Element(NamedTuple):
    """One or more of a term's content words, with what stands between them."""

    text: str
    #: Whether "of", の or the like comes before it.
    joined: bool


def decompositions(term: str, code: str) -> Iterator[list[Element]]:
    """The 2^(n-1) ways to cut a term of n content words. What stands at a cut is left out."""
    tokens = language(code).tokens([term])
    words = [tokens.words[number] for number in tokens.ids]
    content = [n for n, word in enumerate(words) if word.tag < Tag.JOINER]
    if not 0 < len(content) <= _MOST_WORDS:
        return
    joined = [
        False,
        *(any(w.surface.isalpha() for w in words[a + 1 : b]) for a, b in pairwise(content)),
    ]
    for cuts in product((False, True), repeat=len(content) - 1):
        edges = [0, *compress(range(1, len(content)), cuts), len(content)]
        yield [
            Element(term[tokens.starts[content[a]] : tokens.ends[content[b - 1]]], joined[a])
            for a, b in pairwise(edges)
        ]


def orders(elements: Sequence[Element], direction: Direction) -> list[list[str]]:
    """The elements in the target's order. A head-first language or an "of" inverts it."""
    texts = [element.text for element in elements]
    if language(direction.source).head_first != language(direction.target).head_first:
        return [texts[::-1]]
    pivots = [n for n, element in enumerate(elements) if element.joined]
    return [texts, *(texts[n:] + texts[:n] for n in pivots)]


class TermSet:
    """The target's related terms. A composition is given up once none of them begins with it."""

    def __init__(self, terms: Iterable[str], code: str) -> None:
        self._language = language(code)
        self._terms: dict[str, str] = {}
        for term in terms:
            words = [word.surface for word in self._language.words(term) if word.tag < Tag.JOINER]
            self._terms.setdefault(self._key(term), term)
            self._terms.setdefault("".join(map(self._key, words)), term)
        self._beginnings = {key[:n] for key in self._terms for n in range(1, len(key) + 1)}

    def composed(self, parts: Iterable[Iterable[str]]) -> list[str]:
        """The terms that are made of one translation from each part, in order."""
        begun = [""]
        for translations in parts:
            keys = dict.fromkeys(filter(None, map(self._key, translations)))
            begun = [a + b for a, b in product(begun, keys) if a + b in self._beginnings]
            if not begun:
                break
        return [self._terms[key] for key in begun if key in self._terms]

    def _key(self, text: str) -> str:
        return self._language.entry_key(text).replace(" ", "")


def align_terms(
    sources: Iterable[str], targets: TermSet, lookups: Sequence[Lookup], direction: Direction
) -> Mapping[str, list[str]]:
    """Each source's translations among the targets, by incremental selection.

    `lookups` go from the strictest to the loosest. Each adds only pairs of terms that are both
    still unaligned.
    """
    arranged = {
        source: [
            order
            for elements in decompositions(source, direction.source)
            for order in orders(elements, direction)
        ]
        for source in sources
    }
    aligned: dict[str, list[str]] = {}
    for look_up in lookups:
        taken = {target for found in aligned.values() for target in found}
        for source in [source for source in arranged if source not in aligned]:
            found = (targets.composed(map(look_up, order)) for order in arranged[source])
            if free := [target for each in found for target in each if target not in taken]:
                aligned[source] = list(dict.fromkeys(free))
    return aligned
