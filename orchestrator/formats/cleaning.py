"""One spelling for what keyboards, systems and PDF writers spell in several ways.

Full-width letters, half-width kana, ligatures, vertical forms and decomposed marks are folded.
Japanese punctuation and the variant kanji of names are kept, which NFKC would not do.
"""

import re
import unicodedata

from shared.text.patterns import lazy_pattern

_FULL_WIDTH = "０-９Ａ-Ｚａ-ｚ"
_COMPATIBLE = f"{_FULL_WIDTH}｡-ﾟ\xa0\u2000-\u200a\u202f\u3000ﬀ-ﬆ⼀-⿕︐-︘︵-﹄"
_MARKS = "\u0300-\u036f\u3099\u309a"
_INVISIBLE = "\x00-\x08\x0e-\x1f\x7f\xad\u200b\u200e\u200f\u2060\ufeff\ufffe\uffff\ud800-\udfff"
_BREAKS = "\r\x0b\x0c\x85\u2028\u2029"

_UNCLEAN_RUN = lazy_pattern(f"[{_COMPATIBLE}][{_COMPATIBLE}]*")
_INNER_SYMBOL = lazy_pattern(f"[－．／＆＿＇＋＃](?<=[{_FULL_WIDTH}＋].)(?![。-鿿])")
_MARKED = lazy_pattern(f".[{_MARKS}]+")
_RARE = lazy_pattern(f"[{_MARKS}{_INVISIBLE}{_BREAKS}]")
_UNCLEAN = lazy_pattern(f"[{_COMPATIBLE}{_MARKS}{_INVISIBLE}{_BREAKS}]")
_UNSEEN = lazy_pattern(f"\x1b\\[[0-9;]*m|[{_INVISIBLE}]")  # with a terminal's colour codes
_BREAK = lazy_pattern(f"[{_BREAKS}]")
_WIDE = "[、-ヿ㐀-鿿！-ﾟ]"
_BREAK_IN_WIDE_TEXT = lazy_pattern(rf"(?<={_WIDE})[\r\n]+(?={_WIDE})")


def clean(text: str) -> str:
    """The text in its ordinary spelling, with as many lines as it had."""
    if not _UNCLEAN.search(text):
        return text
    text = _UNCLEAN_RUN.sub(_fold, _INNER_SYMBOL.sub(_fold, text))
    return tidy(text) if _RARE.search(text) else text


def tidy(text: str) -> str:
    """The text as it looks: marks composed, invisible characters gone, width left alone."""
    text = _BREAK.sub(" ", _UNSEEN.sub("", text).replace("\r\n", "\n"))
    return _MARKED.sub(lambda match: unicodedata.normalize("NFC", match[0]), text)


def one_line(text: str) -> str:
    """A cell or segment on one line. A break inside Japanese or Chinese leaves no space."""
    # The space is the only white space that counts as printable.
    if text.isprintable() and "  " not in text:
        return text.strip()
    if "\n" in text:
        text = _BREAK_IN_WIDE_TEXT.sub("", text)
    return " ".join(text.split())


def clean_term(text: str) -> str:
    return one_line(clean(text))


def _fold(match: re.Match[str]) -> str:
    return unicodedata.normalize("NFKC", match[0])
