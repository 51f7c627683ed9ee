"""German: compounds are cut into their parts, and a phrase is put back into the nominative.

A key keeps a noun's ending, since Drucker, Druck and drucken differ by no more. It drops that of
an adjective, where the suffix shows that the word is one.
"""

import math
import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache

from shared.languages.alphabetic import Alphabetic, closed_classes, unaccented
from shared.languages.frequencies import word_frequencies
from shared.languages.term_rules import TermRules, word_set
from shared.languages.words import Tag, Use, Word

# Unaccented, so "fur" is für.
_JOINERS = "von vom des"
_FUNCTION_WORDS = """
    der die das dem den ein eine einer eines einem einen dieser diese dieses diesem diesen deren
    dessen denen und oder aber sondern wenn falls dann als wie dass da weil ob damit indem wo was
    wer welche welcher welches welchem welchen in im ins an am ans auf aus bei beim mit nach zu zum
    zur fur durch um uber unter vor zwischen ohne gegen bis seit wahrend ist sind war waren sein
    sei wird werden wurde wurden worden hat haben hatte kann konnen konnte muss mussen soll sollen
    sollte sollten darf durfen mochten es er sie ihr ihre ihrer ihres ihrem ihren ihnen wir ich man
    sich seine seiner seines seinem seinen nicht auch so
"""
_ADJECTIVE = (
    r"(?:\w{2,}(?:lich|(?<!e)ig|iert|bar|los|sam|haft|[iunr]ell)|\w{3,}(?:isch|iv|al|är|(?<![wsl])end)"
    r"|(?:\w{2,5})?ge\w{3,}(?<!ch)t|neu|gross|klein|lang|kurz|hoh|fest|frei|leer|link|ober|unter"
    r"|inner|äusser|erst|zweit|dritt|letzt|nächst|eigen|einzeln|einfach|doppelt|extern|intern|ganz"
    r"|voll|offen|dunkl|hell|schwarz|weiss|rot|recht|dünn|dick|breit|schmal|grün|blau|gelb|grau|gut|gleich|ander)"
)
_DECLINED = re.compile(rf"({_ADJECTIVE}e)[mnrs]")
_ANY_ADJECTIVE = re.compile(rf"{_ADJECTIVE}(?:e[mnrs]?)?")

# What may stand between the parts of a compound, as the s of Sicherheitskopie does.
_LINKS = ("", "s", "n", "en", "es")
_SHORTEST_PART, _LONGEST_WORD = 3, 60
# Most words of three letters would be found by chance, as Ion in Station.
_SHORT_PARTS = word_set("typ art tag ton weg ort uhr gas amt web end bau zug tür tor rad neu")
# What a cut costs, as a logarithm of frequency. With less, erstellen is erst and Ellen.
_CUT_COST = 0.7
# A long word that the list lacks may be a rare case of one that it has, as Dokuments is.
_SHORTEST_INFLECTED, _INFLECTED_SHARE = 6, 0.1
# Words that are also the prefixes and suffixes of simple words.
_NO_PARTS = word_set("""
    über unter durch nach wider wieder gegen hinter voran voraus vorbei heraus hervor herunter hinzu
    zurück zusammen aufge ausge einge ange abge schaft schaften heit keit lich liche isch ende enden
    lichen licher liches ischen nein ungen tion ionen chen lein haft ieren eren ern sten ster bare
    ellen isses inter kon kons trans para
""")

# By the word before it, the nominative ending of an adjective whose own ending is -e or -en.
_NOMINATIVES = {
    "e": {"der": "er", "das": "es", "dieser": "er", "dieses": "es"},
    "en": dict.fromkeys(("die", "der", "einer", "zur", "diese", "alle", "keine", "ihre"), "e")
    | dict.fromkeys(("den", "einen", "diesen"), "er"),
}
_NOT_FEMININE = word_set("dem im am beim vom zum einem diesem jedem des eines dieses jedes")
_NEUTER = re.compile(r".*(?:um|ment|chen|lein|nis|o|ar|at|ekt|feld|bild|wort|blatt|system|menü)")
_GUESSED_GENDER = 0.1
_ENDING = re.compile(r"(?<=\w{3})(?:e[ns]?|(?<=e[lr])n|(?<![ius])s|(?<=nis)se[ns]?)$")
_PLURAL_IN_ER = re.compile(r"(wört|blätt|büch|länd|ränd|häus|gläs|güt|feld|bild|kind|glied)ern?$")
_GENITIVE = word_set("des eines dieses jedes ihres seines")
_DATIVE = word_set("den mit in von zu bei aus nach zwischen an auf allen diesen ihren mehreren")
# An ending is one only if the word without it is at least so common, against the word with it.
_BASE_SHARE = 0.3

_Reading = tuple[tuple[tuple[str, str], ...], float]

