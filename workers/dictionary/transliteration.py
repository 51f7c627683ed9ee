"""How well a katakana word sounds like a spelling.

Each kana stands for up to three letters, with probabilities that Viterbi training finds in the
dictionary's loanwords and foreign names. A pair's score is the log of how much likelier the
spelling is given the kana than by chance.
"""

import json
import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import product
from pathlib import Path
from string import ascii_lowercase
from typing import Self

import numpy as np
from numba import njit
from numba.extending import register_jitable
from rapidfuzz.distance import Levenshtein
from rapidfuzz.process import cdist

from shared.languages.alphabetic import unaccented
from shared.text.kana import romaji
from workers.arrays import Floats, Ints, Ragged

_SYLLABLE = re.compile("[ァ-ヴー][ァィゥェォャュョ]?")
BASE, LONGEST_CHUNK = 27, 3  # A chunk's number is its letters in this base, with a = 1.
_LONGEST_WORD = 48
_CHANCE = -2.9  # The log probability of a letter, knowing nothing.

# The numbers below are set by judgement.
# A path below these log odds is dropped: speed against recall.
_PRUNE_BELOW = -9.0
# The prior's log probability for each edit away from Hepburn, and the prior's worth in counts.
_PER_EDIT, _PRIOR_COUNT = -2.0, 3
# The least log odds of a pair to learn from: in the first round, which knows little, and later.
_FIRST_ROUND_ODDS, _LATER_ROUND_ODDS = -6.0, 0.0


@dataclass(frozen=True)
class Transliteration:
    syllables: dict[str, int]
    #: Log odds of each chunk of letters given each syllable.
    odds: Floats

    @classmethod
    def train(cls, pairs: Iterable[tuple[str, str]], rounds: int = 5) -> Self:
        katakana, latin = zip(*sorted(set(pairs)), strict=True)
        seen = dict.fromkeys(_SYLLABLE.findall(" ".join(katakana)))
        syllables = {syllable: n for n, syllable in enumerate(seen)}
        chunks = ["".join(c).strip() for c in product(" " + ascii_lowercase, repeat=LONGEST_CHUNK)]
        chance = np.array([_CHANCE * len(chunk) for chunk in chunks], np.float32)
        # Training starts from Hepburn spelling, which also smooths the counts.
        edits = cdist(list(map(romaji, syllables)), chunks, scorer=Levenshtein.distance)
        prior = np.exp(_PER_EDIT * edits + chance / 2)
        prior /= prior.sum(1, keepdims=True)
        model = cls(syllables, (np.log(prior) - chance).astype(np.float32))
        sounds, letters = model.sounds(katakana), model.letters(latin)
        for done in range(rounds):
            least = _LATER_ROUND_ODDS if done else _FIRST_ROUND_ODDS
            found = np.zeros_like(model.odds)
            _count_chunks(model.odds, sounds, letters, least, no_paths(), found)
            counts = _PRIOR_COUNT * prior + found
            model.odds[:] = np.log(counts / counts.sum(1, keepdims=True)) - chance
        return model

    def save(self, folder: Path) -> None:
        np.save(folder / "transliteration.npy", self.odds)
        (folder / "syllables.json").write_text(json.dumps(self.syllables))

    @classmethod
    def open(cls, folder: Path) -> Self:
        odds = np.asarray(np.load(folder / "transliteration.npy", mmap_mode="c"))
        return cls(json.loads((folder / "syllables.json").read_text()), odds)

    def sounds(self, words: Iterable[str]) -> Ragged:
        return Ragged.of_numbers(
            [self.syllables[s] for s in _SYLLABLE.findall(kana) if s in self.syllables]
            for kana in (unicodedata.normalize("NFKC", word) for word in words)
        )

    @staticmethod
    def letters(words: Iterable[str]) -> Ragged:
        return Ragged.of_numbers(
            [ord(letter) - 96 for letter in unaccented(word) if "a" <= letter <= "z"]
            for word in words
        )


def no_paths() -> Floats:
    """Room for Viterbi: `paths[i, j]` is the best log odds of `i` syllables with `j` letters."""
    paths = np.full((_LONGEST_WORD, _LONGEST_WORD), -np.inf, np.float32)
    paths[0, 0] = 0
    return paths


@register_jitable
def may_match(syllables: int, letters: int) -> bool:
    """By their lengths alone. Only such a pair is sure to fit in the paths."""
    fits = 0 < syllables < _LONGEST_WORD and 0 < letters < _LONGEST_WORD
    return fits and syllables <= letters + 3 and letters <= 2 * syllables + 3


@register_jitable
def advance(
    odds: Floats, syllable: int, letters: Ints, start: int, m: int, paths: Floats, i: int
) -> bool:
    """Fill row `i + 1` of `paths` for `m` letters from `start`. Say whether any path may go on."""
    for j in range(m + 1):
        paths[i + 1, j] = -np.inf
    alive = False
    for j in range(m + 1):
        if paths[i, j] < _PRUNE_BELOW:
            continue
        chunk = 0
        for taken in range(min(LONGEST_CHUNK, m - j) + 1):
            if taken:
                chunk = BASE * chunk + letters[start + j + taken - 1]
            total = paths[i, j] + odds[syllable, chunk]
            paths[i + 1, j + taken] = max(paths[i + 1, j + taken], total)
            alive |= total >= _PRUNE_BELOW
    return alive


@njit(cache=True)
def _count_chunks(
    odds: Floats, sounds: Ragged, letters: Ragged, at_least: float, paths: Floats, counts: Floats
) -> None:
    """Count along the best paths, leaving out the pairs that are not transliterations at all."""
    for pair in range(len(sounds.bounds) - 1):
        first, n = sounds.bounds[pair], sounds.bounds[pair + 1] - sounds.bounds[pair]
        start, j = letters.bounds[pair], letters.bounds[pair + 1] - letters.bounds[pair]
        if not may_match(n, j):
            continue
        for i in range(n):
            advance(odds, sounds.items[first + i], letters.items, start, j, paths, i)
        if paths[n, j] < at_least:
            continue
        # Back from the end, each syllable takes the longest chunk that gave the best path.
        for i in range(n - 1, -1, -1):
            syllable = sounds.items[first + i]
            for before in range(max(j - LONGEST_CHUNK, 0), j + 1):
                chunk = 0
                for at in range(start + before, start + j):
                    chunk = BASE * chunk + letters.items[at]
                so_far = paths[i, before]
                if so_far >= _PRUNE_BELOW and so_far + odds[syllable, chunk] == paths[i + 1, j]:
                    counts[syllable, chunk] += 1
                    j = before
                    break
