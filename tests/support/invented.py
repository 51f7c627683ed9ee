"""Translated documents of any length: invented words, among the small words of two languages."""

import random
from itertools import accumulate, cycle

from shared.records import Direction, Document

DIRECTION = Direction("en", "fr")
_BETWEEN = (
    ("this is the", "which they had with", "of the"),
    ("c'est le", "qui est dans", "pour les"),
)


class Invented:
    """`words` has each word with its translation. Every fourth is written alike in both."""

    def __init__(self, seed, size):
        self._chance = random.Random(seed)
        ours, theirs = self._distinct("bdg", size), self._distinct("mnv", size)
        theirs[::4] = ours[::4]
        self.words = list(zip(ours, theirs, strict=True))
        self._weights = list(accumulate(1 / (rank + 20) for rank in range(size)))

    def text(self, sentences=12, using=(), words=(4, 9)):
        """A document's text and its translation's. Every other sentence has the pair `using`."""
        topic = self._chance.choices(self.words, cum_weights=self._weights, k=3 * sentences)
        lines = [self._chance.sample(topic, self._chance.randint(*words)) for _ in range(sentences)]
        for line in lines[::2] if using else ():
            line.append(using)
        return tuple("\n".join(_sentence(line, side) for line in lines) for side in (0, 1))

    def _distinct(self, consonants, count):
        words, choose = {}, self._chance.choice
        while len(words) < count:
            syllables = (choose(consonants) + choose("aiou") for _ in range(choose([2, 3, 4])))
            # No stemmer takes this ending off.
            words["".join(syllables) + "k"] = None
        return list(words)


def _sentence(pairs, side):
    return (
        " ".join(f"{small} {pair[side]}" for small, pair in zip(cycle(_BETWEEN[side]), pairs)) + "."
    )


def documents(texts):
    """Those of pairs of texts, in which None stands for a missing half."""
    return [
        Document(pair[side], code, f"{code}/{number}.txt")
        for side, code in enumerate(DIRECTION)
        for number, pair in enumerate(texts)
        if pair[side] is not None
    ]
