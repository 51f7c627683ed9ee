"""A job's corpus, ready to be asked about terms."""

import json
from collections.abc import Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import Self

import numpy as np

from shared.packages.signatures import signature
from shared.records import Direction, Document
from shared.text.codes import base_language
from workers.arrays import Floats, Ints, open_arrays, ranges, save_arrays, under_prefix, with_prefix
from workers.corpus.alignment.records import Alignment
from workers.corpus.monolingual import MonolingualIndex
from workers.corpus.shard import Shard, analyse, shard_signature
from workers.dictionary import Dictionary
from workers.dictionary.cache import dictionary_signature

# What shapes an index, besides its shards and the compiled dictionary.
FILES = (
    "workers/corpus/**/*.py",
    "workers/arrays/*.py",
    *(f"workers/dictionary/{name}.py" for name in ("lookup", "cognates", "loanwords")),
)


@dataclass(frozen=True)
class Index:
    source: MonolingualIndex
    target: MonolingualIndex
    alignment: Alignment

    @cached_property
    def source_beads(self) -> Ints:
        """Each source sentence's bead, or -1."""
        beads = self.alignment.beads
        return _bead_numbers(self.source, beads.source_first, beads.source_stop)

    @cached_property
    def target_beads(self) -> Ints:
        beads = self.alignment.beads
        return _bead_numbers(self.target, beads.target_first, beads.target_stop)

    @cached_property
    def translatable(self) -> Floats:
        """For each target stem, the highest chance that it translates any source stem."""
        chances = np.zeros(len(self.target.vocabulary), np.float32)
        np.maximum.at(chances, self.alignment.forward.columns, self.alignment.forward.weights)
        return chances

    def save(self, folder: Path) -> None:
        for name in "source", "target", "alignment":
            save_arrays(folder, with_prefix(name, getattr(self, name).arrays()))
        (folder / "languages.json").write_text(json.dumps([self.source.code, self.target.code]))

    @classmethod
    def open(cls, folder: Path) -> Self:
        """Map a saved index into memory, where all the processes that open it share it."""
        source, target = json.loads((folder / "languages.json").read_text())
        arrays = open_arrays(folder)
        return cls(
            MonolingualIndex.from_arrays(source, under_prefix("source", arrays)),
            MonolingualIndex.from_arrays(target, under_prefix("target", arrays)),
            Alignment.from_arrays(under_prefix("alignment", arrays)),
        )


def index_signature(direction: Direction) -> str:
    """What an index and its alignment are made with."""
    shards = (shard_signature(code) for code in direction if code)
    return "|".join([signature("index", (), FILES), dictionary_signature(), *shards])


def build_index(
    direction: Direction,
    parts: Iterable[tuple[Sequence[Document], Shard]],
    dictionary: Dictionary | None,
    alignment: Alignment | None = None,
) -> Index:
    """Index shards, each with its documents. An `alignment` of the same parts saves making one."""
    documents: tuple[list[Document], list[Document]] = [], []
    shards: tuple[list[Shard], list[Shard]] = [], []
    for described, shard in parts:
        if described and (side := _side_of(described[0], direction)) is not None:
            documents[side].extend(replace(document, text="") for document in described)
            shards[side].append(shard)
    codes = direction.source, direction.target or direction.source  # That side may be empty.
    with ThreadPoolExecutor(2) as threads:
        source, target = threads.map(MonolingualIndex.of, codes, documents, shards)
    if alignment is None:
        # SciPy is slow to load, and only needed here.
        from workers.corpus.alignment.aligner import align

        alignment = align(source, target, dictionary)
    return Index(source, target, alignment)


def index_documents(
    direction: Direction, documents: Sequence[Document], dictionary: Dictionary
) -> Index:
    """Analyse and index in one step."""
    sides = [[d for d in documents if _side_of(d, direction) == side] for side in (0, 1)]
    parts = (
        (side, analyse([document.text for document in side], code))
        for side, code in zip(sides, direction, strict=True)
        if side
    )
    return build_index(direction, parts, dictionary)


def _side_of(document: Document, direction: Direction) -> int | None:
    # Simplified and traditional Chinese share their keys, and so their side.
    own = base_language(document.language)
    return next((n for n, code in enumerate(direction) if base_language(code) == own), None)


def _bead_numbers(side: MonolingualIndex, firsts: Ints, stops: Ints) -> Ints:
    numbers = np.full(side.sentence_count, -1, np.int32)
    numbers[ranges(firsts, stops)] = np.repeat(np.arange(len(firsts)), stops - firsts)
    return numbers
