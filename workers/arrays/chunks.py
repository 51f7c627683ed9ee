"""Named arrays that are made a chunk at a time, and so need never be whole in one's own memory.

A chunk continues some of the arrays. An array's first chunk sets its type.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from contextlib import ExitStack
from pathlib import Path
from typing import BinaryIO

import numpy as np

from workers.arrays import Array

Chunks = Iterable[Mapping[str, Array]]


def concatenated(chunks: Chunks) -> dict[str, Array]:
    parts = defaultdict(list)
    for chunk in chunks:
        for name, array in chunk.items():
            parts[name].append(array)
    return {name: np.concatenate(each, dtype=each[0].dtype) for name, each in parts.items()}


def save_chunks(folder: Path, chunks: Chunks) -> None:
    """Each array becomes a file of bare values, whose name also gives their type and width."""
    folder.mkdir(parents=True)
    files: dict[str, tuple[BinaryIO, Array]] = {}
    with ExitStack() as stack:
        for chunk in chunks:
            for name, array in chunk.items():
                if name not in files:
                    path = folder / ".".join(map(str, [name, array.dtype, *array.shape[1:]]))
                    files[name] = stack.enter_context(path.open("wb")), array[:0].copy()
                file, model = files[name]
                file.write(np.ascontiguousarray(array, model.dtype).data)


def open_arrays(folder: Path) -> dict[str, Array]:
    """Map saved arrays into memory, where all the processes that open them share them."""
    arrays = {}
    for path in folder.iterdir():
        name, dtype, *width = path.name.split(".")
        # Copy-on-write maps count as writable, so numba needs no second compilation for them.
        values = np.memmap(path, dtype, "c") if path.stat().st_size else np.empty(0, dtype)
        arrays[name] = np.asarray(values).reshape(-1, *map(int, width))
    return arrays
