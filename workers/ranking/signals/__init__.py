"""The signals that the ranker weighs. Each module measures some of them for all candidates at once.

A module has a function `measure(candidates: CandidateSet) -> Measures`. A signal is named
"group.what", where the group is one of `shared.records.signals`. Ranker files hold these names, so
add new signals and rename none. Small numbers added to a divisor only keep it from being zero.
"""

from collections.abc import Sequence
from importlib import import_module
from typing import NamedTuple

import numpy as np

from workers.arrays import Floats
from workers.ranking.candidate_set import CandidateSet
from workers.ranking.signals.competition import compare
from workers.ranking.signals.measures import Measures, table_of

#: The registry of signals, which are modules of this package.
SIGNAL_MODULES = (
    "association",
    "alignment",
    "related",
    "coverage",
    "senses",
    "back_translation",
    "rare_names",
    "bilingual",
    "suggestion",
    "frequency",
    "context",
    "boundary",
    "usage",
    "shape",
)
_MEASURES = [import_module(f"{__name__}.{name}").measure for name in SIGNAL_MODULES]


class Signals(NamedTuple):
    names: tuple[str, ...]
    rows: Floats  # One for each candidate.


def measure_all(sets: Sequence[CandidateSet]) -> list[Signals]:
    """For each of several terms. One module measures them all before the next begins."""
    terms: list[tuple[CandidateSet, Measures]] = [(candidates, {}) for candidates in sets]
    for module in _MEASURES:
        for candidates, signals in terms:
            signals |= module(candidates)
    for candidates, signals in terms:
        signals |= compare(candidates, signals)
    return [_as_rows(signals, candidates.size) for candidates, signals in terms]


def _as_rows(signals: Measures, candidates: int) -> Signals:
    columns = table_of(signals, signals.keys(), candidates, np.float32)
    if not np.isfinite(columns).all():
        np.nan_to_num(columns, copy=False, nan=-1)
    return Signals(tuple(signals), columns.T.copy())
