"""Whether a candidate is one of the guesses or resembles them, and how far they can be trusted."""

import numpy as np
from rapidfuzz.distance import Indel
from rapidfuzz.process import cdist

from workers.arrays import Floats
from workers.candidates.context.suggested import Likeness
from workers.ranking.candidate_set import CandidateSet
from workers.ranking.signals.measures import Measures, grouped

_NAMES = (
    "guesses agreement sampled rank form_rank like_first like_any inside around shared same_start "
    "same_end first_count best_count first_share best_share first_fit best_fit share_lead "
    "alike"
)
_NO_GUESSES = grouped("suggestion", **dict.fromkeys(_NAMES.split(), 0.0))


def measure(candidates: CandidateSet) -> Measures:
    """Without guesses, all are zero."""
    suggested, forms = candidates.context.suggested, candidates.context.suggested_forms
    if not (guesses := [key for key, form in forms.items() if form.likeness == Likeness.SAME]):
        return _NO_GUESSES
    own = [forms.get(key) for key in candidates.proposal.keys]
    form_rank = np.array([1 / form.rank if form else 0 for form in own])
    is_guess = np.array([form is not None and form.likeness == Likeness.SAME for form in own])
    return _NO_GUESSES | grouped(
        "suggestion",
        guesses=len(guesses),
        agreement=suggested.agreement,
        sampled=suggested.sampled,
        rank=form_rank * is_guess,
        form_rank=form_rank,
        **_resemblance(candidates.proposal.keys, guesses),
        **_support(candidates, form_rank),
    )


def _resemblance(keys: list[str], guesses: list[str]) -> Measures:
    likeness = cdist(keys, guesses, scorer=Indel.normalized_similarity)
    among = cdist(guesses, guesses, scorer=Indel.normalized_similarity)
    letters = set("".join(guesses))

    def part_of(short: str, long: str) -> float:
        return len(short) / len(long) if short in long and short != long else 0

    return {
        "like_first": likeness[:, 0],
        "like_any": likeness.max(1),
        "inside": np.array([max(part_of(key, guess) for guess in guesses) for key in keys]),
        "around": np.array([max(part_of(guess, key) for guess in guesses) for key in keys]),
        "shared": np.array([sum(map(letters.__contains__, key)) / len(key) for key in keys]),
        "same_start": np.array([any(key[0] == guess[0] for guess in guesses) for key in keys]),
        "same_end": np.array([any(key[-1] == guess[-1] for guess in guesses) for key in keys]),
        # A guesser that knows the term offers variants of one answer, and not different ones.
        "alike": among[0, 1:].mean() if len(guesses) > 1 else -1,
    }


def _support(candidates: CandidateSet, form_rank: Floats) -> Measures:
    """What the text and the options say of the first guess and of the best, in any of its forms.

    If they are well supported, every other candidate is less likely; if not, the text decides.
    """
    share = candidates.weighted_share
    found: Measures = {"share_lead": share - share[form_rank > 0].max()}
    measures = {"count": candidates.proposal.counts, "share": share, "fit": candidates.explained}
    for name, values in measures.items():
        found[f"first_{name}"] = values[form_rank == form_rank.max()].max()
        found[f"best_{name}"] = values[form_rank > 0].max()
    return found
