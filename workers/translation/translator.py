"""From a term to its answer: propose candidates, measure their signals, rank, and show why."""

from collections.abc import Sequence
from typing import NamedTuple

from shared.records import Answer
from workers.candidates.context.suggested import NOTHING_SUGGESTED, Suggested
from workers.candidates.context.term import Term
from workers.candidates.proposal import Proposer, Request
from workers.corpus.index import Index
from workers.dictionary import Dictionary
from workers.ranking.candidate_set import CandidateSet
from workers.ranking.ranker import Ranker
from workers.ranking.signals import measure_all
from workers.translation.ranking import LocalRanking, Ranking


class Query(NamedTuple):
    """Asks for a term's `top` candidates, and after them any `stated` ones not among those."""

    term: str
    top: int = 5
    stated: Sequence[str] = ()
    suggested: Suggested = NOTHING_SUGGESTED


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
        """The answer to one `Query`, with all its evidence."""
        return self.rank([Query(term, top, stated, suggested)])[0].answer()

    def rank(self, queries: Sequence[Query]) -> list[Ranking]:
        """Each term gets what it would get alone, but a dozen terms are quicker together.

        A term passes through more code than a processor's caches hold. So each step is taken for
        all the terms before the next, while its code and tables are still in the caches.
        """
        sets = self._candidate_sets(queries)
        scores = list(map(self.ranker.weigh, measure_all(list(sets.values()))))
        ranked = {
            n: LocalRanking(queries[n].term, candidates, own, queries[n].top)
            for (n, candidates), own in zip(sets.items(), scores, strict=True)
        }
        return [
            ranked.get(n) or Ranking(Answer(query.term, reason=self._reason(query.term)))
            for n, query in enumerate(queries)
        ]

    def candidates(
        self, text: str, stated: Sequence[str] = (), suggested: Suggested = NOTHING_SUGGESTED
    ) -> CandidateSet | None:
        return self._candidate_sets([Query(text, stated=stated, suggested=suggested)]).get(0)

    def _candidate_sets(self, queries: Sequence[Query]) -> dict[int, CandidateSet]:
        """By the number of each query that has any candidate."""
        source = self.index.source
        requests = {
            n: Request(term.in_the_texts_case(source), query.stated, query.suggested)
            for n, query in enumerate(queries)
            if (term := Term.of(query.term, source))
        }
        proposals = zip(requests, self._proposer.propose(list(requests.values())), strict=True)
        return {n: CandidateSet(proposal) for n, proposal in proposals if proposal.keys}

    def _reason(self, text: str) -> str:
        if (term := Term.of(text, self.index.source)) is None:
            return "it holds no word"
        if term.count:
            return "no translation of its sentences was found, and the dictionaries lack its words"
        return "it does not occur in the text, and the dictionaries lack its words"
