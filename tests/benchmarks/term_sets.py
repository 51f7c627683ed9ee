"""The term sets, laid out by their own script and read as the product reads a user's files."""

import gzip
import importlib.util
from collections import defaultdict
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from shared.records import Direction, Document, Pair


@cache
def termset(data):
    """The script that comes with the sets, which prepares and scores them."""
    spec = importlib.util.spec_from_file_location("termset", data / "termset.py")
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


@dataclass(frozen=True)
class TermSet:
    data: Path
    work: Path
    name: str
    track: str
    reverse: bool = False

    def __str__(self):
        return f"{self.name}-{self.track}" + "-reverse" * self.reverse

    @property
    def field(self):
        return self.name.partition("-")[0]

    @property
    def direction(self):
        return Direction(*self.name.split("-")[-2:][:: -1 if self.reverse else 1])

    @property
    def folder(self):
        folder = self.work / str(self)
        if not (folder / "train.tsv").exists():
            termset(self.data).prepare(self.data / self.name, self.track, folder, self.reverse)
        return folder

    def options(self):
        """What tells `yakugo translate` about the set's languages and material."""
        source, target = self.direction
        material = ["--corpus", self.folder / "corpus"]
        if self.track == "memory":
            material = ["--memory", self.folder / "memory.tsv"]
        if "fr" in self.direction:
            material += ["--dictionary", self.data / "dictionary-fr-ja.tsv"]
        return ["--from", source, "--to", target, *map(str, material)]

    def answers(self, file="train.tsv"):
        found = defaultdict(list)
        for term, translation in rows(self.folder / file):
            found[term].append(translation)
        return dict(found)

    def documents(self):
        if self.track == "memory":
            languages, *units = rows(self.folder / "memory.tsv")
            return [
                Document("\n".join(lines), language, "memory.tsv", parallel_id="memory")
                for language, lines in zip(languages, zip(*units, strict=True), strict=True)
            ]
        paths = sorted(self.folder.glob("corpus/*/*.txt"))
        return [Document(p.read_text("utf-8").strip(), p.parent.name, p.name) for p in paths]

    def paired_files(self):
        """Each document's file in `corpus` and its translation's, as the script names them."""
        with gzip.open(self.data / self.name / "pairs.tsv.gz", "rt", encoding="utf-8") as lines:
            names = dict.fromkeys(line.partition("\t")[0] for line in lines)
        digest = termset(self.data).digest
        return [
            [Path(code, f"{digest(code + name)[:12]}.txt") for code in self.direction]
            for name in names
        ]

    def dictionary_entries(self):
        if "fr" not in self.direction:
            return []
        header, *entries = rows(self.data / "dictionary-fr-ja.tsv")
        step = 1 if header[0] == self.direction.source else -1
        return [Pair(*entry[:2][::step]) for entry in entries]

    def score(self, results, kind=""):
        return termset(self.data).score(self.folder, results, kind=kind)


def rows(path):
    return [line.split("\t") for line in path.read_text("utf-8").split("\n") if line]
