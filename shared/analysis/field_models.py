"""The file of a further field's model: plain arrays, which say what field they are for."""

import zipfile
import zlib
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from shared.analysis.archive import save_arrays
from shared.errors import InputError

Arrays = Mapping[str, NDArray[Any]]
T = TypeVar("T")

_UNREADABLE = (zipfile.BadZipFile, zlib.error, EOFError, LookupError, TypeError, ValueError)


def save_model(path: Path, field: str, version: int, arrays: Arrays) -> None:
    save_arrays(path, field=field, version=version, **arrays)


def load_model(
    path: Path,
    field: str,
    version: int,
    read: Callable[[Arrays], T],
    trainer: str = "shared.analysis",
) -> T:
    advice = f"Make one with `python -m {trainer}.{field}`."
    try:
        with path.open("rb") as file, np.load(file, allow_pickle=False) as arrays:
            if arrays["field"] != field:
                raise ValueError(arrays["field"])
            if arrays["version"] != version:
                raise InputError(f"{path}: the model is for another version. {advice}")
            return read(dict(arrays))
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}. {advice}") from error
    except _UNREADABLE as error:
        raise InputError(f"{path}: is not a model of {field}. {advice}") from error


def field_of(path: Path) -> str:
    """The field that a file is a model of, or "" for any other file."""
    try:
        with path.open("rb") as file, np.load(file, allow_pickle=False) as arrays:
            return str(arrays["field"])
    except (OSError, *_UNREADABLE):
        return ""


def under(part: str, arrays: Arrays) -> Arrays:
    """The arrays whose names begin with `part` and a dot, without that beginning."""
    start = f"{part}."
    return {name.removeprefix(start): a for name, a in arrays.items() if name.startswith(start)}
