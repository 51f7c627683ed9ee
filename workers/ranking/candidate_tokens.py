"""A term's candidates as a little text of their own, with the words that the corpus gives them."""

from typing import NamedTuple

import numpy as np

from shared.languages.words import Tag
from workers.arrays import Ints, Ragged, ranges
from workers.candidates.proposal import Proposal
from workers.corpus.text import CAPITAL, EMPTY, OPENS
from workers.ranking.boundaries import BoundaryContext
from workers.ranking.group_by import best_rows

_JOINER, _BREAK = int(Tag.JOINER), int(Tag.BREAK)


class CandidateTokens(NamedTuple):
    """One occurrence of each candidate, end to end with a zero after each."""

    units: Ints
    marks: Ints
    tags: Ints  # for each unit,
    stems: Ints  # and -1 for a stem that the text lacks or that carries no content.
    bounds: Ints


def candidate_tokens(proposal: Proposal, around: BoundaryContext) -> CandidateTokens:
    """`around` is that of the proposal's hits. The one most like a whole term is taken."""
    hits, text = proposal.hits, proposal.context.index.target.text
    units, bounds = Ragged.of_keys([f"{key}\0" for key in proposal.keys])
    marks, tags = np.full(len(units), OPENS, np.uint8), np.full(len(units), _BREAK, np.uint8)
    stems = np.full(len(units), -1, np.int32)
    rows = best_rows(hits.phrase, 2.0 * around.opens + 2.0 * around.closes + around.free)
    attested, starts, stops = hits.phrase[rows], hits.start[rows], hits.stop[rows]
    places = ranges(starts, stops)
    own = places + (bounds[attested] - starts).repeat(stops - starts)
    holders = text.places.searchsorted(places, "right") - 1
    marks[own], tags[own], stems[own] = text.marks[places], text.tags[holders], text.stems[holders]
    tokens = CandidateTokens(units, marks, tags, stems, bounds)
    for candidate in set(range(len(proposal.keys))).difference(attested.tolist()):
        _analyse(proposal, candidate, tokens)
    marks[bounds[:-1]] |= OPENS
    return tokens


def _analyse(proposal: Proposal, candidate: int, tokens: CandidateTokens) -> None:
    """Fill in a candidate that no text holds."""
    target, key = proposal.context.index.target, proposal.keys[candidate]
    at, end = tokens.bounds.item(candidate), tokens.bounds.item(candidate + 1) - 1
    tokens.tags[at:end] = Tag.NOUN
    for word in target.language.words(proposal.spellings.get(key, key)):
        characters = slice(at, min(at + len(word.key), end))
        tokens.marks[characters] = EMPTY * (word.tag >= _JOINER)
        tokens.marks[characters][:1] |= OPENS | CAPITAL * word.surface[:1].isupper()
        tokens.tags[characters] = word.tag
        stem = target.vocabulary.numbers.get(word.stem)
        tokens.stems[characters] = -1 if stem is None else stem
        at = characters.stop
