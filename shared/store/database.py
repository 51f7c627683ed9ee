"""Connections and transactions, alike on SQLite and PostgreSQL."""

import json
import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any

from sqlalchemy import URL, Connection, Engine, create_engine, event
from sqlalchemy.exc import ArgumentError, DataError, DBAPIError, IntegrityError, OperationalError
from tenacity import retry, retry_if_exception, stop_after_delay, wait_random

from shared.errors import InputError, YakugoError
from shared.settings import Settings
from shared.store import schema
from shared.store.tables import metadata
from shared.text.redaction import redact

_LOCK_SECONDS = 60
_WRITERS_LOCK = int.from_bytes(b"yakugo!")
# The errors that can pass by themselves, or when the machine is given room.
_SQLITE_OUTAGES = ("BUSY", "LOCKED", "PROTOCOL", "IOERR", "FULL", "CANTOPEN", "NOMEM")
# As SQLSTATEs: connection, rollback, resources, lock not available, operator's action, system.
_POSTGRES_OUTAGES = ("08", "40", "53", "55P03", "57", "58")
_to_json = partial(json.dumps, ensure_ascii=False, separators=(",", ":"))


class StoreUnavailableError(YakugoError):
    """The database cannot be reached or written just now. Trying again may help."""


class StoreError(YakugoError):
    """The database refuses a statement, and would do so again: a table is missing, for example."""


class Store:
    """A database that is at this version's schema: opening it creates or upgrades it."""

    def __init__(self, settings: Settings) -> None:
        self._path = settings.sqlite_path
        self.name = str(self._path or redact(settings.database_url.replace("+psycopg", "", 1)))
        try:
            self._engine = self._create_engine(settings)
            self._open()
        except (DBAPIError, StoreError) as error:
            raise InputError(
                f"{self.name}: cannot be used as a store ({_cause(error)}). Check --db."
            ) from error
        except (OSError, ArgumentError, ValueError) as error:
            cause = error.strerror if isinstance(error, OSError) else "malformed URL"
            raise InputError(f"{self.name}: cannot be opened ({cause}). Check --db.") from None

    @contextmanager
    def read(self) -> Iterator[Connection]:
        """A connection for queries. Each sees what had been committed when it began."""
        try:
            with self._engine.connect() as connection:
                yield connection
        except (IntegrityError, DataError):
            raise  # These are about one row, and the store is sound.
        except DBAPIError as error:
            if _is_outage(error):
                raise StoreUnavailableError(
                    f"{self.name}: the store is not available ({_cause(error)}). "
                    "Check --db, and that the database is running and has room."
                ) from error
            raise StoreError(
                f"{self.name}: the store cannot be used ({_cause(error)}). "
                "Check that yakugo may write to it. If it is damaged, restore a backup."
            ) from error

    @contextmanager
    def write(self, alone: bool = False) -> Iterator[Connection]:
        """A transaction, committed unless the block raises.

        With `alone` no other runs beside it, as is always so on SQLite.
        """
        with self.read() as connection:
            if self._path:
                # A deferred transaction that reads before it writes fails instead of waiting.
                connection.exec_driver_sql("BEGIN IMMEDIATE")
            else:
                lock = "pg_advisory_xact_lock" if alone else "pg_advisory_xact_lock_shared"
                connection.exec_driver_sql(f"SELECT {lock}({_WRITERS_LOCK})")
            yield connection
            connection.commit()

    def compact(self) -> bool:
        """Rewrite the database's files, which until then still hold what has been deleted.

        False if other connections kept that from being done in time.
        """
        try:
            with self.read() as connection:
                run = connection.exec_driver_sql
                if self._path:
                    run("VACUUM")
                    return not run("PRAGMA wal_checkpoint(TRUNCATE)").scalar()
                connection.execution_options(isolation_level="AUTOCOMMIT")
                connection.detach()  # so that the time limit ends with it
                run(f"SET lock_timeout = '{_LOCK_SECONDS}s'")
                run(f"VACUUM (FULL, ANALYZE) {', '.join(metadata.tables)}")
        except StoreUnavailableError:
            return False
        return True

    def close(self) -> None:
        self._engine.dispose()

    def _create_engine(self, settings: Settings) -> Engine:
        shared: dict[str, Any] = {"json_serializer": _to_json, "hide_parameters": True}
        if not self._path:
            return create_engine(
                settings.database_url,
                pool_pre_ping=True,
                connect_args={"connect_timeout": 10},
                **shared,
            )
        self._path.parent.mkdir(parents=True, exist_ok=True)
        engine = create_engine(
            URL.create("sqlite", database=str(self._path)),
            connect_args={"timeout": _LOCK_SECONDS, "isolation_level": None},
            **shared,
        )
        event.listen(engine, "connect", _tune_sqlite)
        return engine

    def _open(self) -> None:
        if self._path and self._path.is_dir():
            raise InputError(f"{self.name}: is a folder. Give --db a file's path.")
        with self.read() as connection:
            current = schema.is_current(connection, self.name)
            if self._path:
                _use_wal(connection)
        if not current:
            with self.write() as connection:
                schema.migrate(connection, self.name)


def _tune_sqlite(connection: sqlite3.Connection, _record: object) -> None:
    # This counts only for a new store. It writes large blobs twice as fast as the default does.
    connection.execute("PRAGMA page_size = 16384")
    connection.execute("PRAGMA synchronous = NORMAL")
    connection.execute("PRAGMA foreign_keys = ON")


# Changing the journal mode does not wait for a lock as other statements do.
@retry(
    retry=retry_if_exception(lambda error: "locked" in str(error)),
    wait=wait_random(0.01, 0.1),
    stop=stop_after_delay(_LOCK_SECONDS),
    reraise=True,
)
def _use_wal(connection: Connection) -> None:
    connection.exec_driver_sql("PRAGMA journal_mode = WAL")


def _is_outage(error: DBAPIError) -> bool:
    if isinstance(error.orig, sqlite3.Error):
        name = getattr(error.orig, "sqlite_errorname", "")
        return name.removeprefix("SQLITE_").startswith(_SQLITE_OUTAGES)
    if state := getattr(error.orig, "sqlstate", None):
        return error.connection_invalidated or state.startswith(_POSTGRES_OUTAGES)
    # No server answered.
    return error.connection_invalidated or isinstance(error, OperationalError)


def _cause(error: BaseException) -> str:
    """The driver's own words."""
    while error.__cause__:
        error = error.__cause__
    return redact(str(error).partition("\n")[0])
