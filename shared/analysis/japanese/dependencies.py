"""Bunsetsu dependencies by cascaded chunking (Kudo and Matsumoto 2002).

Each round asks of every undecided bunsetsu whether it modifies its right-hand neighbour, then
removes those that do and that nothing to their left can still modify. All sentences go through
the rounds together.
"""

from collections.abc import Callable

import numpy as np

from shared.analysis.japanese.chunks import Chunks
from shared.analysis.japanese.linear import Column, Columns, templates
from shared.analysis.japanese.windows import Flags, Indices

# m is the modifier and h its possible head; next and next2 follow h, and previous precedes m.
# m_child and h_child are their latest modifiers so far, and root ends the sentence.
TEMPLATES = templates("""
    m.form m.kind+m.mark h.form h.pos h.lemma m.lemma+m.form m.pos+m.form m.function2+m.form
    m.form+distance m.kind+m.mark+distance h.form+distance m.form+h.class+distance
    m.form+h.mark+distance m.form+h.predicate+distance
    m.form+h.pos m.form+h.class m.function+h.lemma m.form+h.lemma m.form+h.form m.form+h.mark
    m.form+h.kind+h.mark m.kind+m.mark+h.kind+h.mark m.kind+m.mark+h.pos m.kind+h.lemma
    m.form+h.first m.function+h.first_lemma m.function+h.stem m.form+h.suffix
    m.form+h.class+h.form m.form+h.function2+h.function m.form+h.predicate+h.mark
    m.function2+m.form+h.class m.function2+m.form+h.form m.function2+m.form+distance
    m.lemma+m.function+h.class m.lemma+m.function+h.lemma m.lemma+m.function+h.form
    m.lemma+m.function+distance m.lemma+m.function+h.pos
    m.pos+m.form+h.pos m.class+m.form+h.class+h.form m.pos+m.form+h.form m.pos+m.function+h.lemma
    m.first+m.form+h.first m.number+h.number+m.form m.script+h.script+m.form m.suffix+m.form+h.class
    m.form+same.lemma m.form+same.pos m.form+same.ending m.form+same.function
    m.form+same.first_lemma m.kind+m.mark+same.ending+same.pos m.kind+m.mark+same.function
    open_brackets m.brackets+h.brackets+open_brackets m.form+open_brackets h.form+h.brackets
    m.form+commas m.form+commas+h.mark m.form+predicates m.form+predicates+h.predicate
    m.form+h_child.form m.form+h_child.function+h.class m.form+h.form+h_child.function
    m.form+m_child.function m.form+m_child.function+h.class m.kind+m.mark+m_child.form+h_child.form
    m.form+repeated m.form+repeated+h.predicate m.form+m.opens m.form+m.opens+h.form
    m.form+previous.form m.form+previous.form+h.class
    m.form+next.form m.form+next.class m.form+next.lemma m.form+h.form+next.class
    m.form+h.function+next.form m.form+h.class+next.class m.function+h.function+next.lemma
    h.form+next.lemma h.form+next.pos m.kind+m.mark+h.kind+h.mark+next.class
    m.form+next.class+next2.class m.form+next2.form m.form+h.kind+next.kind+next.predicate
    m.form+next_same.pos+same.pos m.form+next_same.ending+same.ending m.form+next_same.lemma
    m.form+remaining m.form+h.form+remaining m.form+later_predicates+h.predicate
    m.form+later_predicates+h.form m.form+later_commas+h.mark
    m.form+root.class m.form+root.lemma m.form+root.class+h.kind m.form+root.suffix
""")

Decide = Callable[[Indices, Indices, Columns], Flags]
"""Given modifiers, their neighbours and the pairs' features, says which pairs are dependencies."""

_DISTANCES = np.array([0, 1, 2, 3, 4, 4, 5, 5, 5, 5, 6], np.uint64)


class Cascade:
    def __init__(self, chunks: Chunks) -> None:
        self.chunks = chunks
        self.sentence_ends = chunks.sentence_ends()
        size = len(self.sentence_ends)
        last = np.flatnonzero(self.sentence_ends)
        self.roots = np.repeat(last, np.diff(last, prepend=-1))
        self.heads = np.full(size, -1, np.intp)
        self.children = np.full(size, -1, np.intp)

    def run(self, decide: Decide) -> Indices:
        """Each bunsetsu's head, or -1 for the last of a sentence."""
        alive = np.arange(len(self.heads))
        asked = np.full(len(self.heads), -1, np.intp)
        while len(alive):
            left, right = alive[:-1], alive[1:]
            fresh = ~self.sentence_ends[left] & (self.heads[left] < 0) & (asked[left] != right)
            forced = fresh & self.sentence_ends[right]
            self.heads[left[forced]] = right[forced]
            places = np.flatnonzero(fresh & ~forced)
            modifiers, heads = alive[places], alive[places + 1]
            asked[modifiers] = heads
            if len(places):
                modifies = decide(modifiers, heads, self._features(alive, places))
                self.heads[modifiers[modifies]] = heads[modifies]

            attached = self.heads[alive] >= 0
            done = attached & ~np.append(False, attached[:-1])
            self.children[self.heads[alive[done]]] = alive[done]
            alive = alive[~done]
            alone = self.sentence_ends[alive] & np.append(True, self.sentence_ends[alive[:-1]])
            alive = alive[~alone]
        return self.heads

    def _features(self, alive: Indices, places: Indices) -> Columns:
        chunks = self.chunks
        m, h = alive[places], alive[places + 1]
        root = self.roots[m]
        previous = alive[places - 1]
        others = {
            "m": m,
            "h": h,
            "next": h + 1,
            "next2": np.where(h + 2 <= root, h + 2, -1),
            "previous": np.where((places > 0) & (self.roots[previous] == root), previous, -1),
            "m_child": self.children[m],
            "h_child": self.children[h],
            "root": root,
        }

        def column(name: str) -> Column:
            match name.split("."):
                case ["distance"]:
                    return distance(m, h)
                case ["remaining"]:
                    return distance(h, root)
                case ["open_brackets"]:
                    return capped(between(chunks.brackets, m, h) + 1)
                case ["commas"]:
                    return capped(between(chunks.commas, m, h - 1))
                case ["predicates"]:
                    return capped(between(chunks.predicates, m, h - 1))
                case ["later_commas"]:
                    return capped(between(chunks.commas, h, root))
                case ["later_predicates"]:
                    return capped(between(chunks.predicates, h, root), 3)
                case ["repeated"]:
                    function = chunks.column("function")
                    child = others["h_child"]
                    return capped((child >= 0) & (function[child] == function[m]))
                case ["m", "opens"]:
                    return capped(self.sentence_ends[m - 1])
                case ["same", attribute]:
                    return capped(chunks.column(attribute)[m] == chunks.column(attribute)[h])
                case ["next_same", attribute]:
                    return capped(chunks.column(attribute)[m] == chunks.column(attribute)[h + 1])
                case [which, attribute]:
                    return np.where(others[which] >= 0, chunks.column(attribute)[others[which]], 0)
            raise KeyError(name)

        return column


def distance(left: Indices, right: Indices) -> Column:
    return _DISTANCES.take(right - left, mode="clip")


def between(values: Indices | Flags, after: Indices, through: Indices) -> Indices:
    running: Indices = np.cumsum(values, dtype=np.intp)
    return running[through] - running[after]


def capped(counts: Indices | Flags, most: int = 2) -> Column:
    return np.clip(counts.astype(np.intp), 0, most).astype(np.uint64)
