"""Picking among a question's choices by a search service's hit counts, as the paper does."""

from collections.abc import Sequence

from shared.records import Answer, Candidate, Evidence
from shared.records.questions import Question
from workers.questions.association import Selection, select_choice
from workers.questions.keywords import Thresholds, keywords
from workers.web.phrases import holds, snippet_lines
from workers.web.queries import Query, Results, Searcher

# Three keywords and four choices take up to 39 queries. Each keyword more doubles that.
_MOST_KEYWORDS = 3


class UncountedError(Exception):
    """A query had no answer. A choice made without its count could be wrong in silence."""


class PageCounts:
    def __init__(self, web: Searcher, code: str) -> None:
        self._web, self._code = web, code
        self.results: dict[tuple[str, ...], Results] = {}

    def __call__(self, *phrases: str) -> int:
        if phrases not in self.results:
            if (results := self._web.search(Query(phrases, self._code))) is None:
                raise UncountedError(self._web.errors[-1])
            self.results[phrases] = results
        return self.results[phrases].count

    @property
    def are_exact(self) -> bool:
        return all(each.exact for each in self.results.values())


def answer_by_search(
    question: Question, code: str, hits: PageCounts, precisions: Sequence[float]
) -> Answer:
    """`precisions` say how often each rule is right. Raises UncountedError."""
    found = keywords(question.text, code)[:_MOST_KEYWORDS]
    if not (selection := select_choice(found, question.choices, hits, Thresholds())):
        return Answer(question.text, reason="no page has a choice with the question's keywords")
    association, candidates = selection.association, []
    for number, confidence in _confidences(selection, precisions[selection.rule]):
        choice = question.choices[number]
        results = hits.results.get((*association.keywords, choice), Results())
        signals = {
            "forward association": association.forward(number),
            "backward association": association.backward(number),
        }
        evidence = _snippet(results, choice, association.keywords, code)
        candidates.append(Candidate(choice, confidence, evidence, signals))
    return Answer(question.text, tuple(candidates))


def _confidences(selection: Selection, precision: float) -> list[tuple[int, float]]:
    """Choices that the counts cannot tell apart share their confidence."""
    chosen, _, association = selection
    counts = list(zip(association.choice_hits, association.joint_hits, strict=True))
    others = [choice for choice in association.by_forward() if counts[choice] != counts[chosen]]
    tied = [choice for choice in association.by_forward() if choice not in (chosen, *others)]
    top = max(precision / (1 + len(tied)), 1 / len(counts))
    rest = (1 - top * (1 + len(tied))) / max(len(others), 1)
    return [*((choice, top) for choice in (chosen, *tied)), *((choice, rest) for choice in others)]


def _snippet(
    results: Results, choice: str, asked: Sequence[str], code: str
) -> tuple[Evidence, ...]:
    """The line that has the choice and the most keywords, or else any line of such a page."""
    lines = [
        Evidence("corpus", line, hit.url) for hit in results.hits for line in snippet_lines(hit)
    ]

    def merit(line: Evidence) -> tuple[bool, int]:
        return holds(line.text, choice, code), sum(holds(line.text, each, code) for each in asked)

    return (max(lines, key=merit),) if lines else ()
