"""The words of a combined text that a person should check."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from orchestrator.transcripts.network import Network
from orchestrator.transcripts.records import Alternative, DoubtfulWord
from orchestrator.transcripts.writing import Written
from shared.languages import language

# Two of three are not enough to be sure. A higher limit lists more errors, and more right words.
_SURE = 0.7
_CONTEXT = 30  # characters on each side


def doubtful_words(
    network: Network, confidences: Sequence[float], text: str, written: Sequence[Written]
) -> Iterator[DoubtfulWord]:
    def confidence(slots: range) -> float:
        return min(confidences[slots.start : slots.stop], default=1.0)

    places = (
        each for each in _with_gaps(written, len(confidences)) if confidence(each.slots) < _SURE
    )
    for slots, start, end in _joined(places):
        context = " ".join(text[max(start - _CONTEXT, 0) : end + _CONTEXT].split())
        alternatives = _alternatives(network, slots)
        yield DoubtfulWord(text[start:end], start, end, confidence(slots), context, alternatives)


def _joined(places: Iterable[Written]) -> list[Written]:
    """A doubtful gap is a part of the doubtful word beside it, as in "pie torch" for "PyTorch"."""
    found: list[Written] = []
    for place in places:
        last = found[-1] if found and found[-1].slots.stop == place.slots.start else None
        if last and (last.start == last.end or place.start == place.end):
            word = place if last.start == last.end else last
            found[-1] = word._replace(slots=range(last.slots.start, place.slots.stop))
        else:
            found.append(place)
    return found


def _with_gaps(written: Sequence[Written], slot_count: int) -> Iterator[Written]:
    slot = end = 0
    for word in written:
        yield Written(range(slot, word.slots.start), end, end)
        yield word
        slot, end = word.slots.stop, word.end
    yield Written(range(slot, slot_count), end, end)


def _alternatives(network: Network, slots: range) -> tuple[Alternative, ...]:
    """What each file has in these slots, the commonest first."""
    space = " " if language(network.code).alphabetic else ""
    files = defaultdict(list)
    spellings: dict[str, str] = {}
    for number in network.by_style:
        transcript = network.transcripts[number]
        if any(network.words[slot][number] is not None for slot in slots):
            units = (network.places[slot][number] for slot in slots)
            owners = dict.fromkeys(transcript.owners[unit] for unit in units if unit is not None)
            text = space.join(transcript.tokens[owner].text for owner in owners)
            files[spellings.setdefault(text.lower(), text)].append(transcript.name)
    commonest = sorted(files, key=lambda text: -len(files[text]))
    return tuple(Alternative(text, tuple(sorted(files[text]))) for text in commonest)
