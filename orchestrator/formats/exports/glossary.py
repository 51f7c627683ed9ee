"""What a writer is given: entries of the lexicon, and a way to say which it left out."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import BinaryIO, NamedTuple, get_args

from orchestrator.formats.cleaning import one_line, tidy
from orchestrator.formats.options import Warn
from orchestrator.formats.records import NO_FIELDS, Fields, RowStatus
from shared.records import Candidate, Direction
from shared.records.lexicon import CONCEPT, Entry, EntryStatus, term_key

EVERY_STATUS: tuple[EntryStatus, ...] = get_args(EntryStatus)


#: The last line of a rejected candidate's note, where its status would say that it is forbidden.
REJECTED_NOTE = "rejected candidate"
#: How the ids start that only number the entries of one file, where its format needs them.
NUMBERING = "yakugo-"


def entry_id(entry: Entry) -> str:
    """What a file calls an entry: the id that it came with, or else its number."""
    return entry.review.fields.get(CONCEPT) or f"e{entry.id}"


class ExportedTranslation(NamedTuple):
    text: str
    status: RowStatus
    confidence: float
    fields: Fields = NO_FIELDS


class Item(NamedTuple):
    """An entry as files can hold it: on one line, and without control characters.

    The first of `translations` is the entry's own, which is empty if it has none.
    """

    term: str
    translations: Sequence[ExportedTranslation]
    note: str
    candidates: Sequence[Candidate]
    fields: Fields
    #: Empty if it came without an id, and needs none to be told from another sense.
    concept: str

    @classmethod
    def of(
        cls,
        entry: Entry,
        candidates: Sequence[Candidate],
        statuses: Sequence[EntryStatus],
        needs_id: bool,
    ) -> "Item":
        review = entry.review
        translations = [
            ExportedTranslation(
                one_line(tidy(text)), status, confidence, review.translation_fields.get(text, {})
            )
            for text, status, confidence in _translations(entry, statuses)
        ]
        concept = entry_id(entry) if needs_id or CONCEPT in review.fields else ""
        term = one_line(tidy(entry.term))
        return cls(term, translations, tidy(review.note), candidates, entry.shown_fields, concept)

    def texts(self, status: RowStatus) -> list[str]:
        """Its translations of one status, but for its own."""
        return [each.text for each in self.translations[1:] if each.status == status]


def _translations(
    entry: Entry, statuses: Sequence[EntryStatus]
) -> Iterator[tuple[str, RowStatus, float]]:
    review = entry.review
    own = "" if review.dismissed else entry.translation
    if entry.status == "rejected" and own and term_key(own) in map(term_key, review.forbidden):
        yield "", "unanswered", 0.0
    else:
        yield own, entry.status, entry.confidence
    yield from ((text, "synonym", 1.0) for text in review.approved[1:])
    listed = {term_key(own), *map(term_key, review.approved)}
    if "proposed" in statuses:
        others = (text for text in review.proposed if not review.rules_out(text))
        yield from ((text, "proposed", 0.0) for text in others if term_key(text) not in listed)
    if "rejected" in statuses:
        yield from ((t, "rejected", 0.0) for t in review.rejected if term_key(t) not in listed)
    yield from ((text, "forbidden", 0.0) for text in review.forbidden)


@dataclass
class Glossary:
    direction: Direction
    items: Iterable[Item]
    warn: Warn
    left_out: list[str] = field(default_factory=list)

    def leave_out(self, item: Item, reason: str) -> None:
        self.left_out.append(item.term)
        self.warn(f'Left out "{item.term}": {reason}.')


@dataclass(frozen=True, slots=True)
class ExportFormat:
    #: As `--format` takes it.
    name: str
    title: str
    suffix: str
    media_type: str
    write: Callable[[Glossary, BinaryIO], None]
    #: What is exported unless the user chooses: a tool takes a glossary's every line on trust.
    statuses: tuple[EntryStatus, ...] = ("approved",)
    has_evidence: bool = False
    #: Whether it can say that a translation is forbidden.
    has_rules: bool = False

    def described(self) -> dict[str, object]:
        """What a client needs to offer the format, as plain data."""
        shown = ("title", "suffix", "media_type", "statuses", "has_evidence")
        return {name: getattr(self, name) for name in shown}
