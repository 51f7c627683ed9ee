"""Arc-hybrid dependency parsing (Kuhlmann et al. 2011), of many sentences in step."""

from collections.abc import Callable

import numpy as np

from shared.analysis.english.perceptron import Conjunctions, Rows, Scores
from shared.analysis.english.words import Sentences
from shared.analysis.japanese.dependencies import capped, distance
from shared.analysis.japanese.linear import Column, templates
from shared.analysis.japanese.windows import Indices

SHIFT, LEFT_ARC, RIGHT_ARC = MOVES = range(3)

# s0 is the top of the stack and b0 the front of the buffer. s0l is the leftmost dependent of s0,
# s0l2 the next one, and s0r the rightmost. w is the word, t its tag, and p its Penn Treebank tag.
CONJUNCTIONS = Conjunctions(
    templates("""
        s0.w s0.t s0.w+s0.t s1.w s1.t s1.w+s1.t b0.w b0.t b0.w+b0.t b1.w b1.t b1.w+b1.t b2.w b2.t
        s0.w+b0.w s0.w+b0.t s0.t+b0.w s0.t+b0.t s0.t+s0.p+b0.t+b0.p b0.w+b1.w b0.w+b1.t b0.t+b1.t
        s1.w+s0.w s1.w+s0.t s1.t+s0.w s1.t+s0.t s1.t+s1.p+s0.t+s0.p s1.t+s0.t+b0.w s1.t+s0.w+b0.t
        s1.t+s0.t+b0.t s2.t+s1.t+s0.t s0.t+b0.t+b1.t b0.t+b1.t+b2.t s1.t+s0.t+b0.t+b1.t
        s2.t+s1.t+s0.t+b0.t s0.t+b0.w+b1.t s0.t+b0.w+b1.w s0.t+b0.w+b1.p s0.t+b0.t+b1.t+b2.t
        s1.t+s0.t+b0.w+b1.p s0.p+b0.w+b1.t+b2.t s0.w+b0.t+b1.t s0.t+s0.p+b0.w
        s0.t+s0l.t+b0.t s0.t+s0r.t+b0.t s0.t+b0.t+b0l.t s0.t+b0.t+b0l.w s0.w+b0l.w s0.t+s0l.w+b0.t
        s1.t+s0.t+s0l.w s1.w+s0l.w s1.t+s0l.w+s0.w s1.t+s1l.w+s0.t s1.t+s1r.t+s0.t s1.t+s0.t+s0r.t
        s0.t+s0l.t+s0l2.t b0.t+b0l.t+b0l2.t s0.t+s0l.w+b0.w s2.t+s1.t+s0l.w s1l.w+s0l.w s2.w+s0l.w
        s1.t+s0.t+s0l.t+s0l2.t s0.t+s0l.t+b0.t+b0l.t s0.t+s0l.w+b0.t+b0l.w s0.t+s0l2.w+b0.t
        s0.t+s0l.w+s1.t+b0.w s0.t+s0r.t+b0.w s0.t+b0.p+b0l.w+b0l2.t s1.t+s0.p+s0l.w+s0l2.t
        s0.t+b0.t+ahead s0.w+ahead b0.w+s0.t+ahead s1.t+s0.t+behind s1.t+s0.t+s0l.w+behind
        s0.t+s0.lefts+b0.t b0.t+b0.lefts+s0.t s0.w+s0.rights s1.t+s1.rights+s0.t s0.w+s0.lefts
        s0.t+s0.shape+b0.t+b0.shape s1.t+s1.shape+s0.t+s0.shape before.t+s0.t+b0.t+b1.t
    """),
    bits=22,
)

Choose = Callable[["Configurations", Rows], Indices]
"""Gives a move for each unfinished sentence."""


class Configurations:
    """Place 0 stands for no word. `top` and `front` have an item for each unfinished sentence."""

    def __init__(self, sentences: Sentences, tags: Indices) -> None:
        self._attributes = {
            "w": sentences.column("word"),
            "t": (tags + 1).astype(np.uint64),
            "p": sentences.column("listed_lower"),
            "shape": sentences.column("shape"),
        }
        self._sentences = sentences
        self.heads, self.below, self._lefts, self._rights = np.zeros((4, len(tags)), np.intp)
        self._leftmost, self._second, self._rightmost = np.zeros((3, len(tags)), np.intp)

    def run(self, chosen: Indices, choose: Choose) -> None:
        """Parse the sentences with these numbers, which must not be empty."""
        self.front, self._roots = self._sentences.firsts[chosen], self._sentences.roots[chosen]
        self.top = np.zeros_like(self.front)
        while len(self.top):
            self._apply(choose(self, CONJUNCTIONS.rows(self._features())))
            going = (self.top > 0) | (self.front < self._roots)
            self.top, self.front, self._roots = (
                self.top[going],
                self.front[going],
                self._roots[going],
            )

    def allowed(self, scores: Scores) -> Scores:
        """The scores of the moves, with minus infinity for those that would not lead to a tree."""
        unread, deep = self.front < self._roots, self.below[self.top] > 0
        possible = np.column_stack([unread, (self.top > 0) & (unread | ~deep), deep])
        return np.where(possible, scores, np.float32(-np.inf))

    def _apply(self, moves: Indices) -> None:
        shift, left, right = (moves == move for move in MOVES)
        dependents, heads = self.top[left], self.front[left]
        self.heads[dependents], self._second[heads] = heads, self._leftmost[heads]
        self._leftmost[heads] = dependents
        self._lefts[heads] += 1
        dependents = self.top[right]
        heads = self.below[dependents]
        self.heads[dependents], self._rightmost[heads] = heads, dependents
        self._rights[heads] += 1
        self.below[self.front[shift]] = self.top[shift]
        self.top, self.front = np.where(shift, self.front, self.below[self.top]), self.front + shift

    def _features(self) -> Callable[[str], Column]:
        s0, b0 = self.top, self.front
        s1 = self.below[s0]
        places = {"s0": s0, "s1": s1, "s2": self.below[s1], "b0": b0, "b1": b0 + 1, "b2": b0 + 2}
        places["before"] = b0 - 1
        for name in ("s0", "s1", "b0"):
            at = places[name]
            places[f"{name}l"], places[f"{name}l2"] = self._leftmost[at], self._second[at]
            places[f"{name}r"] = self._rightmost[at]

        def column(name: str) -> Column:
            match name.split("."):
                case ["ahead"]:
                    return distance(s0, b0) * (s0 > 0)
                case ["behind"]:
                    return distance(s1, s0) * (s1 > 0)
                case [place, "lefts"]:
                    return capped(self._lefts[places[place]], 4)
                case [place, "rights"]:
                    return capped(self._rights[places[place]], 4)
                case [place, attribute]:
                    return np.asarray(self._attributes[attribute][places[place]])
            raise KeyError(name)

        return column
