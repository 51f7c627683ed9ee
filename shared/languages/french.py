"""French: elided articles are words of their own, and endings hint at the part of speech."""

import re

from shared.languages.alphabetic import closed_classes
from shared.languages.romance import Romance
from shared.languages.term_rules import TermRules, word_set

# Unaccented, so "a" is à as well as the verb.
_JOINERS = "de d' du des a au aux en"
_FUNCTION_WORDS = """
    le la les l' un une ce cet cette ces c' et ou mais ni si s' que qu' qui quoi dont quand lorsque
    lorsqu' puisqu' jusqu' comme car donc puis dans sur sous par pour avec sans entre vers chez
    est sont etait etaient etre ete sera seront soit ont avez avons avoir avait peut peuvent pouvez
    doit doivent devez il ils elle elles on nous vous je j' m' t' se lui leur leurs y sa ses votre
    vos notre nos ne n' pas aussi egalement celui celle ceux celles cela ceci lequel laquelle
"""
_CONTRACTED = {
    "d'": "de",
    "l'": "le",
    "la": "le",
    "les": "le",
    "du": "de",
    "des": "de",
    "aux": "au",
}

# French endings and spellings, with what English makes of them. The stemmer evens out the rest.
_ENGLISH_SPELLINGS = (
    ("ique$", "ic"),
    ("ie$", "y"),
    ("te$", "ty"),
    ("eur$", "or"),
    ("eur$", "er"),
    ("aire$", "ary"),
    ("aire$", "ar"),
    ("oire$", "ory"),
    ("el(le)?$", "al"),
    ("if$", "ive"),
    ("eu(x|se)?$", "ous"),
    ("re$", "er"),
    ("ure$", "er"),
    ("ant(e)?$", "ent"),
    ("ee?$", ""),
    ("ee?$", "ed"),
    ("[ei]r$", ""),
    ("ez$", ""),
    ("ier$", "y"),
    ("is(e|er|ation)$", "ize"),
    ("et$", "ect"),
    ("^e(?=[cpt])", "s"),
    ("^es(?=[cpt])", "s"),
    (r"([lmnpt])\1", r"\1"),
    ("ou(?=l|r)(.*?)(eur)?$", r"o\1or"),
)

# The pattern is Daille's, as Robitaille et al. extend it: a noun, then adjectives and complements.
_TERM_RULES = TermRules(
    joiners={"de": 0.7, "d'": 0.7, "à": 0.6, "en": 0.3, "par": 0.3}
    | dict.fromkeys(("du", "des", "au", "aux"), 0.15),
    stop_words=word_set("""
        tout tous toute toutes chaque autre autres même mêmes plusieurs certain certains certaine
        certaines quelque quelques aucun aucune tel telle tels telles quel quelle quels quelles son
        mon ma mes plus moins très trop bien alors ainsi ensuite après avant lors afin selon depuis
        pendant où ici là ci déjà encore toujours jamais non oui suivant suivante suivants suivantes
        deux trois ayant étant fait faire faut va etc dessus dessous près parmi contre
    """),
    # Participles, and the adverbs that no noun in -ment resembles.
    inflected=re.compile(r"\w{2,}(?:ée?s?|ez|ies?|lles?|ales?|ives?)"),
    modifier=re.compile(
        r"\w{3,}(?:[^t]é|[^n]ée)s?|\w+(?:ique|[ai]ble|ale|elle|aire|ive|euse|ecte|[ae]m)ment"
    ),
    articles=word_set("le la les l' un une ce cet cette ces votre vos"),
    before_verb=word_set(
        "il ils elle elles on nous vous qui se s' ne n' pour est sont être été peut "
        "peuvent pouvez doit doivent devez"
    ),
    definitions=("{} est", "{} sont"),
    contractions=word_set("'hui -t -ce -ci -là -je -il -ils -elle -elles -on -nous -vous -même"),
    # Many singulars end in s too, as mois, accès, temps and cours do.
    base_forms=(
        (r"(?<=\w\w)(?<![oav]i|en)(?<!our|fil|oid)(?<![èpsuaoy])s$", ""),
        (r"(?<=eau|jeu|ieu)x$", ""),
        (r"(?<=\w\w)(?<!e)aux$", "al"),
        (r"(?<=\w\w)(?<!e)aux$", "ail"),
    ),
    grammar_marks=(
        r"(?:, ?| )(?:n\. ?[mf]|n[mf]|v\. ?(?:tr|intr)|(?:[nmfv]|adj|adv)(?=\.))\.?(?: pl\.?)?$",
        r" (?:qq?ch|qq?n)\.?(?= |$)",
    ),
)


class French(Romance):
    snowball = "french"
    files = (*Romance.files, "shared/languages/french.py")
    term_rules = _TERM_RULES
    english_spellings = _ENGLISH_SPELLINGS
    closed_classes = closed_classes(_FUNCTION_WORDS, _JOINERS)
    articles = frozenset({"le", "un", "une"})
    accented = "àâçéèêëîïôùûü"
    clitics = (r"\b(?i:[cdjlmnst]|(?:lors|puis|jus)?qu)['’]",)
    connectors = ("de", "dele", "a", "ale", "au", "en", "le", "par", "pour", "et")
    of = "de"
    contracted = _CONTRACTED
    plurals = (("(?<=.[^e])aux$", "al"), ("(?<=..[^s])s$|(?<=eau)x$|(?<=.eu)x$", ""))
    # Nouns such as "fichier" and "miroir" look like infinitives.
    verb = re.compile(r"(?=.{6}).*(?:ez|(?<!i)er|(?<!o)ir|ont|ait|aient)")
    adjective = re.compile(
        r"(?=.{6})(?!.*(?:ier|oir)$).*(?:ique|[ai]ble|ale?|el|elle|if|ive|eux|euse|aire|ée?|ante?)s?"
    )


LANGUAGE = French()
