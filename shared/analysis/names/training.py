"""Training the chunkers, and the second learners on what they say of text they have not seen."""

from collections.abc import Iterator, Sequence
from itertools import compress
from typing import NamedTuple

import numpy as np

from shared.analysis.japanese.fitting import example_rows, fit
from shared.analysis.japanese.linear import Classifier
from shared.analysis.japanese.windows import Flags, Indices
from shared.analysis.keys import KeyIndex
from shared.analysis.names import candidates, evidence, gradient, maximum_entropy
from shared.analysis.names.candidates import Candidates, Outputs
from shared.analysis.names.corpus import Corpus, LabelledLine
from shared.analysis.names.decision_list import DecisionListChunker
from shared.analysis.names.model import Chunkers, NameModel
from shared.analysis.names.stacking import DecisionListCombiner, Events
from shared.analysis.names.states import Chunks
from shared.errors import InputError

Files = Sequence[Sequence[LabelledLine]]

# More folds make the held-out chunkers more like the final ones, and take longer.
_FOLDS = 3
_LEAST_NAMES = 20
# A feature must occur this often. The second learner's `c` was chosen by cross-validation.
_LEAST_COUNT, _C = 2, 0.01
# The second learner sees the first file this many times. More suits text like it, and no other.
_MAIN_REPEATS = 6


class HeldOut(NamedTuple):
    """A fold, and the outputs of chunkers that were trained on the other folds."""

    corpus: Corpus
    outputs: Outputs


def train(files: Files, origin: str) -> NameModel:
    """The model follows the conventions of the first file. The others teach it more names."""
    if sum(len(line.names) for line in files[0]) < _LEAST_NAMES:
        raise InputError(f"{origin}: has too few names. Label at least {_LEAST_NAMES}.")
    trainer = ChunkerTrainer(files)
    return NameModel(trainer.train(), *second_learners(list(trainer.held_out())))


class ChunkerTrainer:
    def __init__(self, files: Files) -> None:
        self._files = files
        self._main, self._all = Corpus.of(files[:1]), Corpus.of(files)
        self._index = _feature_index(self._all)
        self._features = maximum_entropy.find_features(self._all.sentences, self._index)

    def held_out(self) -> Iterator[HeldOut]:
        for fold in range(_FOLDS):
            corpus = Corpus.of([list(compress(each, _folds(each) == fold)) for each in self._files])
            yield HeldOut(corpus, self.train(without=fold).outputs(corpus.sentences))

    def train(self, without: int | None = None) -> Chunkers:
        lengths = np.diff(self._all.sentences.tokens.bounds)
        chosen = (np.concatenate(list(map(_folds, self._files))) != without).repeat(lengths)
        main = self._main
        sure = (main.sentences, main.names, chosen[: main.sentences.size] & ~main.unsure)
        learning = (self._all, self._features, len(self._index))
        return Chunkers(
            self._index,
            gradient.fit(*learning, chosen & self._all.in_first_file),
            gradient.fit(*learning, chosen),
            DecisionListChunker.learn(*sure, evidence.trigrams),
            DecisionListChunker.learn(*sure, evidence.variable_length),
        )


def second_learners(folds: Sequence[HeldOut]) -> tuple[DecisionListCombiner, Classifier]:
    events = [Events.of(outputs.decided()) for _, outputs in folds]
    described = [each.evidence(f.corpus.sentences) for each, f in zip(events, folds, strict=True)]
    judged = [_judged(each.chunks, fold.corpus) for each, fold in zip(events, folds, strict=True)]

    def rules(without: int | None = None) -> DecisionListCombiner:
        used = [(described[n], *judged[n]) for n in range(len(folds)) if n != without]
        keys = np.hstack([keys[:, counted] for keys, counted, _ in used])
        return DecisionListCombiner.learn(keys, np.concatenate([right for *_, right in used]))

    rows, labels = [], []
    for n, (corpus, outputs) in enumerate(folds):
        verdicts = rules(without=n).judge(described[n])
        offered = Candidates.of(corpus.sentences, outputs, events[n], verdicts)
        counted, right = _judged(offered.chunks, corpus)
        repeats = np.where(corpus.in_first_file[offered.chunks.starts[counted]], _MAIN_REPEATS, 1)
        rows.append(example_rows(candidates.TEMPLATES, offered.column)[counted.repeat(repeats)])
        labels.append(right.repeat(repeats))
    return rules(), fit(np.vstack(rows), np.concatenate(labels), _C, _LEAST_COUNT * _MAIN_REPEATS)


def _folds(lines: Sequence[LabelledLine]) -> Indices:
    """Each line's fold. Neighbours stay together, since they share their names."""
    return np.arange(len(lines)) * 4 * _FOLDS // len(lines) % _FOLDS


def _feature_index(corpus: Corpus) -> KeyIndex:
    kept = []
    for template in maximum_entropy.TEMPLATES:
        keys, counts = np.unique(corpus.sentences.keys(template), return_counts=True)
        kept.append(keys[counts >= _LEAST_COUNT])
    return KeyIndex(np.unique(np.concatenate(kept)))


def _judged(chunks: Chunks, corpus: Corpus) -> tuple[Indices, Flags]:
    """The chunks of which the corpus can tell whether they are right, and whether they are."""
    unsure = np.array([corpus.unsure[start:end].all() for start, end, _ in chunks.listed()], bool)
    counted = np.flatnonzero(corpus.labelled_types[chunks.starts, chunks.types] & ~unsure)
    names = set(corpus.names.listed())
    return counted, np.array([chunk in names for chunk in chunks.only(counted).listed()], np.bool_)
