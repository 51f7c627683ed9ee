"""What the languages that are written in an alphabet have in common: keys, stems and tags."""

import re
import unicodedata
from abc import abstractmethod
from collections.abc import Mapping, Sequence
from functools import cached_property, lru_cache

import Stemmer

from shared.languages.spaced import HYPHENS, Spaced
from shared.languages.words import Script, Tag, Word

_ACCENTS = re.compile("[\u0300-\u036f]")
_LIGATURES = str.maketrans({"œ": "oe", "æ": "ae", "’": "'", "ø": "o", "ł": "l"})


def unaccented(text: str) -> str:
    """Lower case, without accents, ligatures or full-width forms."""
    if text.isascii():
        return text.lower()
    bare = _ACCENTS.sub("", unicodedata.normalize("NFKD", text.casefold()))
    return unicodedata.normalize("NFC", bare).translate(_LIGATURES)


def closed_classes(function_words: str, joiners: str) -> dict[str, Tag]:
    tags = dict.fromkeys(function_words.split(), Tag.FUNCTION)
    return tags | dict.fromkeys(joiners.split(), Tag.JOINER)


class Alphabetic(Spaced):
    script = Script.LATIN
    libraries: tuple[str, ...] = ("pystemmer",)
    files: tuple[str, ...] = (*Spaced.files, "shared/languages/alphabetic.py")
    #: The Snowball stemmer's name for the language, if it has one.
    snowball: str
    #: The tags of function words, by their unaccented form.
    closed_classes: Mapping[str, Tag]
    #: Keys of the articles, which do not count at the start of a phrase.
    articles: frozenset[str] = frozenset()
    #: The letters whose accents tell one word from another, as in tâche and tache.
    accented: str = ""

    def __init__(self) -> None:
        super().__init__()
        self._forms = lru_cache(maxsize=1 << 17)(self._key_and_stem)

    def plain(self, word: str) -> str:
        """Lower case, with only the `accented` letters. A capital often loses its accent."""
        if word.isascii() or not self.accented:
            return unaccented(word)
        first, *rest = list(unicodedata.normalize("NFC", word.lower()))
        return unaccented(first) + "".join(c if c in self.accented else unaccented(c) for c in rest)

    @abstractmethod
    def singular(self, word: str) -> str:
        """A `plain` word without the endings that never make another word, such as a plural's."""

    @abstractmethod
    def open_class(self, word: str) -> Tag:
        """The likeliest tag of a word that is no function word."""

    def key(self, text: str) -> str:
        return "".join([key for key, _ in self._phrase(text)])

    def entry_key(self, text: str) -> str:
        return " ".join([stem for _, stem in self._phrase(text) if stem])

    def romanised(self, word: str) -> str:
        return unaccented(word)

    def analyse(self, surface: str) -> Sequence[Word]:
        tag = self.closed_classes.get(unaccented(surface), self.symbol(surface))
        return [
            Word(surface, self.open_class(surface) if tag is None else tag, *self._forms(surface))
        ]

    def stem(self, surface: str) -> str:
        word = unicodedata.normalize("NFC", surface.lower())
        return self.plain(self._stemmer.stemWord(word) if self.snowball else word)

    @cached_property
    def _stemmer(self) -> Stemmer.Stemmer:
        return Stemmer.Stemmer(self.snowball, 0)

    def _phrase(self, text: str) -> list[tuple[str, str]]:
        forms = list(map(self._forms, self._token.findall(text)))
        spaced_article = len(forms) > 1 and forms[0][0] in self.articles and forms[1][0]
        return forms[1:] if spaced_article else forms

    def _key_and_stem(self, surface: str) -> tuple[str, str]:
        if surface in HYPHENS:
            return "", ""
        return self.singular(self.plain(surface)), self.stem(surface)
