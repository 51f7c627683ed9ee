"""Records whose fields are arrays or other such records, as named arrays and as bytes."""

import json
import math
from collections.abc import Callable, Mapping
from functools import cache
from typing import Any, TypeVar, get_type_hints

import numpy as np

from workers.arrays import Array, under_prefix, with_prefix

R = TypeVar("R")


def arrays_of(record: Any) -> dict[str, Array]:
    arrays: dict[str, Array] = {}
    for name in _fields(record.__class__):
        value = getattr(record, name)
        is_array = isinstance(value, np.ndarray)
        arrays |= {name: value} if is_array else with_prefix(name, arrays_of(value))
    return arrays


def record_of(kind: type[R], arrays: Mapping[str, Array]) -> R:
    values = (
        arrays[name] if name in arrays else record_of(inner, under_prefix(name, arrays))
        for name, inner in _fields(kind).items()
    )
    return kind(*values)


def to_bytes(record: object) -> bytes:
    """A line of JSON that describes the arrays, and then their bare values.

    This is read several times as fast as NumPy's own archive. It is not for what users keep.
    """
    arrays = arrays_of(record)
    header = json.dumps({name: [a.dtype.str, a.shape] for name, a in arrays.items()})
    return b"".join([header.encode(), b"\n", *(array.tobytes() for array in arrays.values())])


def from_bytes(kind: type[R], data: bytes) -> R:
    arrays, at = {}, data.index(b"\n") + 1
    for name, (dtype, shape) in json.loads(data[:at]).items():
        # The copy is aligned and writable, as the compiled loops expect.
        arrays[name] = np.frombuffer(data, dtype, math.prod(shape), at).reshape(shape).copy()
        at += arrays[name].nbytes
    return record_of(kind, arrays)


_fields: Callable[[Any], dict[str, Any]] = cache(get_type_hints)
