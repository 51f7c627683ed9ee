"""Word error rates of `combine`, on the `speech` set of a folder of labelled data.

    python -m tests.benchmarks.transcripts LABELLED [--split dev] [--long]

The folder's own `spoken.py` says which words count.
"""

import argparse
import gzip
import json
import resource
import sys
import time
from pathlib import Path

from rapidfuzz.distance import Levenshtein

from orchestrator.transcripts.combination import combine
from orchestrator.transcripts.frequency import is_everyday
from orchestrator.transcripts.learning import Classifier
from orchestrator.transcripts.network import Network
from orchestrator.transcripts.speech import transcript_of

LONG_SAMPLE_CALLS = 6
SHORT_SAMPLES = (200, 1000)
THREE_HOURS = 30_000  # words


def read(path):
    with gzip.open(path, "rt", encoding="utf-8") as lines:
        return list(map(json.loads, lines))


def network_of(calls):
    """Several calls are taken as one long talk."""
    texts = {name: " ".join(c["systems"][name] for c in calls) for name in calls[0]["systems"]}
    return Network.of([transcript_of(name, text, "en") for name, text in texts.items()], "en")


def corrected(calls, length=None):
    text = " ".join(call["reference"] for call in calls)
    return transcript_of("reference", " ".join(text.split()[:length]), "en")


def names_in(call):
    """A stand-in for a glossary: the reference's rare words that have a capital."""
    words = {token.text for token in corrected([call]).tokens if token.text.isalpha()}
    return {word for word in words if word != word.lower() and not is_everyday(word.lower(), "en")}


def accuracy(train, calls, words):
    references = [words(call["reference"]) for call in calls]

    def report(label, texts):
        pairs = zip(references, map(words, texts), strict=True)
        errors = sum(Levenshtein.distance(*pair, score_hint=1000) for pair in pairs)
        print(f"{100 * errors / sum(map(len, references)):6.2f}%  {label}", flush=True)

    def report_doubts(results):
        listed = sum(len(result.doubtful) for result in results)
        print(f"         {listed / sum(map(len, references)):.1%} of words listed as doubtful")

    for name in calls[0]["systems"]:
        report(name, [call["systems"][name] for call in calls])
    networks = [network_of([call]) for call in calls]
    voted = list(map(combine, networks))
    report("vote", [each.text for each in voted])
    report_doubts(voted)
    for label, glossaries in (
        ("the call's own names", map(names_in, calls)),
        ("other calls' names", [set().union(*map(names_in, train))] * len(calls)),
    ):
        pairs = zip(networks, glossaries, strict=True)
        report(f"vote, with {label} approved", [combine(n, None, g).text for n, g in pairs])
    first, several = network_of(train[:1]), train[:LONG_SAMPLE_CALLS]
    samples = [(first, corrected(train[:1], length)) for length in (*SHORT_SAMPLES, None)]
    for network, reference in [*samples, (network_of(several), corrected(several))]:
        classifier = Classifier.fit(network, reference)
        results = [combine(each, classifier) for each in networks]
        report(f"learned from {len(reference.tokens):,} words", [each.text for each in results])
    report_doubts(results)


def long_talk(train):
    calls = []
    while sum(len(call["reference"].split()) for call in calls) < THREE_HOURS:
        calls.append(train[len(calls)])
    started = time.process_time()
    text = combine(network_of(calls)).text
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    seconds = time.process_time() - started
    print(f"{len(text.split()):,} words: {seconds:.1f} s of CPU, {megabytes:.0f} MB at most")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("labelled", type=Path)
    parser.add_argument("--split", default="dev")
    parser.add_argument("--long", action="store_true", help="time one talk of three hours instead")
    arguments = parser.parse_args()
    train = read(arguments.labelled / "speech/train.jsonl.gz")
    if arguments.long:
        return long_talk(train)
    sys.path.append(str(arguments.labelled))
    from spoken import words

    calls = read(arguments.labelled / f"speech/{arguments.split}.jsonl.gz")
    return accuracy(train, [c for c in calls if c not in train[:LONG_SAMPLE_CALLS]], words)


if __name__ == "__main__":
    main()
