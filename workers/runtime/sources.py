"""The parts of a job's spec that its resources follow from. Jobs that agree share them."""

from typing import NamedTuple

from shared.records import Direction
from shared.records.jobs import JobSpec


class Sources(NamedTuple):
    project: str
    direction: Direction
    corpus: str
    dictionary: str
    words: str
    decisions: str
    ranker: str
    editions: str
    glosses: str

    @classmethod
    def of(cls, spec: JobSpec) -> "Sources":
        return cls(*(getattr(spec, name) for name in cls._fields))

    @property
    def dictionaries(self) -> tuple[str, ...]:
        return self.editions, self.dictionary, self.glosses
