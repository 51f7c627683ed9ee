"""English as it is spoken, so that "$2.5 million" agrees with "two point five million dollars"."""

import re
from bisect import bisect_right
from collections.abc import Callable, Iterator
from functools import lru_cache
from itertools import accumulate

from orchestrator.transcripts.records import Token
from shared.languages.alphabetic import unaccented

_BELOW_TWENTY = """
    zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen
    sixteen seventeen eighteen nineteen
""".split()  # noqa: SIM905
_TENS = ("twenty", "thirty", "forty", "fifty", "sixty", "seventy", "eighty", "ninety")
_SCALES = {"billion": 10**9, "million": 10**6, "thousand": 1000, "hundred": 100}
_IRREGULAR_ORDINALS = {
    "one": "first",
    "two": "second",
    "three": "third",
    "five": "fifth",
    "eight": "eighth",
    "nine": "ninth",
    "twelve": "twelfth",
}
_LONGEST_NUMBER = 12  # digits. A longer one is read out one by one.
_CURRENCIES = {"$": "dollars", "€": "euros", "£": "pounds", "¥": "yen"}
_SAID_AS = {"%": "percent", "&": "and", "ok": "okay", "gonna": "going to", "wanna": "want to"}
_HESITATIONS = frozenset({"uh", "um", "uhm", "umm", "erm", "hmm"})

_CHUNK = re.compile(r"[$€£¥][\d.,]*\d (?:thousand|[mb]illion|trillion)\b\S*|\S+(?: ['’]s\b\S*)?")
_CORE = re.compile(r"[$€£¥]?[^\W_](?:.*[^\W_])?[%+#]*|[&%]")
_PART = re.compile(r"(\d+(?:,\d{3})*)(?:\.(\d+))?((?:st|nd|rd|th)\b)?|[^\W\d_]+(?:'[a-z]+)?|[%&]")


_TEN_UP = "|".join([*_BELOW_TWENTY[10:], *_TENS])
_DIGIT = "|".join(_BELOW_TWENTY[1:10])
_BELOW_HUNDRED = rf"(?:(?:{'|'.join(_TENS)}) (?:{_DIGIT})|{_TEN_UP}|{_DIGIT})\b"
# Other ways to say a number, each with the way in which its digits are read here.
_READINGS: tuple[tuple[str, str | Callable[[re.Match[str]], str]], ...] = (
    (rf"two thousand (?:and )?({_TEN_UP})", r"twenty \1"),
    (r"a (hundred|thousand)", r"one \1"),
    (rf"(hundred|thousand) and(?= {_BELOW_HUNDRED})", r"\1"),
    (rf"dollars? (?:and )?({_BELOW_HUNDRED}) cents", lambda said: _as_decimals(said[1])),
)


def tokens(line: str) -> Iterator[Token]:
    """A mark that stands alone is a token without units."""
    found = list(_words(line))
    for pattern, reading in _READINGS:
        found = list(_reread(found, rf"\b{pattern}\b", reading))
    return iter(found)


def _words(line: str) -> Iterator[Token]:
    owes_capital = False  # As "so" does in "Um, so".
    for chunk in _CHUNK.findall(line):
        chunk = re.sub(" (?=['’])", "", chunk)
        if not (core := _CORE.search(chunk)):
            yield Token("", (), after=chunk if chunk[0] in ".,;:?!" else f" {chunk}")
        elif core[0].lower() in _HESITATIONS:
            owes_capital |= core[0].istitle()
            yield Token("", (), after=chunk[core.end() :].strip(","))
        else:
            text = core[0].capitalize() if owes_capital and core[0].islower() else core[0]
            owes_capital = False
            yield Token(text, spoken(text), chunk[: core.start()], chunk[core.end() :])


@lru_cache(maxsize=1 << 15)
def spoken(text: str) -> tuple[str, ...]:
    words: list[str] = []
    for part in _PART.finditer(unaccented(text)):
        words += _number(*part.groups()) if part[1] else _SAID_AS.get(part[0], part[0]).split()
    return (*words, _CURRENCIES[text[0]]) if text[0] in _CURRENCIES else tuple(words)


def _reread(
    words: list[Token], pattern: str, reading: str | Callable[[re.Match[str]], str]
) -> Iterator[Token]:
    """The tokens that say a pattern become one, which is read in another way."""
    said = [f"{' '.join(token.units)} " for token in words]
    starts, done = list(accumulate(map(len, said), initial=0)), 0
    for match in re.finditer(pattern, whole := "".join(said)):
        first, last = (bisect_right(starts, at) - 1 for at in (match.start(), match.end() - 1))
        if first >= done and not any(token.after for token in words[first:last]):
            middle = match.expand(reading) if isinstance(reading, str) else reading(match)
            head, tail = whole[starts[first] : match.start()], whole[match.end() : starts[last + 1]]
            text = " ".join(token.text for token in words[first : last + 1])
            yield from words[done:first]
            yield Token(
                text, tuple(f"{head}{middle}{tail}".split()), words[first].before, words[last].after
            )
            done = last + 1
    yield from words[done:]


def _as_decimals(cents: str) -> str:
    count = next(number for number in range(100) if _cardinal(number) == cents.split())
    return " ".join(["point", *_one_by_one(f"{count:02}"), "dollars"])


def _number(whole: str, fraction: str | None, ordinal: str | None) -> list[str]:
    digits = whole.replace(",", "")
    if len(digits) > _LONGEST_NUMBER:
        words = _one_by_one(digits)
    elif re.fullmatch(r"(?:1[5-9]|20)[1-9]\d", whole):  # A year.
        words = _cardinal(int(whole[:2])) + _cardinal(int(whole[2:]))
    else:
        words = _cardinal(int(digits))
    if fraction:
        return [*words, "point", *_one_by_one(fraction)]
    if ordinal:
        last = words[-1]
        words[-1] = _IRREGULAR_ORDINALS.get(last) or f"{re.sub('y$', 'ie', last)}th"
    return words


def _one_by_one(digits: str) -> list[str]:
    return [_BELOW_TWENTY[int(digit)] for digit in digits]


def _cardinal(number: int) -> list[str]:
    if number < 20:
        return [_BELOW_TWENTY[number]]
    if number < 100:
        words, rest = [_TENS[number // 10 - 2]], number % 10
    else:
        scale = next(name for name, size in _SCALES.items() if number >= size)
        count, rest = divmod(number, _SCALES[scale])
        words = [*_cardinal(count), scale]
    return words + _cardinal(rest) if rest else words
