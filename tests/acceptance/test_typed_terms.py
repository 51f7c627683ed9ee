"""Terms as people type them, and what is said of their use, in each kind of job and of output."""

import csv
import io

import pytest

from orchestrator import Client
from orchestrator.cli.output.results import write_results
from tests.support.model_server import ModelServer, data_of
from tests.support.web_server import WebServer
from tests.support.web_server.sample import sample_library

MEMORY = """en\tja
Open the settings page.\t設定ページを開きます。
Save the file before you quit.\t終了する前にファイルを保存します。
The flow limiter (FL) stops the pump.\t流量制限器 (FL) がポンプを止めます。
Clean the flow limiter.\t流量制限器を掃除します。
The flow limiter is sealed.\t流量制限器は密閉されています。
Replace the flow limiter every year.\t毎年、流量制限器を交換します。
Check the flow limiter.\tフローリミッターを確認します。
Remove the flow limiter.\tフローリミッターを外します。
To prime the pump, open the valve.\tポンプに呼び水するには、バルブを開きます。
"""
TERMS = ["flow limitter", "Flow Limiter (FL)", "flow limiter"]


@pytest.fixture(scope="module")
def client(cache, tmp_path_factory):
    with Client(tmp_path_factory.mktemp("typed") / "yakugo.db") as client:
        yield client


@pytest.fixture(scope="module")
def run(client, tmp_path_factory):
    memory = tmp_path_factory.mktemp("memory") / "memory.tsv"
    memory.write_text(MEMORY, "utf-8")

    def run(terms, **options):
        job = client.submit(terms, source="en", target="ja", **{"memory": memory} | options)
        return client.finish(job)

    return run


def written(results, form):
    stream = io.BytesIO()
    write_results(results, stream, form, explain=False)
    return stream.getvalue().decode("utf-8-sig")


def test_a_local_job_reads_the_terms_and_says_how_the_text_uses_them(run):
    absent, typed, plain = results = run(TERMS)
    assert [each.term for each in results] == TERMS
    assert typed.candidates[0].text == plain.candidates[0].text
    assert typed.details == {"read_as": "Flow Limiter", **plain.details}
    counts = {each["text"]: each["count"] for each in plain.details["renderings"]}
    assert counts == {"流量制限器": 4, "フローリミッター": 2}
    assert [each.text for each in plain.candidates[:2]] == plain.details["inconsistent"]
    assert (absent.details["in_text"], absent.details["near_spelling"]) == (False, "flow limiter")

    table = written(results, "table")
    assert 'The term is not in the text. The text has "flow limiter".' in table
    assert 'Read as "Flow Limiter".' in table
    assert "流量制限器 (4)" in table
    rows = {row["term"]: row for row in csv.DictReader(io.StringIO(written(results, "csv")))}
    assert [rows[term]["in_text"] for term in TERMS] == ["no", "yes", "yes"]
    assert rows[TERMS[0]]["near_spelling"] == "flow limiter"
    assert rows[TERMS[1]]["read_as"] == "Flow Limiter"
    assert "フローリミッター (2)" in rows[TERMS[2]]["renderings"]


def test_every_term_of_a_list_too_long_for_one_step_is_read(run):
    results = run(["valve (noun)"] * 402, update_lexicon=False)
    assert [each.details.get("read_as") for each in results] == ["valve"] * 402


def test_guesses_are_found_under_the_typed_term_and_under_its_headword(run, tmp_path):
    guesses = tmp_path / "guesses.tsv"
    guesses.write_text("relief valve (RV)\t逃し弁 (RV)\nbleed\tエア抜き\n", "utf-8")
    results = run(["relief valve (RV)", "to bleed"], suggestions=guesses)
    guessed = [
        [c.text for c in each.candidates if "suggestion" in (e.kind for e in c.evidence)]
        for each in results
    ]
    assert guessed == [["逃し弁"], ["エア抜き"]]


def test_a_model_is_asked_about_the_headword(run):
    with ModelServer({"check valve": ["逆止弁"]}) as server:
        [result] = run(["check valve (noun)"], field="pumps", **server.options)
        assert [list(data_of(request)["terms"]) for request in server.chats] == [["check valve"]]
    assert result.term == "check valve (noun)"
    assert "逆止弁" in [each.text for each in result.candidates]


def test_the_web_is_asked_about_the_headword(run):
    with WebServer(sample_library()) as server:
        search = server.service("mediawiki")
        [result] = run(["hidden layer（名詞）"], memory=[], search=search, rate="500/s")
        assert [each.parameters for each in server.requests if "名詞" in str(each.parameters)] == []
    assert (result.term, result.candidates[0].text) == ("hidden layer（名詞）", "隠れ層")
    assert result.details == {"read_as": "hidden layer"}
