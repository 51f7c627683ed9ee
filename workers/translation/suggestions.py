"""A job's guesses, with one measure of how good they are as a whole.

Guesses come from a large model, a small one, or a file for another list of terms. One term cannot
show which, since the dictionaries may simply lack its words. A few dozen terms can.
"""

from collections.abc import Mapping, Sequence
from statistics import fmean

from shared.records import Document, Suggestion
from workers.candidates.context.suggested import NOTHING_SUGGESTED, Suggested
from workers.candidates.context.term import Term
from workers.candidates.proposal import Proposal, Proposer, Request
from workers.corpus.index import index_documents
from workers.dictionary import Dictionary
from workers.ranking.candidate_set import CandidateSet

#: The most guesses that are used for a term. The ranker has learned from three.
MOST_GUESSES = 5
SAMPLE = 40  # terms


def suggested(guesses: Sequence[Suggestion], agreements: Sequence[float]) -> Suggested:
    """A term's guesses in a job, of whose terms a sample has these agreements."""
    if not guesses:
        return NOTHING_SUGGESTED
    return Suggested(guesses[:MOST_GUESSES], fmean(agreements or [0]), len(agreements))


def agreements(
    guesses: Mapping[str, Sequence[Suggestion]], dictionary: Dictionary
) -> dict[str, float]:
    """For each term, how fully meanings and sounds explain its best guess, from 0 to 1.

    The guesses themselves are the text here, so the result does not depend on the user's.
    """
    code = dictionary.direction.target
    lines = (guess.text for each in guesses.values() for guess in each[:MOST_GUESSES])
    index = index_documents(
        dictionary.direction, [Document("\n".join(lines), code, "")], dictionary
    )
    proposer, key_of = Proposer(index, dictionary), index.target.language.key
    found = dict.fromkeys(guesses, 0.0)
    for text, each in guesses.items():
        spellings = {key: g.text for g in each[:MOST_GUESSES] if (key := key_of(g.text))}
        if spellings and (term := Term.of(text, index.source)):
            [context] = proposer.contexts([Request(term)])
            candidates = CandidateSet(Proposal.of(context, spellings))
            found[text] = float(candidates.explained.max())
    return found
