"""The terms in one cell of a glossary that a person has typed."""

import re

from orchestrator.formats.cleaning import clean_term, one_line
from orchestrator.formats.glossaries.statuses import recognise_status
from orchestrator.formats.options import Skipped
from orchestrator.formats.records import GlossaryTerm
from shared.languages.frequencies import word_frequencies
from shared.text.patterns import lazy_pattern
from shared.text.scripts import LETTERS, Writing

# A longer cell is a passage, and no list of terms.
_MAX_LIST_CHARACTERS = 2000
_COMMON_WORD = 1e-5  # of running text
_DITTO = lazy_pattern(
    r"""[〃″”"々↑仝]|''|同上|上に同じ|上記と同じ|ditt?o|idem|(?:same )?as above|comme ci-dessus""",
    re.I,
)
_SPREADSHEET_ERROR = lazy_pattern(
    r"#(?:N/A|(?:REF|VALUE|NULL|NUM|SPILL|CALC|DIV/0)!|NAME\?)|Err:\d+"
)
_PLACEHOLDER = lazy_pattern(
    r"[-‐–—―ー−?？*＊…. ]+"
    r"|[(（]?(?:n/a|tb[ad]|todo|未定|未訳|要確認|確認中|保留|該当なし|同左|同右)[)）]?",
    re.I,
)
_STAND_IN = lazy_pattern(f"{_DITTO.pattern}|{_PLACEHOLDER.pattern}", re.I)
_PLAIN = lazy_pattern(r"[^\W①-⑳]++(?:[ '’・-][^\W①-⑳]++)*+")
# The terms for which such words are the translation.
_MEANS_PLACEHOLDER = lazy_pattern(
    r"\W+|undecided|untranslated|pending|(?:on )?hold|not a\w+|to be \w+|to ?do|n/?a|tb[ad]", re.I
)
_BRACKETED = r"[(（\[「【][^()（）\[\]「」【】]*[)）\]」】]|&#?\w+;"
_OR = lazy_pattern(" or |または|もしくは")
_LIST_MARK = lazy_pattern(rf"{_BRACKETED}|(?P<mark>[;；|｜]|\s(?=[○◯◎×✕✗②-⑨]\s?[^\W\d]{{2}}))")
# These also stand inside terms: "I/O", "input/output", "loss, mean".
_LATIN_MARK = lazy_pattern(rf"{_BRACKETED}|(?P<mark> / |／)")
_IDEOGRAPHIC_MARK = lazy_pattern(
    rf"{_BRACKETED}|(?P<mark>、|(?<![!-~Ａ-ｚ０-９])[/／,，]|[/／,，](?![!-~Ａ-ｚ０-９])"
    rf"|{_OR.pattern})"
)
_JOINS_PARTS = lazy_pattern(
    r"[/／,，、&＆・]|\b(?:and|or|per|vs|et|ou|und|oder)\b| [yeo] |および|または", re.I
)
_SENTENCE = lazy_pattern(r"[。！!]|[はがをにでともて]、|[a-z]{3}\.$|(?:\S+ ){9}")
_WORDS_AND_SLASH = lazy_pattern("[a-z]{3}/[a-z]{3}")
_NUMBER = lazy_pattern(r"^(?:[①-⑨・•]|\(?[1-9][.)）](?!\d))\s*")
_LEADING_STATUS = lazy_pattern(r"([○◯◎×✕✗△])\s*(?=[^\W\d]{2})|[(（【\[](\w{1,12})[)）】\]]\s*")
_TRAILING_REMARK = lazy_pattern(r"\s*(?:[(（【\[]([^()（）【】\[\]]+)[)）】\]]|※(.+))$")
_BRACKET = lazy_pattern("[(（]")
_GLOSS = lazy_pattern(r"\w ?[(（][^()（）]*[ぁ-鿿][)）]$")
_WARNING = lazy_pattern(
    r"禁止|不可|非推奨|使わない|使用しない|要確認|旧[:：称訳]"
    r"|\bNG\b|not use|n't use|^not |forbidden|deprecated"
)
# In brackets, these are more often part of a term than a status: "Python (new)", "ID (standard)".
_ALSO_WORDS = lazy_pattern(
    r"(?!forbid|deprec|obsol|prefer|admit|approv|reject|do not|not |NG|TBD)[a-z]|[-正削]", re.I
)


def is_ditto(cell: str) -> bool:
    return bool(_DITTO.fullmatch(cell.strip()))


