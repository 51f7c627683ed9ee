"""Requests to a running server, beside the command that translates one term.

    python -m tests.benchmarks.server DATA WORK [--set kyoto-en-ja] [--track memory]

The set's text is the project's source, and half of its gold is approved. The other half gives the
new terms. Commands and requests take turns, so that a busy machine slows both alike.
"""

import argparse
import random
import re
import tempfile
import time
from collections import Counter, defaultdict
from pathlib import Path
from statistics import median
from urllib.parse import quote

import httpx

from orchestrator import Client
from tests.benchmarks.term_sets import TermSet
from tests.support.reviewing import review_command
from tests.support.servers import run_yakugo

ROUNDS, REQUESTS, WARM_UP, SENTENCES = 5, 6, 4, 10
COMMAND = "translate --term"


class Requests:
    def __init__(self, http, pair):
        self.http, self.pair = http, pair

    def translate(self, term):
        new = self.pair | {"terms": [term]}
        job = self.http.post("v1/jobs", json=new, headers={"Prefer": "wait=60"}).json()
        assert job["state"] == "done", job
        self.http.get(f"v1/jobs/{job['id']}/results").raise_for_status()

    def concordance(self, phrase):
        query, waiting = {"phrase": phrase, "limit": 20}, {"Prefer": "wait=60"}
        assert self.http.get("v1/concordance", params=query, headers=waiting).json()["complete"]

    def match(self, text):
        self.http.post("v1/match", json={"text": text}).raise_for_status()

    def suggest(self, sentence):
        path = f"tmserver/{'/'.join(self.pair.values())}/unit/{quote(sentence[:500], '')}"
        self.http.get(path).raise_for_status()

    def decide(self, term):
        decision = self.pair | {"term": term, "action": "approve", "text": term}
        self.http.post("v1/decisions", json=decision).raise_for_status()


def seconds(function, *arguments, **options):
    started = time.perf_counter()
    function(*arguments, **options)
    return time.perf_counter() - started


def prepare(term_set, db, pair):
    """Fill and index the store, and return the terms that it does not hold."""
    folder, kind = term_set.folder, "memory" if term_set.track == "memory" else "corpus"
    with Client(db) as client:
        if not client.sources():
            text = folder / ("memory.tsv" if kind == "memory" else "corpus")
            client.add_sources(**{kind: text}, **pair)
            client.import_glossary(folder / "train.tsv", **pair)
        client.translate(["warm-up"], update_lexicon=False, **pair)
        return [term for term in term_set.answers("gold.tsv") if not client.lookup(term)]


def measure(term_set, db):
    pair, chance = term_set.direction._asdict(), random.Random(0)
    new = prepare(term_set, db, pair)
    chance.shuffle(new)
    texts = (each.text for each in term_set.documents() if each.language == pair["source"])
    sentences = [line for text in texts for line in text.split("\n") if line]
    words = Counter(re.findall(r"\b[a-z]{6,}\b", " ".join(sentences)))
    common = [word for word, _ in words.most_common(2 * ROUNDS)]
    command = "translate", "--from", pair["source"], "--to", pair["target"], "--db", db, "--term"
    times = defaultdict(list)
    with (
        tempfile.TemporaryDirectory() as folder,
        review_command(Path(folder), "--db", db) as server,
        httpx.Client(base_url=server.address, timeout=120) as http,
    ):
        ask = Requests(http, pair)
        times["First new term"].append(seconds(ask.translate, new.pop()))
        times["First concordance"].append(seconds(ask.concordance, common.pop()))
        times["First match"].append(seconds(ask.match, sentences[0]))
        for _ in range(WARM_UP):
            ask.translate(new.pop())
        for _ in range(ROUNDS):
            times[COMMAND].append(seconds(run_yakugo, *command, new.pop(), cwd=db.parent))
            for _ in range(REQUESTS):
                term, start = new.pop(), chance.randrange(len(sentences) - SENTENCES)
                passage = " ".join(sentences[start : start + SENTENCES])
                times["New term"].append(seconds(ask.translate, term))
                times["Concordance"].append(seconds(ask.concordance, term))
                times["Match"].append(seconds(ask.match, passage))
                times["tmserver"].append(seconds(ask.suggest, sentences[start]))
            times["Concordance, commonest words"].append(seconds(ask.concordance, common.pop()))
        for _ in range(ROUNDS):
            ask.decide(new.pop())
            times["New term after a decision"].append(seconds(ask.translate, new.pop()))
            times["Match after a decision"].append(seconds(ask.match, passage))
    return times


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("work", type=Path)
    parser.add_argument("--set", default="kyoto-en-ja")
    parser.add_argument("--track", default="memory", choices=["memory", "translated"])
    arguments = parser.parse_args()
    work = arguments.work.resolve()
    term_set = TermSet(arguments.data.resolve(), work, arguments.set, arguments.track)
    times = measure(term_set, work / f"{term_set}.db")
    for name, taken in times.items():
        ratio = median(times[COMMAND]) / median(taken)
        print(f"{name:30} median {median(taken):.3f} s, slowest {max(taken):.3f} s, 1/{ratio:.0f}")


if __name__ == "__main__":
    main()
