"""Loanwords in Hangul, found by their sound in Latin letters or in katakana.

No dictionary that we have lists them, so there is nothing to train on. Two words are compared if
their consonants agree, after the sounds that one of the scripts cannot tell apart are merged.
"""

import re
from collections import defaultdict
from collections.abc import Iterable
from functools import lru_cache

from rapidfuzz.distance import Indel

from shared.languages.words import Language, Script

# From each script's romanisation to one rough alphabet. Letters are read as English reads them.
_LETTERS = (
    *(("[st]ion", "syon"), ("ture", "so"), ("ph", "p"), ("ck", "k"), ("[cst]h|c(?=[eiy])", "s")),
    *(("qu", "kw"), ("x", "ks"), ("gh(?=t|$)", ""), ("d?g(?=e$|es$|e[nmd]|i[nsoc])", "s")),
    *(("(?<=[aeiou])re?(?![aeiouy])", ""), ("(?<=..[^aeiou])e$", ""), ("y(?![aeiou])", "i")),
)
_ROMANISED = {
    Script.HANGUL: (("eu", ""), ("eo", "o"), ("ae", "e"), ("ch", "s")),
    Script.HAN_AND_KANA: (("[sc]h", "s"), ("ts", "t"), ("(?<=[kgszfbpmr])u|(?<=[td])o$", "")),
}
_MERGED = str.maketrans("bfvdgcqzjl", "ppptkkkssr")
_ANY = (("nk(?![aeiou])", "n"), ("m(?=p)", "n"), (r"(.)\1+", r"\1"))
_VOWELS = re.compile("[aeiouwy]")
# Set by judgement: with fewer consonants or less likeness, native words match by chance.
_FEWEST_CONSONANTS, _SURE_CONSONANTS, _LEAST_LIKENESS = 2, 4, 0.5


@lru_cache(maxsize=1 << 16)
def rough_sound(word: str, language: Language) -> str:
    """Empty for a word whose writing does not show its sound."""
    sound = language.romanised(word)
    if not (sound.isascii() and sound.isalpha()):
        return ""
    for pattern, replacement in _ROMANISED.get(language.script, _LETTERS):
        sound = re.sub(pattern, replacement, sound)
    sound = sound.translate(_MERGED)
    for pattern, replacement in _ANY:
        sound = re.sub(pattern, replacement, sound)
    return sound


def consonants(sound: str) -> str:
    return _VOWELS.sub("", sound)


class SoundIndex:
    """Some words of one language, by their consonants."""

    def __init__(self, words: Iterable[str], language: Language) -> None:
        self._words: defaultdict[str, list[tuple[str, str]]] = defaultdict(list)
        for word in words:
            sound = rough_sound(word, language)
            self._words[consonants(sound)].append((word, sound))

    def like(self, sound: str) -> list[tuple[str, float]]:
        """The words that sound alike, each with a likeness up to 1."""
        outline = consonants(sound)
        if len(outline) < _FEWEST_CONSONANTS:
            return []
        sureness = min(len(outline) / _SURE_CONSONANTS, 1)
        return [
            (word, sureness * likeness)
            for word, other in self._words.get(outline, ())
            if (likeness := Indel.normalized_similarity(sound, other)) >= _LEAST_LIKENESS
        ]
