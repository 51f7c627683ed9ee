"""Scoring one word against all the words of a text in the other script, katakana or Latin.

The score is that of the transliteration model's best path. Words that begin with the same
syllables share the beginning of that path, so a sorted list of them is quick to score.
"""

from collections.abc import Sequence

import numpy as np
from numba import njit
from numba.extending import register_jitable

from workers.arrays import Floats, Ints, Ragged
from workers.dictionary.transliteration import Transliteration

_BASE, _LONGEST_CHUNK = 27, 3  # as the model numbers its chunks of letters
_LONGEST_WORD = 48

# The numbers below are set by judgement.
# A path below these log odds, or a first letter below these, is dropped: speed against recall.
_PRUNE_BELOW, _POOR_START = -9.0, -0.5
# The log odds that count as a perfect likeness: a base, and more for each letter.
_PERFECT_BASE, _PERFECT_PER_LETTER = 2, 1.2


class LoanwordScorer:
    def __init__(self, model: Transliteration) -> None:
        self._model = model
        # Each syllable's best odds with each first letter, to dismiss most pairs at a glance.
        by_length = [
            [model.odds[:, letter * step : (letter + 1) * step].max(1) for letter in range(_BASE)]
            for step in (_BASE**n for n in range(_LONGEST_CHUNK))
        ]
        self._openings = np.max(by_length, axis=0)

    def likeness(self, sounds: Ragged, letters: Ragged) -> Floats:
        """From 0 to 1, for every katakana word (rows) and every spelling (columns)."""
        found = np.zeros((len(sounds.bounds) - 1, len(letters.bounds) - 1), np.float32)
        paths = np.full((_LONGEST_WORD, _LONGEST_WORD), -np.inf, np.float32)
        paths[0, 0] = 0
        heard = np.empty(_LONGEST_WORD, np.int32)
        _likeness(self._model.odds, self._openings, sounds, letters, paths, heard, found)
        return found

    def compare(self, katakana: Sequence[str], latin: Sequence[str]) -> Floats:
        return self.likeness(self._model.sounds(katakana), self._model.letters(latin))


@njit(cache=True)
def _likeness(
    odds: Floats,
    openings: Floats,
    sounds: Ragged,
    letters: Ragged,
    paths: Floats,
    heard: Ints,
    found: Floats,
) -> None:
    """Viterbi. `paths[i, j]` is the best log odds of the syllables `heard[:i]` with `j` letters."""
    for column in range(found.shape[1]):
        start, m = letters.bounds[column], letters.bounds[column + 1] - letters.bounds[column]
        done, alive = 0, True  # The rows of `paths` that are filled, and whether the last goes on.
        for row in range(found.shape[0] if 0 < m < _LONGEST_WORD else 0):
            first, n = sounds.bounds[row], sounds.bounds[row + 1] - sounds.bounds[row]
            if not (0 < n < _LONGEST_WORD and n <= m + 3 and m <= 2 * n + 3):
                continue
            if openings[letters.items[start], sounds.items[first]] < _POOR_START:
                continue
            for i in range(min(done, n)):
                if heard[i] != sounds.items[first + i]:
                    done, alive = i, True
                    break
            while done < n and alive:
                heard[done] = sounds.items[first + done]
                alive = _advance(odds, heard[done], letters.items, start, m, paths, done)
                done += 1
            if done >= n and paths[n, m] > 0:
                perfect = _PERFECT_BASE + _PERFECT_PER_LETTER * m
                found[row, column] = min(1.0, paths[n, m] / perfect)


@register_jitable
def _advance(
    odds: Floats, syllable: int, letters: Ints, start: int, m: int, paths: Floats, i: int
) -> bool:
    """Fill row `i + 1` of `paths`, and say whether any of them is good enough to go on."""
    for j in range(m + 1):
        paths[i + 1, j] = -np.inf
    alive = False
    for j in range(m + 1):
        if paths[i, j] < _PRUNE_BELOW:
            continue
        chunk = 0
        for taken in range(min(_LONGEST_CHUNK, m - j) + 1):
            if taken:
                chunk = _BASE * chunk + letters[start + j + taken - 1]
            total = paths[i, j] + odds[syllable, chunk]
            paths[i + 1, j + taken] = max(paths[i + 1, j + taken], total)
            alive |= total >= _PRUNE_BELOW
    return alive
