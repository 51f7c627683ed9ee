"""The trained tagger and parser, and their file: plain arrays, no pickle."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from itertools import islice
from pathlib import Path
from typing import NamedTuple, Self

import numpy as np

from shared.analysis.english.perceptron import Rows, Weights
from shared.analysis.english.tagger import TAGS, tag
from shared.analysis.english.transitions import Configurations
from shared.analysis.english.words import Sentences, split_sentences
from shared.analysis.field_models import Arrays, load_model, save_model
from shared.analysis.japanese.windows import Indices

SHIPPED_MODEL = Path(__file__).with_name("model.npz")

_FIELD, _VERSION = "english", 1
# So many sentences are parsed in step. More would be faster, and take more memory.
_BATCH = 1000


class EnglishWord(NamedTuple):
    text: str
    tag: str
    head: int | None  # An index into the same list of words; None for a sentence's root.


@dataclass(frozen=True)
class EnglishParser:
    tagger: Weights
    moves: Weights

    @classmethod
    def load(cls, path: Path) -> Self:
        return load_model(path, _FIELD, _VERSION, cls._from_arrays)

    def save(self, path: Path) -> None:
        save_model(
            path, _FIELD, _VERSION, self.tagger.arrays("tagger") | self.moves.arrays("moves")
        )

    def parse_lines(self, lines: Sequence[str]) -> list[list[EnglishWord]]:
        """Each line's words, with a tree for each of its sentences."""
        split = [list(split_sentences(line)) for line in lines]
        trees = iter(self.parse([sentence for sentences in split for sentence in sentences]))
        found = []
        for sentences in split:
            words: list[EnglishWord] = []
            for tree in islice(trees, len(sentences)):
                first = len(words)
                words += [w if w.head is None else w._replace(head=w.head + first) for w in tree]
            found.append(words)
        return found

    def parse(self, sentences: Sequence[Sequence[str]]) -> list[list[EnglishWord]]:
        batches = (sentences[n : n + _BATCH] for n in range(0, len(sentences), _BATCH))
        return [tree for batch in batches for tree in self._parse_batch(batch)]

    @classmethod
    def _from_arrays(cls, arrays: Arrays) -> Self:
        return cls(Weights.from_arrays("tagger", arrays), Weights.from_arrays("moves", arrays))

    def _parse_batch(self, batch: Sequence[Sequence[str]]) -> list[list[EnglishWord]]:
        sentences = Sentences(batch)
        tags = tag(self.tagger, sentences)
        configurations = Configurations(sentences, tags)
        configurations.run(np.arange(len(batch)), self._best_moves)
        names, heads = [TAGS[n] for n in tags.tolist()], configurations.heads.tolist()
        spans = zip(batch, sentences.firsts.tolist(), sentences.roots.tolist(), strict=True)
        return [
            [
                EnglishWord(word, names[at], None if heads[at] == root else heads[at] - first)
                for at, word in enumerate(words, first)
            ]
            for words, first, root in spans
        ]

    def _best_moves(self, configurations: Configurations, rows: Rows) -> Indices:
        return np.asarray(configurations.allowed(self.moves.scores(rows)).argmax(axis=1))


@cache
def shipped_parser() -> EnglishParser:
    return EnglishParser.load(SHIPPED_MODEL)
