"""Paragraphs from plain text whose lines may have been wrapped at a margin.

Headings, list items and files with a sentence to a line must stay apart, so lines are joined only
where the text shows a margin and sentences that run over it.
"""

import re
from collections.abc import Callable, Sequence, Set

from orchestrator.formats.documents.hyphenation import LINE_END_HYPHEN, settle_hyphens
from shared.text.patterns import lazy_pattern

_NARROWEST, _WIDEST_RAGGED, _WIDEST = 20, 100, 140
_SENTENCE_END = lazy_pattern(r"""[.!?:。｡．！？：][\s"'”’»)\]）」』]*$""")
_ITEM = lazy_pattern(r"\s*(?:[-*+#>|]+\s|[・•●○■□◆◇※①-⑳]|[(（]?\d{1,2}[.)）．](?!\d)|[-=_*]{3})")
_WIDE = lazy_pattern("[⺀-鿿豈-﫿！-ﾟ]")
_HYPHENATED = lazy_pattern(r"\w[-‐]")
_FIRST_WORD = lazy_pattern("[!-~À-ſ’Ͱ-ԯ가-힣]+|..?")
# Ends and starts that no heading has: a comma, an article, a particle, a small kana.
_OPEN_END = lazy_pattern(
    r"(?:[,、，(（「]|[をがはにのとでへやも的和]"
    r"|\b(?:the|an?|of|and|or|to|in|is|are|that|with|by|for|le|la|les|de|des|du|et|une?|à"
    r"|der|die|das|und|von|mit|el|los|las|del|que|y|il|di|che|e|os|da|do))$"
)
_OPEN_START = lazy_pattern(
    "[a-zß-ÿα-ωа-џ]+[ ,.]|[、。，」）ーァィゥェォッャュョンっゃゅょんをがはにのでる]"
    "|[しさす][まれてたるな]"
)
# How a heading or a sentence without its stop ends: a bracket, a plain verb or verbal noun, a name.
_CLOSED_END = lazy_pattern(r"(?:[)）」くすむるたい]|[をに][一-鿿]{2}|[A-Za-z]{3}| [^\w\s])$")
_CLOSED_START = lazy_pattern("[こそ][のこれ]|また|[「『]")
_PROSE = lazy_pattern(r"[、。，]|\w \w+ \w+ \w")
_SENTENCE_GOES_ON = lazy_pattern(r"""[。｡．！？]|(?<!\.)[.!?][\s"'”’»)]*$""")


def unwrap(text: str) -> str:
    """The text with a paragraph to a line, and no empty lines."""
    typed = text.split("\n")
    lines = [line.rstrip() for line in typed]
    runs_on = _wrapped_lines(lines)
    if not runs_on:
        return "\n".join(filter(None, map(str.strip, lines)))
    return join_lines(lines, runs_on, _cut_words(typed, runs_on))


def join_lines(lines: Sequence[str], runs_on: Set[int], in_word: Set[int] = frozenset()) -> str:
    """Join each line whose index is in `runs_on` to the next, as its script requires."""
    parts: list[str] = []
    for index, line in enumerate(lines):
        line = line.strip()
        if index not in runs_on:
            parts += line, "\n"
        elif index in in_word or line.endswith("\xad"):
            parts.append(line)
        elif _HYPHENATED.fullmatch(line[-2:]):
            parts += line[:-1], LINE_END_HYPHEN
        else:
            parts += line, _joint(line, lines[index + 1].lstrip())
    return settle_hyphens("\n".join(filter(None, "".join(parts).split("\n"))))


def starts_item(line: str) -> bool:
    return bool(_ITEM.match(line))


def first_word(line: str) -> str:
    """What would have had to fit on the line before: a word, or a character and its punctuation."""
    match = _FIRST_WORD.match(line.lstrip())
    return match[0] if match else ""


def _joint(before: str, after: str) -> str:
    return "" if _WIDE.match(before[-1:]) or _WIDE.match(after) else " "


