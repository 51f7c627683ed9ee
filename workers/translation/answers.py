"""From ranked candidates to distinct answers. The forms of one word are one answer."""

from collections.abc import Sequence

from workers.arrays import Floats
from workers.ranking.candidate_set import CandidateSet

# A form is passed over if it has less than this share of the confidence in the likeliest form.
_PLAUSIBLE = 0.002
# Less than this would change only the last digit of the confidence that it is added to.
_NEGLIGIBLE = 0.001


def distinct_answers(candidates: CandidateSet, confidences: Floats, top: int) -> dict[int, float]:
    """The confidences of the `top` answers, best first, and then of any other stated ones.

    Each is under the candidate that is to be shown.
    """
    keys, uninflected = candidates.proposal.keys, candidates.index.target.language.uninflected
    stated = candidates.proposal.offers["stated"]
    forms: dict[tuple[str, bool], list[int]] = {}
    for n in (-confidences).argsort(kind="stable").tolist():
        # To find a citation form is slow. It is not sought if it would add next to nothing.
        matters = len(forms) < top or confidences[n] >= _NEGLIGIBLE or bool(stated)
        key = candidates.answer_key(n) if matters else keys[n]
        forms.setdefault((key, True) if key in stated else (uninflected(key), False), []).append(n)
    totals = {answer: sum(map(confidences.item, each)) for answer, each in forms.items()}
    return {
        _shown(forms[key, is_stated], candidates, confidences): totals[key, is_stated]
        for place, (key, is_stated) in enumerate(sorted(totals, key=lambda each: -totals[each]))
        if place < top or is_stated
    }


def _shown(forms: Sequence[int], candidates: CandidateSet, confidences: Floats) -> int:
    """An attested form. Of a noun's, that of a label, or else the one in the term's number."""
    if len(forms) > 1:
        forms = [n for n in forms if candidates.proposal.counts[n]] or forms
    if len(forms) == 1 or not candidates.index.target.language.declines:
        return forms[0]
    if (labels := candidates.aligned.total(candidates.opposite_label)[forms]).any():
        return forms[int(labels.argmax())]
    forms = [n for n in forms if confidences[n] >= _PLAUSIBLE * confidences[forms[0]]]
    around = candidates.boundaries
    is_word = candidates.occurrences.total(around.opens & around.closes) > 0
    forms = [n for n in forms if is_word[n]] or forms
    lengths = {n: len(candidates.answer_key(n)) for n in forms}
    shortest = min(forms, key=lengths.__getitem__)
    plurals = (n for n in forms if lengths[n] > lengths[shortest])
    return next(plurals, forms[0]) if _is_plural(candidates) else shortest


def _is_plural(candidates: CandidateSet) -> bool:
    """As far as the term's language drops a plural's ending from its keys."""
    words, language = candidates.context.term.words, candidates.index.source.language
    head = words[0 if language.head_first else -1]
    return language.alphabetic and len(head.key) < len(head.surface)
