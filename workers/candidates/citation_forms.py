"""From a phrase as running text has it to the headword that a glossary would give.

さかのぼっ becomes さかのぼる. For "without delay", 遅滞 becomes 遅滞なく. For "based on",
基づき becomes に基づく. Ranking does not depend on this: it weighs the phrases as they occur.
"""

from collections import Counter
from collections.abc import Callable, Iterable

import numpy as np

from shared.languages.words import Language, Tag, Use
from workers.candidates.context.term import Term
from workers.corpus.index import Index
from workers.corpus.text import Hits

_OCCURRENCES = 12
_USUAL = 0.6  # A particle belongs to the phrase if this share of its occurrences has it.
_CONTEXT = 8  # characters that the analyser needs after a phrase


class CitationForms:
    """Those of a term's candidates. Each needs the analyser, so it is made only on demand."""

    def __init__(self, term: Term, index: Index, opposite: Hits, anywhere: Hits) -> None:
        """Occurrences `opposite` the term are used if there are any."""
        self._term, self._target = term, index.target
        self._is_verb = index.source.language.is_verb(term.words)
        self._occurrences = self._inflected(anywhere) | self._inflected(opposite)
        self._forms: dict[int, str] = {}

    def of(self, candidate: int) -> str:
        """Nothing if the phrase is a headword as it stands."""
        if candidate in self._occurrences and candidate not in self._forms:
            self._forms[candidate] = self._headword(*self._occurrences[candidate])
        return self._forms.get(candidate, "")

    def _inflected(self, hits: Hits) -> dict[int, tuple[Hits, list[int]]]:
        """Some rows of each candidate that may have another form."""
        text, conjugates = self._target.text, self._target.language.conjugates
        may_change = self._is_verb or _is_adverbial(self._term) or _governs(self._term)
        closing = (text.places[hits.last + 1] == hits.stop).nonzero()[0]
        phrases, tags = hits.phrase[closing], text.tags[hits.last[closing]]
        inflects = np.array([tag in conjugates for tag in range(len(Tag))])[tags]
        found = {}
        for candidate in set(phrases[inflects | may_change].tolist()):
            own = (phrases == candidate).nonzero()[0][:_OCCURRENCES]
            if may_change or np.count_nonzero(inflects[own]) / len(own) >= _USUAL:
                found[candidate] = hits, closing[own].tolist()
        return found

    def _headword(self, hits: Hits, rows: list[int]) -> str:
        term, target, language = self._term, self._target, self._target.language
        is_adverbial, governs = _is_adverbial(term), _governs(term)
        uses = [target.use(hits, row) for row in (rows if is_adverbial or governs else rows[:1])]
        _, phrase, after = uses[0]
        particle = ending = ""
        if governs and target.text.tags[hits.last[rows[0]]] == Tag.VERB:
            particles = language.governed_particles
            particle = _usual(next(filter(use.before.endswith, particles), "") for use in uses)
        # In a name such as "for loop", the first word is kept, and is no preposition.
        if is_adverbial and term.words[0].key not in language.key(phrase):
            endings = language.adverbial_endings
            ending = _usual(next(filter(use.after.startswith, endings), "") for use in uses)
        form = language.dictionary_form(phrase, after[:_CONTEXT], self._is_verb or bool(particle))
        headword = particle + (phrase + ending if ending else form)
        return headword if headword != phrase else ""


def nominative(language: Language, key: str, read_uses: Callable[[], list[Use]]) -> str:
    """The same where nouns decline. Only a key with an ending may be another case, as Feldes is."""
    if language.uninflected(key) == key or not (uses := read_uses()):
        return ""
    form = language.headword(uses)
    return form if language.key(form) != key else ""


def _usual(particles: Iterable[str]) -> str:
    counts = Counter(particles)
    [(commonest, count)] = counts.most_common(1)
    return commonest if count >= _USUAL * counts.total() else ""


def _is_adverbial(term: Term) -> bool:
    """Such as "promptly" or "in good faith"."""
    tags = [word.tag for word in term.words]
    return tags[0] == tags[-1] == Tag.ADVERB or (len(tags) > 1 and tags[0] == Tag.FUNCTION)


def _governs(term: Term) -> bool:
    """Such as "based on"."""
    return len(term.words) > 1 and term.words[-1].tag in (Tag.FUNCTION, Tag.JOINER)
