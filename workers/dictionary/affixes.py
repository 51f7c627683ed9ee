"""Prefix and suffix lexicons, mined from a dictionary's two-part entries.

A dictionary may lack "applied: 応用", and yet hold forty compounds that begin with both
(Tonoike et al., "Effect of domain-specific corpus in compositional translation estimation").
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from functools import cache

from shared.languages import language
from workers.dictionary.entries import DictionaryEntry, Kind


def mine_affixes(entries: Iterable[DictionaryEntry]) -> Iterator[DictionaryEntry]:
    """The halves that recur, each weighted by the number of compounds that hold it."""
    from shared.analysis.japanese.morphemes import surfaces_of

    compounds: defaultdict[str, set[tuple[str, ...]]] = defaultdict(set)
    for entry in entries:
        if len(words := entry.english.lower().replace("-", " ").split()) == 2:
            compounds[entry.japanese].add(tuple(words))
    has_key = cache(language("ja").word_key)
    counts: Counter[tuple[str, str, Kind]] = Counter()
    for japanese, glosses in compounds.items():
        if len(parts := list(filter(has_key, surfaces_of(japanese)))) == 2:
            for first, second in sorted(glosses):
                counts[parts[0], first, Kind.PREFIX] += 1
                counts[parts[1], second, Kind.SUFFIX] += 1
    return (DictionaryEntry(*half, count) for half, count in counts.items() if count > 1)
