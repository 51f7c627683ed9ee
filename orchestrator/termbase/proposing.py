"""A translation from someone who may not decide. It changes nothing that people have decided."""

from typing import Literal, NamedTuple

from orchestrator.formats.cleaning import one_line, tidy
from orchestrator.formats.reading.terms import typed_terms
from shared.errors import InputError
from shared.records import Direction, Pair
from shared.records.lexicon import Decision, Entry, term_key
from shared.store import Store, decisions, lexicon

ProposalState = Literal["awaits_review", "already_approved", "refused"]


class Proposal(NamedTuple):
    state: ProposalState
    entry: Entry
    translation: str
    #: What is approved for the term, in any sense.
    approved: list[str]


def propose(
    store: Store, project: str, direction: Direction, pair: Pair, reason: str, proposer: str
) -> Proposal:
    """Beside an approved translation it becomes a new sense, so that reviewers are shown it."""
    if len(typed := typed_terms(pair, "The proposal")) < 2:
        raise InputError("A proposal needs a term and its translation.")
    term, text = typed
    with store.write() as connection:
        senses = lexicon.senses(connection, project, direction, [term], lock=True)[term]
        approved = [each for entry in senses for each in entry.review.approved]
        for entry in senses:
            if text in entry.review.approved:
                return Proposal("already_approved", entry, text, approved)
        for entry in senses:
            review = entry.review
            # A dropped sense beside an approved one refuses only what it was made for.
            was_its_own = term_key(text) in map(term_key, (*review.refused, *review.proposed))
            if review.rules_out(text) and (was_its_own or not approved):
                return Proposal("refused", entry, text, approved)
        undecided = [e for e in senses if not (e.review.approved or e.review.dismissed)]
        (entry, *_) = undecided or lexicon.add(connection, project, direction, [term])
        made = [] if text in entry.review.proposed else [Decision("propose", text, proposer)]
        if made and (reason := one_line(tidy(reason))):
            made.append(Decision("set", reason, proposer, field="note", translation=text))
        decisions.record(connection, [(entry, each) for each in made])
        return Proposal("awaits_review", entry, text, approved)
