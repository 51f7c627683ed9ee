"""The four chunkers and the two learners that combine them, and the file that holds them all."""

from dataclasses import dataclass
from functools import cache
from pathlib import Path

import numpy as np

from shared.analysis.field_models import (
    Arrays,
    load_model,
    save_model,
    under,
)
from shared.analysis.japanese.linear import Classifier
from shared.analysis.keys import KeyIndex
from shared.analysis.names import evidence
from shared.analysis.names.candidates import LEAST_CHANCE, TEMPLATES, Candidates, Outputs
from shared.analysis.names.decision_list import DecisionListChunker
from shared.analysis.names.maximum_entropy import (
    MaximumEntropyChunker,
    find_features,
    likely_chunks,
)
from shared.analysis.names.sentences import Sentences
from shared.analysis.names.stacking import DecisionListCombiner, Events, best_apart
from shared.analysis.names.states import Chunks

SHIPPED_MODEL = Path(__file__).with_name("model.npz")

_FIELD, _VERSION = "names", 1
# F1 is highest if a name is kept whose probability is above half of F1, which is this far below
# even odds.
_LEAST_LOG_ODDS = -0.3
_WEIGHT_STEP = 1 / 32  # Weights are kept in a byte, as multiples of this.


@dataclass(frozen=True)
class Chunkers:
    index: KeyIndex  # The features of the two maximum entropy chunkers.
    main: MaximumEntropyChunker  # It was trained on the first corpus,
    general: MaximumEntropyChunker  # and this on all.
    trigrams: DecisionListChunker
    variable_length: DecisionListChunker

    def outputs(self, sentences: Sentences) -> Outputs:
        features = find_features(sentences, self.index)
        return Outputs(
            likely_chunks(self.main.lattice(features, sentences.bounds), LEAST_CHANCE),
            likely_chunks(self.general.lattice(features, sentences.bounds), LEAST_CHANCE),
            self.trigrams.chunk(sentences, evidence.trigrams),
            self.variable_length.chunk(sentences, evidence.variable_length),
        )


@dataclass(frozen=True)
class NameModel:
    chunkers: Chunkers
    rules: DecisionListCombiner
    classifier: Classifier

    def chunk(self, sentences: Sentences) -> Chunks:
        return self.combine(sentences, self.chunkers.outputs(sentences))

    def combine(self, sentences: Sentences, outputs: Outputs) -> Chunks:
        events = Events.of(outputs.decided())
        verdicts = self.rules.judge(events.evidence(sentences))
        candidates = Candidates.of(sentences, outputs, events, verdicts)
        log_odds = self.classifier.log_odds(TEMPLATES, candidates.column)
        return best_apart(candidates.chunks, log_odds - _LEAST_LOG_ODDS)

    @classmethod
    def load(cls, path: Path) -> "NameModel":
        def read(arrays: Arrays) -> NameModel:
            chunkers = Chunkers(
                KeyIndex(arrays["features"]),
                _read_maximum_entropy(under("main", arrays), len(arrays["features"])),
                _read_maximum_entropy(under("general", arrays), len(arrays["features"])),
                _read_decision_list(under("trigrams", arrays)),
                _read_decision_list(under("variable_length", arrays)),
            )
            rules = DecisionListCombiner(KeyIndex(arrays["rules.keys"]), arrays["rules.log_odds"])
            return cls(chunkers, rules, Classifier.from_arrays("classifier", arrays))

        return load_model(path, _FIELD, _VERSION, read)

    def save(self, path: Path) -> None:
        chunkers = self.chunkers
        weights = np.hstack([chunkers.main.weights, chunkers.general.weights])[:-1]
        used = np.flatnonzero(np.abs(weights).max(axis=1) > _WEIGHT_STEP / 2)
        parts: dict[str, Arrays] = {
            "main": _maximum_entropy_arrays(chunkers.main, used),
            "general": _maximum_entropy_arrays(chunkers.general, used),
            "trigrams": _decision_list_arrays(chunkers.trigrams),
            "variable_length": _decision_list_arrays(chunkers.variable_length),
            "rules": {"keys": self.rules.index.keys, "log_odds": self.rules.log_odds},
        }
        arrays = {f"{part}.{name}": a for part in parts for name, a in parts[part].items()}
        arrays |= self.classifier.arrays("classifier")
        save_model(path, _FIELD, _VERSION, arrays | {"features": chunkers.index.keys[used]})


@cache
def shipped_model() -> NameModel:
    return NameModel.load(SHIPPED_MODEL)


def _maximum_entropy_arrays(chunker: MaximumEntropyChunker, used: np.ndarray) -> Arrays:
    weights = np.round(chunker.weights[used] / _WEIGHT_STEP).clip(-127, 127).astype(np.int8)
    return {
        "cells": np.packbits(weights != 0),
        "weights": weights[weights != 0],
        "transitions": chunker.transitions,
    }


def _read_maximum_entropy(arrays: Arrays, features: int) -> MaximumEntropyChunker:
    weights = np.zeros((features + 1, len(arrays["transitions"])), np.float32)
    weights.put(np.flatnonzero(np.unpackbits(arrays["cells"])), arrays["weights"] * _WEIGHT_STEP)
    return MaximumEntropyChunker(weights, arrays["transitions"])


def _decision_list_arrays(chunker: DecisionListChunker) -> Arrays:
    return {"keys": chunker.index.keys, "states": chunker.states, "ratios": chunker.ratios}


def _read_decision_list(arrays: Arrays) -> DecisionListChunker:
    return DecisionListChunker(KeyIndex(arrays["keys"]), arrays["states"], arrays["ratios"])
