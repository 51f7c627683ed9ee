"""The aligner to beat: tokenise a memory, align it with eflomal, and read off each term's span.

    python -m tests.benchmarks.eflomal_baseline PREPARED_SET RESULTS.jsonl

The tokens are lower-cased English lemmas, fugashi's for Japanese, yakugo's for Chinese and Korean,
and lower-cased words for the rest. eflomal runs with its defaults. The two directions are
intersected, and a term's answer is the span that it is linked to most often. The seconds spent on
tokenising and aligning, without the reading off, go to standard output.
"""

import json
import re
import sys
import tempfile
import time
from collections import Counter, defaultdict
from itertools import pairwise
from pathlib import Path

import eflomal
import fugashi
import simplemma


def words(text):
    return re.findall(r"\w+|[^\w\s]", text.lower())


def tokenised(texts, code):
    if code == "en":
        return [[simplemma.lemmatize(w, "en").lower() for w in words(text)] for text in texts]
    if code == "ja":
        tagger = fugashi.Tagger("-Owakati")
        return [tagger.parse(text).split() for text in texts]
    if code not in ("zh", "ko"):
        return list(map(words, texts))
    from shared.languages import language

    tokens = language(code).tokens(texts)
    surfaces = [tokens.words[n].surface.lower() for n in tokens.ids]
    return [surfaces[first:stop] for first, stop in pairwise(tokens.bounds)]


def align(sources, targets):
    with tempfile.TemporaryDirectory() as folder:
        forward, backward = Path(folder, "forward"), Path(folder, "backward")
        eflomal.Aligner().align(
            map(" ".join, sources),
            map(" ".join, targets),
            links_filename_fwd=str(forward),
            links_filename_rev=str(backward),
        )
        return [
            [tuple(map(int, link.split("-"))) for link in set(a.split()) & set(b.split())]
            for a, b in zip(*(p.read_text().splitlines() for p in (forward, backward)), strict=True)
        ]


def answers(terms, sources, targets, links, separator):
    """`terms` has each term's tokens."""
    places = defaultdict(list)
    for unit, tokens in enumerate(sources):
        for at, word in enumerate(tokens):
            places[word].append((unit, at))
    for term, wanted in terms.items():
        spans = Counter()
        for unit, at in places[wanted[0]]:
            linked = [j for i, j in links[unit] if at <= i < at + len(wanted)]
            if linked and sources[unit][at : at + len(wanted)] == wanted:
                spans[separator.join(targets[unit][min(linked) : max(linked) + 1])] += 1
        ranked = [{"text": s, "confidence": n / spans.total()} for s, n in spans.most_common(5)]
        yield {"term": term, "candidates": ranked}


def main(folder, results):
    started = time.perf_counter()
    lines = (folder / "memory.tsv").read_text("utf-8").split("\n")[:-1]
    (source, target), *units = (line.split("\t") for line in lines)
    sources = tokenised([unit[0] for unit in units], source)
    targets = tokenised([unit[1] for unit in units], target)
    links = align(sources, targets)
    print(time.perf_counter() - started)
    terms = (folder / "terms.txt").read_text("utf-8").splitlines()
    asked = dict(zip(terms, tokenised(terms, source), strict=True))
    found = answers(asked, sources, targets, links, "" if target in ("ja", "zh") else " ")
    results.write_text("".join(json.dumps(answer) + "\n" for answer in found))


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
