"""The translations that aligned text uses for a term, and how often it uses each."""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np
from rapidfuzz.distance import Indel

from shared.languages.words import Tag
from shared.records import Candidate
from workers.arrays import Bools, Ints, Ragged
from workers.corpus.index import Index
from workers.corpus.text import Hits, Text
from workers.ranking.occurrences import MOST_OCCURRENCES, find_occurrences

# All set by judgement. A term with more uses has its counts estimated from a sample.
_USES_READ, _USES_SAMPLED = 1000, 50
_CERTAIN = 0.6  # of a bead
# The ranker looks for one answer, and leaves little confidence for a true second.
_PLAUSIBLE = 0.002
# A second translation must stand in this many passages where no better one does, and in this share
# of all the term's. Of its own uses, this share must be opposite the term.
_FEWEST, _LEAST_SHARE, _LEAST_OPPOSITE = 2, 0.08, 0.2
# A passage as like its original as this is a copy, with perhaps a reference in it translated.
_COPY = 0.9
# Two languages with like scripts may write a label of so many characters alike.
_LONGEST_SHARED = 10
_FIRST_WIDE_CHARACTER = "\u3040"


class Rendering(NamedTuple):
    text: str
    passages: int


class Usage(NamedTuple):
    renderings: list[Rendering]
    #: Whether some of the term's passages were left untranslated.
    has_untranslated: bool = False

    @property
    def inconsistent(self) -> list[str]:
        return [each.text for each in self.renderings] if len(self.renderings) > 1 else []


def usage(term: str, candidates: Sequence[Candidate], index: Index) -> Usage:
    """The candidates that aligned text uses for a term, each where it uses no better one.

    A candidate that holds a better one, or lies inside one, is the same translation cut otherwise.
    An inflection of a better one is counted with it.
    """
    key, stems = index.target.language.key, index.target.language.entry_key
    passages = _Passages(term, index)
    beads, scale = passages.beads, passages.scale
    plausible = [*candidates[:1], *(c for c in candidates[1:] if c.confidence >= _PLAUSIBLE)]
    texts: dict[str, str] = {}
    for candidate in plausible:
        texts.setdefault(key(candidate.text), candidate.text)
    keys = list(filter(None, texts))
    if not (len(beads) and keys):
        return Usage([])
    *held, copied = _held([*keys, key(term) or keys[0]], beads, index)
    translated = np.ones(len(beads), np.bool_)
    translated[copied] = [_is_translated(bead, index) for bead in beads[copied]]
    left = translated
    used: dict[str, int] = {}
    inflected: dict[str, str] = {}
    for n, (own, here) in enumerate(zip(keys, held, strict=True)):
        if any(own in each or each in own for each in used):
            continue
        if not (count := np.count_nonzero(here & left) * scale):
            continue
        if same := inflected.get(entry := stems(texts[own])):
            used[same], left = used[same] + round(count), left & ~here
            continue
        if used:
            # Where a better candidate holds this one, this one is only its piece.
            longer = [held[m] for m in range(n) if own in keys[m]]
            if not passages.are_enough(here & left & ~np.any(longer, axis=0), translated):
                continue
            if count < _LEAST_OPPOSITE * index.target.find([own], _USES_SAMPLED)[1][0]:
                continue
        used[own], left = round(count), left & ~here
        inflected[entry] = own
    renderings = [Rendering(texts[own], count) for own, count in used.items()]
    return Usage(renderings, has_untranslated=not translated.all())


class _Passages:
    """A term's sure `beads`. Each stands for `scale` of them, if they are a sample."""

    def __init__(self, term: str, index: Index) -> None:
        self._text = index.source.text
        self._hits, counts = index.source.find([index.source.language.key(term)], _USES_READ)
        self._holders = index.source_beads.take(self._text.sentences.take(self._hits.first))
        beads = np.array(sorted(set(self._holders.tolist()) - {-1}), np.intp)
        self.beads: Ints = beads[index.alignment.beads.certainty[beads] >= _CERTAIN]
        self.scale: float = counts.item(0) / len(self._holders) if len(self._holders) else 1

    def are_enough(self, chosen: Bools, among: Bools) -> bool:
        """For a second translation. Only those count that hold the term by itself."""
        if np.count_nonzero(chosen) < _FEWEST:
            return False
        fewest = max(_FEWEST, _LEAST_SHARE * np.count_nonzero(self._alone & among))
        return bool(np.count_nonzero(self._alone & chosen) >= fewest)

    @cached_property
    def _alone(self) -> Bools:
        return np.isin(self.beads, self._holders[_stands_alone(self._hits, self._text)])


def _stands_alone(hits: Hits, text: Text) -> Bools:
    """A longer term has a translation of its own. It shows as a neighbour that comes again."""
    alone: Bools = (hits.start == text.places[hits.first]) & (
        hits.stop == text.places[hits.last + 1]
    )
    alone &= text.tags[hits.first - 1] != Tag.JOINER
    for neighbours in hits.first - 1, hits.last + 1:
        _, word, uses = np.unique(text.stems[neighbours], return_inverse=True, return_counts=True)
        alone &= (text.tags[neighbours] >= Tag.VERB) | (uses[word] == 1)
    return alone


def _held(keys: Sequence[str], beads: Ints, index: Index) -> list[Bools]:
    """For each key, the beads whose translation holds it."""
    target, aligned = index.target, index.alignment.beads
    bounds = target.text.sentence_bounds
    firsts, stops = bounds[aligned.target_first[beads]], bounds[aligned.target_stop[beads]]
    sought = Ragged.of_keys(keys)
    hits, passages = find_occurrences(target, firsts, stops, sought, len(keys) * MOST_OCCURRENCES)
    found = np.zeros((len(keys), len(beads)), np.bool_)
    found[hits.phrase, passages] = True
    return list(found)


def _is_translated(bead: int, index: Index) -> bool:
    """A copy is not, and nor is an older version of the original, which is in the wrong script."""
    source_first, source_stop, first, stop, _ = (column[bead] for column in index.alignment.beads)
    original, passage = (
        index.source.passage(source_first, source_stop),
        index.target.passage(first, stop),
    )
    if index.source.language.alphabetic == index.target.language.alphabetic:
        return original != passage or len(passage) <= _LONGEST_SHARED
    wide = sum(character >= _FIRST_WIDE_CHARACTER for character in passage)
    in_its_script = 2 * wide < len(passage) if index.target.language.alphabetic else wide > 0
    return in_its_script and Indel.normalized_similarity(original, passage) < _COPY
