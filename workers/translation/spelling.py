"""How a candidate is written in an answer."""

from collections import Counter

import numpy as np

from shared.languages.words import Tag
from workers.corpus.monolingual import MonolingualIndex
from workers.ranking.candidate_set import CandidateSet

_FORMS_READ = 9


def spelling(candidates: CandidateSet, candidate: int) -> str:
    """The commonest way to write the candidate where it translates the term, or else anywhere."""
    proposal, target = candidates.proposal, candidates.index.target
    key, typed, language = proposal.keys[candidate], candidates.context.term.text, target.language
    if form := candidates.citation_form(candidate):
        return _without_sentence_capital(form, target) if language.declines else form
    if typed.isascii() and candidates.copy_key == key and not language.capitalises_nouns:
        return _kept_as_it_is(candidates, candidate, typed)
    if not (uses := candidates.uses(candidate)):
        return proposal.spellings.get(key, key)
    if len(phrases := {use.phrase for use in uses}) > 1:
        exact = {phrase for phrase in phrases if language.key(phrase) == key}
        uses = [use for use in uses if use.phrase in exact] or uses
    text = language.headword(uses)
    has_capital = typed[:1].isupper() and not candidates.index.source.language.capitalises_nouns
    return text if has_capital else _without_sentence_capital(text, target)


def _kept_as_it_is(candidates: CandidateSet, candidate: int, typed: str) -> str:
    """The case of the term, unless the translators never write it so."""
    hits, target = candidates.proposal.hits, candidates.index.target
    surfaces = Counter(
        target.surface(hits, row) for row in np.flatnonzero(hits.phrase == candidate).tolist()
    )
    return typed if typed in surfaces or not surfaces else surfaces.most_common(1)[0][0]


def _without_sentence_capital(text: str, target: MonolingualIndex) -> str:
    """A label begins with a capital, as a sentence does. Its first word may have none elsewhere."""
    language, first = target.language, text.split(" ")[0]
    is_title = not (text[1:].islower() or language.capitalises_nouns)
    if is_title or not first.istitle() or len(words := language.words(first)) > 1:
        return text
    stem = target.vocabulary.numbers.get(words[0].stem)
    forms = [] if stem is None else target.vocabulary.words(stem, _FORMS_READ)
    any_case = language.declines and not language.capitalises_nouns
    usual = next((form for form in forms if any_case or form.key == words[0].key), words[0])
    is_noun = usual.tag == Tag.NOUN and language.capitalises_nouns
    return text[0].lower() + text[1:] if usual.surface.islower() and not is_noun else text
