"""From a term to its answer: propose candidates, measure their signals, rank, and show why."""

from collections.abc import Sequence

from shared.records import Answer
from workers.candidates.context.suggested import NOTHING_SUGGESTED, Suggested
from workers.candidates.context.term import Term
from workers.candidates.proposal import Proposer
from workers.corpus.index import Index
from workers.dictionary import Dictionary
from workers.ranking.candidate_set import CandidateSet
from workers.ranking.ranker import Ranker
from workers.translation.ranking import LocalRanking, Ranking


class Translator:
    def __init__(self, index: Index, dictionary: Dictionary, ranker: Ranker) -> None:
        self.index, self.dictionary, self.ranker = index, dictionary, ranker
        self._proposer = Proposer(index, dictionary)

    def translate(
        self,
        term: str,
        top: int = 5,
        stated: Sequence[str] = (),
        suggested: Suggested = NOTHING_SUGGESTED,
    ) -> Answer:
        """The `top` candidates, and after them any `stated` ones that are not among those."""
        return self.rank(term, top, stated, suggested).answer()

    def rank(
        self,
        term: str,
        top: int = 5,
        stated: Sequence[str] = (),
        suggested: Suggested = NOTHING_SUGGESTED,
    ) -> Ranking:
        """The same, for a caller that needs the evidence of only some of them."""
        if (candidates := self.candidates(term, stated, suggested)) is None:
            return Ranking(Answer(term, reason=self._reason(term)))
        return LocalRanking(term, candidates, self.ranker, top)

    def candidates(
        self, text: str, stated: Sequence[str] = (), suggested: Suggested = NOTHING_SUGGESTED
    ) -> CandidateSet | None:
        if (term := Term.of(text, self.index.source)) is None:
            return None
        proposal = self._proposer.propose(
            term.in_the_texts_case(self.index.source), stated, suggested
        )
        return CandidateSet(proposal) if proposal.keys else None

    def _reason(self, text: str) -> str:
        if (term := Term.of(text, self.index.source)) is None:
            return "it holds no word"
        if term.count:
            return "no translation of its sentences was found, and the dictionaries lack its words"
        return "it does not occur in the text, and the dictionaries lack its words"
