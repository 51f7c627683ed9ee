"""Any other language that is written with spaces.

It has no rules of its own. Its commonest short words are taken for function words, its stems come
from Snowball where that knows the language, and its answers are written as the text has them.
"""

import re
import unicodedata
from collections.abc import Mapping
from functools import cached_property
from itertools import takewhile

import Stemmer
from anyascii import anyascii

from shared.languages.alphabetic import Alphabetic, unaccented
from shared.languages.frequencies import word_frequencies
from shared.languages.term_rules import TermRules
from shared.languages.words import Script, Tag

# Set by judgement. A rarer or a longer word may well be a noun.
_FUNCTION_WORD_SHARE, _LONGEST_FUNCTION_WORD = 0.001, 5


class Plain(Alphabetic):
    declines = True
    libraries = (*Alphabetic.libraries, "wordfreq", "anyascii")
    files = (*Alphabetic.files, "shared/languages/plain.py", "shared/languages/frequencies.py")
    term_rules = TermRules(joiners={}, stop_words=frozenset(), modifier=re.compile("(?!)"))
    english_spellings = (
        ("k", "c"),
        ("f", "ph"),
        ("[aeiouy]+$", ""),
        ("k(.*?)[aeiouy]*$", r"c\1"),
        ("(?:cja|ce|cio|tie|sjon|tsiya|syon)$", "tion"),
    )

    def __init__(self, code: str) -> None:
        from langcodes import Language as Locale

        super().__init__()
        self._code = code
        is_latin = Locale.get(code).maximize().script == "Latn"
        self.script = Script.LATIN if is_latin else Script.OTHER_ALPHABET
        self.snowball = _snowball_name(code)

    def signature(self) -> str:
        return f"{self._code}|{super().signature()}"

    @cached_property
    def closed_classes(self) -> Mapping[str, Tag]:  # type: ignore[override]
        shares = word_frequencies(self._code)
        common = takewhile(lambda word: shares[word] >= _FUNCTION_WORD_SHARE, shares)
        short = (word for word in common if word.isalpha() and len(word) <= _LONGEST_FUNCTION_WORD)
        return dict.fromkeys(map(unaccented, short), Tag.FUNCTION)

    def plain(self, word: str) -> str:
        """Every accent counts. The Turkish İ would get a second dot."""
        return unicodedata.normalize("NFKC", word.casefold().replace("i\u0307", "i"))

    def singular(self, word: str) -> str:
        return word

    def uninflected(self, key: str) -> str:
        return self.stem(key)

    def open_class(self, word: str) -> Tag:
        return Tag.NOUN

    def romanised(self, word: str) -> str:
        return anyascii(word).lower()


def _snowball_name(code: str) -> str:
    name = {"nb": "no", "nn": "no"}.get(code, code)
    try:
        Stemmer.Stemmer(name)
    except KeyError:
        return ""
    return name
