"""What a literal phrase can do and an idiom often cannot (Hashimoto, Sato and Utsuro)."""

from enum import StrEnum


class Constraint(StrEnum):
    RELATIVE_CLAUSE = "relative clause"
    GENITIVE_PHRASE = "genitive phrase"
    ADNOMINAL_WORD = "adnominal word"
    COMPOUND = "compound"  # The paper does not recognise a noun inside a compound at all.
    TOPIC_PARTICLE = "topic particle"
    RESTRICTIVE_PARTICLE = "restrictive particle"
    PASSIVE = "passive"
    CAUSATIVE = "causative"
    NEGATION = "negation"
    VOLITION = "volition"
    DETACHMENT = "detachment"


Prohibitions = frozenset[Constraint]

#: The paper's classes A and B: the phrase is never meant literally.
NONE: Prohibitions = frozenset()
#: For a phrase that could be meant literally, though JMdict gives no such sense.
MILD = frozenset(
    {
        Constraint.COMPOUND,
        Constraint.RESTRICTIVE_PARTICLE,
        Constraint.PASSIVE,
        Constraint.DETACHMENT,
    }
)
#: The paper's class C. It chooses for each idiom; this choice is for all that have no examples.
#: In the examples of the others, breaking any of the remaining constraints is no sign of a
#: literal use.
USUAL = MILD | {Constraint.RELATIVE_CLAUSE, Constraint.GENITIVE_PHRASE}
