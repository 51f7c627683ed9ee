"""Accuracy of `ask`, on the question sets of a folder of labelled data.

python -m tests.benchmarks.questions LABELLED dev       # whole jobs, by the folder's score.py
python -m tests.benchmarks.questions LABELLED methods   # the papers' parts, each alone
"""

import argparse
import sys
import tempfile
from pathlib import Path
from statistics import mean

from orchestrator import Client, Question
from workers.questions.__main__ import read_records
from workers.questions.choices import by_association
from workers.questions.model import shipped_model
from workers.questions.training import fit_why, index_records, why_examples

FOLDS = 5
GROUPS = {"n-grams": "MSA", "noun classes": "SWC", "polarity": "SA@"}
SETS = {"choices": "multiple-choice", "why": "why-questions"}


def whole_jobs(folder):
    sys.path.append(str(folder))
    from score import score

    with tempfile.TemporaryDirectory() as scratch, Client(Path(scratch) / "yakugo.db") as client:
        for kind, name in SETS.items():
            gold = read_records(folder / name / "dev.jsonl.gz")
            asked = [Question(each["question"], each.get("choices", ())) for each in gold]
            corpus = folder / "question-corpus/corpus.jsonl.gz"
            results = client.finish(client.submit_questions(asked, corpus=corpus))
            printed = [{"answers": [{"text": c.text} for c in r.candidates]} for r in results]
            confidences = [r.candidates[0].confidence if r.candidates else 0 for r in results]
            print(name, score(kind, gold, printed), f"unanswered {confidences.count(0)}")
            for low, high in (0, 0.5), (0.5, 0.8), (0.8, 1):
                band = [n for n, confidence in enumerate(confidences) if low < confidence <= high]
                right = score(kind, [gold[n] for n in band], [printed[n] for n in band])
                print(f"  {len(band)} at {mean(confidences[n] for n in band):.2f}: {right}")


def methods(folder):
    passages = index_records(read_records(folder / "question-corpus/corpus.jsonl.gz"))
    right = []
    for each in read_records(folder / "multiple-choice/dev.jsonl.gz"):
        found = by_association(Question(each["question"], each["choices"]), passages)
        right.append(bool(found) and found.choice == each["label"])
    print(f"{mean(right):.3f}  keyword association alone, on dev", flush=True)

    records = read_records(folder / "why-questions/train.jsonl.gz")
    examples = [why_examples(each, passages, shipped_model().known) for each in records]
    print(f"{mean(any(asked.right[:1]) for asked, _ in examples):.3f}  retrieval's first sentence")
    for names in [], *([name] for name in GROUPS), [*GROUPS]:
        left_out = tuple(prefix for name, prefix in GROUPS.items() if name not in names)
        precision = cross_validate([[without(e, left_out) for e in pair] for pair in examples])
        print(f"{precision:.3f}  {' + '.join(['ranker', *names])}", flush=True)


def without(example, prefixes):
    kept = [{n: v for n, v in a.items() if not n.startswith(prefixes)} for a in example.answers]
    return example._replace(answers=kept)


def cross_validate(examples):
    """Folds are runs of questions, which keeps those about one article together."""
    right = []
    for fold in range(FOLDS):
        start, stop = (len(examples) * edge // FOLDS for edge in (fold, fold + 1))
        ranker = fit_why(examples[:start] + examples[stop:])
        for asked, _ in examples[start:stop]:
            right.append(
                any(asked.right) and asked.right[ranker.confidences(asked.answers).argmax()]
            )
    return mean(map(bool, right))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("labelled", type=Path)
    parser.add_argument("what", choices=["dev", "methods"])
    arguments = parser.parse_args()
    (whole_jobs if arguments.what == "dev" else methods)(arguments.labelled)
