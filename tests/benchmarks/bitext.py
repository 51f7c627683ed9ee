"""What a translation adds to the Japanese parser, and how good the English parser is.

    python -m tests.benchmarks.bitext JA.conllu EN.conllu [--folds 5]

The two files hold the same sentences. With --folds they are the training data, and each part is
parsed with weights from the others. Japanese figures are F1 from raw text, by spans of characters.
The p-value is two-sided, from a permutation test that pairs each sentence's two parses.
"""

import argparse
import time
from dataclasses import replace
from pathlib import Path
from statistics import mean

import numpy as np

from shared.analysis.bitext import features
from shared.analysis.bitext.analyser import BitextAnalyser
from shared.analysis.bitext.model import shipped_model as shipped_bitext
from shared.analysis.bitext.training import PENALTY, fit, questions
from shared.analysis.clauses.scope import constrain_scope
from shared.analysis.conllu import read_treebank
from shared.analysis.english.parser import shipped_parser
from shared.analysis.japanese.analyser import analyse
from shared.analysis.japanese.gold import gold_bunsetsu
from shared.analysis.japanese.model import shipped_model
from tests.benchmarks.japanese import items

FEATURE_SETS = {
    "original features": features.ORIGINAL,
    "and verified": features.ORIGINAL + features.VERIFIED,
    "all but verified": features.ORIGINAL + features.ADDED,
    "all features": features.TEMPLATES,
}


def counts(treebank, analyses):
    """For each sentence, the right dependencies, and those wanted and found together."""
    rows = []
    for sentence, analysis in zip(treebank, analyses, strict=True):
        parses = (gold_bunsetsu(sentence), analysis.bunsetsu)
        wanted, found = (items([], [], bunsetsu)["dependencies"] for bunsetsu in parses)
        rows.append((len(wanted & found), len(wanted) + len(found)))
    return np.array(rows)


def report(name, treebank, analyses, baseline):
    right, total = counts(treebank, analyses).T
    gains = right - baseline[:, 0]
    signs = np.random.default_rng(0).choice([-1, 1], (20_000, np.count_nonzero(gains)))
    p = np.mean(abs(signs @ gains[gains != 0]) >= abs(gains.sum()))
    f1, gain = 2 * right.sum() / total.sum(), 200 * gains.sum() / total.sum()
    print(
        f"  {name:26}{f1:.4f}  {gain:+.2f} points  p = {p:.3f}  "
        f"sentences better {sum(gains > 0)}, worse {sum(gains < 0)}"
    )


def parsed(model, lines, texts):
    analyser = BitextAnalyser(shipped_model(), [constrain_scope], shipped_parser(), model)
    return analyser.analyse(lines, texts)[0]


def cross_validated(asked, lines, texts, folds, penalty):
    analyses = [None] * len(lines)
    for fold in range(folds):
        weights = fit([question for question in asked if question.line % folds != fold], penalty)
        model = replace(shipped_bitext(), weights=weights)
        analyses[fold::folds] = parsed(model, lines[fold::folds], texts[fold::folds])
    return analyses


def only(templates, asked):
    return [
        each._replace(features=[f for f in each.features if f.partition("=")[0] in templates])
        for each in asked
    ]


def report_english(treebank):
    trees = shipped_parser().parse([[word.form for word in each.words] for each in treebank])
    pairs = [
        pair
        for sentence, tree in zip(treebank, trees, strict=True)
        for pair in zip(sentence.words, tree, strict=True)
    ]
    tags = mean(gold.upos == found.tag for gold, found in pairs)
    heads = mean(gold.head == found.head for gold, found in pairs if gold.upos != "PUNCT")
    print(f"English, given the words: tags {tags:.3f}, heads without punctuation {heads:.3f}")


def report_speed(lines, texts):
    start = time.process_time()
    list(analyse(shipped_model(), lines, [constrain_scope]))
    middle = time.process_time()
    parsed(shipped_bitext(), lines, texts)
    print(f"CPU time: {(time.process_time() - middle) / (middle - start):.1f} times that without")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("japanese", type=Path)
    parser.add_argument("english", type=Path)
    parser.add_argument("--folds", type=int)
    parser.add_argument("--penalty", type=float, default=PENALTY)
    arguments = parser.parse_args()
    treebank, english = read_treebank(arguments.japanese), read_treebank(arguments.english)
    lines, texts = ([sentence.text for sentence in side] for side in (treebank, english))
    report_english(english)
    plain = list(analyse(shipped_model(), lines, [constrain_scope]))
    baseline = counts(treebank, plain)
    report("no scope, no translation", treebank, analyse(shipped_model(), lines), baseline)
    report("no translation", treebank, plain, baseline)
    if arguments.folds:
        asked = questions(shipped_bitext(), treebank, texts)
        for name, templates in FEATURE_SETS.items():
            chosen = only(set(templates), asked)
            analyses = cross_validated(chosen, lines, texts, arguments.folds, arguments.penalty)
            report(name, treebank, analyses, baseline)
    else:
        report("translation", treebank, parsed(shipped_bitext(), lines, texts), baseline)
        shifted = parsed(shipped_bitext(), lines, texts[1:] + texts[:1])
        report("another line's", treebank, shifted, baseline)
        report_speed(lines, texts)


if __name__ == "__main__":
    main()
