"""A job's corpus, ready to be asked about terms."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Self

from shared.packages.signatures import signature
from shared.records import Direction, Document
from shared.text.codes import base_language
from workers.arrays import Array, Floats, Ints, under_prefix, with_prefix
from workers.arrays.chunks import concatenated
from workers.arrays.records import arrays_of, record_of
from workers.corpus.alignment.records import Alignment
from workers.corpus.joining import joined
from workers.corpus.monolingual import MonolingualIndex
from workers.corpus.parts import Parts
from workers.corpus.shard import analyse, shard_signature
from workers.corpus.sorting import sorted_block
from workers.dictionary import Dictionary
from workers.dictionary.cache import dictionary_signature

# What shapes each language's text, besides its shards,
_TEXT_FILES = ("workers/corpus/*.py", "workers/arrays/*.py")
# and what shapes their alignment, besides the texts and the compiled dictionary.
_ALIGNMENT_FILES = (
    "workers/corpus/alignment/*.py",
    *(f"workers/dictionary/{name}.py" for name in ("lookup", "cognates", "loanwords")),
)


@dataclass(frozen=True)
class Index:
    source: MonolingualIndex
    target: MonolingualIndex
    alignment: Alignment

    @property
    def source_beads(self) -> Ints:
        return self.alignment.source_beads

    @property
    def target_beads(self) -> Ints:
        return self.alignment.target_beads

    @property
    def translatable(self) -> Floats:
        return self.alignment.translatable

    def arrays(self) -> dict[str, Array]:
        return {
            **with_prefix("source", self.source.arrays()),
            **with_prefix("target", self.target.arrays()),
            **with_prefix("alignment", arrays_of(self.alignment)),
        }

    @classmethod
    def from_arrays(cls, direction: Direction, arrays: Mapping[str, Array]) -> Self:
        source, target = side_codes(direction)
        return cls(
            MonolingualIndex.from_arrays(source, under_prefix("source", arrays)),
            MonolingualIndex.from_arrays(target, under_prefix("target", arrays)),
            record_of(Alignment, under_prefix("alignment", arrays)),
        )


def text_signature(direction: Direction) -> str:
    """What the two texts of an index are made with."""
    shards = (shard_signature(code) for code in direction if code)
    return "|".join([signature("text", (), _TEXT_FILES), *shards])


def index_signature(direction: Direction) -> str:
    """What a whole index is made with."""
    alignment = signature("alignment", (), _ALIGNMENT_FILES)
    return "|".join([text_signature(direction), alignment, dictionary_signature()])


def side_codes(direction: Direction) -> tuple[str, str]:
    """The languages of an index's sides. A job in one language has an empty second side."""
    return direction.source, direction.target or direction.source


def side_of(code: str, direction: Direction) -> int | None:
    """The side that a document in this language belongs to, if any."""
    # Simplified and traditional Chinese share their keys, and so their side.
    own = base_language(code)
    return next((n for n, other in enumerate(direction) if base_language(other) == own), None)


def index_side(code: str, documents: Sequence[Document]) -> MonolingualIndex:
    """Analyse and index one language's documents in this process, and in its memory."""
    shards = [(documents, analyse([d.text for d in documents], code))] if documents else []
    side = MonolingualIndex.from_arrays(code, concatenated(joined(code, shards)))
    return side.with_suffixes(sorted_block(side))


def index_documents(
    direction: Direction, documents: Sequence[Document], dictionary: Dictionary
) -> Index:
    """The same for two languages, which are also aligned."""
    # SciPy is slow to load, and only needed to align.
    from workers.corpus.alignment.aligner import Aligner

    source, target = (
        index_side(code, [d for d in documents if side_of(d.language, direction) == side])
        for side, code in enumerate(side_codes(direction))
    )
    return Index(source, target, Aligner((source, target), dictionary, Parts()).alignment())
