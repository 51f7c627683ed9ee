"""The sentences that may answer a why-question, and how well each fits it."""

import math
import re
from collections.abc import Mapping, Sequence
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from shared.languages.words import Tag, Word
from workers.arrays import Floats, Ints, best
from workers.questions.overlap import letters, shared_grams, shared_in_order
from workers.questions.passages import Passages, Terms
from workers.questions.ranker import BIAS, Features

#: As many as the paper ranks.
CANDIDATES = 20
#: The paper's clue terms.
CLUES = ("理由", "原因", "要因")
# The sentences with the most of the question, whose neighbours are then looked at too.
_SEEDS = 150
# The words that end a question are its effect. So many of them are looked for.
_EFFECT_TERMS = 2
# A term says less of a sentence if others within this many sentences have it too.
_RIVALS = 3
# A cue within so many characters of the start, as in そのため, points to the sentence before.
_OPENING = 3

_KANJI = re.compile("[一-鿿]")
_CAUSE = re.compile(
    "ため|為|ので|(?<=[たるいだ])から|ことから|ことで|によ[りるっ]|せい|おかげ|理由|原因|要因|きっかけ"
    "|を受け|目的|ゆえ|故に"
)
#: A heading that asks the same is no answer, but what follows it may be.
_ASKS = re.compile("(?:[?？]|(?:です|ます|の|ろう|ょう)か。?)$")
#: A sentence that gives the cause of the one before it,
_EXPLAINS = re.compile(
    "^(?:なぜなら|というのも|(?:これ|それ)は|(?:その|この|主な)?(?:理由|原因|要因|背景))"
    "|(?:から|ため|為|せい|おかげ)(?:だ|で|と|に他)[^、]{0,12}$"
)
#: and one that gives its effect.
_FOLLOWS = re.compile(
    "^(?:(?:その|この)(?:ため|為|結果|ことから|ことにより|せい|ような)|これ(?:により|によって|を受け|が)"
    "|それ(?:により|ゆえ|で|が)|したがって|従って|よって|だから|ですから|そこで|ゆえに|結果)"
)


class Retrieved(NamedTuple):
    sentence: int
    words: Sequence[Word]
    features: Features


def retrieve(question: str, passages: Passages) -> list[Retrieved]:
    """Best first."""
    terms, last = passages.terms(question), passages.index.sentence_count - 1
    seeds = best(passages.shares(terms), _SEEDS)
    sentences = np.unique(np.clip(np.concatenate([seeds - 1, seeds, seeds + 1]), 0, last))
    ranked = sentences[best(passages.coverage(terms, sentences).total, 2 * CANDIDATES)].tolist()
    statements = [at for at in ranked if not _ASKS.search(passages.index.sentence(at))]
    if not len(sentences := np.array(statements[:CANDIDATES])):
        return []
    measures, found = _term_measures(question, terms, sentences, passages), []
    for place, sentence in enumerate(sentences.tolist()):
        words = passages.language.words(passages.index.sentence(sentence))
        features = {name: float(values[place]) for name, values in measures.items()}
        features |= _likeness(question, terms, sentence, words, passages)
        features |= _causality(terms, features, sentence, words, passages)
        found.append(Retrieved(sentence, words, features))
    return found


def proximity(places: Mapping[str, Sequence[int]], rarities: Mapping[str, float]) -> float:
    """Equation 1 of Oh et al. (2012). `rarities` are N / df, and `places` are in characters."""

    def score(first: str, second: str) -> float:
        distance = min(abs(a - b) for a in places[first] for b in places[second])
        return max(math.log(rarities[second] / (2 * max(distance, 0.5))), 0)

    return max((sum(score(first, second) for second in places) for first in places), default=0.0)


def _term_measures(
    question: str, terms: Terms, sentences: Ints, passages: Passages
) -> dict[str, Floats]:
    """Where the question's terms are: in each sentence, beside it or around it."""
    steps = np.arange(-_RIVALS, _RIVALS + 1)
    window = np.clip(sentences[:, None] + steps, 0, len(passages.documents) - 1)
    is_there = (window == sentences[:, None] + steps) & (
        passages.documents[window] == passages.documents[sentences, None]
    )
    held = passages.holders(terms, window) & is_there  # By term, sentence and step.
    before, own, after = (held[:, :, _RIVALS + step] for step in (-1, 0, 1))
    coverage = passages.coverage(terms, sentences)
    names = {word.stem for word in passages.content_words(question) if word.tag == Tag.NAME}
    named = Terms(terms.stems, terms.weights * [stem in names for stem in terms.stems])
    return coverage._asdict() | {
        "sentence before": terms.weights @ before,
        "sentence after": terms.weights @ after,
        "new in this sentence": terms.weights @ (own & ~before),
        "only in this sentence": terms.weights @ (own / np.maximum(held.sum(axis=2), 1)),
        "effect": own[-_EFFECT_TERMS:].mean(axis=0),
        "last term": own[-1],
        "names missing": named.weights.sum() - passages.coverage(named, sentences).around,
    }


def _likeness(
    question: str, terms: Terms, sentence: int, words: Sequence[Word], passages: Passages
) -> Features:
    asked, text = letters(question), letters(passages.index.sentence(sentence))
    places: dict[str, list[int]] = {}
    start = 0
    for word in words:
        if word.stem in terms.stems or word.stem in CLUES:
            places.setdefault(word.stem, []).append(start)
        start += len(word.surface)
    count = passages.index.sentence_count + 1
    rarities = {stem: count / max(len(passages.with_stem(stem)), 1) for stem in places}
    others = [word for word in words if word.tag < Tag.JOINER and word.stem not in terms.stems]
    return {
        BIAS: 1.0,
        "proximity": proximity(places, rarities) / (len(terms.stems) * math.log(count)),
        "kanji shared": shared_grams("".join(_KANJI.findall("".join(terms.stems))), text, 1),
        "pairs shared": shared_grams(asked, text, 2),
        "letters in order": shared_in_order(asked, text),
        "other words": math.log1p(len(others)) / 3,
        "says little else": float(len(others) < 3),
    }


def _causality(
    terms: Terms, measures: Features, sentence: int, words: Sequence[Word], passages: Passages
) -> Features:
    """Whether the sentence gives a cause, and whether what the question names is its effect."""
    text, own = passages.index.sentence(sentence), measures["sentence"]
    following = (
        passages.index.sentence(sentence + 1) if sentence + 1 < len(passages.documents) else ""
    )
    cause = _CAUSE.search(text, _OPENING)
    ends = accumulate(len(word.surface) for word in words)
    effect = {
        word.stem for word, end in zip(words, ends, strict=True) if cause and end > cause.end()
    }
    explained = float(terms.weights @ [stem in effect for stem in terms.stems])
    unexplained = max(own - explained, 0.0)
    is_reply = sentence > 0 and _ASKS.search(passages.index.sentence(sentence - 1))
    return {
        "has a cause": float(bool(cause)),
        "has a clue": float(any(clue in text for clue in CLUES)),
        "effect after its cause": explained,
        "explains the sentence before": measures["sentence before"]
        * bool(is_reply or _EXPLAINS.search(text)),
        "leads to the next sentence": measures["sentence after"] * bool(_FOLLOWS.search(following)),
        "explained by the next sentence": unexplained * bool(_EXPLAINS.search(following)),
        "follows from the sentence before": unexplained * bool(_FOLLOWS.search(text)),
    }
