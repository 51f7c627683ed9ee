"""The content words of one language's text, grouped by stem."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from shared.languages.words import Word
from workers.arrays import Array, Floats, Ints, bounds_of, lines_of, of_lines
from workers.corpus.shard import row_word

# Set by judgement: a stem that makes up one in so many words, or more, has almost no rarity.
_COMMONEST = 10
_MOST_INFLECTIONS = 12


@dataclass(frozen=True)
class Vocabulary:
    stems: list[str]
    #: Each stem's words, commonest first: stem `n` has `rows[bounds[n]:bounds[n + 1]]`.
    rows: list[str]
    bounds: Ints
    counts: Ints

    @classmethod
    def of(cls, rows: Sequence[str], counts: Ints) -> tuple[Self, Ints]:
        """From words and how often each carries content. Also gives each word's stem, or -1."""
        numbers: dict[str, int] = {}
        stem_of = np.full(len(rows), -1, np.int32)
        used = np.argsort(-counts, kind="stable")[: np.count_nonzero(counts)]
        stem_of[used] = [
            numbers.setdefault(rows[i].split("\t", 2)[1], len(numbers)) for i in used.tolist()
        ]
        grouped = used[np.argsort(stem_of[used], kind="stable")]
        return cls(
            list(numbers),
            [rows[i] for i in grouped.tolist()],
            bounds_of(np.bincount(stem_of[used])),
            np.bincount(stem_of[used], counts[used]).astype(np.int32),
        ), stem_of

    def __len__(self) -> int:
        return len(self.stems)

    @cached_property
    def numbers(self) -> dict[str, int]:
        return {stem: number for number, stem in enumerate(self.stems)}

    @cached_property
    def keys(self) -> list[str]:
        """Those of all the words, each once."""
        return list(dict.fromkeys(row.partition("\t")[0] for row in self.rows))

    @property
    def surfaces(self) -> list[str]:
        return [row.split("\t", 3)[2] for row in self.rows]

    @cached_property
    def rarity(self) -> Floats:
        """Inverse frequency, on a log scale."""
        rarity: Floats = np.log(1 + self.counts.sum() / (_COMMONEST * (self.counts + 1)))
        return rarity.astype(np.float32)

    def words(self, stem: int, at_most: int = 4) -> list[Word]:
        start = self.bounds[stem]
        return list(map(row_word, self.rows[start : min(self.bounds[stem + 1], start + at_most)]))

    def inflections(self, word: Word) -> list[str]:
        """A word's key, then those of the words with its stem and its part of speech."""
        stem = self.numbers.get(word.stem)
        forms = [] if stem is None else self.words(stem, _MOST_INFLECTIONS)
        return list(dict.fromkeys([word.key, *(f.key for f in forms if f.tag == word.tag)]))

    def sounding_like(self, word: Word) -> list[str]:
        """The keys of the words with the same reading, or borrowed from the same word."""
        sounds = filter(None, (word.reading, word.origin))
        return list(dict.fromkeys(key for sound in sounds for key in self._by_sound.get(sound, ())))

    @cached_property
    def _by_sound(self) -> dict[str, list[str]]:
        keys = defaultdict(list)
        for word in map(row_word, self.rows):
            for sound in filter(None, (word.reading, word.origin)):
                keys[sound].append(word.key)
        return keys

    def arrays(self) -> dict[str, Array]:
        return {
            "stems": of_lines(self.stems),
            "rows": of_lines(self.rows),
            "bounds": self.bounds,
            "counts": self.counts,
        }

    @classmethod
    def from_arrays(cls, arrays: Mapping[str, Array]) -> Self:
        stems, rows = lines_of(arrays["stems"]), lines_of(arrays["rows"])
        return cls(stems, rows, arrays["bounds"], arrays["counts"])
