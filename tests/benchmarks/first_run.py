"""The size of a fresh installation and the time of its first job, beside those of an older commit.

    python -m tests.benchmarks.first_run [COMMIT] [--installer uv|pip]

It installs both into a temporary folder, and so needs a package index and about 3 GB. The job is
that of `make demo`. pip compiles Python's byte code while it installs. uv leaves that to the first
job, so its installation is smaller and its first job is slower.
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
import time
import venv
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).parents[2]
FIRST_RELEASE = "8b05c6d"
JOB = "translate terms.txt --from en --to ja --corpus corpus --memory memory.tsv --format jsonl"
# These would give a job a warm cache, or another copy of the code.
SETTINGS = ("YAKUGO_", "NUMBA_", "PYTHON")


class Costs(NamedTuple):
    megabytes: float
    first_seconds: float
    second_seconds: float


def export(commit, folder):
    folder.mkdir()
    archive = subprocess.check_output(["git", "-C", ROOT, "archive", commit])
    subprocess.run(["tar", "-x", "-C", folder], input=archive, check=True)
    return folder


def install(source, folder, installer):
    """The bytes that the installation adds to an empty environment."""
    venv.create(folder, symlinks=True, with_pip=installer == "pip")
    python, empty = folder / "bin/python", size_of(folder)
    if installer == "pip":
        command = [python, "-m", "pip", "install"]
    else:
        # uv would take a wheel that it had built from this folder before.
        command = [sys.executable, "-m", "uv", "pip", "install", "--python", python]
        command += ["--reinstall-package", "yakugo"]
    subprocess.run([*command, "--quiet", source], check=True)
    return size_of(folder) - empty


def size_of(folder):
    files = (Path(parent, name) for parent, _, names in os.walk(folder) for name in names)
    return sum(path.lstat().st_size for path in files)


def run_job(folder, store):
    env = {name: value for name, value in os.environ.items() if not name.startswith(SETTINGS)}
    env["YAKUGO_CACHE_DIR"] = str(folder / "cache")
    command = [folder / "bin/yakugo", *JOB.split(), "--db", folder / store]
    started = time.perf_counter()
    done = subprocess.run(command, cwd=ROOT / "examples", env=env, capture_output=True, text=True)
    seconds = time.perf_counter() - started
    answers = [json.loads(line)["candidates"] for line in done.stdout.splitlines()]
    if done.returncode or not answers or not all(answers):
        sys.exit(f"The job in {folder} did not translate its terms:\n{done.stderr}")
    return seconds


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("commit", nargs="?", default=FIRST_RELEASE)
    parser.add_argument("--installer", choices=["uv", "pip"], default="uv")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as work:
        sources = export(arguments.commit, Path(work, "source")), ROOT
        costs = []
        for source, folder in zip(sources, (Path(work, "old"), Path(work, "new")), strict=True):
            size = install(source, folder, arguments.installer)
            costs.append(Costs(size / 1e6, run_job(folder, "1.db"), run_job(folder, "2.db")))
    print(f"Installed with {arguments.installer}, on {os.cpu_count()} cores.\n")
    print(f"| | {arguments.commit} | This checkout | Ratio |\n| --- | --- | --- | --- |")
    labels = "Installation (MB)", "First job (s)", "The same job in a new store (s)"
    for label, old, new in zip(labels, *costs, strict=True):
        print(f"| {label} | {old:,.1f} | {new:,.1f} | {new / old:.3f} |")


if __name__ == "__main__":
    main()
