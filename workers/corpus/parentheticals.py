"""A term with its translation beside it: in brackets, as in 隠れ層（hidden layer）, or in a row."""

import re
from collections.abc import Iterator
from itertools import takewhile
from typing import NamedTuple

from shared.languages import language
from shared.languages.words import Tag
from shared.records import Direction
from shared.text.codes import base_language
from shared.text.detection import detect_language

_BRACKETS = re.compile(r"[（(]([^（()）\n]{1,160})[）)]")
# A bracket may hold a reading, labels and several names: （かくれそう、英: hidden layer, HL）.
_PARTS = re.compile(r"[、，,;；/／]")
_LABEL = re.compile(r"^[^:：]{1,12}[:：]|^(?:英語|フランス語|仏語|中国語)で")
_ENCLOSED = re.compile(r'[「『“"«\[【]\s*([^「『“"«\[【」』”»\]】]{1,60}?)\s*[」』”"»\]】]$')
_CELLS = re.compile(r"\t| ?[|｜：＝→⇔] ?|: | [-–—=] ")
#: The last characters of Japanese functional expressions, such as に基づく and ことが出来.
MAY_END_AN_EXPRESSION = re.compile("[ぁ-ん来見居迄所]")
_WRAPPING = " \u3000\"'“”‘’「」『』«»*・"
_LONGEST = 60  # letters; a third as many characters outside the alphabets
_MOST_WORDS = 8
_CONTEXT = 150  # characters of the passage on each side


class Parenthetical(NamedTuple):
    #: What the translation may be, likeliest first. Running text does not show where it begins.
    spans: tuple[str, ...]
    passage: str


def find_parentheticals(term: str, text: str, direction: Direction) -> Iterator[Parenthetical]:
    """Every place in a page that sets a translation beside the term."""
    source = language(direction.source)
    key = source.key(term)
    # Taking every line's key would be slow, and a line that holds the term holds this much of it.
    fragment = max(re.findall(r"[^\Wーの]+", term.casefold()), key=len, default="")[:3]
    for line in text.split("\n"):
        if key and fragment in line.casefold():
            yield from _in_row(key, line, direction)
            yield from in_brackets(key, line, direction)


def _in_row(key: str, line: str, direction: Direction) -> Iterator[Parenthetical]:
    cells = [_BRACKETS.sub("", cell).strip(_WRAPPING) for cell in _CELLS.split(line)]
    for place, cell in enumerate(cells):
        if len(cell) <= 4 * len(key) + 8 and language(direction.source).key(cell) == key:
            nearest_first = sorted(enumerate(cells), key=lambda other: abs(other[0] - place))[1:]
            names = [other for _, other in nearest_first if _is_name(other, direction.target)]
            if names:
                first = _PARTS.split(names[0])[0].strip()
                yield Parenthetical((first,), line[: 2 * _CONTEXT])
            return


def in_brackets(key: str, line: str, direction: Direction) -> Iterator[Parenthetical]:
    """The translations in brackets after the term with this key, or before brackets around it."""
    source, target = language(direction.source), direction.target
    for match in _BRACKETS.finditer(line):
        before = line[max(match.start() - 2 * _LONGEST, 0) : match.start()].rstrip()
        parts = [_LABEL.sub("", part.strip()).strip(_WRAPPING) for part in _PARTS.split(match[1])]
        if key in map(source.key, [*parts, match[1]]):
            spans = [span for span in _last_phrases(before, target) if _is_name(span, target)]
        elif key in source.key(before) and _ends_with(key, before, direction.source):
            spans = [part for part in parts if _is_name(part, target)][:1]
        else:
            continue
        if spans:
            passage = line[max(match.start() - _CONTEXT, 0) : match.end() + _CONTEXT]
            yield Parenthetical(tuple(spans), passage.strip())


def _ends_with(key: str, text: str, code: str) -> bool:
    """Whether the term ends the text, and is not just the tail of a longer Japanese compound."""
    phrases = _last_phrases(text, code)
    if not language(code).separator:
        phrases = [phrase for phrase in phrases if len(phrase) >= len(phrases[0])]
    return key in map(language(code).key, phrases)


def _last_phrases(text: str, code: str) -> list[str]:
    """The phrases that end `text`: the whole last compound, then shorter ones, then longer."""
    if enclosed := _ENCLOSED.search(text):
        return [enclosed[1]]
    backwards = language(code).words(text)[::-1][: 2 * _MOST_WORDS]
    words = list(takewhile(lambda word: word.tag <= Tag.JOINER, backwards))
    # Telling a functional expression from its literal use is slow, and seldom needed.
    if any(
        word.tag < Tag.JOINER and MAY_END_AN_EXPRESSION.match(word.surface[-1]) for word in words
    ):
        tags = language(code).tagged([text])[1][::-1]
        words = words[: len(list(takewhile(lambda tag: tag <= Tag.JOINER, tags)))]
    starts: list[int] = []
    compound = 0
    joined = False
    start = len(text)
    for word in words:
        if len(starts) == _MOST_WORDS:
            break
        start = text.rfind(word.surface, 0, start)
        # A hyphen or a dot binds its neighbours; の, "of" and a finite verb may end the name.
        finite = word.tag == Tag.VERB and word.reading.endswith(tuple("ウクグスツヌブムル"))
        adverb = word.tag == Tag.ADVERB and not "\u4e00" <= word.surface[-1] <= "\u9fff"
        loose = finite or adverb or word.tag == Tag.JOINER
        joined |= loose and word.surface.isalpha() and bool(starts)
        if word.tag < Tag.JOINER and word.tag != Tag.SUFFIX:
            starts.append(start)
            compound += not joined
    return [text[start:] for start in [*reversed(starts[:compound]), *starts[compound:]]]


def _is_name(text: str, code: str) -> bool:
    """Whether `text` is in that language, and is a name rather than a definition."""
    short = len(text) <= (_LONGEST if language(code).alphabetic else _LONGEST // 3)
    if not short or text.count(" ") >= _MOST_WORDS or text.endswith(("。", ".", "ます", "です")):
        return False
    return base_language(detect_language(text, [code]) or "") == base_language(code)
