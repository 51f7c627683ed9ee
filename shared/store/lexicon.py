"""The lexicon: a row for each sense of a term, in one project and direction."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from sqlalchemy import ColumnElement, Connection, Row, bindparam, func, select

from shared.errors import NotFoundError
from shared.records import Answer, Candidate, Direction
from shared.records.lexicon import (
    Entry,
    EntryStatus,
    Filter,
    Order,
    ReviewState,
    entry_status,
    senses_of,
    term_key,
)
from shared.store import knowledge, projects
from shared.store.statements import batches, upsert
from shared.store.tables import decisions, jobs, lexicon

#: The status of an entry that has become part of another. No list shows it.
MERGED = "merged"
UPDATE_ONE = lexicon.update().where(lexicon.c.id == bindparam("entry"))

# Project and direction are checked afterwards: in SQL they would tempt SQLite to the wrong index.
_BY_KEY = (
    select(lexicon)
    .where(lexicon.c.key.in_(bindparam("keys", expanding=True)))
    .order_by(lexicon.c.key, lexicon.c.sense)
)
_LOCKED_BY_KEY = _BY_KEY.with_for_update()
_JOB_BEGAN = select(jobs.c.created).where(jobs.c.id == lexicon.c.job).scalar_subquery()
_ORDERS: dict[Order, Sequence[ColumnElement[Any]]] = {
    # Ids follow the order in which workers finished, so a job's terms go by their places in it.
    "added": [_JOB_BEGAN.nulls_first(), lexicon.c.position, lexicon.c.id],
    "term": [lexicon.c.key, lexicon.c.id],
    "confidence": [lexicon.c.confidence.desc(), lexicon.c.key, lexicon.c.id],
    "doubt": [lexicon.c.confidence, lexicon.c.key, lexicon.c.id],
    "frequency": [lexicon.c.frequency.desc(), lexicon.c.key, lexicon.c.id],
}


class Revision(NamedTuple):
    """Values that change when people decide on a project's entries, and when jobs answer them."""

    decisions: tuple[object, ...]
    answers: tuple[object, ...]


def revision(connection: Connection, project: str) -> Revision:
    own = lexicon.c.project == project
    totals = select(func.sum(lexicon.c.version), func.count(), func.sum(lexicon.c.confidence))
    versions, count, confidence = connection.execute(totals.where(own)).one()
    # This tells a project from a deleted one of the same name.
    first = select(func.min(lexicon.c.id)).where(own, lexicon.c.version > 0).scalar_subquery()
    changes = select(decisions.c.change).where(decisions.c.entry == first)
    change = connection.scalar(changes.order_by(decisions.c.id).limit(1))
    return Revision((versions, change), (count, round(confidence or 0, 6)))


def entries(
    connection: Connection,
    chosen: Filter,
    order: Order = "added",
    offset: int = 0,
    limit: int | None = None,
) -> list[Entry]:
    query = select(lexicon).where(*_conditions(chosen)).order_by(*_ORDERS[order])
    return [_entry(row) for row in connection.execute(query.offset(offset).limit(limit))]


def ids(
    connection: Connection, chosen: Filter, order: Order = "added", limit: int | None = None
) -> list[int]:
    query = select(lexicon.c.id).where(*_conditions(chosen)).order_by(*_ORDERS[order])
    return list(connection.scalars(query.limit(limit)))


def all_ids(connection: Connection, project: str, job: str = "") -> list[int]:
    """A project's entries, or those that a job answered last, with the merged ones."""
    query = select(lexicon.c.id).where(lexicon.c.project == project)
    return list(connection.scalars(query.where(lexicon.c.job == job) if job else query))


def count_by_status(
    connection: Connection, chosen: Filter
) -> dict[tuple[Direction, EntryStatus], int]:
    """How many of the chosen entries there are in each direction and status."""
    group = (lexicon.c.source, lexicon.c.target, lexicon.c.status)
    query = select(*group, func.count()).where(*_conditions(chosen)).group_by(*group)
    return {(Direction(*row[:2]), row.status): row[3] for row in connection.execute(query)}


def get(connection: Connection, project: str, entry_id: int, lock: bool = False) -> Entry:
    for entry in by_id(connection, [entry_id], lock):
        if entry.project == project:
            return entry
    raise NotFoundError(f"The lexicon has no entry {entry_id}.")


