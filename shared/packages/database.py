"""Opens the SQLite files that dictionaries are kept in."""

import os
import sqlite3
from pathlib import Path, PurePath
from urllib.parse import quote


def open_read_only(path: Path) -> sqlite3.Connection:
    """Open a file that never changes, so that it needs no locks and no writable folder."""
    return sqlite3.connect(read_only_uri(path), uri=True, check_same_thread=False)


def read_only_uri(path: Path) -> str:
    return f"{sqlite_uri(path.resolve())}?immutable=1"


def sqlite_uri(path: PurePath) -> str:
    """`Path.as_uri` makes the server of a Windows UNC path a host, which SQLite refuses."""
    name = quote(os.fsencode(path.as_posix()), safe="/:")
    return f"file://{name}" if name.startswith("/") else f"file:///{name}"
