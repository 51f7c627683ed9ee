"""The one view of words that all languages offer to the stages."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Sequence
from enum import Enum, IntEnum, auto
from typing import TYPE_CHECKING, NamedTuple

from shared.languages.term_rules import TermRules
from shared.packages.signatures import signature

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

    from shared.text.tokens import Tokens


class Tag(IntEnum):
    """A coarse part of speech. Tags below `JOINER` carry content, and may begin or end a term."""

    NOUN = 0
    NAME = 1
    NUMBER = 2
    PREFIX = 3
    SUFFIX = 4
    ADJECTIVE = 5
    VERB = 6
    ADVERB = 7
    JOINER = 8  # の, ・, a hyphen, "of", "de": at home inside a term
    FUNCTION = 9
    EXPRESSION = 10  # part of a compound functional expression, as 際 in に際して
    QUOTE = 11  # a bracket or quotation mark
    PUNCTUATION = 12
    BREAK = 13  # the end of a sentence; the index adds these


class Word(NamedTuple):
    surface: str
    tag: Tag
    key: str  # The normal form. A phrase's key is its words' keys, joined.
    stem: str  # What the word shares with its inflections; the unit of word lexicons.
    reading: str = ""  # In katakana.
    origin: str = ""  # A loanword's source word.


class Use(NamedTuple):
    """A phrase in its sentence."""

    before: str
    phrase: str
    after: str


class Script(Enum):
    LATIN = auto()
    OTHER_ALPHABET = auto()
    HANGUL = auto()
    HAN = auto()
    HAN_AND_KANA = auto()

    @property
    def is_alphabet(self) -> bool:
        return self in (Script.LATIN, Script.OTHER_ALPHABET)

    @property
    def has_han(self) -> bool:
        return self in (Script.HAN, Script.HAN_AND_KANA)

    @property
    def has_kana(self) -> bool:
        return self is Script.HAN_AND_KANA


class Language(ABC):
    script: Script
    #: What stands between two words: a space or nothing.
    separator: str
    #: Whether words between spaces are cut further, as Absatzvorlage is.
    splits_compounds: bool = False
    #: Whether every noun has a capital, so that one does not show a name.
    capitalises_nouns: bool = False
    #: Whether a noun has endings, for its case or number, that its key keeps.
    declines: bool = False
    #: The tags of the words that `dictionary_form` may change when they end a phrase.
    conjugates: tuple[Tag, ...] = ()
    #: Keys of the words that put an owner after its noun, where other modifiers come before.
    genitives: tuple[str, ...] = ()
    #: Keys of the function words that a composed translation may put between its parts.
    connectors: tuple[str, ...] = ()
    #: What follows a word to make an adverbial of it, longest first,
    adverbial_endings: tuple[str, ...] = ()
    #: and what stands before a verb where English has a preposition after it.
    governed_particles: tuple[str, ...] = ()
    #: Whether adjectives and complements follow their noun.
    head_first: bool = False
    #: Whether a word list given to `tokens` changes how the text is cut.
    takes_user_words: bool = False
    #: Substitutions that may each turn a word's key into the English word that it resembles.
    english_spellings: tuple[tuple[str, str], ...] = ()
    #: What a term looks like, for finding terms in a text.
    term_rules: TermRules
    #: The installed libraries and dictionaries that its analysis uses,
    libraries: tuple[str, ...] = ()
    #: and our own rule and model files, as patterns.
    files: tuple[str, ...] = ("shared/languages/words.py", "shared/text/tokens.py")

    @property
    def alphabetic(self) -> bool:
        """Letters mean nothing alone, so a phrase is whole tokens. Others may begin inside one."""
        return self.script.is_alphabet

    def signature(self) -> str:
        """What its analysis is made with. If this is the same, a text is analysed the same."""
        return signature(type(self).__name__.lower(), self.libraries, self.files)

    @abstractmethod
    def key(self, text: str) -> str:
        """The normal form under which the spellings of a phrase are one answer."""

    @abstractmethod
    def sentences(self, paragraph: str) -> list[str]:
        """The paragraph's sentences, none of them empty."""

    @abstractmethod
    def tokens(self, lines: Sequence[str], words: Sequence[str] = ()) -> Tokens[Word]:
        """Cut lines into words. `words` are the user's own, for a segmenter that can take them."""

    def tagged(
        self, lines: Sequence[str], words: Sequence[str] = ()
    ) -> tuple[Tokens[Word], NDArray[np.uint8]]:
        """The tokens, and each one's tag in its context."""
        import numpy as np

        tokens = self.tokens(lines, words)
        return tokens, np.array([word.tag for word in tokens.words], np.uint8)[tokens.ids]

    def words(self, text: str) -> list[Word]:
        """The words of one short text."""
        tokens = self.tokens([text])
        return [tokens.words[i] for i in tokens.ids]

    def word_key(self, surface: str) -> str:
        """The key of a single token, or of its beginning."""
        return self.key(surface)

    def is_verb(self, words: Sequence[Word]) -> bool:
        """Whether a phrase is a verb, with or without its object."""
        return words[0].tag == Tag.VERB

    def dictionary_form(self, phrase: str, following: str, is_verb: bool) -> str:
        """A phrase of running text as a headword. `is_verb` says whether it translates a verb."""
        return phrase

    def headword(self, uses: Sequence[Use]) -> str:
        """How a glossary would write a phrase, by some of its uses."""
        return Counter(use.phrase for use in uses).most_common(1)[0][0]

    def romanised(self, word: str) -> str:
        """In lower-case Latin letters, as far as its writing shows its sound."""
        return word.lower()

    def uninflected(self, key: str) -> str:
        """What the forms of one answer share, where their keys differ: 負担 and 負担する."""
        return key

    def entry_key(self, text: str) -> str:
        """The key under which a dictionary files a phrase."""
        return self.key(text)

    def fold(self, surface: str) -> str:
        """A word as `term_rules` and lists of word frequencies write it."""
        return surface.lower().replace("’", "'")

    def compound(self, modifier: str, head: str) -> str:
        """Join two translated parts into one phrase, in this language's order."""
        return modifier + self.separator + head

    def genitive(self, owner: str, head: str) -> str:
        """The same for "head of owner"."""
        return self.compound(owner, head)
