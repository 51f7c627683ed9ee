"""Italian. A plural changes the last vowel, which also tells words apart, so most keys keep it."""

import re

from shared.languages.alphabetic import closed_classes
from shared.languages.romance import Romance
from shared.languages.term_rules import TermRules, word_set

_OF_THE = "del dello della dell' dei degli delle"
# Unaccented, so "e" is è as well.
_JOINERS = f"di d' {_OF_THE} a da in"
_FUNCTION_WORDS = """
    il lo la l' i gli le un uno una un' al allo alla all' ai agli alle dal dallo dalla dall' dai
    dagli dalle nel nello nella nell' nei negli nelle sul sullo sulla sull' sui sugli sulle questo
    questa questi queste quest' quello quella quelli quelle e ed o oppure ma ne se che chi cui
    quale quali quando dove come perche mentre con senza per su tra fra ad durante sono era erano
    essere sara saranno sia siano viene vengono ha hanno avere puo possono potete deve devono si ci
    c' vi mi ti esso essa essi loro suo sua suoi sue vostro vostra non anche gia
"""
_CONTRACTED = dict.fromkeys(("lo", "la", "l'", "gli", "le"), "il")
_CONTRACTED |= dict.fromkeys(("d'", *_OF_THE.split()), "di") | {"una": "un", "un'": "un"}

_TERM_RULES = TermRules(
    joiners={"di": 0.7, "d'": 0.7, "a": 0.2, "da": 0.2, "in": 0.15}
    | dict.fromkeys(_OF_THE.split(), 0.2),
    stop_words=word_set("""
        tutto tutta tutti tutte ogni altro altra altri altre stesso stessa stessi stesse vari varie
        alcuni alcune nessun nessuna qualsiasi qualche tale tali più meno molto molti bene così
        allora poi dopo prima qui sempre mai solo due tre seguente seguenti fa fare ecc inoltre
        quindi però ancora volta volte
    """),
    modifier=re.compile(r"\w{3,}(?:[aiu]t[oaie]|mente)"),
    inflected=re.compile(r"\w{2,}[aeio]"),
    idioms=frozenset({"ad esempio", "per esempio", "in modo", "in caso", "in base"}),
    articles=word_set("il lo la l' i gli le un uno una un' questo questa questi queste"),
    before_verb=word_set("si che non per può possono deve devono potete viene vengono"),
    respellings=((r"(?<=\w{3})i$", "o"),),
    definitions=("{} è", "{} sono"),
    base_forms=((r"(?<=\w{3})i$", "o"), (r"(?<=\w{3})i$", "e"), (r"(?<=\w{3})h?e$", "a")),
    grammar_marks=(r"(?:, ?| )(?:s\. ?[mf]|[mfv]|agg|avv|tr|intr)\.(?: pl\.?)?$",),
)


class Italian(Romance):
    snowball = "italian"
    files = (*Romance.files, "shared/languages/italian.py")
    declines = True
    term_rules = _TERM_RULES
    closed_classes = closed_classes(_FUNCTION_WORDS, _JOINERS)
    articles = frozenset({"il", "un"})
    accented = "àèéìòù"
    clitics = (r"\b(?i:[cdl]|un|(?:de|a|da|ne|su|que)ll|quest)['’]",)
    connectors = ("di", "a", "da", "in", "il", "per", "e")
    of = "di"
    contracted = _CONTRACTED
    plurals = (("(?<=.[sz]ion|..tor|.[ai]bil)i$", "e"), ("(?<=..ment)i$", "o"))
    verb = re.compile(r"\w{3,}(?:(?<!l)are|ere|ire|[aei]rsi|[ae]ndo|ano|ono|ate|[ei]r(?:à|anno))")
    adjective = re.compile(r"\w{3,}(?:(?:ic|iv|os|at|it)[oai]|iche|bil[ei]|al[ei]|[ae]nt[ei])")
    english_spellings = (
        ("zione$", "tion"),
        ("ita$", "ity"),
        ("(en|an)za$", r"\1ce"),
        ("bile$", "ble"),
        ("ia$", "y"),
        ("([ao]r)io$", r"\1y"),
        ("os[oaie]$", "ous"),
        ("izz.*$", "ize"),
        ("at[oaie]$", "ate"),
        ("[ai]t[oaie]$", "ed"),
        ("tt(.*?)[aeio]?$", r"ct\1"),
        ("^es(.*?)[aeio]?$", r"ex\1"),
        ("[aei]re$", ""),
        ("[aeio]$", ""),
        ("[aio]$", "e"),
        ("f(.*?)[aeio]?$", r"ph\1"),
    )

    def uninflected(self, key: str) -> str:
        return re.sub("(?<=...)(?:h?[ei]|[ao])$", "", key)


LANGUAGE = Italian()
