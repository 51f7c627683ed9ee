"""Japanese as characters, since a misheard word also changes how its neighbours are cut."""

import re
from collections.abc import Iterator

from orchestrator.transcripts.records import Token
from shared.languages import language

_DIGITS = "〇一二三四五六七八九"
_SCALES = {"兆": 10**12, "億": 10**8, "万": 10**4, "千": 1000, "百": 100, "十": 10}
_LONGEST_NUMBER = 16  # digits. A longer one is read out one by one.
_OPENING = "「『（(［〈《“"

# Some recognisers put a space between all words. Only one between Latin words is kept.
_NEEDLESS_SPACE = re.compile(r"(?<=[^ -~]) +| +(?=[^ -~])")
_PIECE = re.compile(
    r"(?P<number>[0-9]+(?:,[0-9]{3})*(?:\.[0-9]+)?)|(?P<latin>[A-Za-zÀ-ɏ]+|[%％])"
    r"|(?P<words>[^\W_0-9A-Za-zÀ-ɏ]+)|."
)


def tokens(line: str) -> Iterator[Token]:
    """A closing mark is a token without units."""
    before = ""
    for piece in _PIECE.finditer(_NEEDLESS_SPACE.sub("", line)):
        text = piece[0]
        if piece.lastgroup:
            for word, units in _words(text, piece.lastgroup):
                yield Token(word, tuple(units), before)
                before = ""
        elif text in _OPENING:
            before += text
        else:
            yield Token("", (), after=before + text)
            before = ""


def _words(text: str, kind: str) -> list[tuple[str, str | list[str]]]:
    if kind == "number":
        return [(text, _in_kanji(text))]
    if kind == "latin":
        return [(text, "パーセント" if text in "%％" else [text.lower()])]
    return [(word.surface, word.surface) for word in language("ja").words(text)]


def _in_kanji(number: str) -> str:
    whole, point, fraction = number.replace(",", "").partition(".")
    is_code = len(whole) > _LONGEST_NUMBER or whole.startswith("0")
    said = _one_by_one(whole) if is_code else _cardinal(int(whole))
    return f"{said}点{_one_by_one(fraction)}" if point else said


def _one_by_one(digits: str) -> str:
    return "".join(_DIGITS[int(digit)] for digit in digits)


def _cardinal(number: int) -> str:
    said = ""
    for scale, size in _SCALES.items():
        count, number = divmod(number, size)
        if count:
            said += scale if count == 1 and size < _SCALES["万"] else _cardinal(count) + scale
    return said + _DIGITS[number] if number else said
