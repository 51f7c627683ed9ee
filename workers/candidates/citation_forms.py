"""From a phrase as running text has it to the headword that a glossary would give.

さかのぼっ becomes さかのぼる. For "without delay", 遅滞 becomes 遅滞なく. For "based on",
基づき becomes に基づく. Ranking does not depend on this: it weighs the phrases as they occur.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence

import numpy as np

from shared.languages.words import Language, Tag, Use
from workers.arrays import Ints
from workers.candidates.context.term import Term
from workers.corpus.index import Index
from workers.corpus.text import Hits

_OCCURRENCES = 12
_USUAL = 0.6  # A particle belongs to the phrase if this share of its occurrences has it.
_CONTEXT = 8  # characters that the analyser needs after a phrase


def citation_forms(term: Term, index: Index, opposite: Hits, anywhere: Hits) -> dict[int, str]:
    """By candidate, where it differs. Occurrences `opposite` the term are used if there are any."""
    target, found = index.target, {}
    is_verb = index.source.language.is_verb(term.words)
    may_change = is_verb or _is_adverbial(term) or _governs(term)
    conjugates = np.array([tag in target.language.conjugates for tag in range(len(Tag))])
    for hits in anywhere, opposite:
        closing = (target.text.places[hits.last + 1] == hits.stop).nonzero()[0]
        phrases, inflects = hits.phrase[closing], conjugates[target.text.tags[hits.last[closing]]]
        for candidate in sorted(set(phrases[inflects | may_change].tolist())):
            own = (phrases == candidate).nonzero()[0][:_OCCURRENCES]
            if may_change or np.count_nonzero(inflects[own]) / len(own) >= _USUAL:
                found[candidate] = hits, closing[own]
    written = {n: _citation_form(term, index, *place, is_verb) for n, place in found.items()}
    return {candidate: text for candidate, text in written.items() if text}


def nominatives(
    language: Language, keys: Sequence[str], uses_of: Callable[[int], list[Use]]
) -> dict[int, str]:
    """The same where nouns decline. Only a key with an ending may be another case, as Feldes is."""
    uses = {n: uses_of(n) for n, key in enumerate(keys) if language.uninflected(key) != key}
    forms = {n: language.headword(each) for n, each in uses.items() if each}
    return {n: form for n, form in forms.items() if language.key(form) != keys[n]}


def _citation_form(term: Term, index: Index, hits: Hits, rows: Ints, is_verb: bool) -> str:
    """Nothing if the phrase is a headword as it stands."""
    target, language = index.target, index.target.language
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
    form = language.dictionary_form(phrase, after[:_CONTEXT], is_verb or bool(particle))
    headword = particle + (phrase + ending if ending else form)
    return headword if headword != phrase else ""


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
