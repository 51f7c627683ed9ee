"""The word network of a talk: a row of slots, in each of which every transcript has a unit or none.

Transcripts join it in an order that follows from their contents, not from the order of files.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations, groupby
from typing import Self

from rapidfuzz.distance import Indel

from orchestrator.transcripts.alignment import Link, anchors, link
from orchestrator.transcripts.records import Transcript
from orchestrator.transcripts.speech import SPEECH
from shared.errors import InputError

# Two transcripts are of one talk if anchors cover a share of the shorter. Any two talks may have
# the units of a greeting in common, so a short one needs a higher share.
_LEAST_SHARED, _ENOUGH_SHARED, _GREETING = 0.06, 0.25, 30
# Transcripts with fewer anchors' worth of units than this are compared unit by unit instead.
_SHORT, _LEAST_SHARED_IF_SHORT = 12, 0.4
# A transcript that lacks this many slots in a row did not cover that part of the talk.
LONGEST_SILENCE = 40


@dataclass(frozen=True)
class Network:
    code: str
    #: The one that agrees most with the others is first.
    transcripts: Sequence[Transcript]
    #: For each transcript, its place among those that were given.
    given: Sequence[int]
    #: For each slot and transcript, the number of its unit there.
    places: Sequence[Sequence[int | None]]

    @classmethod
    def of(cls, transcripts: Sequence[Transcript], code: str) -> Self:
        """Raises InputError unless the transcripts are of one talk."""
        given = _by_agreement(transcripts, code)
        ordered = [transcripts[number] for number in given]
        network = cls(code, ordered[:1], given, [[at] for at in range(len(ordered[0].units))])
        for count, transcript in enumerate(ordered[1:], 1):
            places = [
                [*([None] * count if slot is None else network.places[slot]), unit]
                for slot, unit in network.links(transcript)
            ]
            network = cls(code, ordered[: count + 1], given, places)
        return network

    @cached_property
    def words(self) -> list[tuple[str | None, ...]]:
        """Each slot's unit by transcript: "" if it has none, and None if it has no say there."""
        columns: list[list[str | None]] = [
            ["" if (at := slot[number]) is None else each.units[at] for slot in self.places]
            for number, each in enumerate(self.transcripts)
        ]
        # What only one of three or more has is likelier made up than missed by all the others.
        fewest = min(2, len(columns) - 1)
        heard = [len(slot) - slot.count(None) >= fewest for slot in self.places]
        for column in columns:
            for silence in list(_silences(column)):
                if sum(heard[slot] for slot in silence) >= LONGEST_SILENCE:
                    column[silence.start : silence.stop] = [None] * len(silence)
        return list(zip(*columns, strict=True))

    @cached_property
    def by_style(self) -> list[int]:
        """The transcripts' numbers, first the one whose punctuation the others confirm most."""
        numbers = range(len(self.transcripts))
        marked = list(map(self._marked_slots, numbers))

        def merit(number: int) -> tuple[bool, bool, float, int]:
            transcript, own = self.transcripts[number], marked[number]
            others = (marked[other] for other in numbers if other != number)
            dice = sum(2 * len(own & each) / (len(own) + len(each)) for each in others if each)
            return transcript.is_punctuated, transcript.is_cased, dice, len(own)

        return sorted(numbers, key=merit, reverse=True)

    def links(self, transcript: Transcript) -> Iterator[Link]:
        slots = [[word for word in words if word is not None] for words in self.words]
        likeliest = [max(words, key=words.count) for words in slots]
        return link(slots, likeliest, transcript.units, SPEECH[self.code].anchor_length)

    def _marked_slots(self, number: int) -> set[int]:
        transcript = self.transcripts[number]
        units = ((slot, row[number]) for slot, row in enumerate(self.places))
        return {
            slot
            for slot, unit in units
            if unit is not None and transcript.tokens[transcript.owners[unit]].after.strip()
        }


def shared_share(first: Sequence[str], second: Sequence[str], code: str) -> float:
    """How much of the shorter one the other has too. 0 if that could be chance."""
    length, shorter = SPEECH[code].anchor_length, min(len(first), len(second))
    if max(len(first), len(second)) < _SHORT * length:
        share = Indel.normalized_similarity(first, second)
        return share if share >= _LEAST_SHARED_IF_SHORT else 0.0
    share = sum(anchor.length for anchor in anchors(first, second, length)) / shorter
    return share if share >= min(_LEAST_SHARED + _GREETING / shorter, _ENOUGH_SHARED) else 0.0


def _by_agreement(transcripts: Sequence[Transcript], code: str) -> list[int]:
    numbers = sorted(range(len(transcripts)), key=lambda number: transcripts[number].tokens)
    shared = dict.fromkeys(numbers, 0.0)
    talks = {number: {number} for number in numbers}
    for first, second in combinations(numbers, 2):
        one, other = transcripts[first].units, transcripts[second].units
        if share := shared_share(one, other, code):
            for number in first, second:
                shared[number] += share * min(len(one), len(other)) / max(len(one), len(other))
            talks |= dict.fromkeys(joined := talks[first] | talks[second], joined)
    largest = max((talks[number] for number in sorted(numbers)), key=len)
    if strangers := sorted(set(numbers) - largest):
        stranger, others = transcripts[strangers[0]], (transcripts[n] for n in sorted(largest))
        raise InputError(
            f"{stranger.name}: has too few words in common with "
            f"{', '.join(each.name for each in others)}. Give transcripts of one talk."
        )

    def merit(number: int) -> tuple[float, bool, bool]:
        transcript = transcripts[number]
        return shared[number], transcript.is_punctuated, transcript.is_cased

    return sorted(numbers, key=merit, reverse=True)


def _silences(column: Sequence[str | None]) -> Iterator[range]:
    start = 0
    for word, run in groupby(column):
        stop = start + len(list(run))
        if word == "" and stop - start >= LONGEST_SILENCE:
            yield range(start, stop)
        start = stop
