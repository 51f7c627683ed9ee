"""Counting subtrees in parallel text, and fitting the features' weights on a parallel treebank."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import minimize
from scipy.sparse import csr_array
from scipy.special import expit

from shared.analysis.bitext.features import BilingualFeatures
from shared.analysis.bitext.lexicon import Lexicon
from shared.analysis.bitext.model import BitextModel
from shared.analysis.bitext.pairs import read_translations
from shared.analysis.bitext.subtrees import Subtrees
from shared.analysis.clauses.scope import constrain_scope
from shared.analysis.conllu import TreebankSentence
from shared.analysis.english.parser import shipped_parser
from shared.analysis.japanese.dependencies import Cascade
from shared.analysis.japanese.gold import gold_bunsetsu
from shared.analysis.japanese.model import shipped_model
from shared.analysis.japanese.parser import ChunkedLines, LogOdds, Revise, chunk_lines, find_heads
from shared.analysis.japanese.projection import project_heads
from shared.analysis.japanese.windows import Indices

# The penalty on squared weights, chosen by cross-validation. More trusts a translation less.
PENALTY = 25.0


class Question(NamedTuple):
    """One that the parser asks: does this bunsetsu modify that one?"""

    line: int
    features: list[str]
    log_odds: float  # Without the translation.
    modifies: bool


def count_subtrees(japanese: Sequence[str], english: Sequence[str], lexicon: Lexicon) -> Subtrees:
    lines = chunk_lines(shipped_model(), japanese)
    translations = read_translations(lines, english, shipped_parser(), lexicon)
    heads = find_heads(shipped_model(), lines, [constrain_scope]).tolist()
    nothing = Subtrees({}, frozenset())
    features = BilingualFeatures(lines, Cascade(lines.chunks), translations, nothing)
    keys = map(features.bilingual_subtree, range(len(heads)), heads)
    return Subtrees.of(translations, (key for key in keys if key is not None))


def train(
    model: BitextModel, treebank: Sequence[TreebankSentence], english: Sequence[str]
) -> BitextModel:
    """The model with new weights. `english` has a translation of each sentence."""
    return replace(model, weights=fit(questions(model, treebank, english)))


def questions(
    model: BitextModel, treebank: Sequence[TreebankSentence], english: Sequence[str]
) -> list[Question]:
    """Run the parser with the treebank as its judge. English is parsed as it will be in use."""
    lines = chunk_lines(shipped_model(), [sentence.text for sentence in treebank])
    translations = read_translations(lines, english, shipped_parser(), model.lexicon)
    gold = project_heads(lines, list(map(gold_bunsetsu, treebank)))
    numbers = np.repeat(np.arange(len(treebank)), np.diff(lines.bounds())).tolist()
    asked = []

    def oracle(lines: ChunkedLines, cascade: Cascade) -> Revise:
        features = BilingualFeatures(lines, cascade, translations, model.subtrees)

        def revise(modifiers: Indices, heads: Indices, log_odds: LogOdds) -> LogOdds:
            for m, h, odds in zip(modifiers.tolist(), heads.tolist(), log_odds, strict=True):
                if gold[m] >= h:
                    asked.append(Question(numbers[m], features.of(m, h), odds, gold[m] == h))
            right = np.where(gold[modifiers] <= heads, 1.0, -1.0)
            return np.where(gold[modifiers] >= 0, right, log_odds)

        return revise

    find_heads(shipped_model(), lines, [constrain_scope, oracle])
    return asked


def fit(asked: Sequence[Question], penalty: float = PENALTY) -> dict[str, float]:
    """Logistic regression, in which the features add to the parser's own log odds."""
    names = sorted({feature for question in asked for feature in question.features})
    numbers = {name: number for number, name in enumerate(names)}
    columns = [numbers[feature] for question in asked for feature in question.features]
    bounds = np.cumsum([0, *(len(question.features) for question in asked)])
    matrix = csr_array((np.ones(len(columns)), columns, bounds), (len(asked), len(names)))
    offsets = np.array([question.log_odds for question in asked])
    labels = np.array([question.modifies for question in asked])

    def loss(weights: NDArray[np.float64]) -> tuple[float, NDArray[np.float64]]:
        scores = offsets + matrix @ weights
        value = (np.logaddexp(0, scores) - labels * scores).sum() + penalty / 2 * weights @ weights
        return value, matrix.T @ (expit(scores) - labels) + penalty * weights

    if not names:
        return {}
    fitted = minimize(loss, np.zeros(len(names)), jac=True, method="L-BFGS-B").x
    return {name: w for name, w in zip(names, fitted.round(3).tolist(), strict=True) if w}
