"""Which terms are names, and of what, in a language that has an analyser of names."""

from collections import Counter
from collections.abc import Iterator, Sequence

from shared.analysis.further import text_finder
from shared.records.names import NAME_TYPES
from workers.discovery.term_candidates import TermCandidates

# A term is judged by this many of its uses, each with this many characters on either side. More
# would be surer and slower.
_USES, _CONTEXT = 5, 100
# The analyser misses more names than it invents, so less than a majority of the uses will do.
_LEAST_SHARE = 1 / 3


def name_types(candidates: TermCandidates, terms: Sequence[int]) -> list[str | None]:
    """Each term's type, or "" if it is no name, or None if the language's names are not known."""
    find = text_finder(candidates.side.code, "names")
    if not find:
        return [None] * len(terms)
    samples = [list(_uses(candidates, term)) for term in terms]
    texts = list(dict.fromkeys(text for sample in samples for text, _, _ in sample))
    types = {
        (text, name.start, name.end): NAME_TYPES.get(name.type, "")
        for text, names in zip(texts, find(texts), strict=True)
        for name in names
    }
    return [_commonest([types.get(use, "") for use in sample]) for sample in samples]


def _uses(candidates: TermCandidates, term: int) -> Iterator[tuple[str, int, int]]:
    """Those where it most surely stands whole: a sentence or a part of one, and its place there."""
    forms, uses = candidates.forms, candidates.uses_of(term)
    for first, last in zip(uses.first[:_USES], uses.last, strict=False):
        start, end = int(forms.starts[first]), int(forms.ends[last])
        before = forms.written[max(start - _CONTEXT, 0) : start].rpartition("\n")[2]
        after = forms.written[end : end + _CONTEXT].partition("\n")[0]
        yield before + forms.written[start:end] + after, len(before), len(before) + end - start


def _commonest(votes: Sequence[str]) -> str:
    counted = Counter(filter(None, votes)).most_common(1)
    return next((kind for kind, count in counted if count >= _LEAST_SHARE * len(votes)), "")
