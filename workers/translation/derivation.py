"""Evidence that is no passage: how the parts of a candidate translate the parts of the term."""

from collections.abc import Callable
from typing import NamedTuple

from shared.records import Evidence
from workers.arrays import decode
from workers.candidates.options.records import Basis
from workers.ranking.candidate_set import CandidateSet

_MOST_OF_THE_TERM = 0.6  # Parts that make up less of it explain too little to be shown.
_ORIGINS = {
    Basis.DICTIONARY: "dictionary",
    Basis.AFFIX: "dictionary compounds",
    Basis.LEARNED: "aligned sentences",
    Basis.SOUND: "sound",
    Basis.SAME: "spelling",
    Basis.LOOSE: "dictionary",
    Basis.INDUCED: "related text",
}


class _Piece(NamedTuple):
    """A part of a candidate's key, and the characters `first:stop` of the term that it matches."""

    key: str
    first: int
    stop: int
    basis: Basis


def derivation_of(
    candidates: CandidateSet, candidate: int, text: str, attested: bool
) -> Evidence | None:
    """Beside a passage, any parts that match. Without one, they must account for the candidate."""
    term, key = candidates.context.term, candidates.proposal.keys[candidate]
    pieces = _pieces(candidates, candidate)
    covered = sum(term.characters.shares[piece.first : piece.stop].sum() for piece in pieces)
    bases = [piece.basis for piece in pieces]
    # One learned piece would only repeat what the aligned passage shows.
    is_telling = covered >= _MOST_OF_THE_TERM and bases != [Basis.LEARNED]
    if is_telling and (attested or "".join(piece.key for piece in pieces) == key):
        by_sound = all(basis in (Basis.SOUND, Basis.SAME) for basis in bases)
        key_of = candidates.index.target.language.key
        separator = candidates.index.source.language.separator
        return Evidence(
            kind="sound" if by_sound else "composition" if len(pieces) > 1 else "dictionary",
            text=" + ".join(_as_written(piece.key, text, key_of) for piece in pieces),
            origin=", ".join(dict.fromkeys(_ORIGINS[basis] for basis in bases)),
            source_text=" + ".join(term.part(p.first, p.stop, separator) for p in pieces),
        )
    # Options hold only what the text does, so a composition that it lacks has no pieces.
    if not attested and key in candidates.proposal.offers["composition"]:
        kind = "composition" if len(term.words) > 1 else "dictionary"
        return Evidence(kind, text, "dictionary", term.text)
    return None


def _pieces(candidates: CandidateSet, candidate: int) -> list[_Piece]:
    """In the order of the term."""
    rows, units = candidates.explanations.pieces, candidates.tokens.units
    pieces = (
        _Piece(decode(units[start:end]), first, stop, Basis(basis))
        for _, start, end, first, stop, basis, _ in rows[rows[:, 0] == candidate].tolist()
    )
    return sorted(pieces, key=lambda piece: piece.first)


def _as_written(part: str, text: str, key: Callable[[str], str]) -> str:
    """The stretch of a candidate's text that has this key."""
    for start in range(len(text)):
        if key(text[start])[:1] == part[:1]:
            for stop in range(len(text), start, -1):
                if key(text[start:stop]) == part:
                    return text[start:stop].rstrip(" の・-")
    return part
