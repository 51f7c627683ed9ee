"""Constraining the parser where it asks whether a clause or a phrase modifies a predicate."""

import math

import numpy as np

from shared.analysis.clauses.candidates import TEMPLATES, Candidates
from shared.analysis.clauses.decision_list import DecisionList
from shared.analysis.clauses.heads import ClauseHeads
from shared.analysis.clauses.model import ScopeModel, shipped_model
from shared.analysis.japanese.dependencies import Cascade
from shared.analysis.japanese.parser import ChunkedLines, LogOdds, Revise
from shared.analysis.japanese.windows import Indices

# All were chosen by cross-validation. A rule that is right 99 times in 100 settles the question.
# Below that, the ranker is right more often than the list.
SURE = math.log(99)
# The parser's say beside the ranker's, for a clause and for any other phrase. More suits UD
# Japanese GSD, on which the parser was trained, and less suits Wikipedia.
_CLAUSE_WEIGHT, _PHRASE_WEIGHT = 0.3, 1.0


def constrain_scope(lines: ChunkedLines, _: Cascade, model: ScopeModel | None = None) -> Revise:
    model = model or shipped_model()
    clauses = ClauseHeads(lines.chunks)
    candidates = Candidates(clauses)
    scores = model.ranker.log_odds(TEMPLATES, candidates.features())
    margins = _margins(candidates.modifiers, scores)
    size = len(clauses.predicates)
    keys = candidates.modifiers * size + candidates.heads

    def revise(modifiers: Indices, heads: Indices, log_odds: LogOdds) -> LogOdds:
        asked = candidates.ranked[modifiers] & clauses.predicates[heads]
        modifiers, heads = modifiers[asked], heads[asked]
        ranked = margins[np.searchsorted(keys, modifiers * size + heads)]
        of_clause = clauses.subordinate[modifiers]
        weights = np.where(of_clause, _CLAUSE_WEIGHT, _PHRASE_WEIGHT)
        ranked = (ranked + weights * log_odds[asked]) / (1 + weights)
        ruled = np.zeros_like(ranked)
        ruled[of_clause] = decisions(
            model.decision_list, clauses, modifiers[of_clause], heads[of_clause]
        )
        revised = log_odds.copy()
        revised[asked] = np.where(abs(ruled) > SURE, ruled, ranked)
        return revised

    return revise


def decisions(
    rules: DecisionList, clauses: ClauseHeads, modifiers: Indices, heads: Indices
) -> LogOdds:
    endings, numbers = clauses.endings, clauses.ending_numbers
    pairs = zip(numbers[modifiers].tolist(), numbers[heads].tolist(), strict=True)
    return np.array([rules.decide(endings[first], endings[second]) for first, second in pairs])


def _margins(modifiers: Indices, scores: LogOdds) -> LogOdds:
    """By how much each candidate beats the best of those beyond it."""
    margins: list[float] = []
    owner, best = -1, -math.inf
    for modifier, score in zip(modifiers[::-1].tolist(), scores[::-1].tolist(), strict=True):
        if modifier != owner:
            owner, best = modifier, -math.inf
        margins.append(score - best)
        best = max(best, score)
    return np.array(margins[::-1])
