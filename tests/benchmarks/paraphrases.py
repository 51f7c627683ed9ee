"""How often a verb that replaces an adjective gets a suffix that real text gives it.

    python -m tests.benchmarks.paraphrases EXAMPLES.jsonl [--sample TEXT]

An example has `adjective`, `verb`, `noun`, and `suffixes` with their counts. Each is analysed as
the adjective and the noun, and is right if it gets the commonest suffix. The examples were drawn
with no regard to meaning, so many get a suffix and are still not offered as paraphrases.
--sample also prints 100 paraphrases from a file of lines, to be judged for their meaning.
"""

import argparse
import gzip
import json
import random
from collections import Counter
from pathlib import Path

from shared.analysis import analyze_lines
from shared.analysis.paraphrases.nouns import noun_class
from shared.analysis.paraphrases.rules import PAPER_RULES, Use, first_rule
from shared.analysis.paraphrases.verbs import verbs_by_adjective

SAMPLE, CONTEXT = 100, 12


def read_lines(path):
    data = path.read_bytes()
    return (gzip.decompress(data) if path.suffix == ".gz" else data).decode().splitlines()


def suffix_by_paper(example, analysis):
    adjective = example["adjective"]
    for verb in verbs_by_adjective().get(adjective, ()):
        if verb.text == example["verb"]:
            use = Use(adjective, verb.text, verb.aspect, noun_class(analysis.tokens[1:]), False)
            return (rule := first_rule(use, PAPER_RULES)) and rule.suffix
    return None


def report_suffixes(examples):
    counts = Counter()
    analyses = analyze_lines([each["adjective"] + each["noun"] for each in examples], "ja")
    for example, analysis in zip(examples, analyses, strict=True):
        most = max(example["suffixes"].values())
        best = [suffix for suffix, count in example["suffixes"].items() if count == most]
        found = next((p for p in analysis.paraphrases if p.verb == example["verb"]), None)
        right = bool(found and found.suffix in best)
        offered = bool(found and found.paraphrase)
        counts["always ta"] += "ta" in best
        counts["the paper's rules"] += suffix_by_paper(example, analysis) in best
        counts["all rules"] += right
        counts["offered"] += offered
        counts["offered and right"] += offered and right
    print(f"Of {len(examples)} examples")
    for name, count in counts.items():
        print(f"  {name:20}{count:4}  {count / len(examples):.3f}")


def print_sample(lines):
    analyses = list(analyze_lines(lines, "ja"))
    uses = sum(len({found.start for found in a.paraphrases}) for a in analyses)
    offers = [(a.text, found) for a in analyses for found in a.paraphrases if found.paraphrase]
    print(f"{len(offers):,} paraphrases for {uses:,} uses of a listed adjective")
    for line, found in random.Random(2).sample(offers, min(SAMPLE, len(offers))):
        before, after = line[: found.start][-CONTEXT:], line[found.end :][:CONTEXT]
        print(f"  {before}【{found.text} → {found.paraphrase}】{after}")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("examples", type=Path)
    parser.add_argument("--sample", type=Path)
    arguments = parser.parse_args()
    report_suffixes(list(map(json.loads, read_lines(arguments.examples))))
    if arguments.sample:
        print_sample(read_lines(arguments.sample))


if __name__ == "__main__":
    main()
