"""All the documents of one language: their text, words and origins."""

import json
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import count
from typing import NamedTuple, Self

import numpy as np

from shared.languages import language
from shared.languages.words import Language, Tag, Use
from shared.records import Document
from workers.arrays import (
    Array,
    Ints,
    Ragged,
    bounds_of,
    lines_of,
    of_lines,
    owners,
    under_prefix,
    with_prefix,
)
from workers.corpus.shard import Shard
from workers.corpus.text import INNER, Hits, Text, lay_out, sample
from workers.corpus.vocabulary import Vocabulary

UNDATED = -1


class Layout(NamedTuple):
    """How the text was written, and how it falls into lines and documents."""

    written: Array  # UTF-8, a sentence to a line.
    written_bounds: Ints
    starts: Ints  # Where each token lies in its sentence.
    ends: Ints
    line_bounds: Ints  # Each line's sentences.
    document_lines: Ints  # Each document's lines,
    document_bounds: Ints  # and its sentences.
    documents: Ints  # Each sentence's document.
    dates: Ints  # Each document's day, or UNDATED.
    labels: Array  # Each document's origin and parallel id, as a line of JSON.


@dataclass(frozen=True)
class MonolingualIndex:
    code: str
    text: Text
    layout: Layout
    vocabulary: Vocabulary

    @classmethod
    def of(cls, code: str, documents: Sequence[Document], shards: list[Shard]) -> Self:
        """Join the shards of these documents. The list is emptied, to free their memory."""
        numbers: defaultdict[str, int] = defaultdict(count().__next__)
        ids = _joined(
            np.array([numbers[row] for row in lines_of(s.words)], np.int32)[s.ids] for s in shards
        )
        tags = _joined((shard.tags for shard in shards), np.uint8)
        sentence_bounds = bounds_of(_joined(shard.sentence_lengths for shard in shards))
        layout = _layout(documents, shards)
        shards.clear()

        rows, content = list(numbers), tags < Tag.JOINER
        vocabulary, stem_of = Vocabulary.of(rows, np.bincount(ids[content], minlength=len(rows)))
        fields = [row.split("\t", 3) for row in rows]
        keys = Ragged.of_keys([key for key, *_ in fields])
        capitals = np.array([surface[:1].isupper() for _, _, surface, _ in fields], np.bool_)
        text = Text(
            *lay_out(keys, capitals, ids, tags, language(code).alphabetic),
            tags=tags,
            stems=np.where(content, stem_of[ids], np.int32(-1)),
            sentences=owners(sentence_bounds),
            sentence_bounds=sentence_bounds,
        )
        if language(code).splits_compounds:
            touches = content[1:] & content[:-1] & (layout.starts[1:] == layout.ends[:-1])
            text.marks[text.places[1:-1][touches]] |= INNER
        return cls(code, text, layout, vocabulary)

    @cached_property
    def language(self) -> Language:
        return language(self.code)

    @property
    def sentence_count(self) -> int:
        return len(self.layout.documents)

    @property
    def document_count(self) -> int:
        return len(self.layout.dates)

    def find(self, keys: Sequence[str], at_most: int) -> tuple[Hits, Ints]:
        """A sample of each key's occurrences, and about how many it has in all."""
        found: tuple[Hits, Ints] = sample(
            self.text, Ragged.of_keys(keys), self.language.alphabetic, at_most
        )
        return found

    def sentence(self, number: int) -> str:
        start, stop = self.layout.written_bounds[number : number + 2].tolist()
        return self.layout.written[start : stop - 1].tobytes().decode("utf-8", "surrogatepass")

    def written(self) -> str:
        """The whole text, a sentence to a line."""
        return self.layout.written.tobytes().decode("utf-8", "surrogatepass")

    def passage(self, first: int, stop: int) -> str:
        return self.language.separator.join(map(self.sentence, range(first, stop)))

    def surface(self, hits: Hits, row: int) -> str:
        """One occurrence, as it was written."""
        return self.use(hits, row).phrase

    def use(self, hits: Hits, row: int) -> Use:
        start, stop, first, last = [column.item(row) for column in hits[1:]]
        sentence = self.sentence(self.text.sentences.item(first))
        starts, ends, places = self.layout.starts, self.layout.ends, self.text.places
        low, high = starts.item(first), ends.item(last)
        if start > places.item(first):
            low += self._characters(sentence[low : ends[first]], start - places.item(first))
        if stop < places.item(last + 1):
            token = sentence[starts[last] : high]
            high += self._characters(token, stop - places.item(last)) - len(token)
        return Use(sentence[:low], sentence[low:high], sentence[high:])

    def origin(self, sentence: int) -> str:
        return self._label(self.layout.documents[sentence])[0]

    def parallel_ids(self) -> list[str]:
        """For each document, the name that it shares with its translation, or nothing."""
        return [self._label(document)[1] for document in range(self.document_count)]

    def arrays(self) -> dict[str, Array]:
        return {
            **with_prefix("text", self.text._asdict()),
            **with_prefix("layout", self.layout._asdict()),
            **with_prefix("vocabulary", self.vocabulary.arrays()),
        }

    @classmethod
    def from_arrays(cls, code: str, arrays: Mapping[str, Array]) -> Self:
        return cls(
            code,
            Text(**under_prefix("text", arrays)),
            Layout(**under_prefix("layout", arrays)),
            Vocabulary.from_arrays(under_prefix("vocabulary", arrays)),
        )

    def _characters(self, token: str, units: int) -> int:
        """How many of a token's characters make up the first `units` of its key."""
        key = self.language.word_key
        return max(n for n in range(len(token) + 1) if len(key(token[:n])) <= units)

    @cached_property
    def _labels(self) -> list[str]:
        return lines_of(self.layout.labels)

    def _label(self, document: int) -> list[str]:
        label: list[str] = json.loads(self._labels[document])
        return label


def _layout(documents: Sequence[Document], shards: Sequence[Shard]) -> Layout:
    written = _joined((shard.text for shard in shards), np.uint8)
    line_bounds = bounds_of(_joined(shard.line_lengths for shard in shards))
    document_lines = bounds_of(_joined(shard.document_lengths for shard in shards))
    return Layout(
        written=written,
        written_bounds=np.concatenate([[0], np.flatnonzero(written == ord("\n")) + 1]),
        starts=_joined((shard.starts for shard in shards), np.uint16),
        ends=_joined((shard.ends for shard in shards), np.uint16),
        line_bounds=line_bounds,
        document_lines=document_lines,
        document_bounds=line_bounds[document_lines],
        documents=owners(line_bounds[document_lines]),
        dates=np.array([d.date.toordinal() if d.date else UNDATED for d in documents], np.int32),
        labels=of_lines(json.dumps([d.url or d.origin, d.parallel_id]) for d in documents),
    )


def _joined(arrays: Iterable[Array], dtype: type = np.int32) -> Array:
    return np.concatenate([np.empty(0, dtype), *arrays], dtype=dtype)
