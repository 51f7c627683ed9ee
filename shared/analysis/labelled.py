"""Reading labelled text in JSON Lines, to train an analyser on."""

import gzip
import json
import zlib
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

from shared.errors import InputError

T = TypeVar("T")


def read_labelled(path: Path, parse: Callable[[dict[str, Any]], T], example: str) -> list[T]:
    """Read a plain or gzipped file. `parse` raises ValueError with what is wrong in a record."""
    advice = f"Give UTF-8 lines such as {example}"
    try:
        data = path.read_bytes()
        text = (gzip.decompress(data) if data.startswith(b"\x1f\x8b") else data).decode("utf-8-sig")
    except (gzip.BadGzipFile, EOFError, zlib.error) as error:
        raise InputError(f"{path}: the gzip data is damaged. Fetch the file again.") from error
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}. {advice}") from error
    except UnicodeDecodeError as error:
        raise InputError(f"{path}: is not UTF-8 text. {advice}") from error
    records = []
    for number, line in enumerate(text.split("\n"), 1):
        try:
            if line.strip():
                records.append(parse(_record(line)))
        except KeyError as error:
            raise InputError(f"{path}, line {number}: has no {error}. {advice}") from error
        except (TypeError, ValueError, RecursionError) as error:
            raise InputError(f"{path}, line {number}: {error}. {advice}") from error
    if not records:
        raise InputError(f"{path}: the file is empty. {advice}")
    return records


def checked_span(text: str, start: object, end: object) -> tuple[int, int]:
    if not (isinstance(start, int) and isinstance(end, int) and 0 <= start < end <= len(text)):
        raise ValueError(f"{start} to {end} is no part of the text")
    return start, end


def _record(line: str) -> dict[str, Any]:
    try:
        record = json.loads(line)
    except json.JSONDecodeError:
        record = None
    if not (isinstance(record, dict) and isinstance(record["text"], str)):
        raise ValueError("is not a JSON object with a text")
    return record
