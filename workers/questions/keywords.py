"""A question's keywords, weighed by the rules of Tonoike et al. (2004, section 3.1)."""

import math
import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple, Protocol

from shared.languages import language
from shared.languages.words import Tag, Word
from workers.questions.wording import Wording, wording

_QUOTATION = re.compile(r'「([^「」]+)」|『([^『』]+)』|“([^“”]+)”|"([^"]+)"')
_KATAKANA = re.compile("[ァ-ヶー・]+")
_NOMINAL = (Tag.NOUN, Tag.NAME, Tag.NUMBER, Tag.PREFIX, Tag.SUFFIX)
# By a keyword's number of characters, from one to five or more.
_LENGTH_WEIGHTS = (0.2, 0.25, 0.5, 1.1, 1.2)


class Hits(Protocol):
    def __call__(self, *phrases: str) -> int:
        """How many pages hold all of the phrases."""


class Thresholds(NamedTuple):
    """Numbers of hits. The defaults are the paper's, for the web."""

    #: Two keywords are used together if they have so many.
    together: float = 15
    #: From here on, backward association is trusted in rule 5.
    many: float = 1300
    rare: float = 10_000
    common: float = 100_000
    very_common: float = 1_000_000

    @classmethod
    def for_pages(cls, pages: int) -> "Thresholds":
        """For a collection that is far smaller than the web."""
        return cls(1, max(pages / 1000, 2), pages / 1000 + 1, pages / 100 + 2, pages / 10 + 3)


class Keyword(NamedTuple):
    text: str
    weight: float
    is_quoted: bool = False


def keywords(question: str, code: str) -> list[Keyword]:
    """Quotations and the longest compound nouns, by the weights that need no hit count."""
    found: dict[str, Keyword] = {}
    parts = _QUOTATION.split(question)
    for number, part in enumerate(parts):
        # Each quotation gives one part for each kind of mark, all but one of them None.
        is_quoted = number % (_QUOTATION.groups + 1) > 0
        if part and is_quoted and language(code).key(part):
            found[part] = Keyword(part, 3 * _length_weight(part, wording(code)), True)
        elif part:
            for text, weight in _compounds(part, code):
                found.setdefault(text, Keyword(text, weight))
    weighed = (
        k._replace(weight=k.weight * (1 + 0.01 * n)) for n, k in enumerate(found.values(), 1)
    )
    return sorted(weighed, key=lambda keyword: -keyword.weight)


def by_word_weights(found: Sequence[Keyword], hits: Hits, limits: Thresholds) -> tuple[str, ...]:
    """The quotations, or else the one or two weightiest keywords."""
    if quoted := tuple(keyword.text for keyword in found if keyword.is_quoted):
        return quoted

    def weight(keyword: Keyword) -> float:
        count = hits(keyword.text)
        factors = (
            (count == 0, 0.0),  # The web has every word, but a corpus does not.
            (count > limits.very_common and len(keyword.text) == 1, 0.9),
            (count > limits.common, 0.2),
            (count < limits.rare, 1.1),
        )
        return keyword.weight * math.prod(factor for applies, factor in factors if applies)

    best = tuple(keyword.text for keyword in sorted(found, key=weight, reverse=True)[:2])
    return best if hits(*best) >= limits.together else best[:1]


def _compounds(text: str, code: str) -> Iterator[tuple[str, float]]:
    tokens, said = language(code).tokens([text]), wording(code)
    words = [tokens.words[number] for number in tokens.ids]
    first = None
    for place, word in enumerate([*words, Word("", Tag.BREAK, "", "")]):
        is_noun = word.tag in _NOMINAL and word.stem not in said.stop_words
        joins = word.surface in ("・", "-") and first is not None
        if is_noun and first is None:
            first = place
        elif not (is_noun or joins) and first is not None:
            compound = text[tokens.starts[first] : tokens.ends[place - 1]].rstrip("・-")
            if any(each.tag not in (Tag.PREFIX, Tag.SUFFIX) for each in words[first:place]):
                yield compound, _weight(compound, words[first:place], word.surface, said)
            first = None


def _weight(text: str, words: Sequence[Word], following: str, said: Wording) -> float:
    """Table 4. Any name weighs as a person's does there, since our tags do not tell them apart."""
    stem = "".join(word.stem for word in words)
    is_country = stem in said.countries
    factors = (
        (any(word.tag == Tag.NAME for word in words) and not is_country, 3),
        (following in said.light_verbs, 0.5),
        (stem in said.relations or words[-1].stem in said.relations, 2),
        (_KATAKANA.fullmatch(text), 2),
        (said.award.search(text), 2),
        (said.era.search(text), 0.5),
        (is_country, 0.5),
        (any(word.tag == Tag.NUMBER for word in words), 3),
        (stem in said.jobs and following in said.topic_markers, 0.1),
    )
    return _length_weight(text, said) * math.prod(f for applies, f in factors if applies)


def _length_weight(text: str, said: Wording) -> float:
    characters = math.ceil(len(text) / said.letters_per_character)
    return _LENGTH_WEIGHTS[min(characters, len(_LENGTH_WEIGHTS)) - 1]
