"""Accuracy and speed of finding idioms in raw text.

    python -m tests.benchmarks.idioms EXAMPLES.jsonl.gz [--model FILE]

An example is found if any idiom overlaps its place. One that is not counts as taken literally.
"""

import argparse
import time
from pathlib import Path
from statistics import mean

from shared.analysis import analyze_lines
from shared.analysis.idioms import find
from shared.analysis.idioms.constraints import obeys_constraints
from shared.analysis.idioms.model import SHIPPED_MODEL, IdiomModel
from shared.analysis.idioms.training import read_examples, uses_of

# The constraints are measured on one example in this many, since they parse the text again.
SAMPLE = 3


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", type=Path)
    parser.add_argument("--model", type=Path, default=SHIPPED_MODEL)
    arguments = parser.parse_args()
    model, examples = IdiomModel.load(arguments.model), read_examples(arguments.file)
    print(f"{len(examples):,} examples; {len(model.inventory):,} idioms are looked for")

    start = time.process_time()
    analyses = list(analyze_lines([example.text for example in examples], "ja"))
    parsed = time.process_time()
    results = find(analyses, model)
    ratio = (time.process_time() - parsed) / (parsed - start)
    pairs = [
        (
            example,
            [each for each in idioms if each.start < example.end and example.start < each.end],
        )
        for example, idioms in zip(examples, results, strict=True)
    ]
    named = mean(any(each.canonical == e.idiom for each in found) for e, found in pairs)
    right = mean(any(each.idiomatic for each in found) == e.idiomatic for e, found in pairs)
    print(f"found {mean(bool(found) for _, found in pairs):.3f}, under its own form {named:.3f}")
    print(f"right {right:.3f}; {ratio:.2f} times the plain analysis's time")

    uses = uses_of(examples[::SAMPLE], model.inventory)
    judged = [(example.idiomatic, obeys_constraints(use)) for example, use in uses]
    print(
        f"by the constraints alone: right {mean(truth == said for truth, said in judged):.3f}, "
        f"against {mean(truth for truth, _ in judged):.3f} if every use is taken for an idiom; "
        f"they reject {mean(not said for truth, said in judged if not truth):.2f} of literal uses "
        f"and {mean(not said for truth, said in judged if truth):.2f} of idiomatic ones"
    )


if __name__ == "__main__":
    main()
