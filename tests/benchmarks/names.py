"""Accuracy and speed of the chunkers of names, alone and stacked.

    python -m tests.benchmarks.names LABELLED.jsonl.gz... [--model FILE]

A name is right if its place and type are. One inside an optional name does not count, nor does one
of a type that the file never labels. Labels of other schemes are read as their IREX types.
"""

import argparse
import time
from pathlib import Path

from shared.analysis import analyze_lines
from shared.analysis.names.corpus import OPTIONAL, read_names
from shared.analysis.names.finder import find_in_text, spans
from shared.analysis.names.model import SHIPPED_MODEL, NameModel
from shared.analysis.names.sentences import Sentences
from shared.analysis.names.stacking import Events, best_apart

CHUNKERS = (
    "maximum entropy, first corpus",
    "maximum entropy, all corpora",
    "decision list, 3-gram",
    "decision list, variable length",
)
PROPER = ("PERSON", "LOCATION", "ORGANIZATION", "ARTIFACT")


def f1(lines, results, types):
    right = total = 0
    for line, result in zip(lines, results, strict=True):
        optional = [(start, end) for start, end, kind in line.names if kind == OPTIONAL]
        wanted = {name for name in line.names if name[2] in types}
        found = {
            (start, end, kind)
            for start, end, kind in result
            if kind in types and not any(a <= start and end <= b for a, b in optional)
        }
        right, total = right + len(wanted & found), total + len(wanted) + len(found)
    return 2 * right / max(total, 1)


def measure(path, model):
    lines = read_names(path)
    types = {kind for line in lines for *_, kind in line.names} - {OPTIONAL}
    sentences = Sentences([line.text for line in lines])
    outputs = model.chunkers.outputs(sentences)
    events = Events.of(outputs.decided())
    systems = dict(zip(CHUNKERS, outputs.decided(), strict=True))
    verdicts = model.rules.judge(events.evidence(sentences))
    systems["stacked by the decision list"] = best_apart(events.chunks, verdicts)
    systems["stacked, as shipped"] = model.combine(sentences, outputs)
    print(f"{path}: {len(lines):,} lines")
    for name, chunks in systems.items():
        results = list(spans(sentences, chunks))
        print(f"  {name:<38} F1 {f1(lines, results, types):.3f}")
    print("  " + ", ".join(f"{kind} {f1(lines, results, {kind}):.2f}" for kind in PROPER))
    return [line.text for line in lines]


def seconds(work):
    start = time.process_time()
    work()
    return time.process_time() - start


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("--model", type=Path, default=SHIPPED_MODEL)
    arguments = parser.parse_args()
    model = NameModel.load(arguments.model)
    texts = [text for path in arguments.files for text in measure(path, model)]
    list(analyze_lines(texts[:1], "ja"))
    plain = seconds(lambda: list(analyze_lines(texts, "ja")))
    names = seconds(lambda: find_in_text(texts, model))
    rate = sum(map(len, texts)) / names
    print(f"{rate:,.0f} characters a second; {names / plain:.1f} times the plain analysis's time")


if __name__ == "__main__":
    main()
