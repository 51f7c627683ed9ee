"""The closed classes that shape a language's noun phrases. Words are in lower case."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import lru_cache


@dataclass(frozen=True, slots=True)
class TermRules:
    """Each language module has one. The chances in them are set by judgement."""

    #: What a term may go on across, with the chance that it does.
    joiners: Mapping[str, float]
    #: Words that the tagger takes for content, but which only point, count or relate.
    stop_words: frozenset[str]
    #: Forms that may modify a term's head, and seldom are one.
    modifier: re.Pattern[str]
    #: The inflections of a verb or an adjective, where the stemmer also joins derived words.
    inflected: re.Pattern[str] = field(default_factory=lambda: re.compile(".+"))
    #: Set phrases of two words, in which a noun has lost its own meaning.
    idioms: frozenset[str] = frozenset()
    #: A noun follows these, and the word before them is often a verb.
    articles: frozenset[str] = frozenset()
    #: Verbs that the tagger takes for nouns, and that instructions begin with.
    commands: frozenset[str] = frozenset()
    before_verb: frozenset[str] = frozenset()
    after_verb: frozenset[str] = frozenset()
    #: The chance that a noun and the word after it, written apart, are in one term.
    noun_bond: float = 0.97
    #: The joiners' chances between two names, as in "Battle of Sekigahara".
    name_joiners: Mapping[str, float] = field(default_factory=dict)
    #: Substitutions that give a word's variant spellings and irregular plurals one form.
    respellings: tuple[tuple[str, str], ...] = ()
    #: Patterns that find the pages which define a term.
    definitions: tuple[str, ...] = ()
    #: The second halves of contractions, as in "don't" and "est-ce".
    contractions: frozenset[str] = frozenset()
    #: Forms of a verb that begin a heading or a phrase, as in "Installing the driver".
    gerund: re.Pattern[str] = field(default_factory=lambda: re.compile("(?!)"))
    #: Substitutions that may each give a word's base form, such as a plural's singular.
    base_forms: tuple[tuple[str, str], ...] = ()
    #: The word that a glossary puts before a verb,
    infinitive: str = ""
    #: the function words that may be that verb,
    auxiliaries: frozenset[str] = frozenset()
    #: and patterns for the other marks that it puts around a term, to show its grammar.
    grammar_marks: tuple[str, ...] = ()

    def respell(self, word: str) -> str:
        for pattern, replacement in self.respellings:
            word = re.sub(pattern, replacement, word)
        return word

    def bases(self, word: str) -> list[str]:
        """What an inflected word's base form may be. Not all of these are words."""
        forms = (
            ending.sub(base, word)
            for ending, base in _compiled(self.base_forms)
            if ending.search(word)
        )
        return [form for form in dict.fromkeys(forms) if form and form != word]


@lru_cache(maxsize=32)
def _compiled(rules: tuple[tuple[str, str], ...]) -> list[tuple[re.Pattern[str], str]]:
    return [(re.compile(pattern, re.I), replacement) for pattern, replacement in rules]


def word_set(text: str) -> frozenset[str]:
    return frozenset(text.split())
