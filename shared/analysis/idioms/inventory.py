"""All the idioms that are looked for: those with examples, JMdict's, and a few of our own."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from operator import itemgetter

from shared.analysis.idioms import listed
from shared.analysis.idioms.patterns import Match, Pattern, matches_at
from shared.analysis.idioms.prohibitions import MILD, NONE, USUAL
from shared.analysis.idioms.words import Word
from shared.analysis.jmdict import query

_MARKED = "SELECT sid FROM misc WHERE text IN ('idiomatic expression', 'proverb')"
_SPELLINGS = f"""
    SELECT idseq, text, idseq IN (
        SELECT idseq FROM Sense other WHERE other.idseq = Kanji.idseq AND ID NOT IN ({_MARKED})
    ) FROM Kanji WHERE idseq IN (SELECT idseq FROM Sense WHERE ID IN ({_MARKED})) ORDER BY idseq, ID
"""


class Inventory:
    def __init__(self, with_examples: Sequence[str]) -> None:
        self._patterns: dict[str, list[Pattern]] = defaultdict(list)
        self._canonical: dict[tuple[str, ...], Pattern] = {}
        own = [(with_examples, USUAL), (listed.UNAMBIGUOUS, NONE), (listed.AMBIGUOUS, USUAL)]
        for texts, prohibitions in own:
            for text in texts:
                self._add([Pattern.of(text, text, prohibitions)])
        for patterns in _jmdict():
            self._add(patterns)

    def __len__(self) -> int:
        return len({pattern.canonical for pattern in self._canonical.values()})

    def matches(self, words: Sequence[Word]) -> Iterator[Match]:
        """Every way in which the words hold an idiom's, whatever depends on what."""
        present = {form for word in words for form in word.forms}
        for at, word in enumerate(words):
            joined = [word.text + following.text for following in words[at + 1 : at + 2]]
            for pattern in self._starting_with([*word.forms, *joined], present):
                yield from matches_at(pattern, words, at)

    def _starting_with(self, forms: Sequence[str], present: set[str]) -> Iterable[Pattern]:
        if self._patterns.keys().isdisjoint(forms):
            return ()
        patterns = (pattern for form in sorted(forms) for pattern in self._patterns.get(form, ()))
        return dict.fromkeys(each for each in patterns if not each.signs.isdisjoint(present))

    def _add(self, patterns: Sequence[Pattern]) -> None:
        """The spellings of one idiom. If one is known already, the others join it."""
        keys = [tuple(word.lemma for word in pattern.words) for pattern in patterns]
        first = next((self._canonical[key] for key in keys if key in self._canonical), patterns[0])
        for key, spelled in zip(keys, patterns, strict=True):
            pattern = Pattern(first.canonical, spelled.words, first.prohibitions)
            self._canonical.setdefault(key, pattern)
            for form in _first_forms(pattern):
                if pattern not in self._patterns[form]:
                    self._patterns[form].append(pattern)


def _first_forms(pattern: Pattern) -> Iterable[str]:
    """In a line, UniDic may end the first word elsewhere."""
    first, *rest = pattern.words
    return first.forms | {first.text + word.text for word in rest[:1]}


def _is_phrase(words: Sequence[Word]) -> bool:
    """A single word or a compound noun with an idiomatic sense is a term, and no idiom here."""
    content = sum(word.is_content for word in words)
    return content > 1 and any(word.is_particle or word.is_auxiliary for word in words[1:-1])


def _jmdict() -> Iterator[list[Pattern]]:
    """The spellings of each idiom. The first is its dictionary form."""
    for _, rows in groupby(query(_SPELLINGS), itemgetter(0)):
        _, spellings, other_senses = zip(*rows, strict=True)
        canonical = spellings[0]
        words = Pattern.of(canonical, canonical, NONE).words
        if _is_phrase(words) and canonical not in listed.LITERAL:
            of_the_body = len(words) == 3 and words[0].lemma in listed.BODY_PARTS
            prohibitions = USUAL if other_senses[0] else MILD if of_the_body else NONE
            patterns = (Pattern.of(canonical, text, prohibitions) for text in spellings)
            yield [pattern for pattern in patterns if len(pattern.words) > 1]
