"""All that was learned for answering questions, and its file."""

from collections.abc import Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np

from workers.arrays import Array, lines_of, of_lines, under_prefix, unpack, with_prefix
from workers.questions.ranker import LinearRanker
from workers.questions.why_features import WordKnowledge

SHIPPED = Path(__file__).with_name("model.npz")


class QuestionModel(NamedTuple):
    choices: LinearRanker
    #: How often the keyword association ratio, and then each of the seven rules, is right.
    precisions: Sequence[float]
    why: LinearRanker
    known: WordKnowledge

    def arrays(self) -> dict[str, Array]:
        return {
            **with_prefix("choices", self.choices.arrays()),
            "precisions": np.array(self.precisions),
            **with_prefix("why", self.why.arrays()),
            **with_prefix("classes", _table_arrays(self.known.classes)),
            **with_prefix("polarity", _table_arrays(self.known.polarity)),
        }

    @classmethod
    def from_arrays(cls, arrays: Mapping[str, Array]) -> "QuestionModel":
        return cls(
            LinearRanker.from_arrays(under_prefix("choices", arrays)),
            arrays["precisions"].tolist(),
            LinearRanker.from_arrays(under_prefix("why", arrays)),
            WordKnowledge(*(_table(under_prefix(name, arrays)) for name in WordKnowledge._fields)),
        )


@cache
def shipped_model() -> QuestionModel:
    return QuestionModel.from_arrays(unpack(SHIPPED.read_bytes()))


def _table_arrays(table: Mapping[str, int]) -> dict[str, Array]:
    return {"stems": of_lines(table), "values": np.array(list(table.values()), np.int16)}


def _table(arrays: Mapping[str, Array]) -> dict[str, int]:
    return dict(zip(lines_of(arrays["stems"]), arrays["values"].tolist(), strict=True))
