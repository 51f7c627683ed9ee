"""Projects, their saved text and its concordance, and deleting. No worker runs here."""

import datetime
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import replace

import pytest

from orchestrator import Client, InputError
from shared.records import Answer, Candidate, Direction, Evidence, Suggestion
from shared.records.jobs import JobSpec, NewTerm
from shared.store import (
    blobs,
    deletion,
    jobs,
    replies,
    saved_text,
    sentence_pairs,
    suggestions,
    tables,
    terms,
)

PAIR = {"source": "en", "target": "ja"}
SECRET = "Zanzibar"
USERS = [
    ("Add a user.", "ユーザーを追加します。"),
    ("Users sign the form.", "ユーザーが用紙に署名します。"),
    ("Delete the user.", "ユーザを削除します。"),
    ("Each user has a card.", "各利用者はカードを持ちます。"),
    ("Ask the user.", "利用者に尋ねます。"),
    ("The user waits.", "お待ちください。"),
    ("A superuser can do all.", "管理者は何でもできます。"),
]


@pytest.fixture
def memory(tmp_path):
    def write(name, rows):
        (tmp_path / name).write_text("en\tja\n" + "\n".join(map("\t".join, rows)), "utf-8")
        return tmp_path / name

    return write


@pytest.fixture
def any_client(any_db, tmp_path, monkeypatch):
    monkeypatch.setenv("YAKUGO_CACHE_DIR", str(tmp_path / "cache"))
    with Client(any_db, warn=pytest.fail) as client:
        yield client


def run_job(client, term, text, passage, origin, state="done"):
    """Store what a job on the project's text would leave, in every table that a job writes to."""
    candidate = Candidate(text, 0.9, (Evidence("aligned", passage, str(origin)),))
    with client.store.write() as connection:
        corpus = blobs.put_json(
            connection, saved_text.corpus_in(connection, client.project, PAIR.values())
        )
        job = jobs.create(connection, JobSpec("en", "ja", corpus=corpus, project=client.project))
        terms.add(connection, job, [NewTerm(term, answer=Answer(term, (candidate,)))])
        blobs.put(connection, passage.encode(), blobs.derived_name("alignment", corpus))
        jobs.warn(connection, job.id, f"About {term}.")
        suggestions.put(connection, job, {term: [Suggestion(text, "a model")]}, by_model=True)
        key = replies.key_in(client.project, job.id)
        replies.put(connection, key, term.encode(), datetime.timedelta(1))
        if state != "running":
            jobs.end(connection, job, state)
    return job.id


def everything(client):
    """All that the store holds: the bytes of its files, or of a server's rows."""
    if path := client.settings.sqlite_path:
        return b"".join(each.read_bytes() for each in path.parent.glob(f"{path.name}*"))
    with client.store.read() as connection:
        rows = [connection.execute(table.select()).all() for table in tables.metadata.sorted_tables]
    return repr([tuple(row) for each in rows for row in each]).encode()


def test_deletion_knows_every_table():
    by_name = "blobs documents sentence_pairs replies jobs lexicon decisions entry_answers sources"
    known = {
        *by_name.split(),
        "projects",
        "editions",
        *(table.name for table in deletion.JOB_TABLES),
    }
    assert known == tables.metadata.tables.keys()


def test_no_project_sees_another(client, memory):
    first, second = client.in_project("顧客 A"), client.in_project("b")
    change = first.decide("user", "approve", "ユーザー", **PAIR)
    first.add_sources(memory=memory("a.tsv", USERS), **PAIR)
    job = run_job(second, "user", "利用者", "利用者です。", "b.tsv")
    assert [each.candidates[0].text for each in second.results(job)] == ["利用者"]
    assert (first.jobs(), second.sources(), client.lookup("user")) == ([], [], [])
    assert second.undo(change) == 0
    sizes = [(p.name, p.entries, p.sources, p.jobs, p.text_bytes > 0) for p in client.projects()]
    assert sizes == [("default", 0, 0, 0, False), ("b", 1, 0, 1, False), ("顧客 A", 1, 1, 0, True)]


