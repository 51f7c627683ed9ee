"""Learning from examples when a phrase is an idiom."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from shared.analysis.analysers import analyze_lines
from shared.analysis.idioms.features import feature_slots
from shared.analysis.idioms.inventory import Inventory
from shared.analysis.idioms.model import IdiomModel
from shared.analysis.idioms.uses import Line, Use, find_uses
from shared.analysis.idioms.words import word_of
from shared.analysis.japanese.linear import Classifier
from shared.analysis.japanese.morphemes import morphemes_of
from shared.analysis.labelled import checked_span, read_labelled
from shared.analysis.linear_models import logistic_regression
from shared.errors import InputError

# Chosen on held-out examples: how often a feature must occur, and how closely it is fitted.
_LEAST_COUNT, _C = 3, 0.15
# Only the strongest weights are kept. More would make the model larger and hardly better.
_MOST_WEIGHTS = 120_000


class Example(NamedTuple):
    text: str
    idiom: str
    start: int
    end: int
    idiomatic: bool


def read_examples(path: Path) -> list[Example]:
    sample = '{"text": "骨を折った", "idiom": "骨を折る", "spans": [[0, 5]], "idiomatic": true}'
    return read_labelled(path, _example, sample)


def _example(record: dict[str, Any]) -> Example:
    text, idiom, idiomatic = record["text"], record["idiom"], record["idiomatic"]
    if not (
        isinstance(idiom, str) and any(word_of(each).is_content for each in morphemes_of(idiom))
    ):
        raise ValueError("its idiom has no words")
    if not isinstance(idiomatic, bool):
        raise ValueError("idiomatic is neither true nor false")
    if not (spans := [checked_span(text, start, end) for start, end in record["spans"]]):
        raise ValueError("its spans are empty")
    return Example(text, idiom, min(spans)[0], max(spans)[1], idiomatic)


def train(examples: Sequence[Example], origin: str) -> IdiomModel:
    idioms = tuple(dict.fromkeys(example.idiom for example in examples))
    found = [(feature_slots(use), e.idiomatic) for e, use in uses_of(examples, Inventory(idioms))]
    if len({idiomatic for _, idiomatic in found}) < 2:
        raise InputError(f"{origin}: give both idiomatic and literal uses of its idioms.")
    rows, labels = zip(*found, strict=True)
    return IdiomModel(idioms, _fit(rows, labels))


def uses_of(examples: Sequence[Example], inventory: Inventory) -> Iterator[tuple[Example, Use]]:
    """The examples in which the idiom is found at its place."""
    analyses = analyze_lines((example.text for example in examples), "ja")
    for example, analysis in zip(examples, analyses, strict=True):
        for use in find_uses(Line(analysis), inventory):
            start, end = analysis.tokens[use.first].start, analysis.tokens[use.last].end
            at_its_place = start < example.end and example.start < end
            if at_its_place and use.match.pattern.canonical == example.idiom:
                yield example, use
                break


def _fit(rows: Sequence[NDArray[np.int32]], labels: Sequence[bool]) -> Classifier:
    slots, columns, counts = np.unique(np.hstack(rows), return_inverse=True, return_counts=True)
    matrix = csr_array((np.ones(len(columns)), columns, np.cumsum([0, *map(len, rows)])))
    used = np.flatnonzero(counts >= min(_LEAST_COUNT, len(rows)))
    strengths = np.abs(logistic_regression(matrix[:, used], labels, _C))
    used = np.sort(used[np.argsort(-strengths, kind="stable")[:_MOST_WEIGHTS]])
    return Classifier.rounded(
        slots[used].astype(np.intp), logistic_regression(matrix[:, used], labels, _C)
    )
