"""Accuracy on an index that was brought up to date, beside a fresh one of the same text.

    python -m tests.benchmarks.updating DATA WORK RANKERS

A tenth of the documents and their translations are left out of a first job, and given to a second.
"""

import random
import shutil
import sys
import tempfile
from pathlib import Path

from tests.benchmarks.term_sets import TermSet
from tests.support.servers import run_yakugo

SETS = ("office-en-ja", "translated"), ("kyoto-en-ja", "translated"), ("kyoto-en-ja", "related")


def scores(terms, ranker, folder):
    results = folder / "results.jsonl"
    first = shutil.copytree(terms.folder / "corpus", folder / "first")
    pairs = [pair for pair in terms.paired_files() if all((first / p).exists() for p in pair)]
    for pair in random.Random(0).sample(pairs, len(pairs) // 10):
        for path in pair:
            (first / path).unlink()
    options = *terms.options()[:4], "--ranker", ranker
    run_yakugo("translate", "--term=a", *options, "--corpus", first, "--db=updated", cwd=folder)
    for db in "updated", "fresh":
        whole = "--corpus", terms.folder / "corpus", "--db", db, "-o", results
        run_yakugo("translate", terms.folder / "terms.txt", *options, *whole, cwd=folder)
        yield db, terms.score(results)


def main(data, work, rankers):
    for name, track in SETS:
        terms = TermSet(data, work, name, track)
        with tempfile.TemporaryDirectory() as folder:
            for db, score in scores(terms, rankers / f"without-{terms.field}.npz", Path(folder)):
                print(terms, db, score, flush=True)


if __name__ == "__main__":
    main(*(Path(each).resolve() for each in sys.argv[1:]))