def test_a_mistyped_project_is_refused_and_the_variable_names_one(yakugo, memory):
    yakugo("import", memory("a.tsv", [("user", "ユーザー")]), env={"YAKUGO_PROJECT": "acme"})
    assert 'It has "default", "acme"' in yakugo("lookup", "user", "--project=acm", status=2).stderr
    assert "--yes" in yakugo("projects", "delete", "acme", status=2, input="").stderr
    assert "Deleted 1 entry" in yakugo("projects", "delete", "acme", input="y\n").stderr


def test_the_concordance_counts_each_rendering_and_is_paged(any_client, memory):
    any_client.add_sources(memory=memory("a.tsv", USERS), **PAIR)
    found = any_client.concordance("user", offset=3, limit=2)
    assert (found.total, found.renderings) == (6, {"ユーザー": 2, "利用者": 2, "ユーザ": 1})
    assert [use.source for use in found.uses] == ["Each user has a card.", "Ask the user."]
    assert [use.source for use in any_client.concordance("user", rendering="").uses] == [
        USERS[5][0]
    ]
    backwards = any_client.concordance("利用者")
    assert (backwards.direction, backwards.renderings) == (("ja", "en"), {"user": 2})
    assert any_client.concordance("%").total == 0


def test_the_concordance_follows_an_alignment_that_is_made_again(any_client, memory):
    (source,) = any_client.add_sources(memory=memory("a.tsv", USERS), **PAIR)
    assert any_client.concordance("form").total == 1
    direction = Direction(**PAIR)
    with any_client.store.write() as connection:
        name = sentence_pairs.of_memories(source.corpus, direction)
        pairs = list(sentence_pairs.every(connection, name))
        sentence_pairs.put(connection, name, direction, reversed(pairs))
    assert [use.source for use in any_client.concordance("form").uses] == [USERS[1][0]]


def test_an_approved_translation_is_a_rendering_of_the_plural_and_backwards(client, memory):
    client.add_sources(memory=memory("a.tsv", USERS), **PAIR)
    client.decide("card", "approve", "カード", **PAIR)
    assert client.concordance("cards").renderings == {"カード": 1}
    assert client.concordance("カード").renderings == {"card": 1}


def test_a_rendering_that_other_phrases_share_is_still_found(client, memory):
    rows = [(f"The shogunate wrote {n}.", f"{n}、幕府が{n}。") for n in range(4)]
    rows += [(f"The bakufu wrote {n}.", f"{n}、幕府が{n}。") for n in range(4, 30)]
    client.add_sources(memory=memory("a.tsv", rows), **PAIR)
    assert client.concordance("shogunate").renderings == {"幕府": 4}


def test_a_source_that_is_added_again_replaces_itself(client, memory):
    for rows in USERS, USERS[:2]:
        client.add_sources(memory=memory("a.tsv", rows), **PAIR)
    assert (len(client.sources()), client.concordance("user").total) == (1, 2)
    with pytest.raises(InputError, match="missing"):
        client.add_sources(memory=[memory("b.tsv", USERS), "missing.tmx"], **PAIR)
    assert len(client.sources()) == 1


def test_a_removed_source_leaves_no_word_but_the_terms(any_client, memory):
    client = any_client
    secret = memory("secret.tsv", [(f"The {SECRET} deal.", f"{SECRET} の取引。")])
    client.add_sources(memory=[secret, public := memory("public.tsv", USERS)], **PAIR)
    done = run_job(client, "deal", "取引", f"{SECRET} の取引。", secret)
    run_job(client, "deal", "取引", f"{SECRET} の取引。", secret, "running")
    run_job(client, "user", "利用者", "利用者に尋ねます。", public)
    client.decide("deal", "approve", "取引", **PAIR)
    assert SECRET.encode() in everything(client)
    deleted = client.remove_source("secret.tsv")
    assert SECRET.lower().encode() not in everything(client).lower()
    assert (deleted.sources, deleted.jobs) == (1, 1)
    assert [each.candidates[0].text for each in client.results(done)] == ["取引"]
    assert [client.lookup(term)[0].candidates[0].attested for term in ("deal", "user")] == [
        False,
        True,
    ]
    assert client.concordance("user").total == 6


