"""The features of Oh et al. (2012, Table 1): n-grams, noun classes and polarity.

A feature's name starts with its name in that table. Features of the question alone cannot change a
linear ranking, so the question's classes and polarity are paired with the answer's instead.
"""

from collections.abc import Iterator, Mapping, Sequence
from itertools import product
from typing import NamedTuple

from shared.languages.words import Tag, Word
from workers.questions.polarity import phrase_polarity
from workers.questions.ranker import Features
from workers.questions.retrieval import CLUES

_LONGEST_GRAM = 3
# There are thousands of these features, so each is kept small beside those of retrieval.
_VALUE = 0.06


class WordKnowledge(NamedTuple):
    """By stem."""

    classes: Mapping[str, int]
    polarity: Mapping[str, int]


class _Item(NamedTuple):
    """A word or a phrase, as an n-gram shows it."""

    label: str
    is_asked: bool
    #: Whether an n-gram counts for having it.
    is_marked: bool


def ngram_features(asked: Sequence[str], words: Sequence[Word]) -> Features:
    """`asked` are the question's terms."""
    names = []
    for pieces in [[word] for word in words], _phrases(words):
        stems = [[word.stem or word.surface for word in piece] for piece in pieces]
        has_term = [any(stem in asked for stem in each) for each in stems]
        plain = [_Item("".join(s), term, True) for s, term in zip(stems, has_term, strict=True)]
        masked = [item._replace(label="Q") if item.is_asked else item for item in plain]
        clues = [item._replace(is_marked=any(c in item.label for c in CLUES)) for item in masked]
        names += [f"MSA1 {gram}" for gram, _ in _grams(plain)]
        names += [f"MSA2 {gram}" for gram, is_asked in _grams(masked) if is_asked]
        names += [f"MSA3 {gram}" for gram, _ in _grams(clues)]
    held = {word.stem for word in words}
    return dict.fromkeys(names, _VALUE) | {"MSA4": len(held.intersection(asked)) / len(asked)}


def class_features(asked: Sequence[str], words: Sequence[Word], known: WordKnowledge) -> Features:
    labels = {
        stem: f"<{known.classes[stem]}>" for stem in _stems(asked, words) & known.classes.keys()
    }
    names = list(_labelled_grams(("SWC1", "SWC2"), asked, words, labels))
    answered = [labels[w.stem] for w in words if w.stem in labels and w.stem not in asked]
    names += [f"SWC1 {labels[q]} asks {a}" for q, a in product(asked, answered) if q in labels]
    return dict.fromkeys(names, _VALUE)


def polarity_features(
    question: Sequence[Word], asked: Sequence[str], words: Sequence[Word], known: WordKnowledge
) -> Features:
    polar = _stems(asked, words) & known.polarity.keys()
    signs = {stem: f"<{known.polarity[stem]:+}>" for stem in polar}
    joint = {stem: f"{sign}<{known.classes.get(stem)}>" for stem, sign in signs.items()}
    names = [
        *_labelled_grams(("SA@W1", "SA@W2"), asked, words, signs),
        *_labelled_grams(("SA@W3", "SA@W4"), asked, words, joint),
    ]
    wanted = {phrase_polarity(phrase, known.polarity) for phrase in _phrases(question)} - {0}
    for phrase in _phrases(words):
        if sign := phrase_polarity(phrase, known.polarity):
            items = [_Item(w.stem or w.surface, w.stem in asked, True) for w in phrase]
            names += [f"SA@P{3 + is_asked} {sign:+} {gram}" for gram, is_asked in _grams(items)]
            classes = (known.classes[word.stem] for word in phrase if word.stem in known.classes)
            names += [f"SA@P6 {sign:+} <{each}>" for each in classes]
            if sign in wanted and not any(item.is_asked for item in items):
                names += ["SA@P1", f"SA@P2 {sign:+}"]
    return dict.fromkeys(names, _VALUE)


def _stems(asked: Sequence[str], words: Sequence[Word]) -> set[str]:
    return {*asked, *(word.stem for word in words)}


def _labelled_grams(
    groups: tuple[str, str], asked: Sequence[str], words: Sequence[Word], labels: Mapping[str, str]
) -> Iterator[str]:
    """N-grams with labels in the place of words. The second group is those with a question term."""
    items = [
        _Item(
            labels.get(word.stem, word.stem or word.surface),
            word.stem in asked,
            word.stem in labels,
        )
        for word in words
    ]
    for gram, is_asked in _grams(items):
        yield from (f"{group} {gram}" for group in groups[: 1 + is_asked])


def _grams(items: Sequence[_Item]) -> Iterator[tuple[str, bool]]:
    """The n-grams that have a marked item, and whether each has a term of the question."""
    for start in range(len(items)):
        label, is_asked, is_marked = "", False, False
        for item in items[start : start + _LONGEST_GRAM]:
            label = f"{label} {item.label}" if label else item.label
            is_asked, is_marked = is_asked or item.is_asked, is_marked or item.is_marked
            if is_marked:
                yield label, is_asked


def _phrases(words: Sequence[Word]) -> list[list[Word]]:
    """Bunsetsu, roughly: content words and the function words after them."""
    phrases: list[list[Word]] = []
    for word in words:
        if not phrases or word.tag < Tag.JOINER <= phrases[-1][-1].tag:
            phrases.append([])
        phrases[-1].append(word)
    return phrases
