"""The four signals for rare names in aligned sentences: meaning, sound, neighbours and rivals."""

import numpy as np

from workers.arrays import Array, Floats, bounds_of
from workers.candidates.options.records import Basis
from workers.corpus.text import EMPTY, OPENS
from workers.ranking.candidate_set import CandidateSet
from workers.ranking.signals.measures import Measures, grouped

_SOUND = int(Basis.SOUND)
_LINKED = 0.15  # The least alignment score of two words that translate each other.


def overlap(matched: Array, term_words: int, candidate_words: Array) -> Floats:
    """The words that match, as a share of the distinct words of both sides."""
    matched = np.minimum(matched, np.minimum(term_words, candidate_words))
    share: Floats = matched / np.maximum(term_words + candidate_words - matched, 1)
    return share


def measure(candidates: CandidateSet) -> Measures:
    term, tokens = candidates.context.term, candidates.tokens
    candidate, _, _, first_char, stop_char, basis, _ = candidates.explanations.pieces.T
    words = (
        np.add.reduceat(tokens.marks & (OPENS | EMPTY) == OPENS, tokens.bounds[:-1], dtype="i4") - 1
    )
    matched = term.characters.words[stop_char - 1] - term.characters.words[first_char] + 1
    by_sound = np.bincount(candidate, matched * (basis == _SOUND), candidates.size)
    by_meaning = np.bincount(candidate, matched, candidates.size) - by_sound
    literal, phonetic = overlap(np.array([by_meaning, by_sound]), term.content_words, words)
    neighbours, unclaimed = _in_sentences(candidates)
    return grouped(
        "rare_name",
        literal=literal,
        phonetic=phonetic,
        **candidates.aligned.means(neighbours=neighbours, unclaimed=unclaimed),
    )


def _in_sentences(candidates: CandidateSet) -> tuple[Floats, Floats]:
    """For each occurrence: the share of the term's neighbours that are translated within a quarter
    of the sentence on either side of it; and 0.5 unless another word is its equivalent."""
    aligned, passages = candidates.context.aligned, candidates.in_aligned.passages
    scores, low, high = aligned.scores, aligned.bounds[passages], aligned.bounds[1:][passages]
    first, stop = candidates.aligned_tokens
    reach = np.maximum((high - low) // 4, 1)
    near = bounds_of(scores.near > _LINKED)
    around = near[np.minimum(stop + reach, high)] - near[stop]
    around += near[first] - near[np.maximum(first - reach, low)]
    claimed = bounds_of(scores.other > np.maximum(scores.term, _LINKED))
    share = np.minimum(around / np.maximum(aligned.neighbours[passages], 1), 1)
    return share, 0.5 * (claimed[stop] == claimed[first])
