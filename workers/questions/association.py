"""Choosing an answer by keyword association (Tonoike et al. 2004, sections 2 to 5)."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import NamedTuple, Self

from workers.questions.keywords import Hits, Keyword, Thresholds, by_word_weights

#: In the place of a rule's number, where the keyword association ratio decided.
BY_RATIO = 0
_DECISIVE_RATIO = 0.25


@dataclass(frozen=True, slots=True)
class Association:
    """The hits of a set of keywords, of each choice, and of each choice with the keywords."""

    keywords: tuple[str, ...]
    keyword_hits: int
    choice_hits: Sequence[int]
    joint_hits: Sequence[int]

    @classmethod
    def of(cls, keywords: tuple[str, ...], choices: Sequence[str], hits: Hits) -> Self:
        count, alone = hits(*keywords), [hits(choice) for choice in choices]
        joint = [count and n and hits(*keywords, c) for c, n in zip(choices, alone, strict=True)]
        return cls(keywords, count, alone, joint)

    def forward(self, choice: int) -> float:
        return self.joint_hits[choice] / max(self.keyword_hits, 1)

    def backward(self, choice: int) -> float:
        return self.joint_hits[choice] / max(self.choice_hits[choice], 1)

    def by_forward(self) -> list[int]:
        """The choices, best first. Backward association decides a tie."""
        choices = range(len(self.joint_hits))
        return sorted(choices, key=lambda c: (self.forward(c), self.backward(c)), reverse=True)

    def ratio(self) -> float:
        """The keyword association ratio: that of BA, between the two choices with the best FA."""
        first, second, *_ = self.by_forward()
        return self.backward(second) / self.backward(first)

    def select(self, many_hits: float) -> tuple[int, int]:
        """The choice, and which of the seven rules chose it."""
        by_fa = self.by_forward()[0]
        by_ba = max(self.by_forward(), key=self.backward)
        fa_ratio = self.joint_hits[by_ba] / self.joint_hits[by_fa]
        ba_ratio = self.backward(by_fa) / self.backward(by_ba)
        rules = (
            (by_fa == by_ba, by_fa),
            (fa_ratio >= 0.8, by_ba),
            (fa_ratio <= 0.2, by_fa),
            (ba_ratio >= 0.53, by_fa),
            (self.keyword_hits >= many_hits, by_ba),
            (fa_ratio >= 0.6, by_ba),
            (True, by_fa),
        )
        return next((choice, rule) for rule, (holds, choice) in enumerate(rules, 1) if holds)


class Selection(NamedTuple):
    choice: int
    rule: int
    association: Association


def select_choice(
    keywords: Sequence[Keyword], choices: Sequence[str], hits: Hits, limits: Thresholds
) -> Selection | None:
    """The paper's whole procedure. None if no choice is found with any keyword."""
    if not (found := list(_associations([each.text for each in keywords], choices, hits))):
        return None
    # Among equal ratios, more keywords say more.
    clearest = min(found, key=lambda each: (each.ratio(), -len(each.keywords)))
    if clearest.ratio() <= _DECISIVE_RATIO:
        return Selection(max(clearest.by_forward(), key=clearest.backward), BY_RATIO, clearest)
    weighed = Association.of(by_word_weights(keywords, hits, limits), choices, hits)
    association = weighed if any(weighed.joint_hits) else clearest
    return Selection(*association.select(limits.many), association)


def _associations(
    texts: Sequence[str], choices: Sequence[str], hits: Hits
) -> Iterator[Association]:
    """Each set of keywords that is found with a choice. If one is not, no larger one is asked."""
    failed: list[set[str]] = []
    for size in range(1, len(texts) + 1):
        for subset in combinations(texts, size):
            if not any(part.issubset(subset) for part in failed):
                association = Association.of(subset, choices, hits)
                if any(association.joint_hits):
                    yield association
                else:
                    failed.append(set(subset))
