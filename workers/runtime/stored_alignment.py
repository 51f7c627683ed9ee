"""What the store holds of one text's alignment: its parts on the way, and then the result."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from sqlalchemy import Connection

from shared.packages.signatures import digest
from shared.store import blobs, deletion
from workers.arrays.records import to_bytes
from workers.corpus.index import index_signature
from workers.corpus.parts import Part
from workers.runtime.context import WorkerContext
from workers.runtime.stored_text import StoredText

#: For ranking, and for the next version of the text to build on.
ALIGNMENT, BASIS = "alignment", "basis"


@dataclass(frozen=True)
class StoredAlignment:
    worker: WorkerContext
    text: StoredText
    #: The corpus and words of the version that it builds on, if any. Its parts depend on that.
    base: tuple[str, ...] = ()

    def on(self, base: Sequence[str]) -> "StoredAlignment":
        return replace(self, base=tuple(base))

    @property
    def earlier(self) -> "StoredAlignment":
        return StoredAlignment(self.worker, self.text.version(*self.base))

    @cached_property
    def signature(self) -> str:
        """It stands for the text, the dictionaries and the code."""
        return digest(self._name(ALIGNMENT).encode())

    def exists(self) -> bool:
        return bool(self.worker.read(blobs.present, [self._name(ALIGNMENT)]))

    def alignment(self) -> bytes:
        return self.worker.read(blobs.get, self._name(ALIGNMENT))

    def basis(self) -> bytes | None:
        return self.worker.read(blobs.find, self._name(BASIS))

    def part(self, part: Part) -> bytes | None:
        return self.worker.read(blobs.find, self._part_name(part))

    def missing(self, parts: Iterable[Part]) -> list[Part]:
        names = {self._part_name(part): part for part in parts}
        stored = self.worker.read(blobs.present, names)
        return [part for name, part in names.items() if name not in stored]

    def share(self, parts: Mapping[Part, object]) -> None:
        for part, record in parts.items():
            self.worker.write(blobs.put, to_bytes(record), self._part_name(part))

    def finish(self, results: Mapping[str, object]) -> None:
        """Keep the results, by their kinds. The parts and the earlier basis are needed no more."""
        packed = {self._name(kind): to_bytes(record) for kind, record in results.items()}
        self.worker.write(self._replace_parts, packed)

    def _replace_parts(self, connection: Connection, results: Mapping[str, bytes]) -> None:
        for name, data in results.items():
            blobs.put(connection, data, name)
        parts = blobs.of_kind(connection, f"part{self.signature}")
        superseded = [self.earlier._name(BASIS)] if self.base else []
        deletion.drop_scratch_blobs(connection, [*parts, *superseded])

    def _name(self, kind: str) -> str:
        sources = self.text.sources
        return self.text.name(kind, index_signature(sources.direction), *sources.dictionaries)

    def _part_name(self, part: Part) -> str:
        return self.text.name(f"part{self.signature}", self.base, part)
