"""Telling an idiom from a literal phrase, and the file that holds what was learnt."""

from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path

import numpy as np

from shared.analysis.field_models import (
    Arrays,
    load_model,
    save_model,
)
from shared.analysis.idioms.constraints import obeys_constraints
from shared.analysis.idioms.features import feature_slots
from shared.analysis.idioms.inventory import Inventory
from shared.analysis.idioms.uses import Use
from shared.analysis.japanese.linear import Classifier

SHIPPED_MODEL = Path(__file__).with_name("model.npz")

_FIELD, _VERSION = "idioms", 1


@dataclass(frozen=True)
class IdiomModel:
    with_examples: tuple[str, ...]  # The idioms that the classifier knows.
    classifier: Classifier

    @cached_property
    def inventory(self) -> Inventory:
        return Inventory(self.with_examples)

    def is_idiomatic(self, use: Use) -> bool:
        if use.match.pattern.canonical in self.with_examples:
            return bool(self.classifier.table[feature_slots(use)].sum() > 0)
        return obeys_constraints(use)

    @classmethod
    def load(cls, path: Path) -> "IdiomModel":
        def read(arrays: Arrays) -> IdiomModel:
            return cls(
                tuple(arrays["with_examples"].tolist()),
                Classifier.from_arrays("classifier", arrays),
            )

        return load_model(path, _FIELD, _VERSION, read)

    def save(self, path: Path) -> None:
        known = {"with_examples": np.array(self.with_examples)}
        save_model(path, _FIELD, _VERSION, {**known, **self.classifier.arrays("classifier")})


@cache
def shipped_model() -> IdiomModel:
    return IdiomModel.load(SHIPPED_MODEL)
