"""The content words of one language's text, grouped by stem."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from shared.languages.words import Word
from workers.arrays import Floats, Ints, bounds_of
from workers.arrays.strings import Numbering, Strings, line_bounds
from workers.corpus.shard import Words, row_word

# Set by judgement: a stem that makes up one in so many words, or more, has almost no rarity.
_COMMONEST = 10
_MOST_INFLECTIONS = 12

_NO_WORDS = Words._make(np.empty(0, kind) for kind in (np.uint8, np.uint64, np.uint64, np.int32))


@dataclass(frozen=True)
class Vocabulary:
    stems: Strings
    numbers: Numbering
    #: Each stem's words, commonest first: stem `n` has rows `bounds[n]` to `bounds[n + 1]`.
    rows: Strings
    bounds: Ints
    counts: Ints
    #: Inverse frequency, on a log scale.
    rarity: Floats

    @classmethod
    def of(cls, shards: Sequence[Words]) -> tuple[Self, Ints]:
        """Also gives the stem of each shard's each word, in order, or -1 if it has no content."""
        words = Words(*map(np.concatenate, zip(_NO_WORDS, *shards, strict=True)))
        firsts, word_of = _numbered(words.hashes)
        counts = np.bincount(word_of, words.counts)
        used = np.argsort(-counts, kind="stable")[: np.count_nonzero(counts)]
        stem_of = np.full(len(firsts), -1, np.int32)
        commonest, stem_of[used] = _numbered(words.stem_hashes[firsts[used]])
        bounds = bounds_of(np.bincount(stem_of[used]))
        totals = np.bincount(stem_of[used], counts[used])

        grouped, places = (
            firsts[used[stem_of[used].argsort(kind="stable")]],
            line_bounds(words.rows),
        )
        rows = Strings.cut(words.rows, places[grouped], places[grouped + 1] - 1)
        # The stem lies between a row's first two tabs.
        tabs = np.flatnonzero(rows.data == ord("\t"))
        first_tabs = tabs.searchsorted(rows.bounds[bounds[:-1]])
        vocabulary = cls(
            stems=Strings.cut(rows.data, tabs[first_tabs] + 1, tabs[first_tabs + 1]),
            numbers=Numbering.of(words.stem_hashes[firsts[used[commonest]]]),
            rows=rows,
            bounds=bounds,
            counts=totals.astype(np.int32),
            rarity=np.log(1 + totals.sum() / (_COMMONEST * (totals + 1))).astype(np.float32),
        )
        return vocabulary, stem_of[word_of]

    def __len__(self) -> int:
        return len(self.counts)

    @cached_property
    def keys(self) -> list[str]:
        """Those of all the words, each once."""
        return list(dict.fromkeys(row.partition("\t")[0] for row in self.rows))

    @property
    def surfaces(self) -> list[str]:
        return [row.split("\t", 3)[2] for row in self.rows]

    def words(self, stem: int, at_most: int = 4) -> list[Word]:
        rows = range(self.bounds.item(stem), self.bounds.item(stem + 1))
        return [row_word(self.rows[row]) for row in rows[:at_most]]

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


def _numbered(hashes: Ints) -> tuple[Ints, Ints]:
    """Number the distinct values as they come: each one's first place, and each place's number."""
    distinct, values = np.unique(hashes, return_inverse=True)
    firsts = np.full(len(distinct), len(hashes))
    np.minimum.at(firsts, values, np.arange(len(hashes)))
    order = firsts.argsort()
    return firsts[order], order.argsort()[values]
