"""What French, Spanish, Portuguese and Italian have in common: the head comes first."""

import re
from collections.abc import Mapping

from shared.languages.alphabetic import Alphabetic, unaccented
from shared.languages.words import Tag


class Romance(Alphabetic):
    head_first = True
    files: tuple[str, ...] = (*Alphabetic.files, "shared/languages/romance.py")
    #: The preposition between a noun and its complement.
    of: str
    #: One key for the forms of an article or a preposition.
    contracted: Mapping[str, str] = {}
    #: Substitutions that give a plural the key of its singular. The first that fits is made.
    plurals: tuple[tuple[str, str], ...]
    #: The last vowels that tell two nouns apart, as in casa and caso. Snowball would drop them.
    gender_vowels: tuple[str, ...] = ()
    #: What verbs and adjectives look like. A noun may too, so these only hint.
    verb: re.Pattern[str]
    adjective: re.Pattern[str]

    def compound(self, modifier: str, head: str) -> str:
        return f"{head} {self.of} {modifier}"

    def singular(self, word: str) -> str:
        if word in self.contracted:
            return self.contracted[word]
        for ending, replacement in self.plurals:
            if re.search(ending, word):
                return re.sub(ending, replacement, word)
        return word

    def stem(self, surface: str) -> str:
        key, stem = self.singular(self.plain(surface)), super().stem(surface)
        is_noun = key[-1:] in self.gender_vowels and self.open_class(surface) == Tag.NOUN
        return unaccented(key) if is_noun else stem

    def open_class(self, word: str) -> Tag:
        if self.verb.fullmatch(word := word.lower()):
            return Tag.VERB
        return Tag.ADJECTIVE if self.adjective.fullmatch(word) else Tag.NOUN