_TERM_RULES = TermRules(
    joiners={"von": 0.05, "des": 0.05},
    stop_words=word_set("""
        alle allen aller alles jede jeder jedes jedem jeden andere anderen anderer anderes einige
        einigen mehrere mehreren viele vielen kein keine keinen keiner beide beiden solche solchen
        mehr weniger sehr nur noch schon bereits immer nie hier dort jetzt nun also jedoch zudem
        dazu dabei dafür davon darauf daher etwa usw bzw zwei drei folgende folgenden folgendes
        weitere weiteren selbst beispiel
    """),
    modifier=re.compile(rf"{_ADJECTIVE}e[mnrs]?"),
    inflected=re.compile(r"\w{2,}(?:e[mnrs]?|[nst])"),
    idioms=frozenset({"zum beispiel", "im fall", "zur verfügung", "mit hilfe"}),
    commands=word_set("""
        klicken wählen geben verwenden öffnen drücken fügen legen stellen beachten lesen nutzen
    """),
    after_verb=word_set("sie"),
    noun_bond=0.03,
    respellings=((_PLURAL_IN_ER.pattern, r"\1"), (_ENDING.pattern, "")),
    definitions=("{} ist", "{} bezeichnet"),
    base_forms=(
        (r"(?<=\w{3})e?n$", ""),
        (r"(?<=\w{3}e)n$", ""),
        (r"(?<=\w{3})(?<![ius])e?s$", ""),
        (r"(?<=\w{3})e$", ""),
    ),
    grammar_marks=(
        r", ?(?:der|die|das)$",
        r"(?:, ?| )\{?(?:[mfn]|pl)[.}]$",
        r"^(?:etw|jdn|jdm)\. ",
    ),
)


class German(Alphabetic):
    snowball = "german"
    libraries = (*Alphabetic.libraries, "wordfreq")
    files = (*Alphabetic.files, "shared/languages/german.py", "shared/languages/frequencies.py")
    splits_compounds = capitalises_nouns = declines = True
    term_rules = _TERM_RULES
    closed_classes = closed_classes(_FUNCTION_WORDS, _JOINERS)
    articles = frozenset({"der", "die", "das", "ein", "eine"})
    # As in "z. B." and "am 1. Mai".
    abbreviations = (r"\b\w", r"\b\d\d", r"\b[A-Z][a-z]", r"\bbzw", r"\bvgl", r"\bggf", r"\bAbs")
    connectors = ("s", "n", "en", "der", "des", "von", "für", "zur", "zum", "mit", "und")
    genitives = ("von", "des", "der")
    english_spellings = (
        ("k", "c"),
        ("z", "c"),
        ("isch(e?)$", "ic"),
        ("k(.*)isch(e?)$", r"c\1ic"),
        ("ier(en|ung|te?)$", ""),
        ("k(.*)ier(en|ung|te?)$", r"c\1"),
        ("tat$", "ty"),
        ("([ae]n)z$", r"\1ce"),
        ("ie$", "y"),
        ("ell(e?)$", "al"),
        ("iv$", "ive"),
        ("e?n$", ""),
        ("f", "ph"),
    )

    def plain(self, word: str) -> str:
        """An umlaut counts even on a capital: Äste are not Aste."""
        if word.isascii():
            return word.lower()
        composed = unicodedata.normalize("NFC", word.lower())
        return "".join(c if c in "äöü" else unaccented(c) for c in composed)

    def singular(self, word: str) -> str:
        return declined[1] if (declined := _DECLINED.fullmatch(word)) else word

    def open_class(self, word: str) -> Tag:
        if word[0].isupper() or not word.isalpha():
            return Tag.NOUN
        is_verb = word.endswith(("n", "t")) and not _ANY_ADJECTIVE.fullmatch(self.plain(word))
        return Tag.VERB if is_verb else Tag.ADJECTIVE

    def is_verb(self, words: Sequence[Word]) -> bool:
        return words[-1].tag == Tag.VERB

    def analyse(self, surface: str) -> Sequence[Word]:
        [whole] = super().analyse(surface)
        if whole.tag >= Tag.JOINER or not surface.isalpha():
            return [whole]
        *modifiers, (head, _) = _parts(surface)[0]
        words = [
            Word(part, Tag.NOUN, self.plain(part), self.stem(bare)) for part, bare in modifiers
        ]
        key = whole.key[sum(len(word.key) for word in words) :]
        return [*words, Word(head, whole.tag, key, self.stem(head))]

    def entry_key(self, text: str) -> str:
        stems = [word.stem for word in self.words(text) if word.stem]
        return " ".join(
            stems[1:] if stems[1:] and text.split()[0].lower() in self.articles else stems
        )

    def compound(self, modifier: str, head: str) -> str:
        if not (modifier.istitle() and head.istitle()) or " " in modifier + head:
            return f"{modifier} {head}"
        linked = modifier.endswith(("ung", "heit", "keit", "schaft", "ion", "tät"))
        return modifier + "s" * linked + head.lower()

    def uninflected(self, key: str) -> str:
        """Wörter is a form of Wort, but Drucker is none of Druck."""
        return unaccented(_ENDING.sub("", _PLURAL_IN_ER.sub(r"\1", key)))

    def headword(self, uses: Sequence[Use]) -> str:
        """Where the article leaves the gender open, as dem does, a use counts for little."""
        votes: defaultdict[str, float] = defaultdict(float)
        for use in uses:
            article = "".join(use.before.lower().split()[-1:])
            votes[_nominative(use)] += _GUESSED_GENDER if article in _NOT_FEMININE else 1
        return max(votes, key=votes.__getitem__)


