"""Which of the paper's constraints a use of a phrase breaks."""

import re
from collections.abc import Iterator

from shared.analysis.idioms.patterns import FOCUS_PARTICLES
from shared.analysis.idioms.prohibitions import Constraint
from shared.analysis.idioms.uses import Use

_TOPIC_PARTICLES = frozenset("はも")
_AUXILIARIES = {
    Constraint.CAUSATIVE: {"せる", "させる"},
    Constraint.NEGATION: {"ない", "ず", "まい"},
    Constraint.VOLITION: {"たい", "下さる", "為さる", "べし", "欲しい"},
}
# 折ろう and 折りましょう; 見ろ and 見よ.
_VOLITIONAL_FORM = re.compile("(?<!でし)(?<!だ)[おこごそとのぼもろよょ]う$|.[ろよ]$")


def obeys_constraints(use: Use) -> bool:
    return use.match.pattern.prohibitions.isdisjoint(broken_constraints(use))


def broken_constraints(use: Use) -> set[Constraint]:
    broken = set(_modifiers(use))
    changes = set(use.match.changes)
    lemmas = {word.lemma for word in use.following}
    broken.update(name for name, auxiliaries in _AUXILIARIES.items() if lemmas & auxiliaries)
    inflected = [use.line.words[use.last], *use.following]
    tests = {
        Constraint.COMPOUND: use.in_compound,
        Constraint.TOPIC_PARTICLE: changes & _TOPIC_PARTICLES,
        Constraint.RESTRICTIVE_PARTICLE: changes & FOCUS_PARTICLES - _TOPIC_PARTICLES,
        # With を kept, as in 釘を刺された, it is the person who is the subject.
        Constraint.PASSIVE: lemmas & {"れる", "られる"} and changes - {""},
        Constraint.VOLITION: any(
            "動詞" in word.pos[:3]
            and word.text != word.lemma
            and _VOLITIONAL_FORM.search(word.text)
            for word in inflected
        ),
        Constraint.DETACHMENT: use.match.gaps(),
    }
    return broken | {name for name, holds in tests.items() if holds}


def _modifiers(use: Use) -> Iterator[Constraint]:
    for phrase in use.line.dependents(use.first_phrase):
        for last in use.line.words_of(phrase)[-1:]:
            if last.is_particle and last.text == "の":
                yield Constraint.GENITIVE_PHRASE
            elif last.pos.startswith("連体詞"):
                yield Constraint.ADNOMINAL_WORD
            elif last.is_predicate or last.is_auxiliary:
                yield Constraint.RELATIVE_CLAUSE
