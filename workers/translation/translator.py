"""From a term to its answer: propose candidates, measure their signals, rank, and show why."""

from collections.abc import Sequence

from shared.records import Answer, Candidate
from workers.candidates.context.suggested import NOTHING_SUGGESTED, Suggested
from workers.candidates.context.term import Term
from workers.candidates.proposal import Proposer
from workers.corpus.index import Index
from workers.dictionary import Dictionary
from workers.ranking.candidate_set import CandidateSet
from workers.ranking.ranker import Ranker
from workers.ranking.signals import measure
from workers.translation import evidence
from workers.translation.answers import distinct_answers
from workers.translation.spelling import spelling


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
        if (candidates := self.candidates(term, stated, suggested)) is None:
            return Answer(term, reason=self._reason(term))
        signals = measure(candidates)
        answers = distinct_answers(candidates, self.ranker.confidences(signals))
        order, keys = list(answers), candidates.answer_keys
        shown = order[:top] + [
            n for n in order[top:] if keys[n] in candidates.proposal.offers["stated"]
        ]
        reasons = self.ranker.reasons(signals, shown)
        ranked = []
        for n, why in zip(shown, reasons, strict=True):
            text, confidence = spelling(candidates, n), round(answers[n], 3)
            ranked.append(Candidate(text, confidence, evidence.gather(candidates, n, text), why))
        return Answer(term, tuple(ranked))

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
