"""Which terms are names, and of what, in a language that has an analyser of names."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple, Self

from shared.analysis import Name
from shared.analysis.further import text_finder
from shared.records.names import NAME_TYPES
from workers.discovery.term_candidates import TermCandidates

# A term is judged by this many of its uses. More would be surer and slower.
_USES = 5
# The analyser misses more names than it invents, so less than a majority of the uses will do.
_LEAST_SHARE = 1 / 3


class FoundName(NamedTuple):
    text: str
    name_type: str
    frequency: int
    example: str


class Names:
    """The names in a text. A sentence is analysed when it is first needed."""

    def __init__(
        self, candidates: TermCandidates, find: Callable[[Sequence[str]], list[list[Name]]]
    ) -> None:
        self._candidates, self._find = candidates, find
        self._types: dict[str, dict[tuple[int, int], str]] = {}  # By sentence and place.

    @classmethod
    def of(cls, candidates: TermCandidates) -> Self | None:
        find = text_finder(candidates.side.code, "names")
        return cls(candidates, find) if find else None

    def types(self, terms: Sequence[int]) -> list[str]:
        """Each term's type, or "" if it is no name."""
        samples = [list(self._uses(term)) for term in terms]
        self._analyse(sentence for sample in samples for sentence, _ in sample)
        votes = ([self._types[text].get(place, "") for text, place in each] for each in samples)
        return list(map(_commonest, votes))

    def every(self) -> list[FoundName]:
        """All the names of the text, whether or not they are terms, the most frequent first."""
        sentences = self._candidates.forms.written.split("\n")
        self._analyse(sentences)
        votes, examples = defaultdict(list), dict[str, str]()
        for sentence in sentences:
            for (start, end), name_type in self._types[sentence].items():
                votes[text := " ".join(sentence[start:end].split())].append(name_type)
                examples.setdefault(text, sentence)
        found = (FoundName(t, _commonest(votes[t]), len(votes[t]), examples[t]) for t in votes)
        return sorted(found, key=lambda name: -name.frequency)

    def _uses(self, term: int) -> Iterator[tuple[str, tuple[int, int]]]:
        """The sentences where it most surely stands whole, and its place in each."""
        side, uses = self._candidates.side, self._candidates.uses_of(term)
        for first, last in zip(uses.first[:_USES], uses.last, strict=False):
            place = int(side.layout.starts[first]), int(side.layout.ends[last])
            yield side.sentence(side.text.sentences[first]), place

    def _analyse(self, sentences: Iterable[str]) -> None:
        new = [each for each in dict.fromkeys(sentences) if each not in self._types]
        for sentence, names in zip(new, self._find(new), strict=True):
            proper = (name for name in names if name.type in NAME_TYPES)
            self._types[sentence] = {(n.start, n.end): NAME_TYPES[n.type] for n in proper}


def _commonest(votes: Sequence[str]) -> str:
    counted = Counter(filter(None, votes)).most_common(1)
    return next((kind for kind, count in counted if count >= _LEAST_SHARE * len(votes)), "")
