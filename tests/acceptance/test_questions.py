"""`ask` and `combine`, through the command and the client, on real workers."""

import json

import httpx
import pytest
from playwright.sync_api import expect

from orchestrator import Client, InputError, Question
from tests.support.references import TEXTS, write_references
from tests.support.reviewing import chromium, served, visit
from tests.support.web_server import Library, WebServer

DESIGNER = Question("Who designed the Aoba Bridge?", ["Minamikawa Studio", "Kitayama Works"])
WHY = "町の図書館が駅前へ移転したのはなぜですか？"
CAUSE = "古い建物が洪水で壊れたからである。"


@pytest.fixture(scope="module")
def client(tmp_path_factory):
    with Client(tmp_path_factory.mktemp("questions") / "yakugo.db") as client:
        yield client


@pytest.fixture(scope="module")
def references(tmp_path_factory):
    return write_references(tmp_path_factory.mktemp("references"))


def test_a_file_of_questions_is_a_job_like_any_other(yakugo, references, tmp_path):
    asked = [
        {"question": "青葉橋を設計したのはどこですか？", "choices": ["南川工務店", "北山建設"]},
        {"question": WHY},
        {"question": "なぜ空は青いのですか？"},
    ]
    arguments = ["ask", "--questions", "-", "--corpus", str(references / "ja"), "--format", "jsonl"]
    empty = {"YAKUGO_CACHE_DIR": str(tmp_path / "cache")}
    done = yakugo(*arguments, input="\n".join(map(json.dumps, asked)), env=empty)
    picked, quoted, declined = map(json.loads, done.stdout.splitlines())
    assert [each["text"] for each in picked["answers"]] == ["北山建設", "南川工務店"]
    assert picked["answers"][0]["evidence"][0]["origin"].endswith("0.txt")
    assert (quoted["question"], quoted["answers"][0]["text"]) == (WHY, CAUSE)
    assert declined["answers"] == [] and declined["reason"]
    assert "3 questions, 2 answered" in done.stderr
    assert not list((tmp_path / "cache").rglob("entries.db")), "no dictionary is compiled"

    [job] = map(json.loads, yakugo("jobs", "--format", "jsonl").stdout.splitlines())
    assert (job["kind"], job["state"], job["finished"]) == ("ask", "done", 3)
    table = yakugo("results", job["id"]).stdout
    assert CAUSE in table and "no answer: " in table
    rows = yakugo("results", job["id"], "--format", "csv").stdout.splitlines()
    assert rows[0].startswith("question,rank,answer") and ",1,北山建設," in rows[1]


def test_a_projects_sources_answer_and_take_their_quotations_with_them(client, references):
    project = client.create_project("town")
    with pytest.raises(InputError, match="no text in ja to answer from"):
        project.ask(WHY)
    project.add_sources(source="en", target="ja", corpus=references)
    assert project.ask(WHY).candidates[0].text == CAUSE
    assert project.ask(*DESIGNER).candidates[0].text == "Kitayama Works"
    assert project.lookup(WHY) == []
    assert project.remove_source(str(references)).jobs == 2
    assert project.jobs() == []


def test_hit_counts_choose_and_a_spent_budget_can_be_resumed(client):
    library = Library()
    for number, text in enumerate(TEXTS["en"]):
        library.add("en", f"Page {number}", text)
    with WebServer(library) as server:
        options = {"search": server.service("mediawiki"), "rate": "500/s"}
        job = client.submit_questions([DESIGNER], max_queries=2, **options)
        [unanswered] = client.finish(job)
        assert not unanswered.candidates and "--max-queries" in unanswered.reason
        client.resume(job, max_queries=50)
        best, other = client.finish(job)[0].candidates
    assert (best.text, other.evidence) == ("Kitayama Works", ())
    assert best.confidence > 0.5 and best.evidence[0].origin.startswith(server.url)
    sent = [str(each.parameters) for each in server.requests]
    assert len(set(sent)) == len(sent)


def test_the_page_and_the_api_list_a_job_of_questions_and_prune_deletes_it(client, references):
    job = client.submit_questions([WHY], corpus=references / "ja")
    client.finish(job)
    with served(client) as url, chromium() as browser, visit(browser, url) as page:
        page.click("nav a[href='#jobs']")
        card = page.locator("#job-list .job", has_text=job)
        expect(card.locator("h3")).to_have_text("Answer questions · Japanese")
        expect(card.locator(".activity")).to_have_text("1 of 1 question")
        expect(card.locator(".review")).to_be_hidden()
        assert CAUSE in httpx.get(f"{url}v1/jobs/{job}/results").text
    assert job in client.old_jobs("0")
    assert client.prune("0").text_bytes > 0 and client.jobs() == []


def test_combine_reads_subtitles_and_prefers_the_projects_terms(yakugo, db, tmp_path):
    (tmp_path / "a.txt").write_text("We tuned the pie torch model. It trains in too hours.")
    (tmp_path / "b.srt").write_text(
        "1\n00:00:01,000 --> 00:00:03,000\nwe tuned the pytorch model\n\n"
        "2\n00:00:03,000 --> 00:00:05,000\nit trains in two hours\n"
    )
    (tmp_path / "c.vtt").write_text(
        "WEBVTT\n\n00:01.000 --> 00:05.000\n<v A>we turned the pie torch model it trains in 2 hours"
    )
    with Client(db) as client:
        client.decide("パイトーチ", "approve", "PyTorch", source="ja", target="en")
        text = client.combine(sorted(tmp_path.glob("[abc].*")), language="en").text
    assert text == "We tuned the PyTorch model. It trains in 2 hours."
    arguments = ["combine", "c.vtt", "a.txt", "b.srt", "--lang", "en"]
    assert yakugo(*arguments).stdout == f"{text}\n"
    doubts = [*map(json.loads, yakugo(*arguments, "--format", "jsonl").stdout.splitlines())]
    assert [text[each["start"] : each["end"]] for each in doubts] == ["tuned", "PyTorch", "2"]
    assert doubts[1]["alternatives"][0] == {"text": "pie torch", "files": ["a.txt", "c.vtt"]}
    assert "is being read" in yakugo(*arguments, "-o", "a.txt", status=2).stderr
