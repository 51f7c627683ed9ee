"""The plainer forms of a term as people type it: "slice (noun)", "to purge", "matrices"."""

import re
from collections.abc import Iterator
from enum import Enum, auto
from typing import NamedTuple

from shared.languages.words import Language, Tag

_OPENING, _CLOSING = r"(（\[［【〔〈<＜", r")）\]］】〕〉>＞"
_BRACKETS = re.compile(rf"[{_OPENING}]([^{_OPENING}{_CLOSING}]*)[{_CLOSING}]")
# Words in brackets with no space before them: a note in "pager(program)", but not in a formula.
_TIGHT_NOTE = re.compile(r"\([^\W\d]{3}[^()]*\)$")
_QUOTED = re.compile(r"""["'“‘«「『《]\s*([^"“”«»「」『』《》]+?)\s*["'”’»」』》]""")
_TRAILING = re.compile(r"\s*(?:\.{3}|…+|[:：;；,，、。*])$")
# An ending in brackets, as in "file(s)", or a note of a word's class.
_GRAMMAR = re.compile(r"e?s|e|x|ies|(?:n|v|vb|adj|adv|pl)\.?|[Nn]oun|[Vv]erb|[Aa]djective")
_LONGEST_SYMBOL = 2  # After so few letters, brackets are those of a formula such as O(n).
_ROMAN_NUMERAL = re.compile("[IVX]+")
_ABBREVIATION = re.compile(r"(?=.*[A-Z].*[A-Z])[A-Za-z0-9&/.\-]{2,10}")


class Change(Enum):
    """What was taken off. It says when the plainer form is the one that is meant."""

    #: Always: quotation marks, an abbreviation in brackets, a word's class.
    MARKS = auto()
    #: Unless the text holds the term with it: other words in brackets, a final colon.
    NOTE = auto()
    #: Unless the text uses the whole as a set phrase, as in "to date".
    INFINITIVE = auto()
    #: Only if the text holds the term without it, and not with it: an ending, a tight note.
    ENDING = auto()


class PlainForm(NamedTuple):
    text: str
    change: Change


def plain_forms(term: str, language: Language) -> list[PlainForm]:
    """Forms that each take more off the term. Those of `ENDING` come last, and are rivals."""
    forms: list[PlainForm] = []
    text = " ".join(term.split())
    for step, change in _STEPS:
        plain = " ".join(step(text, language).split())
        if plain != text and any(map(str.isalnum, plain)):
            forms.append(PlainForm(text := plain, change))
    return forms + [PlainForm(each, Change.ENDING) for each in _base_forms(text, language)]


def without_notes(term: str, language: Language) -> str:
    """The plainest form that needs no text to confirm it."""
    sure = [form.text for form in plain_forms(term, language) if form.change != Change.ENDING]
    return sure[-1] if sure else term


def _without_marks(text: str, language: Language) -> str:
    if whole := _QUOTED.fullmatch(text) or _BRACKETS.fullmatch(text):
        text = whole[1]
    for mark in language.term_rules.grammar_marks:
        text = re.sub(mark, "", text)

    def kept(note: re.Match[str]) -> str:
        inside, before = note[1].strip(), text[: note.start()].strip()
        if len(before) > _LONGEST_SYMBOL and _GRAMMAR.fullmatch(inside):
            return ""
        is_other_name = _abbreviates(inside, before) or _abbreviates(before, inside)
        return language.separator if is_other_name else note[0]

    return _BRACKETS.sub(kept, text)


def _abbreviates(short: str, long: str) -> bool:
    """Whether its letters come in order from the start of the long form, if that has letters."""
    if not _ABBREVIATION.fullmatch(short) or _ROMAN_NUMERAL.fullmatch(short) or len(long) < 3:
        return False
    if not re.search("[A-Za-z]", long):
        return any(map(str.isalpha, long))
    letters, rest = re.findall("[a-z]", short.removesuffix("s").lower()), iter(long.lower())
    return letters[0] == long[0].lower() and all(letter in rest for letter in letters)


def _without_brackets(text: str, language: Language) -> str:
    """Brackets that a word is tight against are a part of it, as in iron(III) oxide and ls(1)."""

    def kept(note: re.Match[str]) -> str:
        before, after = text[: note.start()][-1:], text[note.end() :][:1]
        if language.separator:
            is_tight = note[0][0].isascii() and (before.isalnum() or after.isalnum())
        else:
            is_tight = bool(before and after) and note[1].isascii()
        is_note = any(map(str.isalpha, note[1])) and not is_tight
        return language.separator if is_note else note[0]

    return _TRAILING.sub("", _BRACKETS.sub(kept, text).strip())


def _without_infinitive(text: str, language: Language) -> str:
    first, _, rest = text.partition(" ")
    if not rest or first.lower() != language.term_rules.infinitive:
        return text
    words = language.words(rest)
    # "to be liable" is a verb, and "to the extent" is not.
    is_auxiliary = len(words) > 1 and words[0].key in language.term_rules.auxiliaries
    is_verb = is_auxiliary or (words and words[0].tag < Tag.JOINER and words[0].tag != Tag.NUMBER)
    return rest if is_verb else text


def _base_forms(text: str, language: Language) -> Iterator[str]:
    """Those that the term's key does not find already."""
    words, forms = text.split(" "), [_TIGHT_NOTE.sub("", text)]
    for n, word in enumerate(words):
        bases = language.term_rules.bases(word)
        forms += [" ".join([*words[:n], base, *words[n + 1 :]]) for base in bases]
    return (form for form in forms if language.key(form) not in ("", language.key(text)))


_STEPS = (
    (_without_marks, Change.MARKS),
    (_without_brackets, Change.NOTE),
    (_without_infinitive, Change.INFINITIVE),
)
