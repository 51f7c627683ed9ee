"""Which English words a Japanese word may stand for."""

import json
import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Mapping
from functools import cache, lru_cache
from itertools import groupby
from operator import itemgetter

import Stemmer

from shared.analysis import jmdict
from shared.analysis.japanese.morphemes import Morpheme
from shared.text.kana import romaji, shortened

Translations = dict[str, float]
"""English stems, each with a weight up to 1."""
Lexicon = Mapping[str, Translations]
"""By Japanese lemma."""

_REMARK = re.compile(r"\([^()]*\)")
_GLOSS_WORD = re.compile(r"\w+")
_FILLERS = re.compile(
    r"an?|the|to|be|of|[io]n|at|for|with|by|as|and|or|s|one(?:self)?|some(?:thing|one)|etc"
)
# Set by judgement. A longer gloss explains and does not translate, and a later sense is rarer.
_LONGEST_GLOSS, _PER_SENSE = 3, 0.1
# Stems are cut to this length, so that a gloss also finds its derived words: steady, steadily.
_STEM_LETTERS = 6
_GLOSSES = """
    SELECT word.text, Sense.idseq, Sense.ID, gloss.text
    FROM (SELECT idseq, text FROM Kanji WHERE text IN (SELECT value FROM json_each(?1))
          UNION SELECT idseq, text FROM Kana WHERE text IN (SELECT value FROM json_each(?1))) word
    JOIN Sense ON Sense.idseq = word.idseq JOIN SenseGloss gloss ON gloss.sid = Sense.ID
    ORDER BY 1, 2, 3
"""


@lru_cache(maxsize=1 << 16)
def stem(word: str) -> str:
    letters = unicodedata.normalize("NFKD", word.lower().replace(",", ""))
    plain = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return str(_stemmer().stemWord(plain))[:_STEM_LETTERS] if plain.isalpha() else plain


@cache
def _stemmer() -> Stemmer.Stemmer:
    return Stemmer.Stemmer("english")


def dictionary_translations(headwords: Iterable[str]) -> dict[str, Translations]:
    """The words of JMdict's glosses."""
    found: defaultdict[str, Translations] = defaultdict(dict)
    rows = jmdict.query(_GLOSSES, json.dumps(sorted(set(headwords))))
    for (headword, _), entry in groupby(rows, itemgetter(0, 1)):
        for sense, (_, glosses) in enumerate(groupby(entry, itemgetter(2))):
            for *_, gloss in glosses:
                words = _GLOSS_WORD.findall(_REMARK.sub("", gloss))
                words = [word for word in words if not _FILLERS.fullmatch(word)]
                for key in map(stem, words) if len(words) <= _LONGEST_GLOSS else ():
                    weight = 1 / len(words) / (1 + _PER_SENSE * sense)
                    found[headword][key] = max(weight, found[headword].get(key, 0))
    return dict(found)


def spellings(word: Morpheme) -> Translations:
    """The word itself if it is in Latin letters, a loanword's source, and a name's reading."""
    keys = [word.surface, *word.origin.split()]
    if word.pos.startswith("名詞-固有名詞"):
        keys.append(shortened(romaji(word.reading)))
    return {key: 1.0 for key in map(stem, keys) if key and key.isascii()}


def merged(*translations: Translations) -> Translations:
    """Sources that agree add up, as independent chances do."""
    found: Translations = {}
    for each in translations:
        for key, weight in each.items():
            found[key] = 1 - (1 - found.get(key, 0)) * (1 - weight)
    return found
