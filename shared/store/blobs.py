"""Bytes that never change once they have a name."""

import hashlib
import json
import re
import secrets
from collections.abc import Iterable
from typing import Any

from sqlalchemy import Connection, bindparam, select

from shared.errors import YakugoError
from shared.store.statements import batches, upsert
from shared.store.tables import blobs

CHUNK_BYTES = 8 * 2**20
IDENTITY = "identity"
_DERIVED = re.compile(r"\w+-([0-9a-f]*)-[0-9a-f]+")
_CHUNKS = select(blobs.c.data).where(blobs.c.name == bindparam("name")).order_by(blobs.c.chunk)


def name_for(kind: str, *parts: object) -> str:
    """The name of what is made from `parts`, which are plain JSON values."""
    return f"{kind}-{digest(json.dumps(parts).encode())}"


def derived_name(kind: str, origin: str, *parts: object) -> str:
    """The name of what can be made again from a corpus or a shard, and must not outlast it."""
    return name_for(f"{kind}-{origin}", *parts)


def origin_of(name: str) -> str | None:
    """What a blob was derived from, if it was."""
    return found[1] if (found := _DERIVED.fullmatch(name)) else None


def is_digest(name: str) -> bool:
    return "-" not in name


def json_name(value: object) -> str:
    """The name that `put_json` gives a value."""
    return digest(_as_json(value))


def digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()[:32]


def put(connection: Connection, data: bytes, name: str = "") -> str:
    """Keep `data` under `name`, by default its digest. The first to use a name wins."""
    name = name or digest(data)
    first = upsert(connection, blobs).on_conflict_do_nothing().returning(blobs.c.name)
    if connection.scalar(first, {"name": name, "chunk": 0, "data": data[:CHUNK_BYTES]}):
        for chunk, start in enumerate(range(CHUNK_BYTES, len(data), CHUNK_BYTES), 1):
            row = {"name": name, "chunk": chunk, "data": data[start : start + CHUNK_BYTES]}
            connection.execute(blobs.insert(), row)
    return name


def lock(connection: Connection, name: str) -> None:
    """Make others who lock this blob wait for the end of the transaction."""
    connection.execute(select(blobs.c.chunk).where(blobs.c.name == name).with_for_update())


def find(connection: Connection, name: str) -> bytes | None:
    chunks = connection.scalars(_CHUNKS, {"name": name}).all()
    return b"".join(chunks) if chunks else None


def get(connection: Connection, name: str) -> bytes:
    data = find(connection, name)
    if data is None:
        raise YakugoError(f"The store has lost {name}. Submit the job again.")
    return data


def put_json(connection: Connection, value: object, name: str = "") -> str:
    return put(connection, _as_json(value), name)


def get_json(connection: Connection, name: str) -> Any:
    return json.loads(get(connection, name))


def present(connection: Connection, names: Iterable[str]) -> set[str]:
    """Those of `names` that the store holds."""
    found: set[str] = set()
    for batch in batches(names):
        found.update(connection.scalars(select(blobs.c.name).where(blobs.c.name.in_(batch))))
    return found


def of_kind(connection: Connection, kind: str) -> set[str]:
    """The names of all the blobs of one kind."""
    query = select(blobs.c.name).where(blobs.c.name.startswith(f"{kind}-", autoescape=True))
    return set(connection.scalars(query))


def identity(connection: Connection) -> str:
    """A random name that tells this store from any other. The first call writes it."""
    put(connection, secrets.token_hex(8).encode(), IDENTITY)
    return get(connection, IDENTITY).decode()


def _as_json(value: object) -> bytes:
    return json.dumps(value, separators=(",", ":")).encode()
