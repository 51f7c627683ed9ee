"""Picking among a question's choices in a corpus.

The paper's method counts paragraphs, of which a corpus has too few to settle every question. So a
ranker weighs its choice together with how well the best sentence of each choice fits the question.
"""

import math
from typing import NamedTuple

import numpy as np

from shared.records import Answer, Candidate
from shared.records.questions import Question
from workers.arrays import Floats, Ints, best
from workers.questions.association import BY_RATIO, Selection, select_choice
from workers.questions.keywords import Thresholds, keywords
from workers.questions.overlap import letters, shared_grams, shared_in_order
from workers.questions.passages import ParagraphCounts, Passages, Terms
from workers.questions.ranker import BIAS, Features, LinearRanker, signals
from workers.questions.wording import wording

# Every set of the keywords is tried, so each one more doubles the work.
_MOST_KEYWORDS = 5
# So many of a choice's sentences are read closely.
_READ = 3
# A choice that no sentence has as written is looked for by its words. This share must be there.
_LEAST_SHARE = 0.5
# With less of the question than this around it, a choice's sentence is no evidence.
_LEAST_COVERAGE = 0.15
# In characters: a word this far from the choice counts half, and this much context is compared.
_HALF_DISTANCE, _CONTEXT = 15, 6


class Support(NamedTuple):
    """What the text says for a choice, and its best sentence."""

    features: Features
    sentence: int | None = None


def answer_choices(question: Question, passages: Passages, ranker: LinearRanker) -> Answer:
    found = supports(question, passages)
    if all(each.sentence is None for each in found):
        return Answer(question.text, reason="the text has no choice near the question's words")
    confidences = ranker.confidences([each.features for each in found])
    # A choice that the text does not support is never put above one that it does.
    is_shown = np.array([each.sentence is not None for each in found])
    confidences[~is_shown] = np.minimum(confidences[~is_shown], confidences[is_shown].min())
    candidates = (
        Candidate(
            choice,
            float(confidence),
            () if at is None else (passages.evidence(at),),
            signals(features),
        )
        for choice, confidence, (features, at) in zip(
            question.choices, confidences, found, strict=True
        )
    )
    ranked = sorted(candidates, key=lambda each: (each.confidence, each.attested), reverse=True)
    return Answer(question.text, tuple(ranked))


def by_association(question: Question, passages: Passages) -> Selection | None:
    """The paper's method alone."""
    hits = ParagraphCounts(passages)
    found = [each for each in keywords(question.text, passages.index.code) if hits(each.text)]
    limits = Thresholds.for_pages(len(passages.index.layout.line_bounds) - 1)
    return select_choice(found[:_MOST_KEYWORDS], question.choices, hits, limits)


def supports(question: Question, passages: Passages) -> list[Support]:
    terms, selection = passages.terms(question.text), by_association(question, passages)
    found = []
    for number, choice in enumerate(question.choices):
        features, sentence = _support(question.text, terms, choice, passages)
        associated = _association_features(selection, number) if selection else {}
        found.append(Support({BIAS: 1.0} | features | associated, sentence))
    return found


def _association_features(selection: Selection, choice: int) -> Features:
    chosen, rule, association = selection
    decided = "ratio" if rule == BY_RATIO else "agreement" if rule == 1 else "rules"
    return {
        f"chosen by {decided}": float(choice == chosen),
        "forward association": association.forward(choice),
        "backward association": association.backward(choice),
    }


def _support(question: str, terms: Terms, choice: str, passages: Passages) -> Support:
    own = passages.terms(choice)
    sentences, strengths = _uses(choice, own, passages)
    # A word of the choice itself is no sign that its sentence is about the question.
    others = Terms(terms.stems, terms.weights * [stem not in own.stems for stem in terms.stems])
    coverage = passages.coverage(others, sentences)
    fit = coverage.total * strengths
    if fit.max(initial=0) < _LEAST_COVERAGE:
        return Support({"not found": 1.0})
    read = best(fit, _READ)
    weights = dict(zip(*others, strict=True))
    close = [_closeness(question, weights, choice, int(sentences[at]), passages) for at in read]
    features = {
        name: float((values * strengths).max()) for name, values in coverage._asdict().items()
    }
    features |= {name: max(each[name] for each in close) for name in close[0]}
    features |= {
        "fit squared": float(fit.max() ** 2),
        "uses": math.log(len(sentences)) / 5,
    }
    shown = max(zip(read, close, strict=True), key=lambda r: fit[r[0]] + r[1]["words beside"])[0]
    return Support(features, int(sentences[shown]))


def _uses(choice: str, own: Terms, passages: Passages) -> tuple[Ints, Floats]:
    """The sentences that hold a choice, and how much of it each holds."""
    if len(exact := passages.with_phrase(choice)):
        return exact, np.ones(len(exact))
    shares = passages.shares(own)
    partly = np.flatnonzero(shares > _LEAST_SHARE)
    return partly, shares[partly]


def _closeness(
    question: str, weights: dict[str, float], choice: str, sentence: int, passages: Passages
) -> Features:
    """Whether the choice stands in its sentence as the interrogative does in the question."""
    said, scale = wording(passages.index.code), wording(passages.index.code).letters_per_character
    written = passages.index.sentence(sentence)
    text, asked, wanted = letters(written), letters(question), letters(choice)
    places, start = [], 0
    for word in passages.language.words(written):
        places.append((word.stem, start, start := start + len(letters(word.surface))))
    own = {word.stem for word in passages.content_words(choice)}
    spans = [(at, at + len(wanted)) for at in range(len(text)) if text.startswith(wanted, at)]
    spans = spans or [(first, last) for stem, first, last in places if stem in own]
    beside: dict[str, float] = {}
    for stem, first, last in places:
        if stem in weights and spans:
            distance = min(max(first - stop, at - last, 0) for at, stop in spans) / scale
            beside[stem] = max(beside.get(stem, 0), weights[stem] / (1 + distance / _HALF_DISTANCE))
    features = {
        "words beside": float(sum(beside.values())),
        "letters shared": shared_grams(asked, text, 3 * scale),
        "letters in order": shared_in_order(asked, text),
        "same before": 0.0,
        "same after": 0.0,
    }
    if spans and (gap := said.interrogative.search(question)):
        size = _CONTEXT * scale
        before, after = (
            letters(question[: gap.start()])[-size:],
            letters(question[gap.end() :])[:size],
        )
        features["same before"] = max(
            shared_grams(before, text[max(at - size, 0) : at], 2) for at, _ in spans
        )
        features["same after"] = max(
            shared_grams(after, text[at : at + size], 2) for _, at in spans
        )
    return features
