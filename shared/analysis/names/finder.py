"""The names of lines, as records."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import pairwise
from pathlib import Path

import numpy as np

from shared.analysis.further import Finder
from shared.analysis.names.model import NameModel, shipped_model
from shared.analysis.names.sentences import Sentences
from shared.analysis.names.states import TYPES, Chunks
from shared.analysis.records import Analysis, Name

# The chunkers need about 4 kB for each character, so they take this many at a time.
_CHARACTERS_AT_ONCE = 30_000


def find(analyses: Sequence[Analysis], model: NameModel | None = None) -> list[list[Name]]:
    return find_in_text([analysis.text for analysis in analyses], model)


def load(path: Path) -> Finder:
    return partial(find, model=NameModel.load(path))


def find_in_text(lines: Sequence[str], model: NameModel | None = None) -> list[list[Name]]:
    found: list[list[Name]] = [[] for _ in lines]
    for pieces in _batches(lines):
        sentences = Sentences([lines[line][start:end] for line, start, end in pieces])
        if sentences.size:
            chunks = (model or shipped_model()).chunk(sentences)
            for (line, shift, _), names in zip(pieces, spans(sentences, chunks), strict=True):
                for start, end, kind in names:
                    start, end = start + shift, end + shift
                    found[line].append(Name(lines[line][start:end], start, end, kind))
    return found


def spans(sentences: Sentences, chunks: Chunks) -> Iterator[list[tuple[int, int, str]]]:
    """For each line, where its chunks start and end in it, and their types."""
    tokens = sentences.tokens
    starts, ends = tokens.starts[chunks.starts].tolist(), tokens.ends[chunks.ends - 1].tolist()
    every = list(zip(starts, ends, (TYPES[kind] for kind in chunks.types), strict=True))
    for first, last in pairwise(np.searchsorted(chunks.starts, tokens.bounds).tolist()):
        yield every[first:last]


def _batches(lines: Sequence[str]) -> Iterator[list[tuple[int, int, int]]]:
    """Pieces, each a line's number, a start and an end. A long line is cut after a full stop."""
    batch: list[tuple[int, int, int]] = []
    size = 0
    for number, line in enumerate(lines):
        start = 0
        while start < len(line):
            end = min(start + _CHARACTERS_AT_ONCE, len(line))
            if end < len(line):
                end = line.rfind("。", start, end) + 1 or end
            batch.append((number, start, end))
            size, start = size + end - start, end
            if size >= _CHARACTERS_AT_ONCE:
                yield batch
                batch, size = [], 0
    if batch:
        yield batch