@lru_cache(maxsize=1 << 16)
def _parts(word: str) -> _Reading:
    """Each part with and without its link, and the parts' mean log frequency (Koehn and Knight).

    A word is cut only if its parts are commoner than it is.
    """
    options: list[_Reading] = [(((word, word),), _commonness(word))]
    for modifier, bare, rest in _cuts(word) if len(word) <= _LONGEST_WORD else ():
        parts, commonness = _parts(rest)
        mean = (_commonness(bare) + len(parts) * commonness) / (len(parts) + 1)
        options.append((((modifier, bare), *parts), mean - _CUT_COST))
    return max(options, key=lambda option: option[1])


def _cuts(word: str) -> Iterator[tuple[str, str, str]]:
    for cut in range(_SHORTEST_PART, len(word) - _SHORTEST_PART + 1):
        modifier = word[:cut]
        unlinked = [modifier.removesuffix(link) for link in _LINKS]
        bare = max(unlinked, key=_commonness)
        if _commonness(bare) == -math.inf and len(modifier) > _SHORTEST_PART + 1:
            bare = modifier + "en"  # A verb's stem, as in Sortieroption.
        if _commonness(bare) > -math.inf:
            yield modifier, bare, word[cut:]


@lru_cache(maxsize=1 << 16)
def _commonness(part: str) -> float:
    folded = part.casefold()
    is_part = folded not in _NO_PARTS if len(part) > _SHORTEST_PART else folded in _SHORT_PARTS
    if not is_part or unaccented(part) in LANGUAGE.closed_classes:
        return -math.inf
    frequencies = word_frequencies("de")
    base = _ENDING.sub("", folded) if len(folded) > _SHORTEST_INFLECTED else folded
    frequency = frequencies.get(folded) or _INFLECTED_SHARE * frequencies.get(base, 0)
    return math.log(frequency) if frequency else -math.inf


def _nominative(use: Use) -> str:
    if use.before[-1:].isalpha():  # The end of a compound.
        return use.phrase[:1].upper() + use.phrase[1:]
    before, words = use.before.lower().split()[-2:], use.phrase.split(" ")
    head = next((n for n, word in enumerate(words) if not _is_declined(word)), None)
    if head is None:  # An adjective alone has no ending, unless it is a noun.
        if _is_suffixed(use.phrase):
            return re.sub("e[mnrs]?$", "", use.phrase)
        return re.sub("e[mn]$", "e", use.phrase) if use.phrase.islower() else use.phrase
    article = before[-1] if before else ""
    noun = _without_case(words[head], set(before))
    adjectives = [_strong(word, article, noun) for word in words[:head]]
    return " ".join([*adjectives, noun, *words[head + 1 :]])


def _is_declined(word: str) -> bool:
    plain = LANGUAGE.singular(LANGUAGE.plain(word))
    return plain.endswith("e") and bool(_ANY_ADJECTIVE.fullmatch(plain))


def _is_suffixed(word: str) -> bool:
    """Unlike "linke" and "erste", "automatische" is a word without its ending."""
    return word.islower() and bool(re.search("(?:ch|ig|iert|bar|los|ell|iv|al|end)e[mnrs]?$", word))


def _strong(adjective: str, article: str, noun: str) -> str:
    stem, ending = adjective[: (at := adjective.lower().rindex("e"))], adjective[at:]
    if ending == "em" or (ending == "en" and article in _NOT_FEMININE):
        return stem + ("es" if _NEUTER.fullmatch(noun.lower()) else "er")
    if article in ("den", "diesen") and noun.endswith("n"):  # More likely a plural.
        return stem + "e"
    return stem + _NOMINATIVES.get(ending, {}).get(article, ending)


def _without_case(noun: str, before: set[str]) -> str:
    """Without the ending of a genitive singular or a dative plural."""
    if re.search("nisses$|nissen$", noun):
        return noun[:-3] if noun.endswith("s") else noun[:-1]
    endings = ("s", "es") if before & _GENITIVE else ("n",) if before & _DATIVE else ()
    if not noun[:1].isupper():
        return noun
    last = _parts(noun.rpartition("-")[2])[0][-1][0].casefold()
    frequencies = word_frequencies("de")
    bases = {end: frequencies.get(last[: -len(end)], 0) for end in endings if last.endswith(end)}
    ending = max(bases, key=bases.__getitem__, default="")
    is_ending = ending and bases[ending] > _BASE_SHARE * frequencies.get(last, 0)
    return (
        noun.removesuffix(ending) if is_ending and not last.endswith(("ss", "us", "is")) else noun
    )


LANGUAGE = German()