def by_id(connection: Connection, ids: Iterable[int], lock: bool = False) -> list[Entry]:
    queries = (select(lexicon).where(lexicon.c.id.in_(batch)) for batch in batches(sorted(ids)))
    locked = (query.with_for_update() if lock else query for query in queries)
    return [_entry(row) for query in locked for row in connection.execute(query)]


def by_key(
    connection: Connection,
    project: str,
    direction: Direction,
    texts: Iterable[str],
    lock: bool = False,
) -> defaultdict[str, list[Entry]]:
    """All the entries under these terms' `term_key`, merged ones too, in the order of senses."""
    found = defaultdict(list)
    for batch in batches(sorted(set(map(term_key, texts)))):
        for row in connection.execute(_LOCKED_BY_KEY if lock else _BY_KEY, {"keys": batch}):
            if (row.project, row.source, row.target) == (project, *direction):
                found[row.key].append(_entry(row))
    return found


def senses(
    connection: Connection,
    project: str,
    direction: Direction,
    texts: Sequence[str],
    lock: bool = False,
) -> dict[str, list[Entry]]:
    """The entries that each of these spellings means, which may be none."""
    held = by_key(connection, project, direction, texts, lock)
    return {
        text: unmerged(connection, senses_of(text, held[term_key(text)]), lock) for text in texts
    }


def unmerged(connection: Connection, found: Iterable[Entry], lock: bool = False) -> list[Entry]:
    """The entries, with each that was merged replaced by the one that it went into."""
    result = {}
    for entry in found:
        while entry.review.merged_into is not None:
            entry = get(connection, entry.project, entry.review.merged_into, lock)
        result[entry.id] = entry
    return list(result.values())


def named(connection: Connection, project: str, text: str) -> list[Entry]:
    """The entries, in any direction, that have `text` as their term or their translation."""
    key = term_key(text)
    query = select(lexicon).where((lexicon.c.key == key) | (lexicon.c.translation_key == key))
    order = lexicon.c.key != key, lexicon.c.term != text, lexicon.c.id
    rows = connection.execute(query.order_by(*order)).all()
    return unmerged(connection, (_entry(row) for row in rows if row.project == project))


def decided(
    connection: Connection,
    project: str,
    direction: Direction | None,
    statuses: Sequence[EntryStatus] = (),
) -> list[Entry]:
    chosen = _conditions(Filter(direction, statuses, project=project))
    query = select(lexicon).where(*chosen, lexicon.c.version > 0)
    return [_entry(row) for row in connection.execute(query.order_by(*_ORDERS["term"]))]


def ensure(
    connection: Connection, project: str, direction: Direction, texts: Sequence[str]
) -> dict[str, list[Entry]]:
    """As `senses`, but the entries are locked, and a spelling that means none gets one."""
    found = senses(connection, project, direction, texts, lock=True)
    while missing := [text for text in found if not found[text]]:
        # One spelling of a key at a time, since the entry for the first may serve the others.
        firsts: dict[str, str] = {}
        for text in missing:
            firsts.setdefault(term_key(text), text)
        held = by_key(connection, project, direction, firsts.values(), lock=True)
        # Another job may have added some in the meantime.
        new = [text for key, text in firsts.items() if not senses_of(text, held[key])]
        _insert(connection, project, direction, new, held)
        found |= senses(connection, project, direction, missing, lock=True)
    return found


def add(
    connection: Connection, project: str, direction: Direction, texts: Sequence[str]
) -> list[Entry]:
    """A new entry for each text, as a further sense where the term has one already."""
    held = by_key(connection, project, direction, texts, lock=True)
    places = _insert(connection, project, direction, texts, held)
    found = by_key(connection, project, direction, texts, lock=True)
    return [next(entry for entry in found[key] if entry.sense == sense) for key, sense in places]


def rename(connection: Connection, entry: Entry, text: str) -> None:
    key, sense = term_key(text), entry.sense
    if key != term_key(entry.term):
        held = by_key(connection, entry.project, entry.direction, [text], lock=True)
        sense = _next_sense(held[key])
    connection.execute(UPDATE_ONE, {"entry": entry.id, "term": text, "key": key, "sense": sense})