def is_common_word(cell: str, code: str) -> bool:
    """Whether a seeming stand-in is a word, as the Spanish "todo" and the Italian "dito" are."""
    word = cell.strip()
    if not (word.isascii() and word.isalpha() and _STAND_IN.fullmatch(word)) or word.isupper():
        return False
    return word_frequencies(code).get(word.lower(), 0) > _COMMON_WORD


def is_plain(cell: str) -> bool:
    """Whether a cell is one term and nothing else, as nearly all of a large glossary's are."""
    return bool(_PLAIN.fullmatch(cell)) and not (_STAND_IN.fullmatch(cell) or _OR.search(cell))


def is_placeholder(cell: str, other: str) -> bool:
    """Whether a cell stands for a missing term, beside `other` in the other language."""
    cell, other = cell.strip(), other.strip()
    if _SPREADSHEET_ERROR.fullmatch(cell):
        return True
    both = _MEANS_PLACEHOLDER.fullmatch(other) or _PLACEHOLDER.fullmatch(other)
    return bool(_PLACEHOLDER.fullmatch(cell)) and not both


def read_alternatives(cell: str, other: str, line: int, skipped: Skipped) -> list[GlossaryTerm]:
    """A cell's terms. A mark parts nothing if `other`, the other language's cell, has it too."""
    if max(len(cell), len(other)) > _MAX_LIST_CHARACTERS:
        return [GlossaryTerm(one_line(cell))]
    lines = [text for text in cell.strip().splitlines() if text.strip()]
    if len(lines) > 1 and len(lines) == len(other.strip().splitlines()):
        skipped.remark("did not approve cells with as many lines in both languages", line)
        return [GlossaryTerm(one_line(cell), "proposed")]
    if len(lines) > 1 and any(text.lstrip().startswith(("(", "（", "※")) for text in lines[1:]):
        lines = [one_line(cell)]
    parts = [part for text in lines for part in _split(text, other)]
    if len(parts) > 1:
        skipped.remark("read a cell as several alternatives", line)
        parts = [_NUMBER.sub("", part) for part in parts]
    elif _WORDS_AND_SLASH.search(cell) and not _JOINS_PARTS.search(other):
        skipped.remark('kept "a/b" as one term; write "a; b" for two', line)
    terms = [_marked(part, other, line, skipped) for part in parts if clean_term(part)]
    if not _BRACKET.search(other) and any(map(_has_gloss, terms)):
        skipped.remark("kept words in brackets as part of a term", line)
    return terms


def _has_gloss(term: GlossaryTerm) -> bool:
    return term.status == "approved" and bool(_GLOSS.search(term.text))


def _split(text: str, other: str) -> list[str]:
    if _SENTENCE.search(text) or not any(map(str.isalnum, text)):
        return [text.strip()]
    parts = _cut(text, _LIST_MARK)
    if _JOINS_PARTS.search(other):
        return parts
    mark = _IDEOGRAPHIC_MARK if LETTERS[Writing.IDEOGRAPHS].search(text) else _LATIN_MARK
    return [piece for part in parts for piece in _cut(part, mark)]


def _cut(text: str, mark: re.Pattern[str]) -> list[str]:
    """The text between the marks that are not in brackets."""
    pieces = mark.sub(lambda match: "\n" if match["mark"] else match[0], text).split("\n")
    return list(filter(None, map(str.strip, pieces)))


def _marked(text: str, other: str, line: int, skipped: Skipped) -> GlossaryTerm:
    """A term with the status that is typed beside it, as in "×水抜き栓" or "栓 (deprecated)"."""
    lead = _LEADING_STATUS.match(text)
    tail = None if _TRAILING_REMARK.search(other) else _TRAILING_REMARK.search(text)
    for match in (None if _LEADING_STATUS.match(other) else lead, tail):
        remark = (match[1] or match[2]).strip() if match else ""
        if match and not _ALSO_WORDS.match(remark) and (status := recognise_status(remark)):
            return GlossaryTerm(text[: match.start()] + text[match.end() :], status)
    doubted = text.endswith(("?", "？")) and not re.search("[?？]|か$", other)
    changed = re.search("→|⇒", text) and not re.search("[→⇒>]|to ", other)
    if doubted or changed or (tail and (tail[2] or _WARNING.search(tail[1]))):
        skipped.remark("did not approve a term with a remark in its cell", line)
        return GlossaryTerm(text, "proposed")
    return GlossaryTerm(text)
