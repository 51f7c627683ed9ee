"""Spanish."""

import re

from shared.languages.alphabetic import closed_classes
from shared.languages.romance import Romance
from shared.languages.term_rules import TermRules, word_set

# Unaccented, so "esta" is está as well.
_JOINERS = "de del a al en"
_FUNCTION_WORDS = """
    el la los las lo un una unos unas este esta estos estas esto ese esa esos esas eso y e o u pero
    ni si que quien quienes cual cuales cuyo cuya cuando donde como porque aunque mientras con sin
    por para sobre entre hacia desde hasta mediante durante es son era eran fue fueron ser sera
    seran sea sean sido estan estar ha han hay haber habia puede pueden podra debe deben se le les
    me te nos usted ellos ella ellas su sus mi mis tu tus nuestro nuestra no tambien ya
"""
_CONTRACTED = {"la": "el", "los": "el", "las": "el", "una": "un"}

_TERM_RULES = TermRules(
    joiners={"de": 0.7, "a": 0.15, "en": 0.25, "por": 0.2, "del": 0.2, "al": 0.1},
    stop_words=word_set("""
        todo toda todos todas cada otro otra otros otras mismo misma mismos mismas varios varias
        algún alguna algunos algunas ningún ninguna cualquier cualquiera tal tales más menos muy
        bien así entonces luego después antes según aquí allí siempre nunca solo sólo dos tres
        siguiente siguientes tiene tienen hace hacer etc además dentro través vez veces
    """),
    modifier=re.compile(r"\w{3,}(?:[ai]d[oa]s?|mente)"),
    inflected=re.compile(r"\w{2,}(?:[oa]s?|an?|en?|ndo)"),
    idioms=frozenset({"por ejemplo", "sin embargo", "en caso", "en lugar", "a partir"}),
    articles=word_set("el la los las un una este esta estos estas su sus"),
    before_verb=word_set("se que no para puede pueden debe deben le les usted ha han"),
    definitions=("{} es", "{} son"),
    base_forms=(
        (r"(?<=\w)iones$", "ión"),
        (r"(?<=\w\w)ces$", "z"),
        (r"(?<=\w[aeiou][lrndj])es$", ""),
        (r"(?<=\w\w[aeo])s$", ""),
    ),
    grammar_marks=(r"(?:, ?| )(?:s\. ?[mf]|[mfv]|adj|adv|tr|intr)\.(?: pl\.?)?$",),
)


class Spanish(Romance):
    snowball = "spanish"
    files = (*Romance.files, "shared/languages/spanish.py")
    term_rules = _TERM_RULES
    closed_classes = closed_classes(_FUNCTION_WORDS, _JOINERS)
    articles = frozenset({"el", "un"})
    accented = "áéíóúñ"
    connectors = ("de", "del", "deel", "a", "al", "ael", "en", "el", "por", "para", "y")
    of = "de"
    gender_vowels = ("a", "o")
    contracted = _CONTRACTED
    # The written accent comes and goes with the plural, as in opción and imágenes.
    plurals = (
        ("(?<=..)(?:ón|ones)$", "on"),
        ("á(.?gen)es$", r"a\1"),
        ("(?<=tri|.lu|.ve|.vo|raí|cru)ces$", "z"),
        ("(?<=[aeiou][lrndj])es$", ""),
        ("(?<=..[aeoáéú])s$", ""),
    )
    verb = re.compile(r"\w{3,}(?:(?<![lg])ar|er|ir|[ai]rse|ando|iendo|[aei]rán?|aron|ieron|[ai]ó)")
    adjective = re.compile(r"\w{3,}(?:(?:ic|iv|os|ad|id)[oa]s?|[ai]bles?|al(?:es)?|[ae]ntes?)")
    english_spellings = (
        ("cion$", "tion"),
        ("dad$", "ty"),
        ("(en|an)cia$", r"\1ce"),
        ("mi?ento$", "ment"),
        ("ia$", "y"),
        ("([ao]r)io$", r"\1y"),
        ("os[oa]$", "ous"),
        ("dor$", "tor"),
        ("[aei]dor$", "er"),
        ("ad[oa]$", "ate"),
        ("[ai]d[oa]$", "ed"),
        ("[aei]r$", ""),
        ("[aeo]$", ""),
        ("[ao]$", "e"),
        ("^es([cpt].*?)[aeo]?$", r"s\1"),
        ("f(.*?)[aeo]?$", r"ph\1"),
    )


LANGUAGE = Spanish()
