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
from rapidfuzz.distance import Levenshtein
from rapidfuzz.process import cdist

from shared.languages.alphabetic import unaccented
from shared.text.kana import romaji
from workers.arrays import Floats, Ints, Ragged

_SYLLABLE = re.compile("[ァ-ヴー][ァィゥェォャュョ]?")
_LONGEST_CHUNK = 3  # A chunk's number is its letters in base 27, with a = 1.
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
        chunks = ["".join(c).strip() for c in product(" " + ascii_lowercase, repeat=_LONGEST_CHUNK)]
        chance = np.array([_CHANCE * len(chunk) for chunk in chunks], np.float32)
        # Training starts from Hepburn spelling, which also smooths the counts.
        edits = cdist(list(map(romaji, syllables)), chunks, scorer=Levenshtein.distance)
        prior = np.exp(_PER_EDIT * edits + chance / 2)
        prior /= prior.sum(1, keepdims=True)
        model = cls(syllables, (np.log(prior) - chance).astype(np.float32))
        sounds, letters = model.sounds(katakana), model.letters(latin)
        score = np.empty((_LONGEST_WORD, _LONGEST_WORD), np.float32)
        step = np.empty_like(score, np.int32)
        for done in range(rounds):
            least = _LATER_ROUND_ODDS if done else _FIRST_ROUND_ODDS
            found = np.zeros_like(model.odds)
            _count_chunks(model.odds, sounds, letters, least, score, step, found)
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


@njit(cache=True)
def _best_path(odds: Floats, sounds: Ints, letters: Ints, score: Floats, step: Ints) -> float:
    """Viterbi. `step[i, j]` is how many letters syllable `i - 1` takes on the way to letter `j`."""
    n, m = len(sounds), len(letters)
    if not (0 < n < _LONGEST_WORD and 0 < m < _LONGEST_WORD and n <= m + 3 and m <= 2 * n + 3):
        return -np.inf
    for j in range(m + 1):
        score[0, j] = -np.inf if j else 0.0
    for i in range(n):
        for j in range(m + 1):
            score[i + 1, j] = -np.inf
        alive = False
        for j in range(m + 1):
            if score[i, j] < _PRUNE_BELOW:
                continue
            alive = True
            chunk = 0
            for taken in range(min(_LONGEST_CHUNK, m - j) + 1):
                if taken:
                    chunk = 27 * chunk + letters[j + taken - 1]
                total = score[i, j] + odds[sounds[i], chunk]
                if total > score[i + 1, j + taken]:
                    score[i + 1, j + taken], step[i + 1, j + taken] = total, taken
        if not alive:
            return -np.inf
    return float(score[n, m])


@njit(cache=True)
def _count_chunks(
    odds: Floats,
    sounds: Ragged,
    letters: Ragged,
    at_least: float,
    score: Floats,
    step: Ints,
    counts: Floats,
) -> None:
    """Count along the best paths, leaving out the pairs that are not transliterations at all."""
    for pair in range(len(sounds.bounds) - 1):
        kana = sounds.items[sounds.bounds[pair] : sounds.bounds[pair + 1]]
        word = letters.items[letters.bounds[pair] : letters.bounds[pair + 1]]
        if _best_path(odds, kana, word, score, step) >= at_least:
            j = len(word)
            for i in range(len(kana), 0, -1):
                chunk = 0
                for at in range(j - step[i, j], j):
                    chunk = 27 * chunk + word[at]
                counts[kana[i - 1], chunk] += 1
                j -= step[i, j]
