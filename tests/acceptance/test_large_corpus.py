"""A corpus large enough to be indexed in parts: by any workers, and again after a change."""

import re
from collections import Counter
from types import SimpleNamespace

import pytest

from orchestrator import Client
from shared.settings import Settings
from shared.store import Store, deletion
from tests.support.invented import DIRECTION, Invented, documents
from tests.support.servers import Redis, Worker

LANGUAGES = dict(zip(("source", "target"), DIRECTION, strict=True))
PARTS = {"sort_suffixes", "look_up_words", "compare_documents", "align_sentences", "learn_words"}


def save(folder, texts):
    for document in documents(texts):
        (folder / document.language).mkdir(parents=True, exist_ok=True)
        (folder / document.origin).write_text(document.text.replace("\n", "\n\n"))
    return folder


def answers(results):
    return [(result.term, result.candidates) for result in results]


def steps(log):
    return Counter(re.findall(r"(\w+) took", log))


@pytest.fixture(scope="module")
def alone(tmp_path_factory, cache):
    """A project on SQLite, whose text one process has indexed."""
    folder, invented = tmp_path_factory.mktemp("large"), Invented(seed=2, size=2500)
    corpus = save(folder / "corpus", [invented.text(70, words=(2, 5)) for _ in range(610)])
    words, db, broker = dict(invented.words[1:1200:40]), folder / "yakugo.db", Redis(folder)
    worker = Worker(folder / "worker", cache, db, broker.url, "index,rank")
    try:
        with Client(db, broker.url) as client:
            client.add_sources(**LANGUAGES, corpus=corpus)
            found = answers(client.translate(words, **LANGUAGES))
            yield SimpleNamespace(**locals(), steps=steps(worker.log))
    finally:
        worker.kill()
        broker.stop()


def test_each_stage_is_cut_into_steps_whose_parts_are_then_dropped(alone):
    assert all(alone.steps[name] > 1 for name in {"analyse", "lay_out", *PARTS}), alone.steps
    assert {term: candidates[0].text for term, candidates in alone.found} == alone.words
    store = Store(Settings.load(alone.db))
    with store.read() as connection:
        kinds = {name.partition("-")[0] for name in deletion.blob_names(connection) if "-" in name}
    store.close()
    assert kinds == {"shard", "suffixes", "alignment", "basis"}


def test_two_machines_whose_processes_die_give_the_same_answers(
    alone, postgres_url, broker, start_worker, tmp_path
):
    options = {"env": {"FAULTS": str(tmp_path)}, "module": "tests.support.dying_worker"}
    machines = [start_worker(postgres_url, broker.url, **options).ready() for _ in range(2)]
    with Client(postgres_url, broker.url) as client:
        found = client.translate(alone.words, **LANGUAGES, corpus=alone.corpus)
    assert {path.name for path in tmp_path.iterdir()} == {"lay_out", "index", *PARTS}
    assert all(PARTS & set(steps(machine.log)) for machine in machines)
    assert answers(found) == alone.found


def test_added_documents_are_used_without_aligning_the_rest_again(alone, start_worker, tmp_path):
    texts = [alone.invented.text(using=("zorp", "frob")) for _ in range(3)]
    alone.client.add_sources(**LANGUAGES, corpus=save(tmp_path / "more", texts))
    terms, before = ["zorp", *alone.words], steps(alone.worker.log)
    found = answers(alone.client.translate(terms, **LANGUAGES))
    assert {term: each[0].text for term, each in found} == {"zorp": "frob", **alone.words}
    assert any(evidence.kind == "aligned" for evidence in found[0][1][0].evidence)
    ran = steps(alone.worker.log) - before
    assert ran == {"prepare": 1, "analyse": 2, "lay_out": 2, "index": 1, "dispatch": 1}

    # A machine that never had the earlier text has to sort it all, and comes to the same.
    alone.worker.kill()
    other = start_worker(alone.db, alone.broker.url)
    assert answers(alone.client.translate(terms, **LANGUAGES)) == found
    assert PARTS & set(steps(other.log)) == {"sort_suffixes"}