def test_a_deleted_project_leaves_nothing_and_takes_nothing_from_another(any_client, memory):
    shared = memory("shared.tsv", USERS)
    secret = memory("secret.tsv", [(f"The {SECRET} deal.", f"{SECRET} の取引。")])
    doomed, kept = any_client.in_project(f"{SECRET} Ltd"), any_client
    doomed.add_sources(memory=[shared, secret], **PAIR)
    kept.add_sources(memory=shared, **PAIR)
    for state in "done", "running":
        run_job(doomed, f"{SECRET} deal", f"{SECRET}取引", f"{SECRET} の取引。", secret, state)
    doomed.decide("deal", "note", SECRET, reviewer=SECRET, **PAIR)
    job = run_job(kept, "user", "利用者", "利用者に尋ねます。", shared, "running")
    before = kept.projects()[0], kept.status(job), kept.lookup("user"), kept.concordance("user")
    assert any_client.delete_project(doomed.project).jobs == 2
    assert SECRET.lower().encode() not in everything(kept).lower()
    assert (
        *kept.projects(),
        kept.status(job),
        kept.lookup("user"),
        kept.concordance("user"),
    ) == before
    with kept.store.read() as connection:
        assert replies.find(connection, job) == b"user"
        assert sum(name.startswith("alignment") for name in deletion.blob_names(connection)) == 1


def test_pruning_takes_old_jobs_and_leaves_entries_their_evidence(any_client):
    client, other = any_client, any_client.in_project("other")
    old, running = (run_job(client, s, "層", "層です。", "a.tsv", s) for s in ("done", "running"))
    theirs = run_job(other, "layer", "層", "層です。", "a.tsv")
    with client.store.write() as connection:
        blobs.put(connection, SECRET.encode())
    before = client.lookup("done")
    assert client.prune().jobs == 0
    assert SECRET.encode() not in everything(client)
    assert client.old_jobs("0") == [old]
    assert client.prune("0").jobs == 1
    assert [job.id for job in (*client.jobs(), *other.jobs())] == [running, theirs]
    assert client.lookup("done") == before
    # Its evidence can still be taken out, by the name of the file that it was quoted from.
    client.remove_source("a.tsv")
    assert client.lookup("done")[0].candidates == (replace(before[0].candidates[0], evidence=()),)
    assert other.lookup("layer")[0].candidates[0].attested


@pytest.mark.parametrize(
    ("act", "message"),
    [
        (lambda client: client.prune("soon"), "30d"),
        (lambda client: client.remove_source("none.tmx"), "has no source"),
        (lambda client: client.remove_source("/"), "has no source"),
        (lambda client: client.delete_project("none"), "has no project"),
        (lambda client: client.delete_project(""), "cannot name a project"),
        (lambda client: client.concordance("user"), "keeps no text"),
    ],
)
def test_a_mistake_is_refused(client, act, message):
    with pytest.raises(InputError, match=message):
        act(client)


def test_a_deletion_waits_for_an_answer_that_is_being_saved(any_client):
    doomed = any_client.create_project("doomed")
    job_id = run_job(doomed, "layer", "層", "層です。", "a.tsv", "running")
    with ThreadPoolExecutor(1) as threads, doomed.store.write() as connection:
        job = jobs.get(connection, job_id)
        terms.add(connection, job, [NewTerm(SECRET, answer=Answer(SECRET))])
        deleting = threads.submit(any_client.delete_project, "doomed")
        assert not wait([deleting], timeout=0.3).done
    assert deleting.result().entries == 2
    assert SECRET.encode() not in everything(any_client)
