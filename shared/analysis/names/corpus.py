"""Text whose names are labelled, for training and for measuring."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple, Self

import numpy as np

from shared.analysis.japanese.windows import Flags
from shared.analysis.labelled import checked_span, read_labelled
from shared.analysis.names.sentences import Sentences
from shared.analysis.names.states import TYPES, Chunks

#: What may or may not be taken for a name.
OPTIONAL = "OPTIONAL"

# The IREX type for each label of UD Japanese GSD and of Stockmark's corpus. "" is no name.
_LABELS = {
    "PERSON": "人名",
    "LOCATION": "GPE LOC FAC 地名 施設名",
    "ORGANIZATION": "ORG 法人名 政治的組織名 その他の組織名",
    "ARTIFACT": "PRODUCT WORK_OF_ART LAW 製品名",
    OPTIONAL: "NORP EVENT LANGUAGE MOVEMENT PET_NAME イベント名",
    "": "QUANTITY ORDINAL CARDINAL TITLE_AFFIX PHONE",
}
_IREX = {kind: kind for kind in (*TYPES, OPTIONAL)}
_IREX |= {label: kind for kind, labels in _LABELS.items() for label in labels.split()}


class LabelledLine(NamedTuple):
    text: str
    names: list[tuple[int, int, str]]  # Start, end and type.


def read_names(path: Path) -> list[LabelledLine]:
    example = '{"text": "京都へ行く", "entities": [[0, 2, "LOCATION"]]}'
    return read_labelled(path, _labelled_line, example)


def _labelled_line(record: dict[str, Any]) -> LabelledLine:
    names = []
    for start, end, label in record["entities"]:
        if label not in _IREX:
            raise ValueError(f'"{label}" is none of {", ".join(TYPES)} and {OPTIONAL}')
        if _IREX[label]:
            names.append((*checked_span(record["text"], start, end), _IREX[label]))
    return LabelledLine(record["text"], sorted(names))


@dataclass(frozen=True)
class Corpus:
    sentences: Sentences
    names: Chunks
    #: The morphemes of optional names, and of names that begin or end inside a morpheme.
    unsure: Flags
    #: For each morpheme and type, whether its file labels that type at all.
    labelled_types: Flags
    in_first_file: Flags

    @classmethod
    def of(cls, files: Sequence[Sequence[LabelledLine]]) -> Self:
        lines = [line for file in files for line in file]
        sentences = Sentences([line.text for line in lines])
        tokens = sentences.tokens
        unsure = np.zeros(sentences.size, np.bool_)
        names: list[tuple[int, int, int]] = []
        for line, first, last in zip(lines, tokens.bounds, tokens.bounds[1:], strict=False):
            for start, end, kind in line.names:
                a = first + np.searchsorted(tokens.ends[first:last], start, "right")
                b = first + np.searchsorted(tokens.starts[first:last], end)
                fits = a < b and (tokens.starts[a], tokens.ends[b - 1]) == (start, end)
                alone = not names or names[-1][1] <= a
                if kind in TYPES and fits and alone and not sentences.opens[a + 1 : b].any():
                    names.append((a, b, TYPES.index(kind)))
                else:
                    unsure[a:b] = True
        used = [{kind for line in file for *_, kind in line.names} for file in files]
        sizes = np.diff(tokens.bounds[np.cumsum([0, *map(len, files)])])
        labelled = np.array([[kind in each for kind in TYPES] for each in used]).repeat(sizes, 0)
        chunks = Chunks(*np.array(names, np.intp).reshape(-1, 3).T)
        return cls(sentences, chunks, unsure, labelled, np.arange(sentences.size) < sizes[0])
