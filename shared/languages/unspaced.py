"""What Japanese and Chinese have in common."""

import re

from shared.languages.words import Language, Tag

_SENTENCE = re.compile(r"[^。！？]*[。！？]+[」』）)”]*|[^。！？]+")
_QUOTES = frozenset("「」『』（）()［］[]【】〈〉《》〔〕“”‘’\"'")
_JOINERS = frozenset("・･·-‐－＝=")


class Unspaced(Language):
    separator = ""
    files: tuple[str, ...] = (*Language.files, "shared/languages/unspaced.py")

    def sentences(self, paragraph: str) -> list[str]:
        return [sentence for part in _SENTENCE.findall(paragraph) if (sentence := part.strip())]

    @staticmethod
    def symbol(surface: str) -> Tag | None:
        """The tag of a mark, whatever the analyser made of it; None for a word."""
        if surface in _JOINERS:
            return Tag.JOINER
        if any(map(str.isalnum, surface)):
            return None
        return Tag.QUOTE if _QUOTES.intersection(surface) else Tag.PUNCTUATION
