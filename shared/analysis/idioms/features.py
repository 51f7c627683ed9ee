"""What the classifier sees of a use: the constraints that it breaks, and the words around it."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from shared.analysis.idioms.constraints import broken_constraints
from shared.analysis.idioms.uses import Line, Use
from shared.analysis.idioms.words import Word
from shared.analysis.japanese.linear import SLOT_BITS, conjoined, hashed
from shared.analysis.keys import keys_of

# How many words on each side count as near, and as the use's topic.
_NEAR, _TOPIC = 6, 60


def feature_slots(use: Use) -> NDArray[np.int32]:
    """Where a classifier has the weights. Each feature has one for all idioms, and one for this."""
    shared = hashed({"", *_grammar(use), *_neighbours(use), *_dependencies(use), *_topic(use)})
    own = conjoined(hashed([use.match.pattern.canonical]), shared)
    return np.unique(keys_of(np.append(shared, own)) >> (32 - SLOT_BITS)).astype(np.int32)


def _grammar(use: Use) -> Iterator[str]:
    yield from (f"breaks {constraint}" for constraint in broken_constraints(use))
    yield from (f"particle {particle}" for particle in use.match.changes)
    yield from (f"follows {word.lemma}" for word in use.following)
    yield "ending " + "".join(word.text for word in [use.line.words[use.last], *use.following[:3]])
    for before, after in use.match.gaps():
        yield from (f"gap {word.lemma}" for word in use.line.words[before + 1 : after])


def _neighbours(use: Use) -> Iterator[str]:
    words = use.line.words
    before = words[max(use.first - 3, 0) : use.first][::-1]
    for side, near in ("before", before), ("after", words[use.last + 1 : use.last + 4]):
        for count in range(1, 4):
            yield f"{side} {count} " + " ".join(word.lemma for word in near[:count])
        yield f"{side} shapes " + " ".join(map(_shape, near[:2]))
        yield f"{side} shape " + " ".join(map(_shape, near[:1]))


def _dependencies(use: Use) -> Iterator[str]:
    """The paper's selectional restriction, which it left undone, is learnt from these."""
    line = use.line
    own = {line.phrase_of[at] for at in use.match.places}
    for role, phrase in ("noun", use.first_phrase), ("predicate", use.last_phrase):
        for dependent in set(line.dependents(phrase)) - own:
            yield from _described(role, line, dependent)
    if (head := line.head(use.last_phrase)) is not None:
        yield from _described("head", line, head)


def _described(role: str, line: Line, phrase: int) -> Iterator[str]:
    words = line.words_of(phrase)
    case = "".join(word.text for word in words[-1:] if not word.is_content)
    yield f"{role} case {case}"
    for word in [word for word in words if word.is_content][-1:]:
        yield f"{role} word {word.lemma}"
        yield f"{role} kind {case} {word.pos.partition('-五段')[0]}"
        yield f"{role} final {word.lemma[-1]}"


def _topic(use: Use) -> Iterator[str]:
    words, own = use.line.words, set(use.match.places)
    for at in range(max(use.first - _TOPIC, 0), min(use.last + _TOPIC + 1, len(words))):
        if at not in own and words[at].is_content:
            yield f"topic {words[at].lemma}"
            yield from (f"kanji {letter}" for letter in words[at].lemma if letter >= "㐀")
            if use.first - _NEAR <= at <= use.last + _NEAR:
                yield f"near {words[at].lemma}"


def _shape(word: Word) -> str:
    return "-".join(word.pos.split("-")[:3]) if word.is_content else word.text
