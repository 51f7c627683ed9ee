"""Preferring a term that people have approved, where some recogniser heard it."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from rapidfuzz.distance import Indel, LCSseq

from orchestrator.transcripts.frequency import is_everyday
from orchestrator.transcripts.network import Network
from orchestrator.transcripts.records import Token
from orchestrator.transcripts.speech import transcript_of
from shared.languages import language

# Any term wins with this share of the recognisers. With less, it must be no everyday word,
_ENOUGH_SUPPORT = 1 / 3
# and must sound this much like what the others heard.
_LEAST_LIKENESS = 0.5
# A word beside the term is a piece of it if more than this share of its letters are in the term.
_LETTER_COST = 0.25


class Heard(NamedTuple):
    """A term in the slots `start:stop`, and the transcripts that have it there."""

    term: Token
    start: int
    stop: int
    hearers: list[int]


def prefer_terms(
    network: Network, chosen: Sequence[str], terms: Iterable[str]
) -> tuple[list[str], dict[int, Token]]:
    """The units that are chosen now, and by their first slots the terms to write as approved."""
    words, spellings = list(chosen), {}
    settled: set[int] = set()

    def precedence(heard: Heard) -> tuple[int, bool, int]:
        return len(heard.term.units), _is_chosen(heard, chosen), len(heard.hearers)

    for heard in sorted(_hearings(network, terms), key=precedence, reverse=True):
        is_chosen = _is_chosen(heard, words)
        span = range(heard.start, heard.stop) if is_chosen else _disputed(network, words, heard)
        rival = _joined(network, words, span)
        if settled.isdisjoint(span) and (is_chosen or _wins(network, heard, rival)):
            settled.update(span)
            for slot in () if is_chosen else span:
                words[slot] = network.words[slot][heard.hearers[0]] or ""
            text = heard.term.text
            if text != text.lower() and not _is_everyday(text, network.code):
                spellings[heard.start] = heard.term
    return words, spellings


def _hearings(network: Network, terms: Iterable[str]) -> Iterator[Heard]:
    texts = {tuple(transcript_of("", term, network.code).units): term for term in sorted(terms)}
    lengths = defaultdict(set)
    for units in filter(None, texts):
        lengths[units[0]].add(len(units))
    hearers = defaultdict(list)
    for number, transcript in enumerate(network.transcripts):
        slots = [slot for slot, row in enumerate(network.places) if row[number] is not None]
        edges = transcript.edges
        for first in sorted(edges)[:-1]:
            for length in lengths.get(transcript.units[first], ()):
                units = tuple(transcript.units[first : first + length])
                if first + length in edges and units in texts:
                    hearers[units, slots[first], slots[first + length - 1] + 1].append(number)
    for (units, start, stop), numbers in hearers.items():
        yield Heard(Token(texts[units], units), start, stop, numbers)


def _is_chosen(heard: Heard, words: Sequence[str]) -> bool:
    return tuple(filter(None, words[heard.start : heard.stop])) == heard.term.units


def _disputed(network: Network, words: Sequence[str], heard: Heard) -> range:
    """The term's slots, and those beside them with more of it: "cooper netties" takes two."""
    hearer, start, stop = heard.hearers[0], heard.start, heard.stop
    while start and network.words[start - 1][hearer] == "":
        start -= 1
    while stop < len(words) and network.words[stop][hearer] == "":
        stop += 1
    spans = (
        range(first, last)
        for first in range(heard.start, start - 1, -1)
        for last in range(heard.stop, stop + 1)
    )
    term = _sound(heard.term.text, network.code)

    def fit(span: range) -> float:
        rival = _sound(_joined(network, words, span), network.code)
        return LCSseq.similarity(term, rival) - _LETTER_COST * len(rival)

    return max(spans, key=fit)


def _wins(network: Network, heard: Heard, rival: str) -> bool:
    rules, term = language(network.code), heard.term.text
    voters = sum(word is not None for word in network.words[heard.start])
    if not rival:
        return 2 * len(heard.hearers) >= voters
    if [word.stem for word in rules.words(rival)] == [word.stem for word in rules.words(term)]:
        return False  # The others heard the term too, in another of its forms.
    if len(heard.hearers) >= _ENOUGH_SUPPORT * voters:
        return True
    is_special = len(rules.words(term)) > 1 or not _is_everyday(term, network.code)
    likeness = Indel.normalized_similarity(_sound(term, network.code), _sound(rival, network.code))
    return is_special and likeness >= _LEAST_LIKENESS


def _joined(network: Network, words: Sequence[str], span: range) -> str:
    space = " " if language(network.code).alphabetic else ""
    return space.join(filter(None, words[span.start : span.stop]))


def _sound(text: str, code: str) -> str:
    return "".join(word.reading or word.surface.lower() for word in language(code).words(text))


def _is_everyday(term: str, code: str) -> bool:
    """Whether all of its words are. An approved "IT" must not change every "it"."""
    return all(is_everyday(word.surface.lower(), code) for word in language(code).words(term))
