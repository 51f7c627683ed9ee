"""Whole commands on an empty store: beside eflomal, beside ten times the work, and updating.

    python -m tests.benchmarks.speed DATA WORK [eflomal] [scale] [update] [term]

Run it on an idle Linux machine. A first small job, which is not timed, compiles what has to be.
"""

import os
import random
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from tests.benchmarks.term_sets import TermSet
from tests.benchmarks.timing import run
from tests.support.servers import ROOT

ADDED = 10


def translate(*arguments, folder):
    return run("translate", *arguments, "--format", "jsonl", "-o", "results.jsonl", folder=folder)


def whole(terms):
    with tempfile.TemporaryDirectory() as folder:
        job = translate(terms.folder / "terms.txt", *terms.options(), folder=folder)
        top1 = terms.score(Path(folder, "results.jsonl"))["top1"]
        stored = sum(path.stat().st_size for path in Path(folder).glob("store.db*"))
    print(
        f"{terms}: {job.seconds:.1f} s, of which {job.before_the_job():.1f} s before the job; "
        f"{job.cpu_seconds:.0f} s of CPU, {job.private_gib:.2f} GiB private, "
        f"{stored / 1e6:.0f} MB stored, top-1 {top1}",
        flush=True,
    )
    return job


def show_chain(job):
    seconds = sum(seconds for _, seconds in job.chain())
    print(f"  longest chain {seconds:.1f} s, {seconds / job.cpu_seconds:.1%} of the CPU time:")
    print("   ", ", ".join(f"{task} {seconds:.2f}" for task, seconds in job.chain()), flush=True)


def eflomal(data, work):
    for name in "office-en-ja", "kyoto-en-ja":
        terms = TermSet(data, work, name, "memory")
        ours, results = whole(terms).seconds, terms.folder / "eflomal.jsonl"
        command = [sys.executable, "-m", "tests.benchmarks.eflomal_baseline", terms.folder, results]
        theirs = float(subprocess.check_output(command, cwd=ROOT))
        print(f"  eflomal: {theirs:.1f} s, {terms.score(results)}; ratio {ours / theirs:.2f}")


def scale(data, work):
    for track in "memory", "translated":
        small, large = (
            whole(TermSet(data, work, n, track)) for n in ("kyoto-en-ja", "kyoto10x-en-ja")
        )
        show_chain(large)
        print(f"  ratio {large.seconds / small.seconds:.1f}")


def update(data, work):
    """A project gets nearly all the documents. Then it twice gets ten more, with translations.

    The first time, which compiles the loop that only an update needs, is not counted.
    """
    terms = TermSet(data, work, "kyoto10x-en-ja", "translated")
    languages = terms.options()[:4]
    with tempfile.TemporaryDirectory() as folder:
        text = shutil.copytree(terms.folder / "corpus", Path(folder, "0"))
        for n, pair in enumerate(random.Random(0).sample(terms.paired_files(), 2 * ADDED)):
            for path in pair:
                os.renames(text / path, Path(folder, str(1 + n % 2), path))

        def add_and_translate(name):
            adding = run("sources", "add", "--corpus", name, *languages, folder=folder)
            job = translate("--term", "tea room", *languages, folder=folder)
            print(f"adding {adding.seconds:.1f} s, translating {job.seconds:.1f} s")
            show_chain(job)
            return adding.seconds + job.seconds

        indexing, _, updating = map(add_and_translate, "012")
    print(f"  ratio {updating / indexing:.3f}")


def term(data, work):
    """Starting the runtime is timed as a job without text."""
    for track in "memory", "translated":
        options = TermSet(data, work, "kyoto-en-ja", track).options()
        with tempfile.TemporaryDirectory() as folder:
            translate("--term", "tea room", *options, folder=folder)
            bare, more = (
                min(
                    translate("--term", text, *given, folder=folder).seconds
                    for text in ("tea", "sake", "noh")
                )
                for given in (options[:4], options)
            )
        print(f"one more term, {track}: {more:.1f} s; without text {bare:.1f} s")


def main(data, work, *parts):
    examples = ROOT / "examples"
    with tempfile.TemporaryDirectory() as folder:
        material = "--corpus", examples / "corpus", "--memory", examples / "memory.tsv"
        translate(examples / "terms.txt", "--from", "en", "--to", "ja", *material, folder=folder)
    for part in eflomal, scale, update, term:
        if not parts or part.__name__ in parts:
            part(Path(data).resolve(), Path(work).resolve())


if __name__ == "__main__":
    main(*sys.argv[1:])
