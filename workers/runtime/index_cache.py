"""A worker's indexes: folders in its cache, which one process builds and all map into memory."""

import os
import shutil
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from shared.retention.indexes import index_folder, index_lock, remove_index
from workers.arrays import Array
from workers.arrays.chunks import Chunks, open_arrays, save_chunks

# Any index can be built again from the store, so only the twelve last used are kept. Each has five
# folders: the text and the suffixes of each language, and the alignment.
_KEPT = 12 * 5


def cached_arrays(cache: Path, name: str, build: Callable[[], Chunks]) -> dict[str, Array]:
    folder = index_folder(cache) / name
    folder.parent.mkdir(parents=True, exist_ok=True)
    with index_lock(folder).acquire(poll_interval=0.005):
        if not folder.exists():
            _evict(folder.parent)
            draft = folder.with_suffix(".draft")
            shutil.rmtree(draft, ignore_errors=True)
            save_chunks(draft, build())
            draft.rename(folder)
        os.utime(folder)
        return open_arrays(folder)


def is_cached(cache: Path, name: str) -> bool:
    return (index_folder(cache) / name).exists()


def _evict(indexes: Path) -> None:
    used = {}
    for folder in indexes.iterdir():
        with suppress(FileNotFoundError):
            if folder.is_dir():
                used[folder] = folder.stat().st_mtime
    for folder in sorted(used, key=used.__getitem__, reverse=True)[_KEPT - 1 :]:
        remove_index(folder)
