"""The decision list and the ranker of candidates, and their file: plain arrays, no pickle."""

from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Self

from shared.analysis.clauses.decision_list import DecisionList
from shared.analysis.field_models import Arrays, load_model, save_model
from shared.analysis.japanese.linear import Classifier

SHIPPED_MODEL = Path(__file__).with_name("model.npz")

_FIELD, _VERSION = "clauses", 1


@dataclass(frozen=True)
class ScopeModel:
    decision_list: DecisionList
    ranker: Classifier

    @classmethod
    def load(cls, path: Path) -> Self:
        return load_model(path, _FIELD, _VERSION, cls._from_arrays)

    def save(self, path: Path) -> None:
        save_model(
            path, _FIELD, _VERSION, self.decision_list.arrays() | self.ranker.arrays("ranker")
        )

    @classmethod
    def _from_arrays(cls, arrays: Arrays) -> Self:
        return cls(DecisionList.from_arrays(arrays), Classifier.from_arrays("ranker", arrays))


@cache
def shipped_model() -> ScopeModel:
    return ScopeModel.load(SHIPPED_MODEL)
