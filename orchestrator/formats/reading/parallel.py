"""Reads the files of a large folder on several cores.

The other processes are only a short cut. Whatever they give no result for, even by dying, the
caller reads itself, and so every warning and error comes from there, in the order of the files.
"""

import os
import pickle
import subprocess
import sys
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing, suppress
from itertools import chain, islice
from queue import SimpleQueue
from typing import Generic, TypeVar

from orchestrator.formats.io.files import MEGABYTE, InputFile
from shared.settings import usable_cores

T = TypeVar("T")
Batch = list[InputFile]

# A batch is about a tenth of a second's work. With fewer of them, starting processes does not pay.
BATCH_FILES, _BATCH_BYTES, FEWEST_BATCHES = 250, MEGABYTE, 16
# More would only wait for the one that takes in their results.
_MOST_PROCESSES = 8
# A larger file is left to the caller, which can read it as a stream.
_LARGEST_FILE = 16 * MEGABYTE


def read_ahead(
    files: Iterable[InputFile], read: Callable[[InputFile], T | None]
) -> Iterator[tuple[InputFile, T | None]]:
    """Each file in order, with what `read` returned in another process. All must be picklable."""
    batches = _batches(files)
    first = list(islice(batches, FEWEST_BATCHES))
    batches, count = chain(first, batches), min(usable_cores(), _MOST_PROCESSES)
    if len(first) < FEWEST_BATCHES or count == 1:
        yield from ((file, None) for batch in batches for file in batch)
        return
    idle: SimpleQueue[_Reader[T]] = SimpleQueue()

    def read_batch(batch: Batch) -> list[tuple[InputFile, T | None]]:
        results = (reader := idle.get()).read(batch)
        idle.put(reader)
        return list(zip(batch, results, strict=True))

    # The processes are killed first, which frees the threads that wait for them.
    with ThreadPoolExecutor(count) as threads, ExitStack() as stack:
        for _ in range(count):
            idle.put(stack.enter_context(closing(_Reader(read))))
        sent = (threads.submit(read_batch, batch) for batch in batches)
        waiting = deque(islice(sent, 2 * count))
        while waiting:
            yield from waiting.popleft().result()
            waiting += islice(sent, 1)


def serve() -> None:
    """The other process. It ends when its input does."""
    # What a library prints must not get among the results.
    results = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    while sys.stdin.buffer.peek():  # type: ignore[union-attr]
        read, batch = pickle.load(sys.stdin.buffer)
        pickle.dump([_attempt(read, file) for file in batch], results)
        results.flush()


class _Reader(Generic[T]):
    """Not from `multiprocessing`, which forks a server's threads or runs a user's script again."""

    def __init__(self, read: Callable[[InputFile], T | None]) -> None:
        self._read, self._process = read, None
        command = [sys.executable, "-P", "-c", f"from {__name__} import serve; serve()"]
        with suppress(OSError):
            self._process = subprocess.Popen(
                command,
                env={"OPENBLAS_NUM_THREADS": "1", **os.environ},
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL,
            )

    def read(self, batch: Batch) -> list[T | None]:
        results: list[T | None] = [None] * len(batch)
        if self._process and self._process.stdin and self._process.stdout:
            # The process may have died, or have been closed in the meantime.
            with suppress(Exception):
                pickle.dump((self._read, batch), self._process.stdin)
                self._process.stdin.flush()
                results = pickle.load(self._process.stdout)
        return results

    def close(self) -> None:
        if self._process:
            with suppress(OSError), self._process:
                self._process.kill()


def _attempt(read: Callable[[InputFile], T | None], file: InputFile) -> T | None:
    with suppress(Exception):
        return read(file) if _size(file) <= _LARGEST_FILE else None
    return None


def _batches(files: Iterable[InputFile]) -> Iterator[Batch]:
    batch, size = Batch(), 0
    for file in files:
        batch.append(file)
        size += _size(file)
        if len(batch) == BATCH_FILES or size >= _BATCH_BYTES:
            yield batch
            batch, size = [], 0
    if batch:
        yield batch


def _size(file: InputFile) -> int:
    try:
        return os.stat(file.path).st_size if file.path else 0  # noqa: PTH116, a Path is slower
    except OSError:
        return 0
