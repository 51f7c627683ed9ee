"""The situations that the ranker learns from, each made from a term set.

A set's own text is plentiful, and holds the answer. Users also bring little text, one language
only, none at all, or text that lacks the answer, and confidence must hold there too.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from random import Random
from typing import TypeVar

from shared.languages import language
from shared.records import Document, Pair
from workers.training.headings import copied_names, headings
from workers.training.term_sets import Glossary, TermSet, glossary_of
from workers.training.tracks import Track, lay_out

T = TypeVar("T")

_WORD = re.compile(r"[^\W_]+")
_LISTED_SHARE = 0.15  # of the terms are in the user's dictionary, where there is little else
_SMALL_TEXTS = (60, 200, 400, 800)  # sentences
_SMALL_DOCUMENT, _TERMS_OF_A_SMALL_TEXT = 25, 40
_MOST_REMOVED = 0.35  # of the text, with the answers that it holds
_HIDDEN_HEADINGS = 0.55
_HIDDEN_SENSES = 0.5
_COPIED_NAMES = 0.25  # of the terms that are not from the glossary
# A term that is kept as it is needs so many uses. Each is kept with a chance in this range.
_FEWEST_KEPT, _KEPT_CHANCES, _TERMS_KEPT_IN_A_TEXT = 3, (0.7, 1.0), 12
# How writers show a term in the other language, with how often: in brackets after it, before it
# in brackets, or in its place.
_GLOSS_FORMS = {"{own} ({other})": 13, "{other} ({own})": 3, "{other}": 4}
_GLOSSED_IN_TARGET = 0.8


@dataclass(frozen=True, slots=True)
class Scenario:
    """A job with known answers."""

    documents: Sequence[Document]
    answers: Glossary
    #: Pairs that are added to the dictionary, and pairs that are taken out of it.
    entries: Sequence[Pair] = ()
    hidden: Sequence[Pair] = ()


#: Makes scenarios with up to so many terms in all.
ScenarioMaker = Callable[[TermSet, Track, int, Random], Iterator[Scenario]]


def plain(terms: TermSet, track: Track, size: int, random: Random) -> Iterator[Scenario]:
    documents = lay_out(terms.documents, terms.direction, track)
    yield Scenario(documents, _some(_answerable(terms, terms.gold, documents), size, random))


def no_text(terms: TermSet, _track: Track, size: int, random: Random) -> Iterator[Scenario]:
    answers = _some(glossary_of(terms.gold), size, random)
    yield Scenario([], answers, _listed(answers, random))


def target_only(terms: TermSet, track: Track, size: int, random: Random) -> Iterator[Scenario]:
    """Text in the target language alone, which may lack the answer."""
    answers = _some(glossary_of(terms.gold), size, random)
    documents = lay_out(terms.documents, terms.direction, track)
    documents = [each for each in documents if each.language == terms.direction.target]
    yield Scenario(documents, answers, _listed(answers, random))


def small(terms: TermSet, track: Track, size: int, random: Random) -> Iterator[Scenario]:
    """A few hundred sentences at a time."""
    units = [unit for document in terms.documents for unit in document]
    for _ in range(max(size // _TERMS_OF_A_SMALL_TEXT, 1)):
        length = random.choice(_SMALL_TEXTS)
        chosen = units[random.randrange(max(len(units) - length, 1)) :][:length]
        parts = [chosen[n : n + _SMALL_DOCUMENT] for n in range(0, length, _SMALL_DOCUMENT)]
        documents = lay_out(parts, terms.direction, track)
        in_source = _finder(documents, terms.direction.source)
        answers = glossary_of(pair for pair in terms.gold if in_source(pair.source))
        yield Scenario(documents, _some(answers, _TERMS_OF_A_SMALL_TEXT, random))


def unanswerable(terms: TermSet, track: Track, size: int, random: Random) -> Iterator[Scenario]:
    """Every target line that holds an answer is gone, and in a memory its source with it."""
    key = language(terms.direction.target).key
    keys = {unit.target: key(unit.target) for document in terms.documents for unit in document}
    gone: set[str] = set()
    answers = {}
    for term, texts in _some(glossary_of(terms.gold), size, random).items():
        holding = {line for wanted in map(key, texts) for line in keys if wanted in keys[line]}
        if len(gone | holding) <= _MOST_REMOVED * len(keys):
            gone |= holding
            answers[term] = texts
    if track == Track.MEMORY:
        kept = [[unit for unit in each if unit.target not in gone] for each in terms.documents]
        yield Scenario(lay_out(kept, terms.direction, track), answers)
        return
    documents = [
        replace(each, text="\n".join(line for line in each.text.split("\n") if line not in gone))
        for each in lay_out(terms.documents, terms.direction, track)
    ]
    yield Scenario(documents, answers)


def glossed(terms: TermSet, track: Track, size: int, random: Random) -> Iterator[Scenario]:
    """Writers add the other language in brackets, or leave it untranslated."""
    source, target = terms.direction
    both = lay_out(terms.documents, terms.direction, track)
    for documents in both, [each for each in both if each.language == target]:
        answers = _some(_answerable(terms, terms.gold, both), size // 2, random)
        edited = list(documents)
        for term, (translation, *_) in answers.items():
            if random.random() < _GLOSSED_IN_TARGET:
                _gloss(edited, target, translation, term, random)
            else:
                _gloss(edited, source, term, translation, random)
        yield Scenario(edited, answers)


def from_headings(terms: TermSet, track: Track, size: int, random: Random) -> Iterator[Scenario]:
    """Headings as terms. Most are taken out of the text, and so are found only in sentences."""
    step = 1 if language(terms.direction.source).alphabetic else -1
    units = [Pair(*unit[::step]) for document in terms.documents for unit in document]
    found = _sample(headings(units), size, random)
    found += _sample(copied_names(units), round(_COPIED_NAMES * size), random)
    pairs = [Pair(*pair[::step]) for pair in found]
    hidden = {pair for pair in pairs if random.random() < _HIDDEN_HEADINGS}
    kept = [[unit for unit in each if unit not in hidden] for each in terms.documents]
    documents = lay_out(kept, terms.direction, track)
    yield Scenario(documents, _answerable(terms, pairs, documents))


def everyday(terms: TermSet, track: Track, size: int, random: Random) -> Iterator[Scenario]:
    """Single words. In a memory, the dictionary lacks the right sense of many."""
    documents = lay_out(terms.documents, terms.direction, track)
    answers = _some(_answerable(terms, terms.everyday, documents), size, random)
    share = _HIDDEN_SENSES if track == Track.MEMORY else 0
    hidden = [Pair(term, text) for term, (text, *_) in answers.items() if random.random() < share]
    yield Scenario(documents, answers, hidden=hidden)


def kept(terms: TermSet, track: Track, size: int, random: Random) -> Iterator[Scenario]:
    """Translators nearly always leave a term as it is, though a dictionary has a word for it."""
    source, units = terms.direction.source, [unit for each in terms.documents for unit in each]
    for _ in range(size // _TERMS_KEPT_IN_A_TEXT):
        length = random.choice(_SMALL_TEXTS)
        text = units[random.randrange(max(len(units) - length, 1)) :][:length]
        searched = [(_searchable(unit.source, source), unit.target) for unit in text]
        answers: dict[str, list[str]] = {}
        for term, translation in _sample([*terms.everyday, *terms.gold], len(units), random):
            sought = _searchable(term, source)
            uses = [n for n, (s, t) in enumerate(searched) if translation in t and sought in s]
            if len(uses) >= _FEWEST_KEPT and term not in answers:
                chance = random.uniform(*_KEPT_CHANCES)
                for n in uses[: round(chance * len(uses) + 0.5)]:
                    text[n] = Pair(text[n].source, text[n].target.replace(translation, f" {term} "))
                    searched[n] = searched[n][0], text[n].target
                answers[term] = [term]
            if len(answers) == _TERMS_KEPT_IN_A_TEXT:
                break
        yield Scenario(lay_out([text], terms.direction, track), answers)


def _answerable(terms: TermSet, pairs: Sequence[Pair], documents: Sequence[Document]) -> Glossary:
    """The terms that occur in the documents, and one of whose translations does."""
    in_source, in_target = (_finder(documents, code) for code in terms.direction)
    return {
        term: texts
        for term, texts in glossary_of(pairs).items()
        if in_source(term) and any(map(in_target, texts))
    }


def _finder(documents: Sequence[Document], code: str) -> Callable[[str], bool]:
    whole = _searchable("\n".join(each.text for each in documents if each.language == code), code)
    return lambda phrase: _searchable(phrase, code) in whole


def _searchable(text: str, code: str) -> str:
    words = _WORD.findall(text.casefold())
    return f" {' '.join(words)} " if language(code).alphabetic else "".join(words)


def _gloss(documents: list[Document], code: str, own: str, other: str, random: Random) -> None:
    holders = [n for n, each in enumerate(documents) if each.language == code and own in each.text]
    [form] = random.choices(list(_GLOSS_FORMS), list(_GLOSS_FORMS.values()))
    if not language(code).alphabetic:
        form = form.replace(" (", "（").replace(")", "）")
    for n in _sample(holders, random.choice([1, 1, 2]), random):
        text = documents[n].text.replace(own, form.format(own=own, other=other), 1)
        documents[n] = replace(documents[n], text=text)


def _listed(answers: Glossary, random: Random) -> list[Pair]:
    chosen = _some(answers, round(_LISTED_SHARE * len(answers)), random)
    return [Pair(term, texts[0]) for term, texts in chosen.items()]


def _some(answers: Glossary, size: int, random: Random) -> Glossary:
    return dict(_sample(list(answers.items()), size, random))


def _sample(items: Sequence[T], size: int, random: Random) -> list[T]:
    return random.sample(items, min(size, len(items)))
