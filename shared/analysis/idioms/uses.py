"""An idiom's words in a parsed line."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from shared.analysis.idioms.inventory import Inventory
from shared.analysis.idioms.patterns import Match
from shared.analysis.idioms.words import Word, word
from shared.analysis.records import Analysis
from shared.analysis.trees import by_bunsetsu

# After these, the object of a verb may take が: 手が打たれる, 手が打ちたい, 手が打ってある.
_PROMOTING = frozenset({"れる", "られる", "たい", "易い", "難い", "辛い", "有る"})
# These mean so little that, after another noun, they belong to that: 絵に興味がなくなる.
_LIGHT = frozenset({"為る", "成る", "有る", "無い", "良い"})


class Line:
    def __init__(self, analysis: Analysis) -> None:
        self.analysis = analysis
        self.words = [word(token.text, token.pos, token.lemma) for token in analysis.tokens]

    @cached_property
    def phrases(self) -> list[range]:
        """The words of each bunsetsu."""
        phrases = [range(0)]
        for tokens in by_bunsetsu(self.analysis, self.analysis.tokens):
            phrases.append(range(phrases[-1].stop, phrases[-1].stop + len(tokens)))
        return phrases[1:]

    @cached_property
    def phrase_of(self) -> list[int]:
        return [n for n, phrase in enumerate(self.phrases) for _ in phrase]

    def head(self, phrase: int) -> int | None:
        return self.analysis.bunsetsu[phrase].head

    def dependents(self, phrase: int) -> list[int]:
        return self._dependents.get(phrase, [])

    def words_of(self, phrase: int) -> list[Word]:
        """Without punctuation."""
        return [self.words[at] for at in self.phrases[phrase] if not self.words[at].is_mark]

    @cached_property
    def _dependents(self) -> dict[int | None, list[int]]:
        found: dict[int | None, list[int]] = {}
        for n, bunsetsu in enumerate(self.analysis.bunsetsu):
            found.setdefault(bunsetsu.head, []).append(n)
        return found


@dataclass(frozen=True)
class Use:
    line: Line
    match: Match

    @property
    def first(self) -> int:
        return self.match.places[0]

    @property
    def last(self) -> int:
        return self.match.places[-1]

    @cached_property
    def following(self) -> Sequence[Word]:
        """The auxiliaries, particles and helping verbs after its last word."""
        return self.line.words[self.last + 1 : self.line.phrases[self.last_phrase].stop]

    @property
    def first_phrase(self) -> int:
        return self.line.phrase_of[self.first]

    @property
    def last_phrase(self) -> int:
        return self.line.phrase_of[self.last]

    @property
    def in_compound(self) -> bool:
        """Whether its first noun is the end of a longer one, as 軌道 in 回復軌道."""
        if self.first == self.line.phrases[self.first_phrase].start:
            return False
        before = self.line.words[self.first - 1]
        return before.is_noun and "副詞可能" not in before.pos

    def is_one_phrase(self) -> bool:
        """Whether its words depend on one another as the idiom's do."""
        words, changes = self.line.words, self.match.changes
        if words[self.first].pos.startswith("接尾辞") and self.in_compound:
            return False
        if "が" in changes and any(each.text == "を" for each in self.match.pattern.words):
            verb = words[self.last]
            potential = "一段" in verb.pos and "五段" in self.match.pattern.words[-1].pos
            if not (potential or _PROMOTING & {each.lemma for each in self.following}):
                return False
        return all(self._reaches(*gap) for gap in self.match.gaps())

    def _reaches(self, particle: int, following: int) -> bool:
        """The parser errs, so words are also joined where only modifiers stand between them."""
        line = self.line
        phrase, head = line.phrase_of[particle], line.phrase_of[following]
        if line.words[particle].text == "の" or line.words[following - 1].is_noun:
            return phrase + 2 == head and line.head(phrase) == head
        between = line.words[particle + 1 : following]
        if line.words[following].lemma in _LIGHT and any(word.is_noun for word in between):
            return False
        if line.head(phrase) in (head, self.last_phrase):
            return True
        return head - phrase <= 2 and not any(w.is_mark or w.pos[:2] == "動詞" for w in between)


def find_uses(line: Line, inventory: Inventory) -> Iterator[Use]:
    return filter(Use.is_one_phrase, (Use(line, m) for m in inventory.matches(line.words)))
