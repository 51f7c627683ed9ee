"""Training the tagger, and the parser with a dynamic oracle (Goldberg and Nivre 2013)."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from shared.analysis.conllu import TreebankSentence
from shared.analysis.english import tagger, transitions
from shared.analysis.english.parser import EnglishParser
from shared.analysis.english.perceptron import Perceptron, Rows, Weights
from shared.analysis.english.tagger import TAGS
from shared.analysis.english.transitions import MOVES, SHIFT, Configurations
from shared.analysis.english.words import Sentences
from shared.analysis.japanese.windows import Indices
from shared.errors import InputError

# More passes and more weights are a little more accurate, and cost time and size.
_TAGGER_PASSES, _PARSER_PASSES = 4, 8
_TAGGER_WEIGHTS, _PARSER_WEIGHTS = 80_000, 300_000
# How many words or sentences share an update. Larger batches are faster, and learn less a pass.
_TAGGER_BATCH, _PARSER_BATCH = 200, 96
# The right class must win by this much, or the weights are updated.
_MARGIN = 30


def train(treebank: Sequence[TreebankSentence], name: str = "The treebank") -> EnglishParser:
    words = [word for sentence in treebank for word in sentence.words]
    if all(word.head is None for word in words) or not any(word.upos in TAGS for word in words):
        raise InputError(f"{name}: has no HEAD or no UPOS. Give a treebank with both.")
    sentences = Sentences([[word.form for word in sentence.words] for sentence in treebank])
    rows = tagger.features(sentences)
    gold_tags = np.array([TAGS.index(word.upos) if word.upos in TAGS else 0 for word in words])

    # The parser learns from tags with the usual mistakes: each half is tagged by the other.
    tags = np.full(len(sentences), -1, np.intp)
    odd = np.searchsorted(sentences.roots, sentences.places) % 2 == 1
    for half in (odd, ~odd):
        scores = _train_tagger(rows[~half], gold_tags[~half]).scores(rows[half])
        tags[sentences.places[half]] = scores.argmax(axis=1)

    heads = np.zeros(len(sentences), np.intp)
    for sentence, first, root in zip(treebank, sentences.firsts, sentences.roots, strict=True):
        heads[first:root] = [root if w.head is None else first + w.head for w in sentence.words]
    return EnglishParser(_train_tagger(rows, gold_tags), _train_moves(sentences, tags, heads))


def _train_tagger(rows: Rows, tags: Indices) -> Weights:
    perceptron, random = Perceptron(tagger.CONJUNCTIONS.size, len(TAGS)), np.random.default_rng(0)
    for _ in range(_TAGGER_PASSES):
        for batch in np.array_split(random.permutation(len(tags)), len(tags) // _TAGGER_BATCH + 1):
            scores = perceptron.scores(rows[batch])
            scores[np.arange(len(batch)), tags[batch]] -= _MARGIN
            perceptron.update(rows[batch], tags[batch], scores.argmax(axis=1))
    return perceptron.averaged(_TAGGER_WEIGHTS)


def _train_moves(sentences: Sentences, tags: Indices, heads: Indices) -> Weights:
    perceptron = Perceptron(transitions.CONJUNCTIONS.size, len(MOVES))
    random, lengths = np.random.default_rng(0), sentences.roots - sentences.firsts
    for done in range(_PARSER_PASSES):
        # Sentences of about one length end together, which saves steps.
        order = np.argsort(lengths * random.uniform(1, 1.5, len(lengths)))
        batches = np.array_split(order, len(order) // _PARSER_BATCH + 1)
        configurations = Configurations(sentences, tags)
        learn = partial(_learn, perceptron, _Oracle(heads), done > 0)
        for number in random.permutation(len(batches)):
            configurations.run(batches[number], learn)
    return perceptron.averaged(_PARSER_WEIGHTS)


class _Oracle:
    """Counts the right arcs that each move would make impossible."""

    def __init__(self, heads: Indices) -> None:
        self._heads = heads
        self._on_stack = np.zeros(len(heads), np.bool_)
        # How many of each word's dependents are in the buffer, and how many on the stack.
        self._unread = np.bincount(heads[heads > 0], minlength=len(heads))
        self._stacked = np.zeros(len(heads), np.intp)

    def costs(self, configurations: Configurations) -> Indices:
        top, front = configurations.top, configurations.front
        head, front_head, lost = self._heads[top], self._heads[front], self._unread[top]
        shift = self._stacked[front] + (self._on_stack[front_head] & (front_head != top))
        left = lost + ((head == configurations.below[top]) | (head > front))
        return np.column_stack([shift, left, lost + (head >= front)])

    def follow(self, configurations: Configurations, moves: Indices) -> None:
        pushed, popped = configurations.front[moves == SHIFT], configurations.top[moves != SHIFT]
        self._on_stack[pushed], self._on_stack[popped] = True, False
        self._unread[self._heads[pushed]] -= 1
        self._stacked[self._heads[pushed]] += 1
        self._stacked[self._heads[popped]] -= 1


def _learn(
    perceptron: Perceptron, oracle: _Oracle, explore: bool, state: Configurations, rows: Rows
) -> Indices:
    scores = state.allowed(perceptron.scores(rows))
    costs = np.where(np.isfinite(scores), oracle.costs(state), np.inf)
    cheapest = costs == costs.min(axis=1, keepdims=True)
    right = np.where(cheapest, scores, -np.inf).argmax(axis=1)
    perceptron.update(rows, right, (scores - _MARGIN * cheapest).argmax(axis=1))
    moves: Indices = scores.argmax(axis=1) if explore else right
    oracle.follow(state, moves)
    return moves
