"""What yakugo knows about each language. A language is one module with a `LANGUAGE` in it."""

from functools import cache
from importlib import import_module

from shared.languages.words import Language

_MODULES = {
    "en": "english",
    "ja": "japanese",
    "zh": "chinese",
    "zh-Hant": "chinese",
    "ko": "korean",
    "fr": "french",
    "de": "german",
    "it": "italian",
    "pt": "portuguese",
    "es": "spanish",
}
#: The languages that have rules of their own. Any other that is written with spaces is `plain`.
LANGUAGES = tuple(_MODULES)


@cache
def language(code: str) -> Language:
    """The language of a code. Its analyser is not loaded until it is asked for tokens."""
    if code in _MODULES:
        found: Language = import_module(f"{__name__}.{_MODULES[code]}").LANGUAGE
    else:
        found = import_module(f"{__name__}.plain").Plain(code)
    return found
