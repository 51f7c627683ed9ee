import numpy as np
import pytest

from workers.candidates.loops.span_groups import SpanGroups
from workers.candidates.loops.spans import Spans


@pytest.mark.parametrize("size", [0, 1, 200])
def test_span_groups_agree_with_plain_counting(size):
    random = np.random.default_rng(size)
    passages, prints = np.sort(random.integers(9, size=size)), random.integers(-20, 20, size)
    values = random.random(size)
    groups = SpanGroups(Spans(passages, None, None, prints, None, None, None))
    members = [np.flatnonzero(prints == each) for each in sorted(set(prints))]
    assert groups.examples.tolist() == [rows[0] for rows in members]
    assert groups.greatest(values).tolist() == [values[rows].max() for rows in members]
    assert groups.passages(passages).tolist() == [len(set(passages[rows])) for rows in members]
    weighted = [sum(set(passages[rows] / 2)) for rows in members]
    assert groups.passages(passages, passages / 2).tolist() == weighted
