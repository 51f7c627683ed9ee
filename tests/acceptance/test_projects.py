"""A project from its first text to its deletion, on a cluster: in Chromium, and by commands."""

import json
from contextlib import suppress
from types import SimpleNamespace

import pytest
from playwright.sync_api import expect
from translate.storage.tbx import tbxfile
from translate.storage.tmx import tmxfile

from orchestrator import Client
from tests.support.reviewing import chromium, served, visit
from tests.support.sample import GLOSSARY, SENTENCES, TERMS, write_sample
from tests.support.servers import Redis, Worker, run_yakugo, until

PAIR = {"source": "en", "target": "ja"}
JOB_MS = 240_000
SECRET = ("The Zanzibar model has a hidden layer.", "ザンジバルのモデルには中間層があります。")
PAIRS = [
    (english.format(term), japanese.format(translation))
    for term, translation in GLOSSARY.items()
    for english, japanese in SENTENCES
]


@pytest.fixture(scope="module")
def cluster(tmp_path_factory, cache):
    folder = tmp_path_factory.mktemp("projects")
    write_sample(folder)
    for code, sentences in zip(("en", "ja"), zip(*PAIRS, SECRET, strict=True), strict=True):
        (folder / f"manual.{code}.txt").write_text("\n\n".join(sentences), "utf-8")
    db, broker = folder / "yakugo.db", Redis(folder)
    worker = Worker(folder / "worker", cache, db, broker.url, "index,rank")
    env = {"YAKUGO_DATABASE_URL": str(db), "YAKUGO_BROKER_URL": broker.url}

    def holders(word):
        """The store's and the worker's files that hold a word."""
        files = [*folder.glob("yakugo.db*"), *folder.glob("worker/cache/indexes/*/*")]
        found = []
        for file in files:
            with suppress(FileNotFoundError):
                found += [file.name] * (word.encode() in file.read_bytes())
        return found

    def yakugo(*arguments, **options):
        return run_yakugo(*arguments, cwd=folder, env=env, **options)

    try:
        with Client(db, broker.url) as client:
            worker.ready()
            yield SimpleNamespace(folder=folder, client=client, holders=holders, yakugo=yakugo)
        assert "Traceback" not in worker.log, worker.log
    finally:
        worker.kill()
        broker.stop()


def test_a_project_is_made_reviewed_exported_and_deleted_on_the_page(cluster):
    with served(cluster.client) as url, chromium() as browser, visit(browser, url) as page:
        page.get_by_role("link", name="Projects").click()
        page.get_by_label("Name of a new project").fill("Acme")
        page.get_by_role("button", name="Create").click()
        expect(page.locator("#sources-title")).to_have_text("Saved text: Acme")
        page.set_input_files("#saved-corpus-files", sorted(cluster.folder.glob("manual.*")))
        page.get_by_role("button", name="Add text").click()
        expect(page.locator("#source-list li")).to_have_count(2)

        page.get_by_role("link", name="Jobs").click()
        page.locator("[name=pasted]").fill("learning rate\nhidden layer")
        page.get_by_role("button", name="Start job").click()
        expect(page.locator(".job .state")).to_have_text("Done", timeout=JOB_MS)
        page.get_by_role("button", name="Review terms").click()
        page.select_option("[name=order]", "frequency")
        page.get_by_role("option", name="hidden layer").click()
        expect(page.locator("#place")).to_have_text("1 of 2")
        expect(page.locator("#facts")).to_have_text("Occurs 5 times")

        page.get_by_role("button", name="Uses of 隠れ層", exact=True).click()
        counts = page.locator("#renderings button")
        expect(counts.first).to_have_text("All5", timeout=JOB_MS)
        expect(page.locator("#renderings [aria-pressed=true]")).to_have_text("隠れ層4")
        expect(page.locator("#uses mark.target")).to_have_text(["隠れ層"] * 4)
        page.get_by_role("button", name="First word").click()
        expect(page.locator("#cut")).to_have_text("層")
        expect(page.locator("#uses li")).to_have_count(5)
        page.get_by_role("button", name="Word before").click()
        expect(page.locator("#cut")).to_have_text("隠れ層")
        page.locator("#concordance").get_by_role("button", name="Approve").click()
        expect(page.locator("#term")).to_have_text("learning rate")

        page.locator("#open-export").click()
        with page.expect_download() as download:
            page.get_by_role("button", name="Download").click()
        page.keyboard.press("Escape")
        (unit,) = tbxfile.parsestring(download.value.path().read_bytes()).units
        assert (unit.source, unit.target) == ("hidden layer", "隠れ層")

        assert any(name.startswith("layout-written") for name in cluster.holders("Zanzibar"))
        page.get_by_role("link", name="Projects").click()
        with page.expect_download(timeout=JOB_MS) as download:
            page.get_by_role("button", name="as a memory").click()
        assert len(tmxfile.parsefile(str(download.value.path())).units) == len(PAIRS) + 1
        page.get_by_role("button", name="Delete Acme").click()
        page.get_by_role("button", name="Delete for good").click()
        expect(page.locator("#project option")).to_have_text(["Default project"])
    until(lambda: not cluster.holders("Zanzibar"), pause=0.5)


def test_documents_are_aligned_into_a_memory_and_checked(cluster):
    documents = "manual.en.txt", "manual.ja.txt"
    given = "--corpus", documents[0], "--corpus", documents[1], "--from=en", "--to=ja"
    cluster.yakugo("align", *given, "-o", "out.tmx")
    units = tmxfile.parsefile(str(cluster.folder / "out.tmx")).units
    assert [(unit.source, unit.target) for unit in units] == [*PAIRS, SECRET]

    cluster.client.decide("hidden layer", "approve", "隠れ層", **PAIR)
    cluster.client.decide("hidden layer", "forbid", "中間層", **PAIR)
    found = json.loads(cluster.yakugo("check", *documents, "--format=jsonl", status=1).stdout)
    assert (found["file"], found["kind"], found["target"]) == (documents[0], "forbidden", SECRET[1])
    cluster.yakugo("prune", "--older-than=0", "--yes")
    assert not [name for name in cluster.holders("Zanzibar") if name.startswith("yakugo.db")]


def test_a_project_is_deleted_beside_its_own_and_anothers_running_job(cluster):
    doomed, kept = map(cluster.client.in_project, ("doomed", "kept"))
    documents = sorted(cluster.folder.glob("manual.*"))
    doomed.add_sources(corpus=documents, memory=cluster.folder / "memory.tsv", **PAIR)
    kept.add_sources(memory=cluster.folder / "memory.tsv", **PAIR)
    first, second = (each.submit(TERMS, **PAIR) for each in (doomed, kept))
    until(lambda: doomed.status(first).activity != "Preparing", pause=0.005)
    assert cluster.client.delete_project("doomed").jobs == 1
    firsts = {each.term: each.candidates[0].text for each in kept.finish(second)[: len(GLOSSARY)]}
    assert firsts == GLOSSARY
    until(lambda: not cluster.holders("Zanzibar"), pause=0.5)
