"""Writing the chosen units as text, with the recognisers' own spellings, capitals and marks."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from orchestrator.transcripts.network import Network
from orchestrator.transcripts.records import Token, Transcript
from shared.languages import language

_STOP = re.compile("[.?!\n]")


class Written(NamedTuple):
    """A word of the combined text: its slots, and its characters."""

    slots: range
    start: int
    end: int


class _Offer(NamedTuple):
    token: Token
    #: Whether its transcript has capitals,
    is_cased: bool
    #: and whether this token's case is its own, and not that of a sentence's start.
    shows_case: bool


def write(
    network: Network, chosen: Sequence[str], spellings: Mapping[int, Token]
) -> tuple[str, list[Written]]:
    """`spellings` are tokens to use as they are, by their first slots."""
    tokens = list(_Speller(network, chosen, spellings).tokens())
    firsts = [0, *(slots.start for slots, _ in tokens[1:]), len(chosen)]
    space = " " if language(network.code).alphabetic else ""
    pieces, written, length = [], [], 0
    opens_sentence = any(t.is_cased and t.tokens[0].text[0].isupper() for t in network.transcripts)
    for (slots, text), (first, stop) in zip(tokens, pairwise(firsts), strict=False):
        before, after, ends_sentence = _marks(network, range(first, stop), slots.start)
        if opens_sentence and text[:2] == text[:2].lower():
            text = text[0].upper() + text[1:]
        written.append(Written(slots, length + len(before), length + len(before) + len(text)))
        pieces.append(f"{before}{text}{after}{'' if after.endswith(chr(10)) else space}")
        length, opens_sentence = length + len(pieces[-1]), ends_sentence
    return "".join(pieces).rstrip(), written


def _marks(network: Network, slots: range, spoken: int) -> tuple[str, str, bool]:
    """The marks around a word, and whether a capital follows them.

    All are from one transcript, since votes on each would leave quotations unclosed.
    """
    number = next(n for n in network.by_style if network.words[spoken][n] is not None)
    transcript = network.transcripts[number]
    before, after, ends_sentence = "", "", False
    for slot in slots:
        if (unit := network.places[slot][number]) is not None:
            owner = transcript.owners[unit]
            token = transcript.tokens[owner]
            if unit in transcript.edges and slot <= spoken:
                before = token.before or before
            closes = unit + 1 in transcript.edges and slot >= spoken
            if closes and token.after and not ends_sentence:
                after, ends_sentence = token.after, _opens_sentence(transcript, owner + 1)
    return before, after, ends_sentence


def _opens_sentence(transcript: Transcript, number: int) -> bool:
    """Whether a token may have its capital only because of where it stands."""
    tokens = transcript.tokens
    if not (transcript.is_cased and number < len(tokens) and tokens[number].text[0].isupper()):
        return False
    return number == 0 or bool(_STOP.search(tokens[number - 1].after))


class _Speller:
    def __init__(
        self, network: Network, chosen: Sequence[str], spellings: Mapping[int, Token]
    ) -> None:
        self._network, self._spellings = network, spellings
        self._slots = [slot for slot, unit in enumerate(chosen) if unit]
        self._units = tuple(filter(None, chosen))
        self._has_case = any(transcript.is_cased for transcript in network.transcripts)
        #: How each word is written inside sentences.
        self._usual: defaultdict[str, Counter[str]] = defaultdict(Counter)
        for transcript in network.transcripts:
            for number, token in enumerate(transcript.tokens if transcript.is_cased else ()):
                if not _opens_sentence(transcript, number):
                    self._usual[token.text.lower()][token.text] += 1

    def tokens(self) -> Iterator[tuple[range, str]]:
        place = 0
        while place < len(self._slots):
            slot = self._slots[place]
            token = self._spellings.get(slot) or self._token(place)
            place += len(token.units)
            yield range(slot, self._slots[place - 1] + 1), token.text

    def _token(self, place: int) -> Token:
        """The longest token that says the next units, in the spelling that most give it."""
        offers = list(self._offers(place))
        if not offers:
            return Token(self._in_usual_case(self._units[place]), self._units[place : place + 1])
        counts = Counter(token.text for token, _, shows_case in offers if shows_case)

        def merit(offer: _Offer) -> tuple[bool, int, bool, int, bool]:
            token, is_cased, shows_case = offer
            has_digits = any(map(str.isdigit, token.text))
            return is_cased, len(token.units), shows_case, counts[token.text], has_digits

        token, _, shows_case = max(offers, key=merit)
        return token if shows_case else token._replace(text=self._in_usual_case(token.text))

    def _offers(self, place: int) -> Iterator[_Offer]:
        for number in self._network.by_style:
            transcript = self._network.transcripts[number]
            unit = self._network.places[self._slots[place]][number]
            if unit is not None and unit in transcript.edges:
                token = transcript.tokens[owner := transcript.owners[unit]]
                stop = place + len(token.units)
                hides_term = any(slot in self._spellings for slot in self._slots[place + 1 : stop])
                if token.units == self._units[place:stop] and not hides_term:
                    is_plain = token.text[1:] == token.text[1:].lower()
                    shows_case = transcript.is_cased or not self._has_case
                    shows_case &= not (is_plain and _opens_sentence(transcript, owner))
                    yield _Offer(token, transcript.is_cased, shows_case)

    def _in_usual_case(self, text: str) -> str:
        usual = self._usual.get(text.lower())
        return usual.most_common(1)[0][0] if usual else text.lower()
