"""Portuguese, of Brazil and of Portugal."""

import re

from shared.languages.alphabetic import closed_classes
from shared.languages.romance import Romance
from shared.languages.term_rules import TermRules, word_set

# Unaccented, so "e" is é as well.
_JOINERS = "de do da dos das em"
_FUNCTION_WORDS = """
    o a os as um uma uns umas ao aos no na nos nas num numa pelo pela pelos pelas este esta estes
    estas isto esse essa esses essas isso deste desta neste nesta e ou mas nem se que quem qual
    quais cujo cuja quando onde como porque embora enquanto com sem por para sobre entre desde ate
    durante sao era eram foi foram ser sera serao seja sejam sido estao estar ha tem ter pode podem
    podera deve devem lhe lhes me voce ele ela eles elas seu sua seus suas nosso nossa nao tambem ja
"""
_CONTRACTED = {"os": "o", "as": "a", "uma": "um"} | dict.fromkeys(("do", "da", "dos", "das"), "de")

_TERM_RULES = TermRules(
    joiners={"de": 0.7, "em": 0.25, "por": 0.2} | dict.fromkeys(("do", "da", "dos", "das"), 0.2),
    stop_words=word_set("""
        todo toda todos todas tudo cada outro outra outros outras mesmo mesma mesmos mesmas vários
        várias algum alguma alguns algumas nenhum nenhuma qualquer tal tais mais menos muito muitos
        bem assim então depois antes após aqui ali sempre nunca só apenas dois duas três seguinte
        seguintes faz fazer etc além dentro através vez vezes ainda
    """),
    modifier=re.compile(r"\w{3,}(?:[ai]d[oa]s?|mente)"),
    inflected=re.compile(r"\w{2,}(?:[oa]s?|am?|em?|ndo)"),
    idioms=frozenset({"por exemplo", "no entanto", "em vez", "a partir"}),
    articles=word_set("o a os as um uma este esta estes estas seu sua seus suas"),
    before_verb=word_set("se que não para pode podem deve devem você"),
    definitions=("{} é", "{} são"),
    contractions=word_set("-se -lo -la -los -las -lhe -o -a -os -as"),
    base_forms=(
        (r"(?<=\w)[õã]es$", "ão"),
        (r"(?<=\w\w[aeu])is$", "l"),
        (r"(?<=\w\w)éis$", "el"),
        (r"(?<=\w\w)ns$", "m"),
        (r"(?<=\w[aeiou][rz])es$", ""),
        (r"(?<=\w\w[aeo])s$", ""),
    ),
    grammar_marks=(r"(?:, ?| )(?:s\. ?[mf]|[mfv]|adj|adv|tr|intr)\.(?: pl\.?)?$",),
)


class Portuguese(Romance):
    snowball = "portuguese"
    files = (*Romance.files, "shared/languages/portuguese.py")
    term_rules = _TERM_RULES
    closed_classes = closed_classes(_FUNCTION_WORDS, _JOINERS)
    articles = frozenset({"o", "a", "um"})
    accented = "áâãçéêíóôõú"
    connectors = ("de", "em", "a", "ao", "no", "na", "por", "para", "e")
    of = "de"
    gender_vowels = ("a", "o")
    contracted = _CONTRACTED
    plurals = (
        ("(?<=.)[õã]es$", "ão"),
        ("(?<=..)éis$", "el"),
        ("(?<=..[aeu])is$", "l"),
        ("(?<=.[aeiou])ns$", "m"),
        ("(?<=[aeiou][rz])es$", ""),
        ("(?<=..[aeouáé])s$", ""),
    )
    verb = re.compile(r"\w{3,}(?:(?<![lg])ar|er|ir|[aei]ndo|[aei]r(?:á|ão|am)|ou)")
    adjective = re.compile(r"\w{3,}(?:(?:ic|iv|os|ad|id)[oa]s?|ve(?:l|is)|al|ais|[ae]ntes?)")
    english_spellings = (
        ("cao$", "tion"),
        ("s?sao$", "sion"),
        ("dade$", "ty"),
        ("(en|an)cia$", r"\1ce"),
        ("gem$", "ge"),
        ("vel$", "ble"),
        ("ia$", "y"),
        ("([ao]r)io$", r"\1y"),
        ("os[oa]$", "ous"),
        ("dor$", "tor"),
        ("[aei]dor$", "er"),
        ("ad[oa]$", "ate"),
        ("[ai]d[oa]$", "ed"),
        ("t(o|ivo)$", r"ct"),
        ("[aei]r$", ""),
        ("[aeo]$", ""),
        ("[ao]$", "e"),
        ("^es([cpt].*?)[aeo]?$", r"s\1"),
        ("f(.*?)[aeo]?$", r"ph\1"),
    )


LANGUAGE = Portuguese()
