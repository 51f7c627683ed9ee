"""English: words between spaces, each with its commonest tag."""

import re
from itertools import product

from shared.languages.alphabetic import Alphabetic, closed_classes
from shared.languages.term_rules import TermRules, word_set
from shared.languages.words import Tag
from shared.text.english_tags import commonest_tag

# "no" joins the parts of old Japanese names, as in Fujiwara no Teika.
_JOINERS = "of no 's &"
_FUNCTION_WORDS = """
    a an the this that these those and or but nor if then than as because while when where whether
    which who whom whose what how in on at by for from to with without into onto about between
    through during is are was were be been being am has have had do does did can could may might
    must shall should will would it its he him his she her they them their we us our you your i my
    there also not such
"""
# Without its s, each of these is another word.
_NO_PLURALS = word_set("""
    news goods odds means lens series species summons alias canvas besides sometimes https
    physics politics economics electronics ethics
""")
# An inflected verb's ending, with what the dictionary form may have in its place.
_VERB_ENDINGS = (
    ("ie[ds]$", "y"),
    ("(?:ed|ing)$", "e"),
    ("(?:ed|ing|es|s)$", ""),
    (r"(.)\1(?:ed|ing)$", r"\1"),
    ("s$", ""),
)
# By the first two letters of a Penn Treebank tag.
_PENN_TAGS = {
    "NN": Tag.NOUN,
    "CD": Tag.NUMBER,
    "JJ": Tag.ADJECTIVE,
    "DT": Tag.ADJECTIVE,
    "VB": Tag.VERB,
    "RB": Tag.ADVERB,
    "IN": Tag.ADVERB,
}

_TERM_RULES = TermRules(
    joiners={"of": 0.12, "'s": 0.05, "&": 0.5, "no": 0.2},
    stop_words=word_set("""
        all any another both each either every few fewer many more most much neither other others
        own same several some various certain following respective corresponding said so one ones
        something anything nothing everything someone anyone everyone itself himself herself
        themselves yourself me us whatever whichever etc e.g i.e vs via per including using
        cannot according due like unlike later former latter however therefore thus
    """),
    modifier=re.compile(r"\w\w+[^e]ed|\w+(?:ous|ful|less)"),
    inflected=re.compile(r"\w{2,}(?:[^e]ed|ing)|used"),
    idioms=frozenset(
        [f"in {noun}" for noun in word_set("order addition case fact general place turn")]
        + ["for example", "for instance", "of course", "at all"]
    ),
    articles=word_set("a an the its his their your"),
    commands=word_set("use click press check note type open close place return change select"),
    before_verb=word_set(
        "to can cannot could may might must shall should will would you we they it "
        "he she who which not also then is are was were be been"
    ),
    name_joiners={"of": 0.7, "no": 0.98, "&": 0.9},
    respellings=(
        (r"(?<=\w{3})our(?=s?$|ed|ing|ite)", "or"),
        (r"(?<=\w{2}[iy])s(?=e[drs]?$|ing$|ation)", "z"),
        (r"(?<=\w[bt])re(?=s?$)", "er"),
        (r"logue", "log"),
        (r"(?<=\w{3})(?:ices|ix|ex)(?:es)?$", "ex"),
        (r"(^ax|lys|thes)es$", r"\1is"),
        (r"(?<=\w)m(?=[bmp])", "n"),  # Hepburn's Jimmu and Shimbashi.
    ),
    definitions=("{} is", "{} are"),
    contractions=word_set("'t 'd 'm 're 've 'll"),
    gerund=re.compile(r"\w*[aeiouy]\w*ing"),
    base_forms=(
        (r"(?<=\w\w)(?<![siu])s$", ""),
        (r"(?<=\w\w)ies$", "y"),
        (r"(?<=[sxzho])es$", ""),
        (r"(?<=\w\w)ices$", "ex"),
        (r"(?<=\w\w)ices$", "ix"),
        (r"(?<=[sx])es$", "is"),
        (r"(?<=[lar])ves$", "f"),
        (r"(?<=i)ves$", "fe"),
        (r"(?<=\w{3})ae$", "a"),
        (r"(?<=\w{3}[eilcg])i$", "us"),
        (r"(?<=teri|medi|trat|ectr|ptim|inim|axim)a$", "um"),
        (r"(?<=teri|omen)a$", "on"),
        (r"(?<=child)ren$", ""),
        (r"men$", "man"),
        (r"^mice$", "mouse"),
        (r"^(f|t)ee(t|th)$", r"\1oo\2"),
    ),
    infinitive="to",
    auxiliaries=word_set("be have"),
    grammar_marks=(
        r", ?to$",
        r"(?:, ?(?:n|v|vb|v\.?[it]|adj|adv|pl|noun|verb)\.?| (?:n|v|vb|v\.?[it]|adj|adv|pl)\.)$",
        r" (?:sth|sb|s\.o|s\.th)\.?(?= |$)",
    ),
)


class English(Alphabetic):
    snowball = "english"
    files = (*Alphabetic.files, "shared/languages/english.py", "shared/text/english_tags.*")
    term_rules = _TERM_RULES
    closed_classes = closed_classes(_FUNCTION_WORDS, _JOINERS)
    articles = frozenset({"a", "an", "the"})
    clitics = (r"(?<=\w)['’]s\b",)
    genitives = ("of",)
    connectors = ("of", "ofthe", "no", "for", "in", "on", "to", "and", "'s")

    def genitive(self, owner: str, head: str) -> str:
        return f"{head} of {owner}"

    def singular(self, word: str) -> str:
        if len(word) < 4 or word[-1] != "s" or word.endswith(("ss", "us", "is")):
            return word
        if word in _NO_PLURALS:
            return word
        if word.endswith("ies") and len(word) > 4:
            return word[:-3] + "y"
        return word[:-2] if word.endswith(("sses", "xes", "ches", "shes")) else word[:-1]

    def dictionary_form(self, phrase: str, following: str, is_verb: bool) -> str:
        first, space, rest = phrase.partition(" ")
        if is_verb and commonest_tag(first.lower())[:3] in ("VBD", "VBG", "VBN", "VBZ", "NNS", ""):
            forms = [re.sub(ending, plain, first) for ending, plain in _VERB_ENDINGS]
            # The tagger knows many verbs only as nouns, but "attach" goes before "attache".
            for tag, verb in product(("VB", "NN", "JJ"), forms):
                is_word = verb != first and commonest_tag(verb.lower())[:2] == tag
                if is_word and self.entry_key(verb) == self.entry_key(first):
                    return verb + space + rest
        return phrase

    def open_class(self, word: str) -> Tag:
        if not (penn := commonest_tag(word.lower())):
            return Tag.NAME if word[0].isupper() else Tag.NOUN
        return _PENN_TAGS.get(penn[:2], Tag.NOUN)


LANGUAGE = English()
