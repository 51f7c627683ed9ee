"""What parsing with a translation has learnt, and its file: plain arrays, no pickle."""

import json
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any, Self

import numpy as np

from shared.analysis.bitext.lexicon import Lexicon
from shared.analysis.bitext.subtrees import Subtrees
from shared.analysis.field_models import Arrays, load_model, save_model

SHIPPED_MODEL = Path(__file__).with_name("model.npz")

_FIELD, _VERSION = "bitext", 1


@dataclass(frozen=True)
class BitextModel:
    lexicon: Lexicon
    subtrees: Subtrees
    weights: dict[str, float]  # What each feature adds to the parser's log odds.

    @classmethod
    def load(cls, path: Path) -> Self:
        return load_model(path, _FIELD, _VERSION, cls._from_arrays, trainer="workers.training")

    def save(self, path: Path) -> None:
        tables = {"lexicon": _packed(self.lexicon), "weights": _packed(self.weights)}
        save_model(path, _FIELD, _VERSION, {**tables, **self.subtrees.arrays()})

    @classmethod
    def _from_arrays(cls, arrays: Arrays) -> Self:
        lexicon, weights = (json.loads(arrays[name].tobytes()) for name in ("lexicon", "weights"))
        return cls(lexicon, Subtrees.from_arrays(arrays), weights)


def _packed(table: object) -> Any:
    text = json.dumps(table, ensure_ascii=False, sort_keys=True, separators=(",", ":"))
    return np.frombuffer(text.encode(), np.uint8)


@cache
def shipped_model() -> BitextModel:
    return BitextModel.load(SHIPPED_MODEL)
