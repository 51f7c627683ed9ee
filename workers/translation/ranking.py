"""A term's best candidates. Few are shown in the end, so each is explained only on demand."""

from shared.records import Answer, Candidate
from workers.candidates.context.term import Term
from workers.corpus.monolingual import MonolingualIndex
from workers.ranking.candidate_set import CandidateSet
from workers.ranking.ranker import Scores
from workers.translation import evidence
from workers.translation.answers import distinct_answers
from workers.translation.spelling import spelling


class Ranking:
    """An answer whose details are given on demand. This kind came whole, or has no candidates."""

    def __init__(self, outline: Answer) -> None:
        #: Its candidates may lack their reasons, and all evidence but that of a guess.
        self.outline = outline

    @staticmethod
    def of(ranked: "Answer | Ranking") -> "Ranking":
        return Ranking(ranked) if isinstance(ranked, Answer) else ranked

    def frequency(self, source: MonolingualIndex) -> int | None:
        """How often the job's text holds the term. None if the term has no word."""
        found = Term.of(self.outline.term, source)
        return found.count if found else None

    def explained(self, candidate: Candidate) -> Candidate:
        """One of the outline's candidates, with all its evidence and reasons."""
        return candidate

    def answer(self) -> Answer:
        term, candidates = self.outline.term, self.outline.candidates
        return Answer(term, tuple(map(self.explained, candidates)), self.outline.reason)


class LocalRanking(Ranking):
    """The `top` candidates in a job's text, and after them any stated ones not among those."""

    def __init__(self, term: str, candidates: CandidateSet, scores: Scores, top: int) -> None:
        self._candidates, self._scores = candidates, scores
        self._outlined = {
            n: Candidate(
                spelling(candidates, n), round(chance, 3), evidence.of_guess(candidates, n)
            )
            for n, chance in distinct_answers(candidates, scores.confidences, top).items()
        }
        super().__init__(Answer(term, tuple(self._outlined.values())))

    def frequency(self, source: MonolingualIndex) -> int | None:
        ranked = self._candidates.context.term  # It may be in another case than was typed.
        return ranked.count if ranked.text == self.outline.term else super().frequency(source)

    def explained(self, candidate: Candidate) -> Candidate:
        [n] = (n for n, each in self._outlined.items() if each is candidate)
        found = evidence.gather(self._candidates, n, candidate.text)
        return Candidate(candidate.text, candidate.confidence, found, self._scores.reasons(n))
