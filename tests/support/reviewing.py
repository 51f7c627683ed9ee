"""A model-written lexicon, the review page served over it, and a browser to open it in."""

import os
import re
import shutil
import subprocess
import sys
import threading
from contextlib import contextmanager

from playwright.sync_api import expect, sync_playwright

from orchestrator.server import listening
from orchestrator.server.app import create_app
from orchestrator.server.policy import JobPolicy
from shared.records import Answer, Candidate, Evidence
from shared.records.jobs import JobSpec, NewTerm
from shared.store import jobs, terms
from tests.support.servers import YAKUGO, Process, until

SIGNALS = {"association": 2.4, "alignment": 1.3, "dictionary": 0.6, "frequency": -0.3}


def answer(term, *candidates):
    """A term's answer from (text, confidence) pairs, each with one aligned sentence."""

    def candidate(text, confidence):
        sentences = f"開始する前に{text}を確認します。", f"Check the {term} before you start."
        evidence = Evidence("aligned", sentences[0], "manual.tmx", sentences[1])
        return Candidate(text, confidence, (evidence,), SIGNALS)

    reason = "" if candidates else "no text holds it"
    return Answer(term, tuple(candidate(*each) for each in candidates), reason)


ANSWERS = [
    answer("hidden layer", ("隠れ層", 0.97), ("中間層", 0.4), ("層", 0.05)),
    answer("learning rate", ("学習", 0.55), ("学習率", 0.45)),
    answer("loss function", ("損失関数", 0.92)),
    answer("dropout", ("脱落", 0.3)),
    answer("zorblax"),
]


def add_job(store, answers, source="en", target="ja", details=None):
    """Store a finished job that gave these answers, as a worker would. Returns its id."""
    with store.write() as connection:
        job = jobs.create(connection, JobSpec(source, target))
        new = [NewTerm(each.term, details or {}, answer=each) for each in answers]
        terms.add(connection, job, new)
        jobs.end(connection, job, "done")
    return job.id


@contextmanager
def served(client, token="", policy=None):
    """The page's address, served from a thread: quicker to start than the command."""
    with listening.listen("127.0.0.1", 0) as listener:
        policy = policy or JobPolicy(["wikipedia"])
        running = listening.configure(create_app(client, token, policy))
        thread = threading.Thread(target=running.run, args=[[listener.dup()]])
        thread.start()
        try:
            yield listening.address(listener)
        finally:
            running.should_exit = running.force_exit = True
            thread.join()


@contextmanager
def review_command(folder, *arguments, env=None):
    """`yakugo review` on a free port, as a process with the page's `address`."""
    command = [YAKUGO, "review", "--port", 0, *arguments]
    process = Process(command, folder / "review.log", cwd=folder, env=os.environ | (env or {}))
    try:
        until(lambda: process.said("Ctrl-C"))
        process.address = re.search(r"http://\S+/", process.log)[0]
        yield process
    finally:
        process.popen.terminate()
        process.popen.wait(60)


@contextmanager
def chromium():
    """The system's Chromium if there is one, or else Playwright's, which is fetched once."""
    expect.set_options(timeout=30_000)
    with sync_playwright() as playwright:
        if not (path := shutil.which("chromium")):
            install = ["install", "--only-shell", "chromium"]
            subprocess.run([sys.executable, "-m", "playwright", *install], check=True)
        browser = playwright.chromium.launch(executable_path=path)
        yield browser
        browser.close()


@contextmanager
def visit(browser, address, **options):
    """A page that fails the test if a script throws, or if it asks another host for anything."""
    page = browser.new_page(**{"locale": "en-US"} | options)
    faults, requested = [], []
    page.on("pageerror", lambda error: faults.append(error))
    page.on("dialog", lambda dialog: (faults.append(dialog), dialog.dismiss()))
    page.on("request", lambda request: requested.append(request.url))
    try:
        page.goto(address)
        yield page
    finally:
        page.close()
    assert not faults
    assert [url for url in requested if address not in url] == []
