"""The SQL store. Each module holds one concern's queries, as functions of a connection.

with store.write() as connection:
    name = blobs.put(connection, data)

A statement that every task runs is a constant with parameters, since building one takes several
times as long as running it.
"""

from shared.store.database import Store

__all__ = ["Store"]
