"""Which of a term's other candidates are worth a reviewer's time.

Most are scraps: the best one with a word cut off or added. They are proposed so that the ranker
can choose where the answer ends, and once it has chosen they say nothing more.
"""

from collections.abc import Callable, Collection, Sequence

from shared.languages.words import Language
from shared.records import Candidate

# All set by judgement. Lower ones keep a few more right answers, and many more scraps.
# The least confidence of another cut of a better candidate, or its least share of the best one's.
_CUT, _CUT_SHARE = 0.2, 0.4
# The same for a candidate with other words,
_OTHER, _OTHER_SHARE = 0.05, 0.15
# for one that has two kinds of evidence: the term's own passages, and its meaning,
_SUPPORTED = 0.02
# and for any, however doubtful the best one is.
_LEAST = 0.01
# The exception is a dictionary's translation of the whole term, which its aligned passages hold.
_LISTED = 0.005

_PASSAGES_OF_THE_TERM = {"aligned", "bilingual"}
_MEANINGS = {"dictionary", "composition", "sound"}
_STATEMENTS = {"suggestion", "link"}


def real_alternatives(
    candidates: Sequence[Candidate],
    language: Language,
    kept: Collection[str],
    listed: Collection[str],
    is_rejected: Callable[[str], bool],
    explained: Callable[[Candidate], Candidate] = lambda candidate: candidate,
) -> list[Candidate]:
    """The best candidate, and the real alternatives to it, in their order.

    `kept` are texts that must stay, and `listed` are the dictionaries' for the whole term.
    Rejected candidates stay, to be shown as such, and the best of the others leads.
    `explained` gives a candidate its passages, and is asked only about one that may be shown.
    """
    kept, listed = set(map(language.key, kept)), set(map(language.key, listed))
    shown: list[Candidate] = []
    better: list[Candidate] = []
    keys: set[str] = set()
    for candidate in candidates:
        key, kinds = language.key(candidate.text), {each.kind for each in candidate.evidence}
        if is_rejected(candidate.text):
            shown.append(explained(candidate))
            continue
        if key in keys:
            continue  # The same with an article.
        if not better or key in kept or kinds & _STATEMENTS:
            better.append(explained(candidate))
        elif real := _if_real(candidate, better, key in listed, language, explained):
            better.append(real)
        else:
            continue
        shown.append(better[-1])
        keys.add(key)
    return shown


def _if_real(
    candidate: Candidate,
    better: Sequence[Candidate],
    is_listed: bool,
    language: Language,
    explained: Callable[[Candidate], Candidate],
) -> Candidate | None:
    if candidate.confidence < (_LISTED if is_listed else _LEAST):
        return None
    key, stems = language.key(candidate.text), language.entry_key(candidate.text)
    others = [(language.key(each.text), language.entry_key(each.text)) for each in better]
    if any(key in other or other in key or stems == its for other, its in others):
        least = max(min(_CUT, _CUT_SHARE * better[0].confidence), _LEAST)
        return explained(candidate) if candidate.confidence >= least else None
    candidate = explained(candidate)
    least = _least_with_other_words(candidate, better[0], is_listed)
    return candidate if candidate.confidence >= least else None


def _least_with_other_words(candidate: Candidate, best: Candidate, is_listed: bool) -> float:
    kinds = {each.kind for each in candidate.evidence}
    # If the text translates the term, and never so, this is likely to be another sense or word.
    is_unused = "aligned" not in kinds and any(each.kind == "aligned" for each in best.evidence)
    if is_unused and not is_listed:
        least = min(_CUT, _CUT_SHARE * best.confidence)
    elif is_listed and "aligned" in kinds:
        return _LISTED
    elif not is_unused and (is_listed or (kinds & _PASSAGES_OF_THE_TERM and kinds & _MEANINGS)):
        least = min(_SUPPORTED, _OTHER_SHARE * best.confidence)
    else:
        least = min(_OTHER, _OTHER_SHARE * best.confidence)
    return max(least, _LEAST)
