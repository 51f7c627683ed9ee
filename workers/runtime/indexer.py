"""A stored corpus's whole index, and the sharing of its making among workers.

The aligner's parts pass through the store only if other processes need them. The aligner is
imported late: SciPy is slow to load, and nothing else needs it.
"""

from __future__ import annotations

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from workers.arrays.chunks import Chunks
from workers.arrays.records import arrays_of, from_bytes, record_of
from workers.corpus.alignment.records import Alignment
from workers.corpus.index import Index
from workers.corpus.monolingual import MonolingualIndex, Sides
from workers.corpus.parts import Part, Parts
from workers.dictionary import Dictionary
from workers.runtime.context import WorkerContext
from workers.runtime.index_cache import cached_arrays, is_cached
from workers.runtime.stored_alignment import ALIGNMENT, BASIS, StoredAlignment
from workers.runtime.stored_text import SIDES, StoredText

if TYPE_CHECKING:
    from workers.corpus.alignment.aligner import Aligner

_SORT = "sort_suffixes"
# An alignment is brought up to date until this share of a side's sentences has come or gone. Then
# it is made afresh. So is that of a text with fewer sentences, which takes about a second.
_MOST_CHANGE, _FEWEST_TO_UPDATE = 0.2, 5000


class Assignment(NamedTuple):
    """One part for one step to make, with its alignment's signature and base."""

    part: Part
    signature: str
    base: tuple[str, ...]


class Indexer:
    """One serves for one step: it holds all the parts that it makes."""

    def __init__(
        self, worker: WorkerContext, text: StoredText, dictionary: Callable[[], Dictionary]
    ) -> None:
        self._cache, self._text, self._dictionary = worker.settings.cache, text, dictionary
        self._stored = StoredAlignment(worker, text)
        self._folder = text.folder(ALIGNMENT, self._stored.signature)

    def index(self) -> Index:
        """Whatever is still missing is made in this process."""
        return Index(*_both(self._text.indexed), self._alignment())

    def is_indexed(self) -> bool:
        """Whether this machine has it."""
        return is_cached(self._cache, self._folder) and all(map(self._text.is_indexed, SIDES))

    def advance(self) -> list[Assignment]:
        """Do what one process can do alone. Returns what several can do next, if anything."""
        assignments = [
            Assignment(Part(_SORT, (side, block)), self._stored.signature, ())
            for side in SIDES
            for block in self._text.unsorted_blocks(side)
        ]
        with ThreadPoolExecutor(1) as thread:
            # The suffixes are joined beside the merging, while the other cores have no work.
            joining = thread.map(self._text.indexed, () if assignments else SIDES)
            if self._stored.exists():
                self._stored.finish({})  # Another job finished first, and this one left parts.
            else:
                assignments += self._next_phase()
            if not assignments:
                self._alignment()
            list(joining)
        return assignments

    def make(self, assignment: Assignment) -> None:
        """One that an upgrade, a deletion or another job has overtaken is left to `advance`."""
        part, signature, base = assignment
        if signature != self._stored.signature:
            return
        if part.method == _SORT:
            self._text.sorted_block(*part.numbers)
        elif not self._stored.exists() and (aligner := self._aligner(self._stored.on(base))):
            aligner.make(part)
            self._stored.on(base).share(aligner.parts.made)

    def _next_phase(self) -> list[Assignment]:
        """Go through the aligner's plan as far as a phase that lacks several parts."""
        stored, aligner = self._chosen
        for phase in aligner.plan():
            if len(missing := stored.missing(phase)) > 1:
                stored.share(aligner.parts.made)
                return [Assignment(part, stored.signature, stored.base) for part in missing]
            for part in missing:
                aligner.make(part)
        self._finish()
        return []

    def _finish(self) -> None:
        stored, aligner = self._chosen
        basis = {BASIS: aligner.basis()} if self._is_worth_updating else {}
        stored.finish({ALIGNMENT: aligner.alignment(), **basis})

    def _alignment(self) -> Alignment:
        def from_the_store() -> Chunks:
            if not self._stored.exists():
                self._finish()
            # Not the one made here: another job may have stored its own first, from another base.
            return [arrays_of(from_bytes(Alignment, self._stored.alignment()))]

        return record_of(Alignment, cached_arrays(self._cache, self._folder, from_the_store))

    @cached_property
    def _chosen(self) -> tuple[StoredAlignment, Aligner]:
        """To build on the latest version of the text that is close enough, or else on none."""
        versions = self._text.earlier_versions() if self._is_worth_updating else []
        bases = [*((each.sources.corpus, each.sources.words) for each in versions), ()]
        options = map(self._stored.on, bases)
        return next((stored, aligner) for stored in options if (aligner := self._aligner(stored)))

    def _aligner(self, stored: StoredAlignment) -> Aligner | None:
        """None if its base cannot be built on."""
        from workers.corpus.alignment.aligner import Aligner
        from workers.corpus.alignment.carrying import Basis, change

        data = stored.earlier.basis() if stored.base else None
        basis = from_bytes(Basis, data) if data else None
        if stored.base and not (basis and change(self._sides, basis) <= _MOST_CHANGE):
            return None
        # One language has nothing to align, and need not wait for the dictionary's compilation.
        dictionary = self._dictionary() if self._text.sources.direction.target else None
        return Aligner(self._sides, dictionary, Parts(stored.part), basis)

    @cached_property
    def _sides(self) -> Sides:
        return _both(self._text.laid_out)

    @property
    def _is_worth_updating(self) -> bool:
        return min(side.sentence_count for side in self._sides) >= _FEWEST_TO_UPDATE


def _both(side: Callable[[int], MonolingualIndex]) -> Sides:
    with ThreadPoolExecutor(len(SIDES)) as threads:
        source, target = threads.map(side, SIDES)
    return source, target
