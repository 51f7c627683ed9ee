"""The predicates that a bunsetsu may modify, and the features by which they are ranked.

The modifiers are subordinate clauses, and the phrases that may or may not be in their scope. The
decision list sees two endings. These features also see what lies between and after the two
bunsetsu, and whether each clause has a subject of its own.
"""

from functools import cache

import numpy as np

from shared.analysis.clauses.heads import ClauseHeads
from shared.analysis.japanese.dependencies import between, capped, distance
from shared.analysis.japanese.linear import Column, Columns, hashed, templates
from shared.analysis.japanese.morphemes import Morpheme
from shared.analysis.japanese.universal import light_verbs
from shared.analysis.japanese.windows import Flags, Indices

# m is the modifier and h the candidate. m+1 and h-1 are written after_m and before_h.
# A role says whether a bunsetsu is a predicate, is subordinate, has a comma, ends the sentence,
# and is a topic.
_CONTEXTS = templates("""
    h.form h.ending h.ending_kind h.kind+h.mark h.verb open_brackets h.brackets+open_brackets h.role
""") + [
    f"h.role+{context}"
    for context in templates("""
        h.pos h.suffix h.class+m.class distance remaining
        after_h.form after_h.pos after_h.lemma after_h.role after_h.first_lemma+after_h.form
        after_h.role+after_next.role after_h.class+remaining root.class+remaining
        between.predicates between.clauses between.breaks between.commas between.topics
        between.subjects later.predicates later.breaks later.topics later.commas
        between.predicates+later.predicates h.subject+m.subject h.cases+m.cases h.passive+m.passive
        same.verb same.pos same.suffix same_before.function same_before.lemma same_before.last
        before_h.form before_m.form after_m.form m.is_first m.size m.size+distance
        opening.form+root.class
    """)
]
TEMPLATES = [f"{m}+{context}" for context in _CONTEXTS for m in ("m.role", "m.ending")]
TEMPLATES += templates("""
    m.verb+m.role+h.role m.verb+m.role+between.predicates m.verb+m.role+h.class m.verb+h.verb
    m.verb+m.role+h.ending m.verb+m.form+between.predicates m.verb+m.form+h.role
    m.ending_kind+h.ending_kind m.ending_kind+h.ending m.form+h.form m.form+h.role
    m.form+between.predicates+h.role m.suffix+m.form+h.role m.class+m.role+h.class+h.ending
    m.class+m.role+h.role+between.predicates m.class+m.role+h.role+after_h.lemma
    after_m.first_lemma+after_m.form+h.role
    after_m.first_lemma+after_m.form+between.predicates+h.role
""")


