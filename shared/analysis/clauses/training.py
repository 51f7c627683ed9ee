"""Learning the scope of clauses from sentences with dependencies."""

from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import minimize
from scipy.sparse import csr_array

from shared.analysis.clauses.candidates import TEMPLATES, Candidates
from shared.analysis.clauses.corpus import ParsedSentence
from shared.analysis.clauses.decision_list import DecisionList, Example
from shared.analysis.clauses.heads import ClauseHeads
from shared.analysis.clauses.model import ScopeModel
from shared.analysis.japanese.fitting import example_rows
from shared.analysis.japanese.linear import Classifier
from shared.analysis.japanese.model import shipped_model
from shared.analysis.japanese.parser import chunk_lines
from shared.analysis.japanese.projection import project_heads
from shared.analysis.japanese.windows import Flags, Indices
from shared.errors import InputError

Floats = NDArray[np.float64]

# Chosen by cross-validation. The ranker learns clauses mainly from the corpus, and other phrases
# mainly from the parser's treebank. An example from the other file counts for this much.
_LESSER_WEIGHT = 0.5
# The penalty on squared weights. A smaller one follows the examples more closely.
_PENALTY = 20.0
# Rarer features are left out, to keep the model small.
_LEAST_USES = 4
_ITERATIONS = 30


def train(
    sentences: Sequence[ParsedSentence],
    treebank: Sequence[ParsedSentence] = (),
    name: str = "The corpus",
) -> ScopeModel:
    """Learn from the analyser's own bunsetsu, since those are what the model will see."""
    corpus = [*sentences, *treebank]
    lines = chunk_lines(shipped_model(), [sentence.text for sentence in corpus])
    gold = project_heads(lines, [sentence.bunsetsu for sentence in corpus])
    clauses = ClauseHeads(lines.chunks)
    candidates = Candidates(clauses)
    modifiers = candidates.modifiers
    right = gold[modifiers] == candidates.heads
    if not (right & clauses.subordinate[modifiers]).any():
        raise InputError(f"{name}: holds no subordinate clause. Give more Japanese sentences.")
    usable = np.isin(modifiers, modifiers[right])
    rows = example_rows(TEMPLATES, candidates.features())[usable]
    in_corpus = modifiers < lines.bounds()[len(sentences)]
    weights = np.where(in_corpus == clauses.subordinate[modifiers], 1, _LESSER_WEIGHT)
    ranker = _fit_ranker(rows, modifiers[usable], right[usable], weights[usable])
    return ScopeModel(DecisionList.learn(_examples(candidates, gold)), ranker)


def _examples(candidates: Candidates, gold: Indices) -> Iterator[Example]:
    """As in the paper, a pair is left out if its first clause modifies an earlier one."""
    clauses, modifiers, heads = candidates.clauses, candidates.modifiers, candidates.heads
    second = clauses.predicates & ~clauses.chunks.sentence_ends()
    kept = clauses.subordinate[modifiers] & second[heads] & (gold[modifiers] >= heads)
    endings = [clauses.endings[n] for n in clauses.ending_numbers.tolist()]
    for modifier, head in zip(modifiers[kept].tolist(), heads[kept].tolist(), strict=True):
        yield Example(endings[modifier], endings[head], bool(gold[modifier] == head))


def _fit_ranker(
    rows: NDArray[np.int32], modifiers: Indices, right: Flags, weights: Floats
) -> Classifier:
    """A conditional logit model: the candidates of one modifier share a softmax."""
    bounds = np.arange(len(rows) + 1) * rows.shape[1]
    kept = np.flatnonzero(np.bincount(rows.ravel()) >= _LEAST_USES)
    matrix = csr_array((np.ones(rows.size), rows.ravel(), bounds))[:, kept]
    firsts = np.flatnonzero(np.diff(modifiers, prepend=-1))
    sizes = np.diff(firsts, append=len(modifiers))

    def loss(vector: Floats) -> tuple[float, Floats]:
        scores = matrix @ vector
        log_chances = scores - np.repeat(np.logaddexp.reduceat(scores, firsts), sizes)
        value = _PENALTY / 2 * (vector @ vector) - (weights * log_chances)[right].sum()
        return value, _PENALTY * vector + matrix.T @ (weights * (np.exp(log_chances) - right))

    options = {"maxiter": _ITERATIONS}
    fitted = minimize(loss, np.zeros(len(kept)), jac=True, method="L-BFGS-B", options=options)
    return Classifier.rounded(kept, fitted.x)