def _cut_words(lines: Sequence[str], runs_on: Set[int]) -> set[int]:
    """The breaks in Japanese that was cut after so many characters, even inside a Latin word."""
    wide = {i for i in runs_on if _WIDE.search(lines[i]) and not _SENTENCE_END.search(lines[i])}
    if len(wide) < 2 or len({len(lines[i]) for i in wide}) > 1:
        return set()
    return {i for i in wide if lines[i][-1] != " " and lines[i + 1][0] != " "}


def _columns(line: str) -> int:
    """The width on a screen, near enough: what takes three bytes takes two columns."""
    return (len(line.encode(errors="replace")) + len(line)) // 2


def _wrapped_lines(lines: Sequence[str]) -> set[int]:
    lengths = sorted(filter(None, map(len, lines)))
    # A few lines, such as addresses and table rows, may stick out of the margin.
    usual = lengths[-1 - len(lengths) // 10] if lengths else 0
    if not _NARROWEST // 2 <= usual <= _WIDEST + 2:
        return set()
    breaks = [i for i in range(len(lines) - 1) if lines[i] and lines[i + 1]]
    unfinished = {
        i
        for i in breaks
        if _NARROWEST // 2 <= len(lines[i]) <= _WIDEST and not _SENTENCE_END.search(lines[i][-6:])
    }
    # Editors wrap by columns on the screen, and scripts by characters.
    measures = [len] if all(map(str.isascii, lines)) else [_columns, len]
    found = (_full_lines(lines, breaks, unfinished, width) for width in measures if unfinished)
    return max(found, key=len, default=set())


def _full_lines(
    lines: Sequence[str], breaks: Sequence[int], unfinished: set[int], width: Callable[[str], int]
) -> set[int]:
    """The lines that reach the margin, if the text has one."""
    widths = list(map(width, lines))
    ranked = sorted(filter(None, widths))
    limit = ranked[-1 - len(ranked) // 10]
    margin = min(max(widths[i] for i in unfinished), limit + 2)
    # Words between spaces leave a ragged edge, where a paragraph's last line may be the widest.
    if margin < limit - 2 and limit <= _WIDEST_RAGGED and not any(map(_WIDE.search, lines)):
        margin = limit
    if margin < limit - 2 or margin > _WIDEST:
        return set()
    # Punctuation may hang over the margin, or take a character along to the next line.
    slack = width("。") * 2
    full = {
        i
        for i in breaks
        if margin // 2 < widths[i] <= margin + slack
        and widths[i] + 1 + width(first_word(lines[i + 1])) >= margin - margin // 20
        and "\t" not in lines[i].lstrip()
        and not starts_item(lines[i + 1])
        and not lines[i + 1].startswith("\u3000")
    }
    cut = full & unfinished
    if 2 * len(cut) < len(full) or not _is_prose(lines, cut):
        return set()
    # An address or a table's row may stick out of wrapped text, but a sentence does not.
    edge = max(margin, *(widths[i] for i in cut)) + slack // 2
    overlong = (line for line, size in zip(lines, widths, strict=True) if size > edge)
    return set() if 10 * sum(bool(_PROSE.search(line)) for line in overlong) > len(cut) else full


def _is_prose(lines: Sequence[str], cut: set[int]) -> bool:
    """Whether the breaks fall inside sentences, as opposed to between the items of a list."""
    if not any(_SENTENCE_GOES_ON.search(lines[i + 1]) for i in cut):
        return False
    return 3 * sum(_is_inside(lines[i], lines[i + 1].lstrip()) for i in cut) >= len(cut)


def _is_inside(line: str, following: str) -> bool:
    if _OPEN_END.search(line) or _OPEN_START.match(following):
        return True
    if _CLOSED_END.search(line) or _CLOSED_START.match(following):
        return False
    return bool(re.search("[、。，]", line) or len(re.findall("[をがはに]", line)) > 1)
