"""Whether a translated segment uses a translation, and in which spelling."""

import re
from collections.abc import Iterator, Sequence
from functools import cached_property, lru_cache

from orchestrator.formats.cleaning import clean
from orchestrator.termbase.spans import Span, Token, find_spans, tokenise
from shared.languages import language
from shared.languages.words import Tag, Word

# Letters. A shorter word is often inside another by chance, as Art is in Start.
_SHORTEST_PART = 5
_KATAKANA_WORD = re.compile("([ァ-ヶ][ァ-ヶー]*[ァ-ヶ])ー?")


class Target:
    """One segment's translation. It is cut into words only when a question needs that."""

    def __init__(self, text: str, code: str) -> None:
        self.text, self._code, self._language = clean(text), code, language(code)

    def places(self, translation: str) -> list[Span]:
        """Where it stands as it was approved. In a spaced language that may be inflected."""
        if self._language.alphabetic:
            stems = _stems(translation, self._code)
            runs = self._runs(translation)
            return [span for span in runs if _stems(self._at(span), self._code) == stems]
        return [found.span() for found in _literal(translation, self._code).finditer(self.text)]

    def holds_inflected(self, translation: str) -> bool:
        """As 読み込みます holds 読み込む, and Hauptbranches holds Branch."""
        if self._language.splits_compounds and self._language.alphabetic:
            key = self._language.key(translation)
            words = map(self._language.key, self.text.split())
            return len(key) >= _SHORTEST_PART and any(key in word for word in words)
        if self._language.alphabetic:
            return False
        stems = "".join(word.stem for word in _core(translation, self._code))
        inflects = stems != self._language.key(translation) or is_verb(translation, self._code)
        return inflects and stems in "".join(token.word.stem for token in self._tokens)

    def misspelling(self, translations: Sequence[str], taken: Sequence[Span], cased: bool) -> str:
        """Another spelling of one of the translations, outside `taken`. Empty if there is none."""
        for text in translations:
            right = self.places(text)
            # A capital that is not a word's first, as in JavaScript, is part of its spelling.
            if cased or not self._language.alphabetic or text[1:] != text[1:].lower():
                for written in map(self._at, right):
                    if not any(_same_case(each, written) for each in translations):
                        return written
            # Beside the right spelling only whole words count, as セール is no use of セル.
            inside = [] if right else self._near_spellings(text)
            runs = self._runs(text, inflected=False) if self._may_respell(text, right) else ()
            for span in (*runs, *inside):
                if not _overlaps(span, taken):
                    return self._at(span)
        return ""

    def forbidden_use(self, text: str, allowed: Sequence[str], taken: Sequence[Span]) -> str:
        """How a forbidden translation is written here, outside `taken`. Empty if it is not."""
        key = self._language.key
        if key(text) in map(key, allowed):  # The rule is about the spelling, or the case.
            spans = find_spans(self.text, text, self._code)
            return next((text for span in spans if self._at(span) == clean(text)), "")
        free = (span for span in self._runs(text) if not _inside(span, taken))
        return next(map(self._at, free), "")

    @cached_property
    def _tokens(self) -> list[Token]:
        return tokenise([self.text], self._code)[0]

    def _at(self, span: Span) -> str:
        return self.text[span[0] : span[1]]

    def _near_spellings(self, text: str) -> Iterator[Span]:
        yield from find_spans(self.text, text, self._code)
        yield from (found.span() for found in _any_final_mark(text).finditer(self.text))

    def _may_respell(self, text: str, right: Sequence[Span]) -> bool:
        key = self._language.key
        return not right or key(self.text).count(key(text)) > len(right)

    def _runs(self, phrase: str, inflected: bool = True) -> Iterator[Span]:
        """The runs of whole words that are the phrase in some spelling, or in some form."""
        words = _core(phrase, self._code)
        normal, stems = _normal(words, self._code), "".join(word.stem for word in words)
        tokens = [token for token in self._tokens if token.word.key]
        for place, first in enumerate(tokens):
            if not words or _normal([first.word], self._code)[0] != normal[0]:
                continue
            for stop in range(place + 1, min(place + 2 * len(words) + 2, len(tokens)) + 1):
                run = [token.word for token in tokens[place:stop]]
                same_stems = inflected and "".join(word.stem for word in run) == stems
                if same_stems or _normal(run, self._code) == normal:
                    yield first.start, tokens[stop - 1].end
                    break


def is_verb(phrase: str, code: str) -> bool:
    words, rules = _words(phrase, code), language(code)
    if rules.alphabetic:
        return bool(words) and words[0].tag == Tag.VERB
    return bool(words) and (
        words[-1].tag == Tag.VERB or words[-1].key in rules.term_rules.after_verb
    )


@lru_cache(maxsize=1 << 14)
def _words(phrase: str, code: str) -> tuple[Word, ...]:
    return tuple(word for word in language(code).words(clean(phrase)) if word.key)


def _core(phrase: str, code: str) -> Sequence[Word]:
    """A phrase's words, without the する or な that ends it, or the article that it starts with."""
    words, rules = _words(phrase, code), language(code)
    if rules.alphabetic:
        return words[1:] if words and rules.key(phrase) == _keys(words[1:]) else words
    while len(words) > 1 and words[-1].key in rules.term_rules.after_verb:
        words = words[:-1]
    return words


def _keys(words: Sequence[Word]) -> str:
    return "".join(word.key for word in words)


def _normal(words: Sequence[Word], code: str) -> str:
    return _respelt(_keys(words), code)


@lru_cache(maxsize=1 << 16)
def _respelt(key: str, code: str) -> str:
    return language(code).term_rules.respell(key)


def _stems(text: str, code: str) -> str:
    return language(code).entry_key(text)


@lru_cache(maxsize=1 << 14)
def _literal(phrase: str, code: str) -> re.Pattern[str]:
    """With or without spaces and a final する or の, but not サーバ where it is in サーバー."""
    whole, last = "".join(clean(phrase).split()), _core(phrase, code)[-1:]
    letters = whole[: whole.rfind(last[0].surface) + len(last[0].surface)] if last else whole
    return re.compile(r"\s*".join(map(re.escape, letters)) + "(?!ー)", re.I)


@lru_cache(maxsize=1 << 14)
def _any_final_mark(phrase: str) -> re.Pattern[str]:
    """With or without a long mark at the end of each katakana word, which keys keep in エラー."""
    letters = re.escape(clean(phrase))
    return re.compile(_KATAKANA_WORD.sub(r"(?<![ァ-ヶー])\1ー?(?![ァ-ヶー])", letters))


def _same_case(wanted: str, written: str) -> bool:
    """But for a capital at the start, which may be a sentence's."""
    ours, theirs = ("".join(clean(text).split()) for text in (wanted, written))
    theirs = theirs[:1].lower() + theirs[1:] if ours[:1].islower() else theirs
    return ours[:1].lower() == theirs[:1].lower() and all(
        a == b for a, b in zip(ours, theirs, strict=False) if a.lower() == b.lower()
    )


def _overlaps(span: Span, others: Sequence[Span]) -> bool:
    return any(start < span[1] and span[0] < end for start, end in others)


def _inside(span: Span, others: Sequence[Span]) -> bool:
    return any(start <= span[0] and span[1] <= end for start, end in others)
