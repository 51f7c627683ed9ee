"""Which bunsetsu head a clause (the paper's Figure 2)."""

from collections import defaultdict
from functools import cached_property
from itertools import count

import numpy as np

from shared.analysis.clauses.endings import ADVERBIAL_NOUNS, FORMAL_NOUNS, Ending
from shared.analysis.japanese.chunks import Chunks
from shared.analysis.japanese.linear import hashed
from shared.analysis.japanese.morphemes import Morpheme
from shared.analysis.japanese.windows import Flags, Indices


class ClauseHeads:
    """The clauses among some bunsetsu.

    The paper's chunk 降ったため、 is two bunsetsu here. The first is a predicate and can be
    modified, the second is subordinate and modifies, and both have the ending of the whole.
    """

    def __init__(self, chunks: Chunks) -> None:
        self.chunks = chunks
        where, last = chunks.windows.where, chunks.sentence_ends()
        stated = _predicates(chunks)
        adverbial = where(_ends_adverbial_clause)[chunks.last_word]
        attributive = stated & ~adverbial & ~chunks.commas & ~last
        nouns = where(lambda word: word.lemma in FORMAL_NOUNS or word.lemma in ADVERBIAL_NOUNS)
        arguments = where(lambda word: word.surface in ("の", "が", "を"))[chunks.last_word]
        #: Which bunsetsu can be the second of two clauses.
        self.predicates: Flags = stated | last
        self._nouns: Flags = nouns[chunks.content] & np.roll(attributive, 1) & ~self.predicates
        #: Which bunsetsu end a clause that modifies a later predicate.
        self.subordinate: Flags = ((stated & adverbial) | (self._nouns & ~arguments)) & ~last

    @property
    def endings(self) -> list[Ending]:
        """The distinct endings. The first is empty, for the bunsetsu that are no clause's."""
        return self._numbered_endings[0]

    @property
    def ending_numbers(self) -> Indices:
        """For each bunsetsu, an index into `endings`."""
        return self._numbered_endings[1]

    @cached_property
    def _numbered_endings(self) -> tuple[list[Ending], Indices]:
        chunks, tokens = self.chunks, self.chunks.windows.tokens
        numbers = defaultdict(count(1).__next__, {Ending(()): 0})
        found = np.zeros(len(chunks.starts), np.intp)
        for n in np.flatnonzero(self.predicates | self._nouns).tolist():
            words = [
                tokens.words[i] for i in tokens.ids[chunks.content[n] : chunks.ends[n]].tolist()
            ]
            found[n] = numbers[Ending.of(words, chunks.commas[n], noun=self._nouns[n])]
        nouns = np.flatnonzero(self._nouns)
        found[nouns - 1] = found[nouns]
        return list(numbers), found


def _predicates(chunks: Chunks) -> Flags:
    where = chunks.windows.where
    inflecting = where(lambda word: bool(word.conjugation))[chunks.content]
    auxiliary = chunks.count(chunks.joined.role == hashed(["auxiliary"])) > 0  # である
    # MeCab often takes the copula of 一種で、 for a case particle.
    de = where(lambda word: word.surface == "で")[chunks.last_word]
    copula = de & chunks.commas & (chunks.ends - chunks.content == 3)
    found: Flags = chunks.predicates | inflecting | auxiliary | copula
    return found


def _ends_adverbial_clause(word: Morpheme) -> bool:
    if word.pos.startswith("助詞"):
        return word.surface != "の"
    return word.inflection.startswith(("連用形", "仮定形")) or word.lemma == "ず"
