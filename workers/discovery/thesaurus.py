"""A term's elements in the other language: as the dictionaries give them, and with synonyms.

Words count as synonyms if they share a leading sense in a built-in dictionary's English.
"""

from functools import cache

from shared.records import Direction
from workers.dictionary import Dictionary
from workers.dictionary.entries import Kind
from workers.discovery.alignment import Lookup

# The other kinds of entry are names, or pieces of words.
_LISTED = (Kind.WORD, Kind.USER)
_INFERRED = (*_LISTED, Kind.PIVOT)
_LEADING = 0.5  # Set by judgement: the least weight of a leading sense,
_MOST = 8  # and how many of them are followed.


def lookups(dictionary: Dictionary) -> list[Lookup]:
    """The strict lookup, then the loose one."""
    known = dictionary.best_known

    def translations(text: str, kinds: tuple[Kind, ...]) -> list[str]:
        # Letters and digits, as in "SQL" and 第2, may pass unchanged.
        return [text, *(each.text for each in dictionary.translations(text) if each.kind in kinds)]

    @cache
    def synonyms(text: str) -> list[str]:
        if not known:
            return []
        senses = _leading(dictionary.built_in(Direction(known, "en")), text)
        from_english = dictionary.built_in(Direction("en", known))
        return [word for sense in senses for word in _leading(from_english, sense)]

    @cache
    def strict(text: str) -> list[str]:
        return translations(text, _LISTED)

    @cache
    def loose(text: str) -> list[str]:
        if dictionary.direction.source == known:
            more = (each for word in synonyms(text) for each in strict(word))
        else:
            more = (each for word in _leading(dictionary, text) for each in synonyms(word))
        return [*translations(text, _INFERRED), *more]

    return [strict, loose]


def _leading(dictionary: Dictionary, text: str) -> list[str]:
    found = [each for each in dictionary.translations(text) if each.kind in _INFERRED]
    found.sort(key=lambda each: -each.weight)
    return [each.text for each in found[:_MOST] if each.weight >= _LEADING]
