"""Reading a project's entries, and deciding on them."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any, BinaryIO, NamedTuple

from sqlalchemy import Connection

from orchestrator.formats.cleaning import tidy
from orchestrator.formats.options import Warn
from orchestrator.formats.reading.terms import typed_terms
from orchestrator.termbase import editing
from orchestrator.termbase.exporting import export_glossary
from shared.errors import InputError
from shared.languages import language
from shared.languages.directions import parse_language
from shared.records import Answer, Direction
from shared.records.accumulation import accumulate
from shared.records.jobs import Result
from shared.records.lexicon import Decision, Entry, EntryStatus, Filter, Order, term_key
from shared.store import Store, decisions, knowledge, lexicon
from shared.store.knowledge import Known

# A plural is looked for among this many entries that hold its first letters.
_NEAR_ENTRIES = 2000


class FullEntry(NamedTuple):
    """An entry with what jobs found out, its decisions, oldest first, and its term's entries."""

    entry: Entry
    answer: Answer
    details: Mapping[str, Any]
    history: Sequence[Decision]
    senses: Sequence[Entry]


class Entries:
    """Each change is one transaction. No method sees another project."""

    def __init__(self, store: Store, project: str) -> None:
        self._store, self._project = store, project

    def lookup(self, term: str, source: str | None, target: str | None) -> list[Result]:
        found = self.named(term, source, target)
        with self._store.read() as connection:
            known = knowledge.of(connection, found)
        return [_result(entry, known[entry.id]) for entry in found]

    def named(self, term: str, source: str | None, target: str | None) -> list[Entry]:
        """The entries that have `term` as their term or as their translation."""
        wanted = [parse_language(code) if code else None for code in (source, target)]
        if not (term := tidy(term).strip()):
            raise InputError("The term is empty. Give one to look up.")
        with self._store.read() as connection:
            return [
                entry
                for entry in lexicon.named(connection, self._project, term)
                or self._spelt_otherwise(connection, term)
                if wanted[0] in (None, entry.direction.source)
                and wanted[1] in (None, entry.direction.target)
            ]

    def matching(
        self, chosen: Filter, limit: int | None = None, offset: int = 0, order: Order = "added"
    ) -> list[Entry]:
        with self._store.read() as connection:
            return lexicon.entries(connection, self._own(chosen), order, offset, limit)

    def count(self, chosen: Filter) -> int:
        with self._store.read() as connection:
            return sum(lexicon.count_by_status(connection, self._own(chosen)).values())

    def ids(self, chosen: Filter, order: Order, limit: int) -> list[int]:
        with self._store.read() as connection:
            return lexicon.ids(connection, self._own(chosen), order, limit)

    def by_id(self, ids: Iterable[int]) -> list[Entry]:
        with self._store.read() as connection:
            return [e for e in lexicon.by_id(connection, ids) if e.project == self._project]

    def full(self, entry_id: int) -> FullEntry:
        with self._store.read() as connection:
            return self._full(connection, entry_id)

    def directions(self) -> list[Direction]:
        """The directions that the lexicon holds, the largest first."""
        with self._store.read() as connection:
            counts = lexicon.count_by_status(connection, self._own(Filter()))
        sizes: Counter[Direction] = Counter()
        for (direction, _status), number in counts.items():
            sizes[direction] += number
        return [direction for direction, _ in sizes.most_common()]

    def count_by_status(self, chosen: Filter) -> dict[EntryStatus, int]:
        """For a filter with a direction. Its `statuses` are ignored."""
        with self._store.read() as connection:
            counts = lexicon.count_by_status(connection, replace(self._own(chosen), statuses=()))
        return {status: number for (_direction, status), number in counts.items()}

    def export(self, name: str, chosen: Filter, stream: BinaryIO, warn: Warn) -> int:
        return export_glossary(self._store, name, self._own(chosen), stream, warn)

    def decide(self, entry_id: int, version: int, decision: Decision) -> tuple[str, FullEntry]:
        """Decide on an entry that was read at `version`. Returns the change and the new entry."""
        with self._store.write() as connection:
            entry = decisions.as_read(connection, self._project, entry_id, version)
            return _decide(connection, entry, decision), self._full(connection, entry_id)

    def edit(
        self, entry_id: int, version: int, changes: Mapping[str, str | bool], reviewer: str
    ) -> tuple[str, FullEntry]:
        with self._store.write() as connection:
            entry = decisions.as_read(connection, self._project, entry_id, version)
            return _edit(connection, entry, changes, reviewer), self._full(connection, entry_id)

    def merge(self, entry_id: int, version: int, into: int, reviewer: str) -> tuple[str, FullEntry]:
        """Returns the change and the entry that is left."""
        with self._store.write() as connection:
            entry = decisions.as_read(connection, self._project, entry_id, version)
            held = lexicon.get(connection, self._project, into, lock=True)
            (kept,) = lexicon.unmerged(connection, [held], lock=True)
            return _merge(connection, entry, kept, reviewer), self._full(connection, kept.id)

    def add(
        self, term: str, direction: Direction, changes: Mapping[str, str | bool], reviewer: str
    ) -> tuple[str, FullEntry]:
        """A new entry, which is a further sense if the term has one already."""
        with self._store.write() as connection:
            (entry,) = lexicon.add(connection, self._project, direction, [_typed(term)])
            return _edit(connection, entry, changes, reviewer), self._full(connection, entry.id)

    def decide_term(
        self, term: str, direction: Direction, sense: int, decision: Decision
    ) -> tuple[str, int]:
        """Returns the change and the entry's id."""
        with self._store.write() as connection:
            entry = self._sense(connection, term, direction, sense)
            return _decide(connection, entry, decision), entry.id

    def edit_term(
        self,
        term: str,
        direction: Direction,
        sense: int,
        changes: Mapping[str, str | bool],
        reviewer: str,
    ) -> str:
        with self._store.write() as connection:
            entry = self._sense(connection, term, direction, sense)
            return _edit(connection, entry, changes, reviewer)

    def merge_terms(
        self, direction: Direction, first: tuple[str, int], into: tuple[str, int], reviewer: str
    ) -> str:
        """Each entry is given by its term and its sense."""
        with self._store.write() as connection:
            entry, kept = (
                self._sense(connection, term, direction, sense, may_add=False)
                for term, sense in (first, into)
            )
            return _merge(connection, entry, kept, reviewer)

    def approve_all(self, chosen: Filter, reviewer: str) -> tuple[str, int]:
        with self._store.write() as connection:
            return decisions.approve_all(connection, self._own(chosen), reviewer.strip())

    def undo(self, change: str) -> int:
        with self._store.write() as connection:
            return len(decisions.undo(connection, change, self._project))

    def _own(self, chosen: Filter) -> Filter:
        return replace(chosen, project=self._project)

    def _sense(
        self,
        connection: Connection,
        term: str,
        direction: Direction,
        sense: int,
        may_add: bool = True,
    ) -> Entry:
        """Senses count from 1. The one after the last is a new entry."""
        place, term = (self._project, direction), _typed(term)
        held = lexicon.senses(connection, *place, [term], lock=True)[term]
        if 1 <= sense <= len(held):
            return held[sense - 1]
        if sense == len(held) + 1 and may_add:
            return lexicon.add(connection, *place, [term])[0]
        if not held:
            raise InputError(f'The lexicon has no "{term}" from {" to ".join(direction)}.')
        raise InputError(f'"{term}" has no sense {sense}. It has {len(held)}, counted from 1.')

    def _full(self, connection: Connection, entry_id: int) -> FullEntry:
        held = lexicon.get(connection, self._project, entry_id)
        same = lexicon.by_key(connection, self._project, held.direction, [held.term])
        return FullEntry(
            held,
            *knowledge.of(connection, [held])[held.id],
            decisions.history(connection, [held.id])[held.id],
            [entry for entry in same[term_key(held.term)] if entry.review.merged_into is None],
        )

    def _spelt_otherwise(self, connection: Connection, term: str) -> list[Entry]:
        """The entries whose term is the plural or the singular of this one, or the like."""
        start = Filter(text=term[: max(len(term) - 3, 2)], project=self._project)
        return [
            entry
            for entry in lexicon.entries(connection, start, "term", limit=_NEAR_ENTRIES)
            if (key := language(entry.direction.source).key)(entry.term) == key(term)
        ]


