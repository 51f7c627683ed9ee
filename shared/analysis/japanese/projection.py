"""A corpus's dependencies, carried over to the bunsetsu that the analyser finds in its text."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from shared.analysis.japanese.gold import GoldBunsetsu
from shared.analysis.japanese.parser import ChunkedLines
from shared.analysis.japanese.windows import Indices


def project_heads(lines: ChunkedLines, gold: Sequence[Sequence[GoldBunsetsu]]) -> Indices:
    """The right head of each bunsetsu that ends where one of the corpus does, and otherwise -1.

    Corpora cut bunsetsu in different ways, so a head is the bunsetsu that holds its last character.
    """
    ends = lines.morphemes.ends[lines.chunks.ends - 1]
    heads = np.full(len(ends), -1, np.intp)
    for (first, stop), phrases in zip(pairwise(lines.bounds().tolist()), gold, strict=True):
        owners = first + np.searchsorted(ends[first:stop], [phrase.end for phrase in phrases])
        for (_, end, head), owner in zip(phrases, owners.tolist(), strict=True):
            if head is not None and owner < owners[head] < stop and ends[owner] == end:
                heads[owner] = owners[head]
    return heads
