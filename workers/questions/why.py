"""Answering a Japanese why-question with sentences of the text (Oh et al. 2012)."""

from shared.records import Answer, Candidate
from workers.questions.passages import Passages
from workers.questions.ranker import Features, LinearRanker, signals
from workers.questions.retrieval import Retrieved, retrieve
from workers.questions.why_features import (
    WordKnowledge,
    class_features,
    ngram_features,
    polarity_features,
)

#: A sentence that is less likely than this is no answer. Higher, more right ones are withheld.
LEAST_CONFIDENCE = 0.02


def answer_why(
    question: str, passages: Passages, ranker: LinearRanker, known: WordKnowledge
) -> Answer:
    found = _distinct(retrieve(question, passages), passages)
    if not found:
        return Answer(question, reason="the text has none of the question's words")
    confidences = ranker.confidences([described(question, each, passages, known) for each in found])
    candidates = [
        Candidate(
            passages.index.sentence(at),
            float(confidence),
            (passages.evidence(at, 1),),
            signals(features),
        )
        for (at, _, features), confidence in zip(found, confidences, strict=True)
        if confidence >= LEAST_CONFIDENCE
    ]
    if not candidates:
        return Answer(question, reason="no sentence of the text fits the question")
    return Answer(question, tuple(sorted(candidates, key=lambda each: -each.confidence)))


def described(
    question: str, found: Retrieved, passages: Passages, known: WordKnowledge
) -> Features:
    words, asked = passages.language.words(question), passages.terms(question).stems
    return (
        found.features
        | ngram_features(asked, found.words)
        | class_features(asked, found.words, known)
        | polarity_features(words, asked, found.words, known)
    )


def _distinct(found: list[Retrieved], passages: Passages) -> list[Retrieved]:
    """Copies of a sentence would share its confidence."""
    first: dict[str, Retrieved] = {}
    for each in found:
        first.setdefault(passages.index.sentence(each.sentence), each)
    return list(first.values())