def _typed(term: str) -> str:
    if not (term := "".join(typed_terms([term], "The term"))):
        raise InputError("The term is empty. Give one to decide on.")
    return term


def _decide(connection: Connection, entry: Entry, decision: Decision) -> str:
    history = decisions.history(connection, [entry.id])[entry.id]
    made = editing.deciding(entry, decision, history)
    return decisions.record(connection, [(entry, each) for each in made])


def _edit(
    connection: Connection, entry: Entry, changes: Mapping[str, str | bool], reviewer: str
) -> str:
    made = editing.editing(entry, changes, reviewer)
    return decisions.record(connection, [(entry, each) for each in made])


def _merge(connection: Connection, entry: Entry, into: Entry, reviewer: str) -> str:
    made = list(editing.merging(entry, into, reviewer.strip()))
    if entry.answered:
        known = knowledge.of(connection, [entry, into])
        theirs, ours = known[entry.id], known[into.id]
        approved = (*into.review.approved, *entry.review.approved)
        whole = accumulate(theirs.answer, ours.answer, approved)
        knowledge.keep(connection, {into.id: Known(whole, {**theirs.details, **ours.details})})
        kept = lexicon.mark_answered(connection, into)
        made = [(kept if each is into else each, decision) for each, decision in made]
    change = decisions.record(connection, made)
    lexicon.summarise(connection, lexicon.by_id(connection, [into.id]))
    return change


def _result(entry: Entry, known: Known) -> Result:
    review = entry.review
    held = {
        **entry.direction._asdict(),
        "status": entry.status,
        "note": review.note,
        "forbidden": list(review.forbidden),
        "fields": entry.shown_fields,
    }
    shown = {name: value for name, value in held.items() if value} | dict(known.details)
    shown.pop("name_type", None)  # It is among the fields, where a person may have changed it.
    candidates = review.reorder(known.answer.candidates)
    return Result(entry.term, candidates, "" if candidates else known.answer.reason, shown)
