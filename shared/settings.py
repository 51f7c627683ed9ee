"""Where the store, the broker and the cache are.

Reads YAKUGO_DATABASE_URL, YAKUGO_BROKER_URL, YAKUGO_CACHE_DIR, YAKUGO_REDELIVER_AFTER and
YAKUGO_PROJECT.
"""

import os
from dataclasses import dataclass, field
from pathlib import Path
from typing import Self

from platformdirs import user_data_path

from shared.errors import InputError
from shared.packages.cache import cache_folder
from shared.records.projects import DEFAULT_PROJECT, project_name
from shared.text.redaction import redact

BROKER_SCHEMES = ("redis://", "rediss://", "redis+socket://")
#: Celery's broker inside one process, which the embedded runtime uses where there is no Valkey.
MEMORY_BROKER = "memory://"


@dataclass(frozen=True, slots=True)
class Settings:
    """An empty `broker_url` asks for the embedded runtime.

    `redeliver_after` is how many seconds a worker may be silent before its tasks go to another.
    """

    database_url: str = field(repr=False)
    broker_url: str = field(repr=False)
    cache: Path
    redeliver_after: float = 30.0

    @classmethod
    def load(cls, db: str | Path | None = None, broker: str | None = None) -> Self:
        """Take each setting from its argument, else from the environment, else its default."""
        get = os.environ.get
        db = db or get("YAKUGO_DATABASE_URL") or user_data_path("yakugo") / "yakugo.db"
        return cls(
            database_url=_database_url(str(db)),
            broker_url=_broker_url(broker or get("YAKUGO_BROKER_URL", "")),
            cache=cache_folder(),
            redeliver_after=_seconds("YAKUGO_REDELIVER_AFTER", default=30.0),
        )

    def environment(self) -> dict[str, str]:
        """The variables from which another process loads these same settings."""
        return {
            "YAKUGO_DATABASE_URL": self.database_url,
            "YAKUGO_BROKER_URL": self.broker_url,
            "YAKUGO_CACHE_DIR": str(self.cache),
            "YAKUGO_REDELIVER_AFTER": str(self.redeliver_after),
        }

    @property
    def sqlite_path(self) -> Path | None:
        """The store's file, unless the store is PostgreSQL."""
        path = self.database_url.removeprefix("sqlite:///")
        return None if path == self.database_url else Path(path)


def chosen_project(name: str | None) -> str:
    """The project that is named, else the environment's, else the default one."""
    if name is None:
        name = os.environ.get("YAKUGO_PROJECT") or DEFAULT_PROJECT
    return project_name(name)


def place_kernels() -> None:
    """Have numba keep what it compiles in our cache, if it cannot do so beside the source.

    Its own second choice is the home folder, which a service may lack.
    """
    if not os.access(Path(__file__).parent, os.W_OK):
        os.environ.setdefault("NUMBA_CACHE_DIR", str(cache_folder() / "kernels"))


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _database_url(db: str) -> str:
    scheme, separator, rest = db.partition("://")
    if scheme in ("postgres", "postgresql", "postgresql+psycopg") and separator:
        return f"postgresql+psycopg://{rest}"
    path = db.removeprefix("sqlite:///")
    if "://" in path or path in ("", ":memory:"):
        raise InputError(
            f"{redact(db)}: not a store. Give --db a file's path or a postgresql:// URL."
        )
    return f"sqlite:///{Path(path).expanduser().absolute()}"


def _broker_url(broker: str) -> str:
    if broker and not broker.startswith(BROKER_SCHEMES):
        raise InputError(
            f"{redact(broker)}: not a broker. Give --broker a URL such as redis://host:6379/0."
        )
    return broker


def _seconds(variable: str, default: float) -> float:
    text = os.environ.get(variable) or str(default)
    if not text.replace(".", "", 1).isdecimal() or float(text) < 1:
        raise InputError(f'{variable} is "{text}". Set it to a number of seconds, 1 or more.')
    return float(text)
