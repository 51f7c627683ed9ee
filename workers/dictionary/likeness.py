"""Scoring one word against all the words of a text in the other script, katakana or Latin.

The score is that of the transliteration model's best path. Words that begin with the same
syllables share the beginning of that path, so a sorted list of them is quick to score.
"""

from collections.abc import Sequence

import numpy as np
from numba import njit

from workers.arrays import Floats, Ints, Ragged
from workers.dictionary.transliteration import (
    BASE,
    LONGEST_CHUNK,
    Transliteration,
    advance,
    may_match,
    no_paths,
)

# The numbers below are set by judgement.
# A pair whose first letter is below these log odds is dropped: speed against recall.
_POOR_START = -0.5
# The log odds that count as a perfect likeness: a base, and more for each letter.
_PERFECT_BASE, _PERFECT_PER_LETTER = 2, 1.2


class LoanwordScorer:
    def __init__(self, model: Transliteration) -> None:
        self._model = model
        # Each syllable's best odds with each first letter, to dismiss most pairs at a glance.
        by_length = [
            [model.odds[:, letter * step : (letter + 1) * step].max(1) for letter in range(BASE)]
            for step in (BASE**n for n in range(LONGEST_CHUNK))
        ]
        self._openings = np.max(by_length, axis=0)

    def likeness(self, sounds: Ragged, letters: Ragged) -> Floats:
        """From 0 to 1, for every katakana word (rows) and every spelling (columns)."""
        found = np.zeros((len(sounds.bounds) - 1, len(letters.bounds) - 1), np.float32)
        paths = no_paths()
        heard = np.empty(len(paths), np.int32)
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
    """`heard` has the syllables for which the rows of `paths` were last filled."""
    for column in range(found.shape[1]):
        start, m = letters.bounds[column], letters.bounds[column + 1] - letters.bounds[column]
        done, alive = 0, True  # The rows of `paths` that are filled, and whether the last goes on.
        for row in range(found.shape[0]):
            first, n = sounds.bounds[row], sounds.bounds[row + 1] - sounds.bounds[row]
            if not may_match(n, m):
                continue
            if openings[letters.items[start], sounds.items[first]] < _POOR_START:
                continue
            for i in range(min(done, n)):
                if heard[i] != sounds.items[first + i]:
                    done, alive = i, True
                    break
            while done < n and alive:
                heard[done] = sounds.items[first + done]
                alive = advance(odds, heard[done], letters.items, start, m, paths, done)
                done += 1
            if done >= n and paths[n, m] > 0:
                perfect = _PERFECT_BASE + _PERFECT_PER_LETTER * m
                found[row, column] = min(1.0, paths[n, m] / perfect)
