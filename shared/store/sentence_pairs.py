"""Bitexts: the sentences of a corpus beside their translations, kept to be searched and listed."""

import secrets
from collections.abc import Iterable, Iterator, Sequence
from typing import Literal

from sqlalchemy import Connection, select

from shared.languages import language
from shared.records import Direction
from shared.records.projects import SentencePair
from shared.store import blobs
from shared.store.statements import batches
from shared.store.tables import blobs as marks
from shared.store.tables import sentence_pairs as pairs

Side = Literal["source", "target"]

_PAIR = select(*(pairs.c[name] for name in SentencePair._fields)).order_by(pairs.c.number)


def of_memories(corpus: str, direction: Direction) -> str:
    """The name of the bitext that holds the units of a corpus's memories."""
    return blobs.derived_name("memories", corpus, direction)


def of_documents(corpus: str, direction: Direction) -> str:
    """The name of the bitext that an `align` job makes of a corpus's documents."""
    return blobs.derived_name("aligned", corpus, direction)


def put(
    connection: Connection, bitext: str, direction: Direction, found: Iterable[SentencePair]
) -> None:
    """Keep a bitext in place of any of that name. A blob of the name says that it is complete."""
    source_key, target_key = (language(code).key for code in direction)
    blobs.put(connection, b"", bitext)
    blobs.lock(connection, bitext)
    revision = secrets.token_bytes(8)
    connection.execute(marks.update().where(marks.c.name == bitext).values(data=revision))
    connection.execute(pairs.delete().where(pairs.c.bitext == bitext))
    for batch in batches(enumerate(found), 5000):
        rows = [
            pair._asdict()
            | {"bitext": bitext, "number": number}
            | {"source_key": source_key(pair.source), "target_key": target_key(pair.target)}
            for number, pair in batch
        ]
        connection.execute(pairs.insert(), rows)


def every(connection: Connection, bitext: str) -> Iterator[SentencePair]:
    return map(SentencePair._make, connection.execute(_PAIR.where(pairs.c.bitext == bitext)))


def revisions(connection: Connection, bitexts: Iterable[str]) -> dict[str, bytes]:
    """For each of these that is complete, a value that changes whenever it is put again."""
    query = select(marks.c.name, marks.c.data)
    found = (connection.execute(query.where(marks.c.name.in_(each))) for each in batches(bitexts))
    return {row.name: row.data for rows in found for row in rows}


def at(connection: Connection, bitext: str, numbers: Iterable[int]) -> list[SentencePair]:
    query = _PAIR.where(pairs.c.bitext == bitext)
    found = (connection.execute(query.where(pairs.c.number.in_(n))) for n in batches(numbers))
    return [SentencePair._make(row) for rows in found for row in rows]


def keys(connection: Connection, bitext: str, side: Side) -> Sequence[str]:
    """The normal form of one side of every pair. A pair's number is its place here."""
    query = select(pairs.c[f"{side}_key"]).where(pairs.c.bitext == bitext)
    return connection.scalars(query.order_by(pairs.c.number)).all()
