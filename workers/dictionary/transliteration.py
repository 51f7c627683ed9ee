"""How well a katakana word sounds like a spelling.

Each kana stands for up to three letters, with probabilities that Viterbi training finds in the
dictionary's loanwords and foreign names. A pair's score is the log of how much likelier the
spelling is given the kana than by chance.
"""

import json
import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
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
# A path below these log odds, or a first letter below these, is dropped: speed against recall.
_PRUNE_BELOW, _POOR_START = -9.0, -0.5
# The prior's log probability for each edit away from Hepburn, and the prior's worth in counts.
_PER_EDIT, _PRIOR_COUNT = -2.0, 3
# The least log odds of a pair to learn from: in the first round, which knows little, and later.
_FIRST_ROUND_ODDS, _LATER_ROUND_ODDS = -6.0, 0.0
# The log odds that count as a perfect likeness: a base, and more for each letter.
_PERFECT_BASE, _PERFECT_PER_LETTER = 2, 1.2


@dataclass(frozen=True)
class Transliteration:
    syllables: dict[str, int]
    #: Log odds of each chunk of letters given each syllable.
    odds: Floats

    @classmethod
    def train(cls, pairs: Iterable[tuple[str, str]], rounds: int = 5) -> Self:
        katakana, latin = zip(*sorted(set(pairs)), strict=True)
        seen = Counter(syllable for word in katakana for syllable in _SYLLABLE.findall(word))
        syllables = {syllable: n for n, syllable in enumerate(seen)}
        chunks = ["".join(c).strip() for c in product(" " + ascii_lowercase, repeat=_LONGEST_CHUNK)]
        chance = np.array([_CHANCE * len(chunk) for chunk in chunks], np.float32)
        # Training starts from Hepburn spelling, which also smooths the counts.
        edits = cdist(list(map(romaji, syllables)), chunks, scorer=Levenshtein.distance)
        prior = np.exp(_PER_EDIT * edits + chance / 2)
        prior /= prior.sum(1, keepdims=True)
        model = cls(syllables, (np.log(prior) - chance).astype(np.float32))
        sounds, letters = model.sounds(katakana), model.letters(latin)
        for done in range(rounds):
            least = _LATER_ROUND_ODDS if done else _FIRST_ROUND_ODDS
            counts = _PRIOR_COUNT * prior + _count_chunks(model.odds, sounds, letters, least)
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

    def likeness(self, sounds: Ragged, letters: Ragged) -> Floats:
        """From 0 to 1, for every katakana word (rows) and every spelling (columns)."""
        scores: Floats = _likeness(self.odds, self._openings, sounds, letters)
        return scores

    def compare(self, katakana: Sequence[str], latin: Sequence[str]) -> Floats:
        return self.likeness(self.sounds(katakana), self.letters(latin))

    @cached_property
    def _openings(self) -> Floats:
        """Each syllable's best odds with each first letter, to dismiss most pairs at a glance."""
        by_letter = (self.odds[:, : 27**n].reshape(len(self.odds), 27, -1) for n in (1, 2, 3))
        openings: Floats = np.max([odds.max(2) for odds in by_letter], axis=0)
        return openings


@njit(cache=True)
def _best_path(odds: Floats, sounds: Ints, letters: Ints, score: Floats, step: Ints) -> float:
    """Viterbi. `step[i, j]` is how many letters syllable `i - 1` takes on the way to letter `j`."""
    n, m = len(sounds), len(letters)
    if not (0 < n < _LONGEST_WORD and 0 < m < _LONGEST_WORD and n <= m + 3 and m <= 2 * n + 3):
        return -np.inf
    score[0, : m + 1] = -np.inf
    score[0, 0] = 0
    for i in range(n):
        score[i + 1, : m + 1] = -np.inf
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
def _count_chunks(odds: Floats, sounds: Ragged, letters: Ragged, at_least: float) -> Floats:
    """Count along the best paths, leaving out the pairs that are not transliterations at all."""
    counts = np.zeros_like(odds)
    score = np.empty((_LONGEST_WORD, _LONGEST_WORD), np.float32)
    step = np.empty((_LONGEST_WORD, _LONGEST_WORD), np.int32)
    for pair in range(len(sounds.bounds) - 1):
        kana = sounds.items[sounds.bounds[pair] : sounds.bounds[pair + 1]]
        word = letters.items[letters.bounds[pair] : letters.bounds[pair + 1]]
        if _best_path(odds, kana, word, score, step) >= at_least:
            j = len(word)
            for i in range(len(kana), 0, -1):
                chunk = 0
                for letter in word[j - step[i, j] : j]:
                    chunk = 27 * chunk + letter
                counts[kana[i - 1], chunk] += 1
                j -= step[i, j]
    return counts


@njit(cache=True)
def _likeness(odds: Floats, openings: Floats, sounds: Ragged, letters: Ragged) -> Floats:
    found = np.zeros((len(sounds.bounds) - 1, len(letters.bounds) - 1), np.float32)
    score = np.empty((_LONGEST_WORD, _LONGEST_WORD), np.float32)
    step = np.empty((_LONGEST_WORD, _LONGEST_WORD), np.int32)
    for row in range(found.shape[0]):
        kana = sounds.items[sounds.bounds[row] : sounds.bounds[row + 1]]
        for column in range(found.shape[1]):
            word = letters.items[letters.bounds[column] : letters.bounds[column + 1]]
            if not len(kana) or not len(word) or openings[kana[0], word[0]] < _POOR_START:
                continue
            log_odds = _best_path(odds, kana, word, score, step)
            if log_odds > 0:
                perfect = _PERFECT_BASE + _PERFECT_PER_LETTER * len(word)
                found[row, column] = min(1.0, log_odds / perfect)
    return found
