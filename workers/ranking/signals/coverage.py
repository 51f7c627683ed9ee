"""How much of the term and of a candidate the translation options explain, by meaning or sound."""

import numpy as np

from workers.arrays import Floats, running_totals
from workers.candidates.options.records import Basis
from workers.corpus.text import OPENS
from workers.ranking.candidate_set import CandidateSet
from workers.ranking.group_by import GroupBy
from workers.ranking.signals.measures import Measures, grouped

_LAYERS = (
    "dictionary.listed",
    "dictionary.affix",
    "alignment.learned",
    "sound.heard",
    "sound.same",
    "dictionary.loose",
    "context.induced",
    "sound.partial",
)
_UNEXPLAINED = 0.2  # A word whose options weigh less counts as not translated.
# NumPy is slow to read the members of an enumeration.
_SOUND, _SAME, _LOOSE = int(Basis.SOUND), int(Basis.SAME), int(Basis.LOOSE)
_IN_USE = np.array([Basis.LEARNED, Basis.INDUCED, Basis.SAME])
_OF_TERM, _OF_CANDIDATE = (
    [f"{name}_of_{side}" for name in _LAYERS] for side in ("term", "candidate")
)


def measure(candidates: CandidateSet) -> Measures:
    characters = candidates.context.term.characters
    by_char, by_unit, _ = candidates.explanations
    units, compositions = candidates.units, candidates.compositions
    signals: Measures = dict(zip(_OF_TERM, (by_char @ characters.shares).T, strict=True))
    signals |= units.means(**dict(zip(_OF_CANDIDATE, by_unit, strict=True)))
    of_term = _of_term(candidates, by_char[:, : len(Basis)].max(1))
    of_candidate = _of_candidate(candidates, by_unit[: len(Basis)].max(0), units)
    signals |= _in_use(candidates, units)
    signals |= grouped(
        "dictionary",
        both=of_term["of_term"] * of_candidate["of_candidate"],
        any_both=candidates.explained,
        composition=compositions,
        composition_share=compositions / (compositions.sum() + 1e-9),
        **of_term,
        **of_candidate,
        **_derivation(candidates, units),
    )
    return signals


def _in_use(candidates: CandidateSet, units: GroupBy) -> Measures:
    """Options that this text bears out, and letters and digits, which should carry over as such."""
    term, tokens = candidates.context.term, candidates.tokens
    by_char, by_unit, _ = candidates.explanations
    cover, unit_cover = by_char[:, _IN_USE].max(1), by_unit[_IN_USE].max(0)
    same, alphabetic = by_char[:, _SAME], candidates.index.source.language.alphabetic
    symbols = np.array(
        [
            w.key.isascii() and (not alphabetic or len(w.key) < 2 or w.key.isdigit())
            for w in term.words
        ]
    )[term.characters.words] & (term.characters.shares > 0)
    added = (tokens.units < 128) & (by_unit[_SAME] == 0)
    return {
        "context.in_use": (cover @ term.characters.shares) * units.mean(unit_cover),
        "context.least_in_use": cover[:, term.characters.shares > 0].min(1),
        "sound.symbols_missed": (same[:, symbols] == 0).sum(1),
        "sound.symbols_added": units.total(added)
        * (not candidates.index.target.language.alphabetic),
    }


def _of_term(candidates: CandidateSet, cover: Floats) -> dict[str, Floats]:
    term, options = candidates.context.term, candidates.context.options
    characters = term.characters
    starts, stops = np.array([term.bounds[:-1], term.bounds[1:]])
    content = np.add.reduceat(characters.shares, starts) > 0
    words = (np.add.reduceat(cover, starts, axis=1) / (stops - starts))[:, content]
    # What the dictionaries know of each word: to miss a known word is worse than an unknown one.
    known = np.zeros(len(characters.shares), options.weights.dtype)
    sure = (options.bases != _SOUND) & (options.bases != _LOOSE)
    np.maximum.at(known, options.first[sure], options.weights[sure])
    known = np.maximum.reduceat(known, starts)[content]
    return {
        "of_term": cover @ characters.shares,
        "of_rare_words": cover @ characters.rare_shares,
        "term_touched": (cover > 0) @ characters.shares,
        "weakest_word": words.min(1),
        "first_word": words[:, 0],
        "last_word": words[:, -1],
        "words_missed": (words < _UNEXPLAINED).sum(1),
        "rarest_missed": ((words < _UNEXPLAINED) * term.rarities[content]).max(1),
        "known_missed": np.maximum(known - words, 0).max(1),
    }


def _of_candidate(candidates: CandidateSet, cover: Floats, units: GroupBy) -> dict[str, Floats]:
    tokens, vocabulary = candidates.tokens, candidates.index.target.vocabulary
    extra = (cover < _UNEXPLAINED) & (tokens.stems >= 0)
    rarities, known = np.zeros(len(extra)), np.zeros(len(extra))
    rarities[extra] = vocabulary.rarity[tokens.stems[extra]]
    known[extra] = candidates.index.translatable[tokens.stems[extra]]
    opens = tokens.marks & OPENS > 0
    return {
        "of_candidate": units.mean(cover),
        "candidate_touched": units.mean(cover > 0),
        "unexplained": units.total(cover < _UNEXPLAINED),
        "words_added": np.add.reduceat(extra & opens, tokens.bounds[:-1], dtype=np.int32),
        "rarest_added": units.greatest(rarities),
        "known_added": units.greatest(known),
        "opening": cover[tokens.bounds[:-1]],
        "ending": cover[tokens.bounds[1:] - 2],
    }


def _derivation(candidates: CandidateSet, units: GroupBy) -> dict[str, Floats]:
    """The best derivation, in which no word is used twice."""
    pieces = candidates.explanations.pieces
    candidate, start, stop, first_char, stop_char, _, permille = pieces[pieces[:, 1].argsort()].T
    shares = running_totals(candidates.context.term.characters.shares)
    sizes = running_totals(units.weights)
    weighted, plain = (
        GroupBy(candidate, candidates.size, permille / 1000),
        GroupBy(candidate, candidates.size),
    )
    piece_shares = shares[stop_char] - shares[first_char]
    of_term = weighted.total(piece_shares)
    of_candidate = weighted.total(sizes[stop] - sizes[start]) / (units.weight + 1e-9)
    backwards = np.zeros(len(candidate), np.bool_)
    backwards[1:] = (candidate[1:] == candidate[:-1]) & (first_char[1:] < first_char[:-1])
    return {
        "pieces": plain.weight,
        "derived_of_term": of_term,
        "derived_of_candidate": of_candidate,
        "derived": of_term * of_candidate,
        "largest_piece": plain.greatest(piece_shares),
        "weakest_piece": plain.greatest(1 - weighted.weights),
        "reordered": plain.total(backwards) / np.maximum(plain.weight - 1, 1),
    }
