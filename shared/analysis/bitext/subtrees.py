"""Subtrees that recur in parsed text, which verify a constraint (the paper's section 5)."""

import zlib
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple, Self

import numpy as np

from shared.analysis.bitext.lexicon import stem
from shared.analysis.bitext.pairs import Path, Translation
from shared.analysis.field_models import Arrays

_BANDS = ("high", "middle", "low")
# The paper's: the commonest tenth of the subtrees is high, and the next fifth is middle.
_BAND_ENDS = (0.1, 0.3)


def target_key(translation: Translation, start: int, steps: int) -> int:
    """A word with its head, or with its head and the head of that."""
    chain = translation.ancestors[start][: steps + 1]
    sides = "".join("<" if word < head else ">" for word, head in pairwise(chain))
    return zlib.crc32(" ".join([sides, *(stem(translation.words[n].text) for n in chain)]).encode())


def bilingual_key(modifier: str, head: str, target: int) -> int:
    return zlib.crc32(f"{modifier} {head}".encode(), target)


def is_mirrored(path: Path) -> bool:
    return path.down == 0 and path.up <= 2


class Subtrees(NamedTuple):
    """Hashes of the subtrees that were seen more than once."""

    target: dict[int, int]  # With an index into the bands of frequency.
    bilingual: frozenset[int]

    @classmethod
    def of(cls, translations: Sequence[Translation], bilingual: Iterable[int]) -> Self:
        target: dict[int, int] = {}
        for steps in (1, 2):
            chains = ((each, chain) for each in translations for chain in each.ancestors)
            keys = (target_key(each, chain[0], steps) for each, chain in chains if chain[steps:])
            ranked = _repeated(keys)
            bands = np.searchsorted(
                _BAND_ENDS, np.arange(len(ranked)) / (len(ranked) or 1), "right"
            )
            target |= zip(ranked, bands.tolist(), strict=True)
        return cls(target, frozenset(_repeated(bilingual)))

    @classmethod
    def from_arrays(cls, arrays: Arrays) -> Self:
        target = dict(zip(arrays["target"].tolist(), arrays["bands"].tolist(), strict=True))
        return cls(target, frozenset(arrays["bilingual"].tolist()))

    def arrays(self) -> Arrays:
        return {
            "target": np.array(list(self.target), np.uint32),
            "bands": np.array(list(self.target.values()), np.uint8),
            "bilingual": np.array(sorted(self.bilingual), np.uint32),
        }

    def band(self, key: int) -> str:
        return _BANDS[self.target[key]] if key in self.target else "zero"


def _repeated(keys: Iterable[int]) -> list[int]:
    return [key for key, times in Counter(keys).most_common() if times > 1]
