"""The ordered rules that choose a verb's suffix. The first that applies decides."""

from collections.abc import Callable, Sequence
from typing import Literal, NamedTuple

from shared.analysis.paraphrases.nouns import NounClass
from shared.analysis.paraphrases.verbs import Aspect

Suffix = Literal["ru", "ta", "tei-ru", "re-ru"]


class Use(NamedTuple):
    """An adjective before a noun, and a verb that might replace it."""

    adjective: str
    verb: str
    aspect: Aspect
    noun: NounClass  # The paper's N.
    heads_clause: bool  # The paper's C: the adjective has a subject, as in 幅の広い道.

    def has_endings(self, *pairs: str) -> bool:
        """The paper's D. A pair is written as "い/まる"."""
        endings = (pair.split("/") for pair in pairs)
        return any(self.adjective.endswith(a) and self.verb.endswith(v) for a, v in endings)


class Rule(NamedTuple):
    name: str
    suffix: Suffix
    applies: Callable[[Use, Aspect], bool]


_CONCRETE = (NounClass.THING, NounClass.BODY)


def _is_felt(verb: Aspect) -> bool:
    return verb.accusative and verb.for_an_hour and not verb.perfective_ta


# fmt: off
# The paper's Table 3. Its rule 4 allows ている too, and its rule 9 is the refusal.
PAPER_RULES = (
    Rule("1", "re-ru", lambda use, v: (
        _is_felt(v) and use.noun != NounClass.PERSON
        and use.has_endings("うい/ぶむ", "い/む", "わしい/う")
    )),
    Rule("2", "ta", lambda use, v: _is_felt(v) and not v.tearu and use.noun == NounClass.MIND),
    Rule("3", "ta", lambda use, v: not v.accusative and v.intentional),
    Rule("4", "ta", lambda use, v: (
        not v.accusative and v.perfective_ta and use.has_endings("い/みがかる")
    )),
    Rule("5", "ru", lambda use, v: use.heads_clause and use.has_endings("い/まる")),
    Rule("6", "ta", lambda use, v: not v.accusative and v.perfective_ta),
    Rule("7", "ta", lambda use, v: not v.accusative and v.for_an_hour and not v.perfective_ta),
    Rule("8", "tei-ru", lambda use, v: (
        v.for_an_hour and not v.perfective_ta and v.in_an_hour and v.tearu
        and v.teiru == "progressive" and use.noun == NounClass.PERSON
    )),
)

# The paper found no conditions for る and ている. The rules with letters are ours.
RULES = (
    # What goes on and leaves no result: 輝く日.
    Rule("A", "ru", lambda use, v: not (v.accusative or v.perfective_ta or v.intentional)),
    # A change by degrees is still going on, unless it has left a shape: 高まる期待, 広がった葉.
    Rule("B", "ru", lambda use, v: v.gradual and use.noun not in _CONCRETE),
    # The person who is in a mood: 親しんでいる人.
    Rule("C", "tei-ru", lambda use, v: v.teiru == "state" and use.noun == NounClass.PERSON),
    # The noun is the feeling itself, or the verb is something that one does: 楽しむ気持ち.
    Rule("D", "ru", lambda use, v: (
        _is_felt(v) and (v.intentional or v.teiru == "state" or use.noun == NounClass.MIND)
    )),
    # What someone has done to a thing: 温めた泥. Any other noun is the cause: 高める効果.
    Rule("E", "ta", lambda use, v: v.tearu and v.perfective_ta and use.noun in _CONCRETE),
    Rule("F", "ru", lambda use, v: v.tearu and v.perfective_ta),
    *PAPER_RULES,
    # Rule 1, whatever the endings are: 愛される店.
    Rule("G", "re-ru", lambda use, v: _is_felt(v) and use.noun != NounClass.PERSON),
)
# fmt: on


def first_rule(use: Use, rules: Sequence[Rule] = RULES) -> Rule | None:
    return next((rule for rule in rules if rule.applies(use, use.aspect)), None)
