from collections import Counter

import numpy as np
import pytest

from workers.ranking.group_by import GroupBy


@pytest.mark.parametrize("rows", [0, 1, 7, 200])
def test_each_figure_is_that_of_a_candidates_own_rows(rows):
    random = np.random.default_rng(rows)
    owners, values = random.integers(5, size=rows), random.integers(4, size=rows)
    weights, chosen = random.uniform(0.1, 1, rows), random.random(rows) < 0.7
    group = GroupBy(owners, 6, weights)
    for owner in range(6):
        own = owners == owner
        mean = np.average(values[own], weights=weights[own]) if own.any() else -1
        assert group.mean(values)[owner] == pytest.approx(mean)
        assert group.means(other=chosen, it=values)["it"][owner] == pytest.approx(mean)
        assert group.total(values)[owner] == pytest.approx(values[own] @ weights[own])
        assert group.totals(it=values)["it"][owner] == group.total(values)[owner]
        assert group.greatest(values)[owner] == values[own].max(initial=-1)
        assert group.greatests(np.array([-values]), -2)[0, owner] == max([-2, *-values[own]])
        tally = Counter(values[own & chosen])
        assert group.distinct(values, chosen)[owner] == len(tally)
        assert group.commonest(values, chosen)[owner] == max(tally.values(), default=0)
