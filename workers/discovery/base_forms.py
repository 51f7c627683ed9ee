"""The form under which a glossary lists a term that a text may write in the plural."""

import re
from collections.abc import Container, Sequence

from shared.languages.words import Language, Tag
from workers.corpus.monolingual import MonolingualIndex
from workers.discovery.general import general_frequency

# A term that is used so often, and only in the plural, has no singular: "liquidated damages".
_ALWAYS_PLURAL = 25
_WORD = re.compile(r"[^\W\d_]+")


def base_form(
    spellings: Sequence[str], uses: int, side: MonolingualIndex, words: Container[str]
) -> str:
    """The commonest of a term's spellings that is singular, or else one that is made so.

    `words` are all those of the text, in lower case.
    """
    commonest = spellings[0]
    is_name = commonest[:1].isupper() and not commonest.removesuffix("s").isupper()
    if not side.language.alphabetic or (is_name and len(spellings) == 1):
        return commonest
    singulars = [_singular(text, side, words) for text in spellings]
    for text, singular in zip(spellings, singulars, strict=True):
        if text == singular:
            return text
    # Hyphens alone also join the names of things, such as packages and settings.
    may_be_name = is_name or ("-" in commonest and " " not in commonest)
    return commonest if may_be_name or uses >= _ALWAYS_PLURAL else singulars[0]


def least_declined(usual: Sequence[str], written: Sequence[str]) -> str:
    """Where nouns have cases, those and the plural mostly add an ending to the base form."""
    shortest = min(usual, key=len)
    return min((text for text in written if shortest.startswith(text)), key=len)


def _singular(phrase: str, side: MonolingualIndex, words: Container[str]) -> str:
    """Only the head changes, and where it comes first, the adjectives that agree with it."""
    language = side.language
    found = list(_WORD.finditer(phrase))
    before_complement = found[: _first_joiner([each[0] for each in found], language)]
    for word in reversed(before_complement if language.head_first else before_complement[-1:]):
        phrase = phrase[: word.start()] + _base(word[0], side, words) + phrase[word.end() :]
    return phrase


def _first_joiner(words: Sequence[str], language: Language) -> int | None:
    joiners = {joiner.rstrip("'") for joiner in language.term_rules.joiners}
    return next((n for n, word in enumerate(words) if n and word.lower() in joiners), None)


def _base(word: str, side: MonolingualIndex, words: Container[str]) -> str:
    """It must be a word of the text or a commoner one, that the index takes for the same."""
    language, rules = side.language, side.language.term_rules
    frequency = general_frequency(side.code)
    if word.isupper():
        return word
    head = language.words(word)[-1].surface
    for base in rules.bases(head):
        is_word = base.lower() in words or frequency(base.lower()) > frequency(head.lower())
        keys = {language.key(rules.respell(each.lower())) for each in (head, base)}
        if is_word and len(keys) == 1 and language.words(base)[0].tag < Tag.JOINER:
            return word.removesuffix(head) + base
    return word
