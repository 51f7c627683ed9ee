"""What tools leave in a segment's text that is not text: tags, escapes and accelerators."""

import html
import re

from orchestrator.formats.cleaning import one_line
from shared.text.patterns import lazy_pattern

BREAK = "\x1f"
"""Stands for a code that parts words. It becomes a space only where words need one."""

BLOCK_TAGS = "br|p|div|li|ul|ol|dd|dt|td|th|tr|table|h[1-6]|hr|img|tab|cr|line-break"
INLINE_TAGS = "a|b|i|u|s|em|strong|span|font|sub|sup|small|big|code|tt|kbd|cf"

# A pattern that opens with one set is searched several times faster. `[` counts in memoQ's [1}.
_SUSPECT = lazy_pattern(rf"[<&~_\\{BREAK}\[](?:(?<!\[)|\d+\}})")
_TAG = lazy_pattern(
    r"<(?P<end>/)?(?P<name>[A-Za-z][\w:-]*+|\d++)"
    r"""(?P<attributes>(?:\s++[\w:-]++=(?:\\?"[^"<]*+"|'[^'<]*+'|[^\s<>]++))*+)\s*+(?P<empty>/)?>"""
)
_BLOCK_TAG = lazy_pattern(rf"(?:{BLOCK_TAGS})\d*", re.I)
# OmegaT numbers its tags, as <f0> and <br1/>.
_SURE_TAG = lazy_pattern(r"[a-z]\d+|br\d*|BR")
# Phrase's {1>pairs<1} and memoQ's [1}pairs{2].
_BRACED_TAG = lazy_pattern(r"\{(?:\d+|[biu_^]{1,4})>|<(?:\d+|[biu_^]{1,4})\}|\[\d+\}|\{\d+\]")
_ENTITY = lazy_pattern(
    r"&(?:amp|lt|gt|quot|apos|nbsp|shy|[lr][sd]quo|[mn]dash|#\d{2,5}|#x\w{2,4});"
)
_WIDE = "⺀-鿿豈-﫿！-ﾟ"
# Between words, and so not in a command such as \new or a path such as C:\tools\new.
_ESCAPED_BREAK = lazy_pattern(
    rf"(?<=[a-z,])(?:\\n)++(?=\w)|(?<=[.:!?{_WIDE}])(?:\\n)++(?=[A-Z{_WIDE}])"
)
_OTHER_BACKSLASH = lazy_pattern(r"\\[^n\"']|\b[A-Za-z]:\\")
_BETWEEN_WORDS = lazy_pattern(rf"(?<=[^\s(\[{_WIDE}{BREAK}]){BREAK}++(?=[^\W{_WIDE}])")

_BRACKETED_ACCELERATOR = lazy_pattern(r" ?[(（][_&~][A-Za-z0-9][)）]")
_ACCELERATOR = lazy_pattern(r"[_&~](?=[^\W_])(?![a-z]+;)")
# Unlike `file_name`, `R&D` and `~5`, these are accelerators even if the other text marks none.
_LETTER, _SMALL = "[A-Za-zÀ-ɏ\u0370-\u06ff]", "[a-zß-ɏα-ωа-џ\u0590-\u06ff]"
_EVIDENT_ACCELERATOR = lazy_pattern(rf"[_&~]{_LETTER}[^_]*|{_LETTER}+[&~]{_SMALL}+\W*")
# "Sa_ve" and "Spei_chern" are, if both texts have one. A name such as `file_name` has longer parts.
_INNER_ACCELERATOR = lazy_pattern(rf"{_LETTER}+_{_SMALL}+\W*")
_SHORT_PART = lazy_pattern(rf"(?:^|\s){_LETTER}{{0,2}}_{_LETTER}|_{_SMALL}{{1,2}}\b")


def plain_pair(source: str, target: str) -> tuple[str, str]:
    """A text and its translation as their reader sees them, each on one line."""
    if _SUSPECT.search(source) or _SUSPECT.search(target):
        source, target = _without_tags(source), _without_tags(target)
        source, target = _without_accelerator(source, target), _without_accelerator(target, source)
    return one_line(source), one_line(target)


def _without_tags(text: str) -> str:
    """A word in angle brackets, as in "Press <Enter>", is no tag unless more shows it to be."""
    closed = {tag["name"] for tag in _TAG.finditer(text) if tag["end"]}

    def replacement(tag: re.Match[str]) -> str:
        name = tag["name"]
        if not (name in closed or tag["attributes"] or tag["empty"] or _SURE_TAG.fullmatch(name)):
            return tag[0]
        return BREAK if tag["empty"] or _BLOCK_TAG.fullmatch(name) else ""

    text = _BRACED_TAG.sub("", _TAG.sub(replacement, text))
    text = _ENTITY.sub(lambda entity: html.unescape(entity[0]), text)
    if "\\" in text and not _OTHER_BACKSLASH.search(text):
        text = _ESCAPED_BREAK.sub(BREAK, text)
    return _BETWEEN_WORDS.sub(" ", text).replace(BREAK, "")


def _without_accelerator(text: str, other: str) -> str:
    """`_File` and `ファイル(_F)` lose their marks. A word that both texts have is kept whole."""
    text = _BRACKETED_ACCELERATOR.sub("", text)
    if len(_ACCELERATOR.findall(text)) != 1:
        return text
    word = next(filter(_ACCELERATOR.search, text.split()), "")
    paired = other.count("_") == 1 and _SHORT_PART.search(f"{word} {other}")
    likely = _EVIDENT_ACCELERATOR.fullmatch(word) or (paired and _INNER_ACCELERATOR.fullmatch(word))
    evident = likely and word.rstrip(".,:;!?") not in other
    return _ACCELERATOR.sub("", text) if evident or _BRACKETED_ACCELERATOR.search(other) else text
