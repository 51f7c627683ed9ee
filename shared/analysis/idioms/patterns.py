"""An idiom's dependency knowledge: its words, and the ways in which a sentence may change them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from shared.analysis.idioms.prohibitions import Prohibitions
from shared.analysis.idioms.words import Word, stems, word_of
from shared.analysis.japanese.morphemes import morphemes_of

#: Topic and restrictive particles. They take the place of が and を, and follow other particles.
FOCUS_PARTICLES = frozenset(
    {"は", "も", "こそ", "さえ", "すら", "しか", "だけ", "のみ", "ばかり", "まで", "など", "なんか"}
    | {"なんて", "くらい", "ぐらい", "でも"}
)
_DROPPABLE = frozenset("がをは")
_ALTERNATIVES = {"が": "の", "は": "が", "を": "が", "に": "へ", "へ": "に"}
# What may stand before a negative or a passive that belongs to the idiom: 出ません, 出ていない.
_BEFORE_AUXILIARY = frozenset({"ます", "て", "てる", "居る", "は", "も"})
_HIRAGANA = {code: code - 0x60 for code in range(ord("ァ"), ord("ヶ") + 1)}
_LONGEST_GAP = 20  # words; further apart, two words are rarely one phrase


@dataclass(frozen=True)
class Pattern:
    canonical: str
    words: tuple[Word, ...]
    prohibitions: Prohibitions

    @classmethod
    def of(cls, canonical: str, spelling: str, prohibitions: Prohibitions) -> "Pattern":
        morphemes = [each for each in morphemes_of(spelling) if not word_of(each).is_mark]
        words = list(map(word_of, morphemes))
        if words and (last := words[-1]).is_predicate:
            in_kana = morphemes[-1].reading.translate(_HIRAGANA)
            words[-1] = last._replace(forms=last.forms | stems(last) | {in_kana})
        return cls(canonical, tuple(words), prohibitions)

    @cached_property
    def signs(self) -> frozenset[str]:
        """A line that holds the idiom has a word with one of these forms. It is a quick test."""
        last = next(word for word in reversed(self.words) if word.is_content)
        return last.forms | {"有る"} if "ない" in last.forms else last.forms


class Match(NamedTuple):
    pattern: Pattern
    places: tuple[int, ...]  # The words of the line that belong to it.
    #: The particles that it has in place of the idiom's, or after them. "" is a dropped one.
    changes: tuple[str, ...] = ()

    def gaps(self) -> list[tuple[int, int]]:
        """The idiom's words on each side of other words."""
        return [(a, b) for a, b in pairwise(self.places) if b > a + 1]


def matches_at(pattern: Pattern, words: Sequence[Word], start: int) -> Iterator[Match]:
    """The ways in which the words from `start` on hold the pattern's, the closest first."""
    return _continued(Match(pattern, ()), 0, words, start)


def _continued(match: Match, n: int, words: Sequence[Word], at: int) -> Iterator[Match]:
    """Go on with the pattern's word `n` at the line's word `at`."""
    wanted = match.pattern.words
    if n == len(wanted):
        yield match
    elif at < len(words):
        for taken, end, changes in _steps(wanted, n, words, at):
            longer = Match(match.pattern, (*match.places, *range(at, end)), match.changes + changes)
            if _may_detach(wanted, n + taken) and end > at:
                following = _after_gaps(wanted[n + taken], words, end)
            else:
                following = [end]
            for place in following:
                yield from _continued(longer, n + taken, words, place)


def _steps(
    wanted: Sequence[Word], n: int, words: Sequence[Word], at: int
) -> Iterator[tuple[int, int, tuple[str, ...]]]:
    """How many of the pattern's words are found at `at`, where they end, and what is changed."""
    own, here = wanted[n], words[at]
    if own.is_particle and _may_detach(wanted, n + 1):
        yield from ((1, end, changes) for end, changes in _particles(own.text, words, at))
    elif own.forms & here.forms and (here.is_content or not own.is_predicate):
        yield 1, at + 1, ()
    elif "ない" in own.forms and here.lemma == "有る":  # 目がありません
        yield from ((1, end, ()) for end in _auxiliary_ends(own, words, at + 1))
    elif own.is_auxiliary:
        yield from ((1, end, ()) for end in _auxiliary_ends(own, words, at))
    elif own.text[0] == here.text[0] and own.text != here.text:
        yield from _cut_otherwise(wanted, n, words, at)


def _particles(own: str, words: Sequence[Word], at: int) -> Iterator[tuple[int, tuple[str, ...]]]:
    end = at
    allowed = {own, _ALTERNATIVES.get(own), *FOCUS_PARTICLES}
    while end < min(at + 3, len(words)) and words[end].text in allowed:
        end += 1
    for stop in range(end, at - 1, -1):
        found = [word.text for word in words[at:stop]]
        if own in _DROPPABLE or own in found or _ALTERNATIVES.get(own) in found:
            changed = tuple(text for text in found if text != own)
            yield stop, changed if found else ("",)


def _auxiliary_ends(own: Word, words: Sequence[Word], at: int) -> Iterator[int]:
    for place in range(at, min(at + 4, len(words))):
        if own.forms & words[place].forms:
            yield place + 1
        if words[place].lemma not in _BEFORE_AUXILIARY:
            return


def _cut_otherwise(
    wanted: Sequence[Word], n: int, words: Sequence[Word], at: int
) -> Iterator[tuple[int, int, tuple[str, ...]]]:
    """UniDic may cut the same letters in one way in the idiom alone, and in another in a line."""
    own, here, taken, end = wanted[n].text, words[at].text, 1, at + 1
    while own != here:
        if here.startswith(own) and n + taken < len(wanted):
            own, taken = own + wanted[n + taken].text, taken + 1
        elif own.startswith(here) and end < len(words):
            here, end = here + words[end].text, end + 1
        else:
            return
    yield taken, end, ()


def _may_detach(wanted: Sequence[Word], n: int) -> bool:
    """Whether word `n` begins a bunsetsu, and the one before depends on a predicate."""
    if not (0 < n < len(wanted) and wanted[n].is_content and wanted[n - 1].is_particle):
        return False
    return wanted[n - 1].text not in "のてと" and any(word.is_predicate for word in wanted[n:])


def _after_gaps(own: Word, words: Sequence[Word], at: int) -> list[int]:
    places = [at]
    if at < len(words) and not (words[at].is_particle or words[at].is_auxiliary):
        for place in range(at + 1, min(at + _LONGEST_GAP, len(words))):
            if words[place - 1].text in "。！？":
                break
            if own.forms & words[place].forms:
                places.append(place)
    return places
