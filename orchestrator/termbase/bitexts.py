"""A project's sentence pairs in one direction, searched through normal forms kept in memory."""

import threading
from bisect import bisect_right
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property, lru_cache
from itertools import accumulate, groupby
from typing import NamedTuple, Self

from shared.records import Direction
from shared.records.projects import SentencePair
from shared.store import Store, blobs, saved_text, sentence_pairs
from shared.store.sentence_pairs import Side

# A phrase's frequency is estimated from about this many sentences: speed against rare phrases.
_SAMPLED = 50_000
# Two for each project and pair of languages in use: memory against reading them again.
_SIDES_KEPT = 16

_loading = threading.Lock()


class Bitext(NamedTuple):
    name: str
    revision: bytes
    #: Whether it is kept in the other direction.
    backwards: bool


class Bitexts(NamedTuple):
    """A project's memories, and its documents if they have been aligned."""

    store: Store
    parts: Sequence[Bitext]

    @classmethod
    def of(cls, store: Store, project: str, direction: Direction) -> Self:
        with store.read() as connection:
            whole = blobs.json_name(saved_text.corpus_in(connection, project, direction))
            kept = saved_text.sources_in(connection, project, direction)
            options = [
                *(names(sentence_pairs.of_memories, source.corpus, direction) for source in kept),
                names(sentence_pairs.of_documents, whole, direction),
            ]
            held = sentence_pairs.revisions(connection, (name for both in options for name in both))
        found = (
            [Bitext(name, held[name], name != both[0]) for name in both if name in held]
            for both in options
        )
        return cls(store, list(dict.fromkeys(each[0] for each in found if each)))

    def holding(self, key: str) -> list[tuple[SentencePair, str]]:
        """The pairs whose source, in normal form, holds `key`, each with its target's form."""
        places = [n for n, each in enumerate(self._side(opposite=False).keys) if key in each]
        targets = self._side(opposite=True).keys if places else []
        return list(zip(self._pairs(places), (targets[n] for n in places), strict=False))

    def nearest(self, key: str, least_similarity: float, limit: int) -> list[SentencePair]:
        """The pairs in which the normal form of the source is most like `key`, from 0 to 1."""
        from rapidfuzz import process
        from rapidfuzz.distance import Levenshtein

        keys, scorer = self._side(opposite=False).keys, Levenshtein.normalized_similarity
        found = process.extract(
            key, keys, scorer=scorer, score_cutoff=least_similarity, limit=limit
        )
        return self._pairs(sorted(place for *_, place in found))

    def frequency(self, key: str, enough: float) -> float:
        """About how often the translations hold a key. Counting stops above `enough`."""
        text, step = self._side(opposite=True).sample
        count = position = 0
        while count * step <= enough and (found := text.find(key, position)) >= 0:
            count, position = count + 1, found + len(key)
        return count * step

    def _side(self, opposite: bool) -> "_Keys":
        wanted = tuple(
            (name, revision, "source" if backwards == opposite else "target")
            for name, revision, backwards in self.parts
        )
        with _loading:
            return _loaded(self.store, wanted)

    def _pairs(self, places: Iterable[int]) -> list[SentencePair]:
        """`places` count through all the parts, and are in order."""
        starts, pairs = self._side(opposite=False).starts, []
        with self.store.read() as connection:
            for part, group in groupby(places, lambda place: bisect_right(starts, place) - 1):
                name, _, backwards = self.parts[part]
                found = sentence_pairs.at(connection, name, [n - starts[part] for n in group])
                pairs += [pair.reversed() for pair in found] if backwards else found
        return pairs


def names(name: Callable[[str, Direction], str], corpus: str, direction: Direction) -> list[str]:
    """What a corpus's bitext is called if it is kept in this direction, and if in the other."""
    return [name(corpus, direction), name(corpus, Direction(*direction[::-1]))]


class _Keys:
    """The normal forms of the sentences in one language."""

    def __init__(self, store: Store, parts: Sequence[tuple[str, bytes, Side]]) -> None:
        with store.read() as connection:
            found = [sentence_pairs.keys(connection, name, side) for name, _, side in parts]
        self.keys = [key for each in found for key in each]
        self.starts = list(accumulate(map(len, found), initial=0))

    @cached_property
    def sample(self) -> tuple[str, int]:
        """Evenly spaced keys as one text, and how many sentences each stands for."""
        step = len(self.keys) // _SAMPLED + 1
        return "\n".join(self.keys[::step]), step


_loaded = lru_cache(maxsize=_SIDES_KEPT)(_Keys)
