"""The editions of the default dictionaries that new jobs use in place of the built-in ones."""

from collections.abc import Collection

from sqlalchemy import Connection, select

from shared.records.dictionaries import Edition
from shared.store import blobs
from shared.store.statements import upsert
from shared.store.tables import editions


def put(connection: Connection, edition: Edition, data: bytes) -> None:
    """The edition that this one replaces stays in the store while any job refers to it."""
    values = {
        "date": edition.date,
        "entries": edition.entries,
        "origin": edition.origin,
        "blob": blobs.put(connection, data),
    }
    statement = upsert(connection, editions).values(name=edition.name, **values)
    connection.execute(statement.on_conflict_do_update(index_elements=["name"], set_=values))


def remove(connection: Connection, names: Collection[str]) -> None:
    connection.execute(editions.delete().where(editions.c.name.in_(names)))


def in_use(connection: Connection) -> list[Edition]:
    rows = connection.execute(select(editions))
    return [Edition(row.name, row.date, row.entries, row.origin) for row in rows]


def blob_names(connection: Connection) -> dict[str, str]:
    """The blob of each edition in use, by its dictionary's name."""
    rows = connection.execute(select(editions).order_by(editions.c.name))
    return {row.name: row.blob for row in rows}


def pin(connection: Connection) -> str:
    """The name by which a job keeps today's editions to its end. Empty if all are built in."""
    names = blob_names(connection)
    return blobs.put_json(connection, names) if names else ""


def pinned(connection: Connection, pin: str) -> dict[str, str]:
    """What `blob_names` was when the pin was made."""
    return dict(blobs.get_json(connection, pin)) if pin else {}


def load(connection: Connection, pin: str) -> dict[str, bytes]:
    return {name: blobs.get(connection, blob) for name, blob in pinned(connection, pin).items()}
