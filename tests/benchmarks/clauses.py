"""How well the parser finds the scope of subordinate clauses, from raw text.

    python -m tests.benchmarks.clauses PAIRS.jsonl TREEBANK.conllu [--folds 4]

PAIRS has `text`, `bunsetsu` and `pairs`: two bunsetsu, and "modify" or "beyond". With --folds, the
two files are the training data, and each part is parsed by models that did not see it.
"""

import argparse
import zlib
from collections import defaultdict
from dataclasses import replace
from functools import partial
from pathlib import Path
from statistics import mean

import numpy as np

from shared.analysis.clauses.corpus import read_corpus
from shared.analysis.clauses.decision_list import DecisionList
from shared.analysis.clauses.heads import ClauseHeads
from shared.analysis.clauses.model import shipped_model as shipped_scope
from shared.analysis.clauses.scope import SURE, constrain_scope, decisions
from shared.analysis.clauses.training import train
from shared.analysis.conllu import read_treebank
from shared.analysis.japanese.analyser import analyse
from shared.analysis.japanese.bunsetsu import Joined
from shared.analysis.japanese.model import JapaneseModel, shipped_model
from shared.analysis.japanese.training import train_syntax
from shared.analysis.labelled import read_labelled
from tests.benchmarks.japanese import Score, windows_of


def list_alone(rules, least):
    """The paper's method: every rule with a log likelihood ratio above `least` is obeyed."""

    def constraint(lines, _cascade):
        clauses = ClauseHeads(lines.chunks)

        def revise(modifiers, heads, log_odds):
            asked = clauses.subordinate[modifiers] & clauses.predicates[heads]
            ratios = decisions(rules, clauses, modifiers, heads)
            return np.where(asked & (abs(ratios) > least), ratios, log_odds)

        return revise

    return constraint


def systems(scope):
    no_list = replace(scope, decision_list=DecisionList({}))
    return {
        "parser alone": [],
        "list, every rule": [list_alone(scope.decision_list, 0)],
        "list, 90% rules": [list_alone(scope.decision_list, np.log(9))],
        "list, sure rules": [list_alone(scope.decision_list, SURE)],
        "ranker": [partial(constrain_scope, model=no_list)],
        "sure rules and ranker": [partial(constrain_scope, model=scope)],
    }


def judged_pairs(records, analyses):
    for record, analysis in zip(records, analyses, strict=True):
        ends = [phrase.end for phrase in analysis.bunsetsu]
        for *pair, label in record["pairs"]:
            first, second = np.searchsorted(ends, [record["bunsetsu"][n][1] for n in pair])
            yield bool(analysis.bunsetsu[first].head == second) == (label == "modify")


def parser_of(sentences):
    chunker, windows = shipped_model().expressions, windows_of(sentences)
    joined = Joined.of(windows, chunker.forms, chunker.functional(windows))
    return JapaneseModel(chunker, *train_syntax(sentences, windows, joined))


def part(items, folds, chosen, *, held_out):
    return [item for item, fold in zip(items, folds, strict=True) if (fold == chosen) == held_out]


def trials(arguments):
    """A parser, a model of scope, and the records and sentences to try them on."""
    records = read_labelled(arguments.pairs, dict, "those in the help")
    treebank = read_treebank(arguments.treebank)
    if not arguments.folds:
        yield shipped_model(), shipped_scope(), records, treebank
        return
    corpus, further = read_corpus(arguments.pairs), read_corpus(arguments.treebank)
    articles = [zlib.crc32(r["id"].split("-")[0].encode()) % arguments.folds for r in records]
    lines = [n % arguments.folds for n in range(len(treebank))]
    for fold in range(arguments.folds):
        rest, held = (partial(part, chosen=fold, held_out=flag) for flag in (False, True))
        scope = train(rest(corpus, articles), rest(further, lines))
        yield (
            parser_of(rest(treebank, lines)),
            scope,
            held(records, articles),
            held(treebank, lines),
        )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pairs", type=Path)
    parser.add_argument("treebank", type=Path)
    parser.add_argument("--folds", type=int)
    right, scores = defaultdict(list), defaultdict(Score)
    for model, scope, records, sentences in trials(parser.parse_args()):
        records = [record for record in records if record["pairs"]]
        for name, constraints in systems(scope).items():
            analyses = analyse(model, [record["text"] for record in records], constraints)
            right[name] += judged_pairs(records, analyses)
            scores[name].add(model, sentences, constraints)
    print(f"Accuracy on {len(right['ranker']):,} pairs, and F1 of the treebank's dependencies")
    for name, score in scores.items():
        f1 = 2 * score.right["dependencies"] / score.total["dependencies"]
        print(f"  {name:24}{mean(right[name]):.4f}  {f1:.4f}")


if __name__ == "__main__":
    main()
