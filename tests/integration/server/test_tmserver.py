"""The tmserver routes, asked as Weblate asks: with `requests`, and the token in the address."""

from urllib.parse import quote

import pytest
import requests

from orchestrator import Client
from orchestrator.formats import InputFile
from shared.records import Direction
from shared.records.projects import SentencePair
from shared.store import blobs, saved_text, sentence_pairs
from tests.support.reviewing import served

TOKEN = "0123456789abcdef"
PAIR = {"source": "en", "target": "ja"}
SENTENCE = (
    "Add a hidden layer to the input/output network.",
    "入出力ネットワークに隠れ層を加えます。",
)
ALIGNED = "Press the red button twice.", "赤いボタンを二回押します。"


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    with Client(tmp_path_factory.mktemp("tm") / "yakugo.db") as client:
        memory = InputFile.from_bytes("a.tsv", "en\tja\n{}\t{}".format(*SENTENCE).encode())
        client.add_sources(memory=memory, **PAIR)
        client.add_sources(corpus=InputFile.from_bytes("a.txt", ALIGNED[0].encode()), **PAIR)
        with client.store.write() as connection:
            corpus = blobs.json_name(saved_text.corpus_in(connection, "default", ["en", "ja"]))
            doubtful = SentencePair("Press the red button once.", "猫です。", 0.3, "a", "b", 2)
            pairs = [SentencePair(*ALIGNED, 0.9, "a.txt", "b.txt", 1), doubtful]
            direction = Direction(**PAIR)
            name = sentence_pairs.of_documents(corpus, direction)
            sentence_pairs.put(connection, name, direction, pairs)
        client.decide("hidden layer", "approve", "隠れ層", **PAIR)
        client.decide("hidden layer", "allow", "中間層", **PAIR)
        client.decide("network", "propose", "網", **PAIR)
        client.in_project("acme/1").decide("層", "approve", "層級", source="ja", target="zh-Hant")
        with served(client, TOKEN) as url:
            yield url.replace("//", f"//weblate:{TOKEN}@")


def suggestions(base, source, target, text, **query):
    reply = requests.get(f"{base}/{source}/{target}/unit/{quote(text, '')}", query, timeout=60)
    assert reply.status_code == 200, reply.text
    return [(each["target"], each["quality"]) for each in reply.json()]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Hidden layer", [("隠れ層", 100), ("中間層", 95)]),
        ("hidden layers", [("隠れ層", 95), ("中間層", 95)]),
        ("Hidden layers\nof a network?", [("隠れ層", 75), ("中間層", 75)]),
        (SENTENCE[0], [(SENTENCE[1], 100), ("隠れ層", 75), ("中間層", 75)]),
        ("Add a dense layer to the input/output network.", [(SENTENCE[1], 89)]),
        (ALIGNED[0], [(ALIGNED[1], 95)]),
        ("network", []),
        ("", []),
    ],
)
def test_only_a_whole_approved_term_or_sentence_scores_high(address, text, expected):
    assert suggestions(f"{address}tmserver", "en_us", "ja", text) == expected


def test_the_other_direction_and_virtaals_limits(address):
    base = f"{address}tmserver"
    assert suggestions(base, "ja", "en", SENTENCE[1]) == [(SENTENCE[0], 100), ("hidden layer", 75)]
    for query in {"max_candidates": 1}, {"min_similarity": 96}:
        assert suggestions(base, "en", "ja", "hidden layer", **query) == [("隠れ層", 100)]


def test_what_weblate_asks_before_it_accepts_an_address(address):
    listed = requests.get(f"{address}tmserver/languages/", timeout=60).json()
    assert {"en", "ja", "zh", "zh_hant"} <= {*listed["sourceLanguages"]}
    assert listed["targetLanguages"] == listed["sourceLanguages"]
    for source, target in ("en", "de"), ("en", "tlh"):
        assert suggestions(f"{address}tmserver", source, target, "test") == []


def test_the_address_chooses_the_project(address):
    assert suggestions(f"{address}tmserver", "ja", "zh_hant", "層") == []
    base = f"{address}projects/acme/1/tmserver"
    assert suggestions(base, "ja", "zh_hant", "層") == [("層級", 100)]
    assert requests.get(f"{address}projects/x/tmserver/languages/", timeout=60).status_code == 400


def test_a_password_opens_no_other_route_and_must_be_the_token(address):
    refused = [
        f"{address}v1/entries",
        f"{address}api/setup",
        f"{address.replace(TOKEN, TOKEN[::-1])}tmserver/languages/",
    ]
    assert [requests.get(url, timeout=60).status_code for url in refused] == [401] * 3
