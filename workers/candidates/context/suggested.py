"""Guesses at a term's translation, and the forms in which a text may hold them."""

from collections.abc import Iterator, Sequence
from enum import IntEnum
from itertools import islice, product
from typing import NamedTuple

from shared.languages.words import Tag, Word
from shared.records import Suggestion
from workers.corpus.monolingual import MonolingualIndex

_MOST_SPELLINGS = 24


class Suggested(NamedTuple):
    """A term's guesses, best first, and how good the guesses of its whole job seem to be."""

    guesses: Sequence[Suggestion] = ()
    #: From 0 to 1: how far the dictionaries agree with the guesses for a sample of terms,
    agreement: float = 0.0
    #: and how many terms that sample has.
    sampled: int = 0


NOTHING_SUGGESTED = Suggested()


class Likeness(IntEnum):
    SAME = 0
    INFLECTED = 1  # 取り消さ for 取り消す: the same answer
    RESPELLED = 2  # 取消し for 取り消し: the text's own spelling, and so another answer


class SuggestedForm(NamedTuple):
    guess: Suggestion
    rank: int  # from 1
    likeness: Likeness


def suggested_forms(suggested: Suggested, target: MonolingualIndex) -> dict[str, SuggestedForm]:
    """By key: the guesses, and those other forms of them that are made of the text's words."""
    found: dict[str, SuggestedForm] = {}
    for likeness in Likeness:
        for rank, guess in enumerate(suggested.guesses, 1):
            for key in filter(None, _forms(guess.text, likeness, target)):
                found.setdefault(key, SuggestedForm(guess, rank, likeness))
    return found


def _forms(text: str, likeness: Likeness, target: MonolingualIndex) -> Iterator[str]:
    language = target.language
    if likeness == Likeness.SAME:
        yield language.key(text)
    elif not (words := [word for word in language.words(text) if word.key]):
        return
    elif likeness == Likeness.INFLECTED:
        yield language.uninflected(language.key(text))
        start = "".join(word.key for word in words[:-1])
        yield from (start + ending for ending in _inflections(words[-1], target))
    else:
        spellings = [[word.key, *_respellings(word, target)] for word in words]
        yield from islice(map("".join, product(*spellings)), _MOST_SPELLINGS)


def _inflections(word: Word, target: MonolingualIndex) -> list[str]:
    inflects = word.tag in (Tag.VERB, Tag.ADJECTIVE) or target.language.declines
    return target.vocabulary.inflections(word) if inflects else []


def _respellings(word: Word, target: MonolingualIndex) -> list[str]:
    """Words that sound the same, unless each has a kanji that the other lacks."""
    alike = target.vocabulary.sounding_like(word) if word.tag < Tag.JOINER else []
    own = _kanji(word.key)
    return [key for key in alike if key != word.key and (own <= _kanji(key) or _kanji(key) <= own)]


def _kanji(key: str) -> set[str]:
    return {character for character in key if character > "\u3100"}