class Candidates:
    """Each modifier, paired with the next bunsetsu and with every later predicate."""

    def __init__(self, clauses: ClauseHeads) -> None:
        self.clauses = clauses
        last = clauses.chunks.sentence_ends()
        roots = np.flatnonzero(last)
        self._roots = np.repeat(roots, np.diff(roots, prepend=-1))
        self._opens = np.roll(last, 1)
        chunks = clauses.chunks
        phrases = chunks.windows.where(_ends_adverbial_phrase)[chunks.last_word]
        #: Which bunsetsu have candidates.
        self.ranked: Flags = clauses.subordinate | (phrases & ~clauses.predicates)
        ranked = np.flatnonzero(self.ranked)
        lengths = self._roots[ranked] - ranked
        modifiers = np.repeat(ranked, lengths)
        steps = np.arange(len(modifiers)) - np.repeat(np.cumsum(lengths) - lengths, lengths) + 1
        kept = clauses.predicates[modifiers + steps] | (steps == 1)
        #: The pairs, in the order of the modifier and then of the head.
        self.modifiers: Indices = modifiers[kept]
        self.heads: Indices = (modifiers + steps)[kept]

    def features(self) -> Columns:
        m, h, root = self.modifiers, self.heads, self._roots[self.modifiers]
        others = {
            "m": m,
            "h": h,
            "root": root,
            "opening": self._first_after(self._opens)[m],
            "before_m": np.where(self._opens[m], -1, m - 1),
            "after_m": m + 1,
            "before_h": np.where(h - 1 > m, h - 1, -1),
            "after_h": np.where(h < root, h + 1, -1),
            "after_next": np.where(h + 1 < root, h + 2, -1),
        }
        attribute, flags = cache(self._attribute), cache(self._flags)

        def column(name: str) -> Column:
            match name.split("."):
                case ["distance"]:
                    return distance(m, h)
                case ["remaining"]:
                    return distance(h, root)
                case ["open_brackets"]:
                    return capped(between(self.clauses.chunks.brackets, m, h) + 1)
                case ["between", kind]:
                    return capped(between(flags(kind), m, h - 1), 3)
                case ["later", kind]:
                    return capped(between(flags(kind), h, root), 3)
                case ["same", key]:
                    return capped(attribute(key)[m] == attribute(key)[h])
                case ["same_before", key]:
                    return capped(
                        ~self._opens[m] & (attribute(key)[m - 1] == attribute(key)[h - 1])
                    )
                case [which, key]:
                    values = attribute(key).astype(np.uint64)
                    return np.where(others[which] >= 0, values[others[which]], 0)
            raise KeyError(name)

        return column

    def _flags(self, kind: str) -> Flags:
        clauses, commas = self.clauses, self.clauses.chunks.commas
        return {
            "commas": commas,
            "predicates": clauses.predicates,
            "clauses": clauses.subordinate,
            "breaks": clauses.subordinate & commas,
            "topics": self._marked("は"),
            "subjects": self._marked("が"),
        }[kind]

    def _attribute(self, name: str) -> Column | Indices | Flags:
        clauses, chunks = self.clauses, self.clauses.chunks
        places = np.arange(len(self._roots))
        # A clause is taken to start after the last subordinate one, until the parser knows better.
        starts = self._first_after(np.roll(clauses.subordinate, 1))
        match name:
            case "role":
                parts = (clauses.predicates, clauses.subordinate, chunks.commas)
                return _bits(*parts, self._roots == places, self._marked("は"))
            case "ending":
                endings = hashed(e.lexical() for e in clauses.endings)[clauses.ending_numbers]
                return np.where(clauses.ending_numbers > 0, endings, chunks.column("form"))
            case "ending_kind":
                return hashed(e.grammatical() for e in clauses.endings)[clauses.ending_numbers]
            case "last":
                return chunks.column("ending")
            case "verb":
                light = light_verbs(chunks.windows)[chunks.content]
                return np.where(light, chunks.column("stem"), chunks.column("lemma"))
            case "passive":
                return (
                    chunks.count(chunks.windows.where(lambda w: w.lemma in ("れる", "られる"))) > 0
                )
            case "subject":
                return _bits(self._marked_since("は", starts), self._marked_since("が", starts))
            case "cases":
                own = self._first_after(np.roll(clauses.predicates, 1))
                return _bits(*(self._marked_since(marks, own) for marks in ("はが", "を", "に")))
            case "size":
                return distance(starts, places)
            case "is_first":
                return self._opens[starts]
        return chunks.column(name)

    def _first_after(self, breaks: Flags) -> Indices:
        """For each bunsetsu, the nearest one up to it that is flagged or opens its sentence."""
        return np.maximum.accumulate(np.arange(len(breaks)) * (breaks | self._opens))

    def _marked(self, particles: str) -> Flags:
        """Which noun phrases end in one of these particles."""
        chunks = self.clauses.chunks
        found = chunks.windows.where(lambda w: w.surface in set(particles) and "助詞" in w.pos)
        return found[chunks.last_word] & ~self.clauses.predicates

    def _marked_since(self, particles: str, starts: Indices) -> Flags:
        before = np.append(0, np.cumsum(self._marked(particles)))
        found: Flags = before[:-1] > before[starts]
        return found


def _ends_adverbial_phrase(word: Morpheme) -> bool:
    if word.pos.startswith("助詞"):
        return word.surface not in ("の", "と", "や", "を")  # These seldom reach far.
    return word.pos.startswith(("副詞", "接続詞"))


def _bits(*flags: Flags) -> Indices:
    return np.asarray(sum(each.astype(np.intp) << place for place, each in enumerate(flags)))
