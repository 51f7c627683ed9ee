"""What JMnedict and JMdict say of stretches of text."""

import json
from collections import defaultdict
from collections.abc import Iterable

from shared.analysis.jmdict import query

_NAME_KINDS = {
    "surname": "surname",
    "given": "given",
    "fem": "given",
    "masc": "given",
    "person": "person",
    "place": "place",
    "station": "place",
    "company": "organization",
    "organization": "organization",
    "product": "product",
    "work": "product",
}
_NAMES = """
    SELECT form.text, kind.text FROM json_each(?) wanted
    CROSS JOIN NE{} form ON form.text = wanted.value
    CROSS JOIN NETranslation translation ON translation.idseq = form.idseq
    CROSS JOIN NETransType kind ON kind.tid = translation.ID
"""
_FIRST_GLOSSES = """
    SELECT form.text, (
        SELECT text FROM SenseGloss
        WHERE sid = (SELECT min(ID) FROM Sense WHERE idseq = form.idseq) ORDER BY rowid LIMIT 1
    ) FROM json_each(?) wanted CROSS JOIN {} form ON form.text = wanted.value
"""
_SCRIPTS = ("Kanji", "Kana")
# The dictionaries write Latin letters and digits in full width.
_FULL_WIDTH = {code: code + 0xFEE0 for code in range(0x21, 0x7F)}


def look_up(texts: Iterable[str]) -> tuple[dict[str, str], dict[str, str]]:
    """The kinds of name of the texts in JMnedict, and the first gloss of those in JMdict."""
    given = {text.translate(_FULL_WIDTH): text for text in texts}
    wanted = json.dumps(sorted(given), ensure_ascii=False)
    kinds = defaultdict(set)
    glosses: dict[str, str] = {}
    for script in _SCRIPTS:
        for text, kind in query(_NAMES.format(script), wanted):
            kinds[given[text]].add(_NAME_KINDS.get(kind, "other"))
        for text, gloss in query(_FIRST_GLOSSES.format(script), wanted):
            glosses.setdefault(given[text], gloss or "")
    return {text: " ".join(sorted(found)) for text, found in kinds.items()}, glosses