def reviewed(connection: Connection, chosen: Sequence[Entry]) -> list[Answer]:
    """What is known of each entry, with its decisions applied."""
    known = knowledge.of(connection, chosen)
    found = (known[entry.id].answer for entry in chosen)
    return [
        replace(answer, candidates=entry.review.reorder(answer.candidates))
        for entry, answer in zip(chosen, found, strict=True)
    ]


def mark_answered(connection: Connection, entry: Entry) -> Entry:
    """For an entry that has been given another's answer."""
    connection.execute(UPDATE_ONE, {"entry": entry.id, "job": entry.job or ""})
    return replace(entry, job=entry.job or "")


def summarise(connection: Connection, chosen: Sequence[Entry]) -> None:
    """Bring the entries' columns into line with what is now known of them."""
    known = knowledge.of(connection, chosen)
    rows = [{"entry": e.id} | summary(e.review, known[e.id].answer.candidates) for e in chosen]
    if rows:
        connection.execute(UPDATE_ONE, rows)


def summary(review: ReviewState, candidates: Sequence[Candidate]) -> dict[str, Any]:
    """The columns that follow from an entry's decisions and candidates."""
    status, translation, confidence = entry_status(review, candidates)
    key = term_key(translation)
    return {
        "status": status if review.merged_into is None else MERGED,
        "translation": translation,
        "translation_key": key,
        "confidence": float(confidence),
        "attested": any(each.attested and term_key(each.text) == key for each in candidates),
    }


def _insert(
    connection: Connection,
    project: str,
    direction: Direction,
    texts: Sequence[str],
    held: defaultdict[str, list[Entry]],
) -> list[tuple[str, int]]:
    """Returns the key and the sense of each new row."""
    blank = {"verdict": {}, "seed": "", "version": 0, "frequency": 0, "inconsistent": ""}
    blank |= {"name_type": ""}
    blank |= summary(ReviewState(), ()) | direction._asdict() | {"project": project}
    following: dict[str, int] = {}
    rows: list[dict[str, Any]] = []
    for text in texts:
        key = term_key(text)
        sense = following.get(key) or _next_sense(held[key])
        following[key] = sense + 1
        rows.append(blank | {"key": key, "sense": sense, "term": " ".join(text.split())})
    if rows:
        projects.ensure(connection, project)
        connection.execute(upsert(connection, lexicon).on_conflict_do_nothing(), rows)
    return [(row["key"], row["sense"]) for row in rows]


def _next_sense(held: Sequence[Entry]) -> int:
    return held[-1].sense + 1 if held else 0


def _conditions(chosen: Filter) -> Iterator[ColumnElement[bool]]:
    yield lexicon.c.project == chosen.project
    if direction := chosen.direction:
        yield (lexicon.c.source == direction.source) & (lexicon.c.target == direction.target)
    yield lexicon.c.status.in_(chosen.statuses) if chosen.statuses else lexicon.c.status != MERGED
    if chosen.min_confidence:
        yield lexicon.c.confidence >= chosen.min_confidence
    if key := term_key(chosen.text):
        in_term = lexicon.c.key.contains(key, autoescape=True)
        matches = in_term | lexicon.c.translation_key.contains(key, autoescape=True)
        # As a subquery it is one pass over the table. Through the index, SQLite is slower.
        yield lexicon.c.id.in_(select(lexicon.c.id).where(matches).correlate(None))
    if chosen.job:
        yield lexicon.c.job == chosen.job
    if "inconsistent" in chosen.flags:
        yield lexicon.c.inconsistent != ""
    if "unattested" in chosen.flags:
        yield ~lexicon.c.attested


def _entry(row: Row[Any]) -> Entry:
    stored = row.verdict.items()
    review = {name: tuple(value) if isinstance(value, list) else value for name, value in stored}
    return Entry(
        id=row.id,
        direction=Direction(row.source, row.target),
        term=row.term,
        status=row.status,
        translation=row.translation,
        confidence=row.confidence,
        review=ReviewState(**review),  # type: ignore[arg-type]
        seed=row.seed,
        version=row.version,
        job=row.job,
        position=row.position,
        project=row.project,
        sense=row.sense,
        attested=row.attested,
        frequency=row.frequency,
        inconsistent=tuple(row.inconsistent.splitlines()),
        name_type=row.name_type,
    )
