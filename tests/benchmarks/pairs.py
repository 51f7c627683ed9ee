"""Accuracy between other languages than English and Japanese, with eflomal's beside it.

    python -m tests.benchmarks.pairs DATA WORK RANKERS [--only PATTERN]

DATA holds the office sets, with those of Spanish, Italian and Portuguese from `office_set.py`.
RANKERS holds without-office.npz, which has seen only English and Japanese. Each row is a line of
JSON.

"in_sentences" is the memory less every segment that is one of the terms alone. Only the terms that
it still holds opposite their answer are asked.
"""

import argparse
import json
import re
import shutil
from contextlib import redirect_stdout
from io import StringIO
from pathlib import Path

from tests.benchmarks import eflomal_baseline
from tests.benchmarks.accuracy import Run
from tests.benchmarks.term_sets import TermSet, rows, termset

PAIRS = ("en-de", "en-zh", "en-ko", "de-ja", "ko-ja", "en-es", "en-it", "en-pt")
TRACKS = ("memory", "translated", "related")


def in_sentences(terms):
    script, gold = termset(terms.data), terms.answers("gold.tsv")
    source, target = terms.direction
    header, *units = rows(terms.folder / "memory.tsv")
    alone = {script.answer_key(term) for term in gold}
    kept = [unit for unit in units if script.answer_key(unit[0].strip(" .:…")) not in alone]
    searched = [(script.searchable(a, source), script.searchable(b, target)) for a, b in kept]

    def is_held(term):
        sought, answers = script.searchable(term, source), gold[term]
        opposite = "\n".join(b for a, b in searched if sought in a)
        return any(script.searchable(answer, target) in opposite for answer in answers)

    bare = TermSet(terms.data, terms.work / "in-sentences", terms.name, terms.track)
    ignored = shutil.ignore_patterns("store.db*", "*.jsonl")
    shutil.copytree(terms.folder, bare.work / str(bare), ignore=ignored, dirs_exist_ok=True)
    held = [(term, answer) for term in filter(is_held, gold) for answer in gold[term]]
    for name, table in ("memory.tsv", [header, *kept]), ("gold.tsv", held):
        (bare.folder / name).write_text("".join("\t".join(row) + "\n" for row in table), "utf-8")
    return bare


def eflomal(terms):
    if not (results := terms.folder / "eflomal.jsonl").exists():
        with redirect_stdout(StringIO()):
            eflomal_baseline.main(terms.folder, results)
    return terms.score(results)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    for name in "data", "work", "rankers":
        parser.add_argument(name, type=lambda text: Path(text).resolve())
    parser.add_argument("--only", default="", help="a pattern for names such as en-de-eflomal")
    arguments = parser.parse_args()

    def yakugo(terms):
        return terms.score(Run(terms, arguments.rankers, "alone").results)

    ways = {track: (track, yakugo) for track in TRACKS}
    ways["in_sentences"] = "memory", lambda terms: yakugo(in_sentences(terms))
    ways["eflomal"] = "memory", eflomal
    for pair in PAIRS:
        for way, (track, measure) in ways.items():
            if re.search(arguments.only, name := f"{pair}-{way}"):
                figures = measure(TermSet(arguments.data, arguments.work, f"office-{pair}", track))
                print(json.dumps({"set": name, **figures}), flush=True)


if __name__ == "__main__":
    main()
