"""The accuracy and speed of the Japanese analyser.

    python -m tests.benchmarks.japanese TRAIN.conllu DEV.conllu [--forms TSUTSUJI.tsv] [--folds 5]

Every figure is from raw text, by spans of characters. --folds adds cross-validation on TRAIN,
which is the figure to choose settings by.
"""

import argparse
import gzip
import time
from collections import Counter
from dataclasses import replace
from pathlib import Path

from shared.analysis import analyze_lines
from shared.analysis.clauses.scope import constrain_scope
from shared.analysis.conllu import read_treebank
from shared.analysis.japanese.analyser import analyse
from shared.analysis.japanese.bunsetsu import Joined
from shared.analysis.japanese.expression_training import label, train_expressions
from shared.analysis.japanese.forms import ExpressionForms
from shared.analysis.japanese.gold import gold_bunsetsu, gold_expressions
from shared.analysis.japanese.model import JapaneseModel, shipped_model
from shared.analysis.japanese.morphemes import tokenize
from shared.analysis.japanese.parser import chunk_lines, find_heads, functional_spans
from shared.analysis.japanese.training import train, train_syntax
from shared.analysis.japanese.variants import derive_all
from shared.analysis.japanese.windows import Windows

RULES = ("conjugated", "respelled", "polite", "contracted", "particle", "reworded")


def windows_of(sentences):
    return Windows(tokenize([sentence.text for sentence in sentences]))


def items(words, expressions, bunsetsu):
    return {
        "words": {(word.start, word.end) for word in words},
        "expressions": set(expressions),
        "bunsetsu": {(b.start, b.end) for b in bunsetsu},
        "dependencies": {
            (b.start, b.end, bunsetsu[b.head].start) for b in bunsetsu if b.head is not None
        },
    }


class Score:
    def __init__(self):
        self.right, self.total = Counter(), Counter()

    def add(self, model, sentences, constraints=()):
        analyses = analyse(model, [sentence.text for sentence in sentences], constraints)
        for sentence, analysis in zip(sentences, analyses, strict=True):
            functional = [(e.start, e.end) for e in analysis.expressions if e.functional]
            found = items(analysis.tokens, functional, analysis.bunsetsu)
            gold = items(sentence.words, gold_expressions(sentence), gold_bunsetsu(sentence))
            for name, wanted in gold.items():
                self.right[name] += len(wanted & found[name])
                self.total[name] += len(wanted) + len(found[name])
        return self

    def __str__(self):
        return "  ".join(f"{name} {2 * self.right[name] / n:.4f}" for name, n in self.total.items())


def without_joining(model, sentences):
    """A model that looks for no expression, with bunsetsu and dependencies learnt that way."""
    windows = windows_of(sentences)
    chunker = replace(model.expressions, standard=frozenset())
    return JapaneseModel(chunker, *train_syntax(sentences, windows, Joined.nothing(windows)))


def report_folds(sentences, folds):
    joined, plain = Score(), Score()
    for fold in range(folds):
        rest = [sentence for n, sentence in enumerate(sentences) if n % folds != fold]
        model = train(rest)
        joined.add(model, sentences[fold::folds])
        plain.add(without_joining(model, rest), sentences[fold::folds])
    print(f"F1 in {folds} folds\n  joined      {joined}\n  not joined  {plain}")


def occurrences(sentences, forms):
    """The line, tokens and label of each form that is not a part of a longer expression."""
    windows = windows_of(sentences)
    matches = forms.find(windows)
    places = zip(matches.starts.tolist(), matches.ends.tolist(), strict=True)
    examples = zip(places, label(sentences, windows, forms, matches), strict=True)
    return [(windows.lines[at[0]], at, example) for at, example in examples if not example.nested]


def report_held_out(training, dev):
    """For each rule, train without any sentence that holds a form which the rule makes.

    A variant that the treebank never joins has no label, and is not counted.
    """
    derived, sentences = derive_all(), training + dev
    found, windows = occurrences(sentences, ExpressionForms.of(derived)), windows_of(sentences)
    labelled = {example.derivation.variant() for *_, example in found if example.functional}
    print("Forms held out of training: uses, judged right, and if all were called functional")
    for rule in RULES:
        held = [(line, at, e) for line, at, e in found if rule in e.derivation.rules]
        lines = {line for line, *_ in held}
        rest = [sentence for n, sentence in enumerate(training) if n not in lines]
        matches = train_expressions(rest, windows_of(rest), derived).functional(windows)
        marked = set(zip(matches.starts.tolist(), matches.ends.tolist(), strict=True))
        uses = [
            (at in marked, e.functional) for _, at, e in held if e.derivation.variant() in labelled
        ]
        if uses:
            right, functional = sum(a == b for a, b in uses), sum(b for _, b in uses)
            print(
                f"  {rule:11}{len(uses):5}  {right / len(uses):.3f}  {functional / len(uses):.3f}"
            )


def report_coverage(path):
    data = gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes()
    listed = {row.split("\t")[0] for row in data.decode().splitlines()[1:]}
    chunker = shipped_model().expressions
    reduced = [found for form in listed if (found := chunker.forms.reduce(form))]
    standard = sum(found.canonical in chunker.standard for found in reduced)
    share = len(reduced) / len(listed)
    print(f"Of {len(listed):,} forms the rules reduce {len(reduced):,} ({share:.1%}),")
    print(f"  {standard:,} of them to one of the treebank's {len(chunker.standard)} expressions")


def dependencies(lines):
    return find_heads(shipped_model(), chunk_lines(shipped_model(), lines), [constrain_scope])


def report_speed(sentences):
    lines = [sentence.text for sentence in sentences] * 7
    tokens = tokenize(lines)
    steps = {
        "tokens": lambda: tokenize(lines),
        "expressions, given tokens": lambda: functional_spans(tokens),
        "tokens and dependencies": lambda: dependencies(lines),
        "everything, as records": lambda: sum(1 for _ in analyze_lines(lines, "ja")),
    }
    print(f"CPU seconds for {sum(map(len, lines)):,} characters, and times the tokeniser's")
    seconds = {}
    for name, step in steps.items():
        start = time.process_time()
        step()
        seconds[name] = time.process_time() - start
        print(f"  {name:30}{seconds[name]:6.2f}{seconds[name] / seconds['tokens']:6.2f}")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("train", type=Path)
    parser.add_argument("dev", type=Path)
    parser.add_argument("--forms", type=Path, help="A table with a header, and forms in column 1.")
    parser.add_argument("--folds", type=int)
    arguments = parser.parse_args()
    training, dev = read_treebank(arguments.train), read_treebank(arguments.dev)
    model = shipped_model()
    print(f"F1 on {arguments.dev.name}")
    print(f"  shipped     {Score().add(model, dev, [constrain_scope])}")
    print(f"  wide        {Score().add(model.widened(), dev, [constrain_scope])}")
    print(f"  no scope    {Score().add(model, dev)}")
    print(f"  not joined  {Score().add(without_joining(model, training), dev)}")
    if arguments.folds:
        report_folds(training, arguments.folds)
    report_held_out(training, dev)
    if arguments.forms:
        report_coverage(arguments.forms)
    report_speed(training)


if __name__ == "__main__":
    main()
