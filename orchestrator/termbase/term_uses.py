"""Whether words that spell a term are used as that term, so that its translation is due."""

import re
from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import NamedTuple

from orchestrator.termbase.matching import Match
from orchestrator.termbase.spans import Token
from orchestrator.termbase.usage import is_verb
from shared.languages import language
from shared.languages.term_rules import TermRules
from shared.languages.words import Tag, Word
from shared.records import Direction
from shared.records.lexicon import Entry

_EDGE = Word("", Tag.BREAK, "", "")
_VERB = re.compile(r"v|动词|.*動詞", re.I)
_NOUN = re.compile(r"n|名词|.*名詞", re.I)
# What touches a word that is part of a name in code, an address or a placeholder.
_CODE_BEFORE = re.compile(r"(?:\w[._]|[_`<{$%@#\\]|(?<!\w)--?|[/:]/)\Z", re.ASCII)
_CODE_AFTER = re.compile(r"[._]\w|[_`}=]|\((?!e?s\))", re.ASCII)


def is_used_as_term(
    match: Match, source: str, tokens: Sequence[Token], target: str, direction: Direction
) -> bool:
    if all("do_not_translate" in entry.review.fields for entry in match.entries):
        return not match.inflected
    if not language(direction.source).alphabetic:
        return True
    start, end = tokens[match.first].start, tokens[match.stop - 1].end
    if _CODE_BEFORE.search(source, max(start - 3, 0), start) or _CODE_AFTER.match(source, end):
        return False
    may_be_verb = any(_may_be_verb(entry, direction) for entry in match.entries)
    if match.inflected:
        return may_be_verb
    if match.stop - match.first > 1:
        return True
    word = _WordInUse.at(tokens, match.first, language(direction.source).term_rules)
    if all(word.is_another_word(entry.term) for entry in match.entries):
        return False
    if word.stands_as_predicate() and all(_is_noun(entry, direction) for entry in match.entries):
        return False
    return not word.is_name_in(target) and (may_be_verb or not word.stands_as_verb())


class _WordInUse(NamedTuple):
    """A term of one word, which is often an everyday word too, between its neighbours."""

    before: Word
    word: Word
    after: Word
    rules: TermRules

    @classmethod
    def at(cls, tokens: Sequence[Token], place: int, rules: TermRules) -> "_WordInUse":
        before = tokens[place - 1].word if place else _EDGE
        after = tokens[place + 1].word if place + 1 < len(tokens) else _EDGE
        return cls(before, tokens[place].word, after, rules)

    def is_another_word(self, term: str) -> bool:
        written = self.word.surface
        if self.word.tag >= Tag.JOINER:
            return not written[1:].isupper()
        in_idiom = f"{self.before.surface} {written}".lower() in self.rules.idioms
        # "electronics" is not "electronic", and the name "Down" is not the adverb.
        lacks_plural = len(written) < len(term) and term.lower().startswith(written.lower())
        lacks_capital = term[0].isupper() and written.islower() and self.word.tag > Tag.NAME
        return in_idiom or lacks_plural or lacks_capital

    def is_name_in(self, target: str) -> bool:
        """Whether the translator took it for a name in code, as in "the data argument"."""
        kept = re.search(rf"(?<!\w){re.escape(self.word.surface)}(?!\w)", target, re.ASCII)
        is_plain_noun = self.before.key in self.rules.articles and self.after.tag > Tag.NAME
        return bool(kept) and not is_plain_noun

    def stands_as_verb(self) -> bool:
        """As "set" in "Sets the flag" and "you can set a flag"."""
        opens = self.before.tag >= Tag.FUNCTION and self.before.key not in self.rules.articles
        follows_subject = self.before.surface.lower() in self.rules.before_verb
        return self.after.surface.lower() in self.rules.articles and (opens or follows_subject)

    def stands_as_predicate(self) -> bool:
        """Of a word that is most often a verb or an adjective, as in "is set" and "very safe"."""
        if self.word.tag not in (Tag.VERB, Tag.ADJECTIVE):
            return False
        before = self.before.surface.lower()
        is_led = before in self.rules.before_verb or self.before.tag == Tag.ADVERB
        is_led = is_led or before.startswith(("'", "’"))
        is_bare = self.word.key == self.word.surface.lower()
        return is_led and is_bare and self.after.tag > Tag.NAME


def _may_be_verb(entry: Entry, direction: Direction) -> bool:
    if stated := entry.review.fields.get("part_of_speech"):
        return bool(_VERB.match(stated))
    return _looks_like_verb(entry.term, tuple(entry.review.approved), direction)


@lru_cache(maxsize=1 << 14)
def _looks_like_verb(term: str, approved: tuple[str, ...], direction: Direction) -> bool:
    source = language(direction.source)
    words = source.words(term)
    phrasal = len(words) > 1 and words[-1].tag in (Tag.FUNCTION, Tag.ADVERB)
    command = len(words) == 1 and words[0].key in source.term_rules.commands
    translations = (is_verb(text, direction.target) for text in approved)
    if phrasal or any(translations):
        return True
    return (command or is_verb(term, direction.source)) and not _only_nouns(
        approved, direction.target
    )


def _is_noun(entry: Entry, direction: Direction) -> bool:
    if stated := entry.review.fields.get("part_of_speech"):
        return bool(_NOUN.match(stated))
    return _only_nouns(tuple(entry.review.approved), direction.target)


@lru_cache(maxsize=1 << 14)
def _only_nouns(translations: tuple[str, ...], code: str) -> bool:
    """Whether none of them can render a verb or an adjective. False where that cannot be told."""
    test = _PLAIN_NOUN_TESTS.get(code)
    return bool(test and translations and all(map(test, translations)))


def _is_plain_japanese_noun(text: str) -> bool:
    """As 金庫 is. 保存 takes する and 安全 takes な, and so may a word that ends in kana."""
    from shared.analysis.japanese.morphemes import morphemes_of

    kinds = [each.pos for each in morphemes_of(text)[-1:]]
    return text[-1] >= "\u4e00" and kinds == ["名詞-普通名詞-一般"]


_PLAIN_NOUN_TESTS: dict[str, Callable[[str], bool]] = {"ja": _is_plain_japanese_noun}
