"""Classes of Japanese nouns that go with the same verbs, clustered by EM (Oh et al. 2012, 3.2).

p(n, v, r) = Σc p(n|c) p(<v, r>|c) p(c)
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

import numpy as np

from shared.languages.term_rules import word_set
from shared.languages.words import Tag, Word

_CASES = word_set("が を に で と から へ")
# The paper has 500 classes for the web. A corpus of some million words fills far fewer.
CLASSES = 48
_LEAST_USES = 6
_ROUNDS = 30


def dependencies(words: Sequence[Word]) -> Iterator[tuple[str, str]]:
    """Each noun with its particle and the next verb, which is nearly always its head."""
    waiting: list[tuple[str, str]] = []
    for word, following in pairwise(words):
        if word.tag == Tag.VERB or (word.tag == Tag.NOUN and following.stem == "為る"):
            yield from ((noun, f"{case} {word.stem}") for noun, case in waiting)
            waiting.clear()
        elif word.tag in (Tag.NOUN, Tag.NAME) and following.surface in _CASES:
            waiting.append((word.stem, following.surface))


def cluster_nouns(pairs: Iterable[tuple[str, str]], classes: int = CLASSES) -> dict[str, int]:
    """Each noun's likeliest class."""
    from scipy.sparse import coo_array

    counts = Counter(pairs)
    uses: Counter[str] = Counter()
    for pair, count in counts.items():
        uses.update(dict.fromkeys(pair, count))
    kept = [pair for pair in counts if min(uses[pair[0]], uses[pair[1]]) >= _LEAST_USES]
    if not kept:
        return {}
    nouns, rows = np.unique([noun for noun, _ in kept], return_inverse=True)
    verbs, columns = np.unique([verb for _, verb in kept], return_inverse=True)
    seen = np.array([counts[pair] for pair in kept], np.float32)
    random = np.random.default_rng(0)
    # p(n, c), and p(<v, r>|c).
    joint, given = (random.random((len(side), classes), np.float32) for side in (nouns, verbs))
    for _ in range(_ROUNDS):
        expected = np.einsum("ij,ij->i", joint[rows], given[columns])
        ratios = coo_array((seen / expected, (rows, columns))).tocsr()
        joint, given = joint * (ratios @ given) + 1e-9, given * (ratios.T @ joint) + 1e-9
        joint, given = joint / joint.sum(), given / given.sum(axis=0)
    return dict(zip(nouns.tolist(), joint.argmax(axis=1).tolist(), strict=True))
