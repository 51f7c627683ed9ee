import pytest

from orchestrator.jobs.gathering import gather
from orchestrator.jobs.training import known_pairs
from shared.jobs.progress import job_status
from shared.records import Answer, Candidate, Direction, Evidence, Pair
from shared.records.jobs import JobSpec, NewTerm, Outcome
from shared.records.lexicon import ConflictError, Decision
from shared.store import blobs, decisions, jobs, lexicon, terms

EN_JA = Direction("en", "ja")


def answer(store, term, *texts, **spec):
    """Run a job that gives the term these candidates."""
    candidates = tuple(Candidate(text, 0.5, (Evidence("corpus", text, "a.txt"),)) for text in texts)
    with store.write() as connection:
        job = jobs.create(connection, JobSpec(*EN_JA, **spec))
        terms.add(connection, job, [NewTerm(term, answer=Answer(term, candidates))])
    (result,) = gather(store, job)
    return [(candidate.text, candidate.confidence) for candidate in result.candidates]


def decide(store, term, *made):
    with store.write() as connection:
        return decisions.decide_terms(connection, EN_JA, [(term, Decision(*m)) for m in made])


def entries(store, **chosen):
    with store.read() as connection:
        found = lexicon.entries(connection, lexicon.Filter(**chosen))
    return [(entry.term, entry.status, entry.translation) for entry in found]


def test_a_later_job_replaces_a_proposal_but_not_with_nothing(any_store):
    answer(any_store, "Hidden  layer", "隠し層")
    answer(any_store, "hidden layer", "隠れ層")
    answer(any_store, "ｈｉｄｄｅｎ layer")
    assert entries(any_store) == [("Hidden layer", "proposed", "隠れ層")]


def test_entries_are_listed_as_they_were_given_whichever_was_finished_first(any_store):
    with any_store.write() as connection:
        job = jobs.create(connection, JobSpec(*EN_JA))
        terms.add(connection, job, [NewTerm("b"), NewTerm("a"), NewTerm("c")], "rank")
        terms.activate(connection, job.id, "waiting")
        for position, term in (2, "c"), (0, "b"), (1, "a"):
            terms.save(connection, job, "rank", {position: Outcome(Answer(term))})
    assert [term for term, *_ in entries(any_store)] == ["b", "a", "c"]


def test_a_job_shows_its_earliest_stage_and_counts_terms_that_are_part_way(store):
    with store.write() as connection:
        job = jobs.create(connection, JobSpec(*EN_JA, search=["wikipedia"]))
        terms.add(connection, job, [NewTerm("a"), NewTerm("b")], "survey")
        terms.activate(connection, job.id, "waiting")
        terms.save(connection, job, "survey", {0: Outcome(Answer("a")), 1: Outcome()}, "count")
        status = job_status(connection, job)
    assert (status.activity, status.finished) == ("Counting hits", 1)
    assert 0.5 < status.progress < 1


def test_either_apostrophe_names_one_entry(store):
    answer(store, "user's guide", "利用者案内")
    decide(store, "user’s guide", ("approve", "ユーザーガイド"))
    assert entries(store) == [("user's guide", "approved", "ユーザーガイド")]


def test_decisions_outlast_later_jobs_and_order_their_results(any_store):
    answer(any_store, "layer", "層", "階")
    decide(any_store, "layer", ("reject", "層"), ("approve", "レイヤー"))
    assert answer(any_store, "layer", "層", "階") == [("レイヤー", 1), ("階", 0.5), ("層", 0)]
    assert entries(any_store) == [("layer", "approved", "レイヤー")]
    assert answer(any_store, "layer", "層", use_decisions=False) == [("層", 0.5)]


def test_a_stale_decision_is_refused_and_a_change_can_be_undone(any_store):
    answer(any_store, "layer", "層", "階")
    change = decide(any_store, "layer", ("approve", "階"))
    with any_store.write() as connection:
        (entry,) = lexicon.named(connection, "default", "階")
        with pytest.raises(ConflictError):
            decisions.as_read(connection, "default", entry.id, entry.version - 1)
        decisions.undo(connection, change)
    assert entries(any_store) == [("layer", "proposed", "層")]


@pytest.mark.parametrize("text", ["100%", "a_b", "'; DROP TABLE lexicon; --", "\\", "𠮷野"])
def test_a_users_text_stays_text(store, text):
    answer(store, "axb 1000", "層")
    answer(store, text, "層")
    assert entries(store, text=text) == [(text, "proposed", "層")]


def test_training_takes_approved_pairs_and_drops_rejected_ones(store):
    decide(store, "layer", ("reject", "階"), ("approve", "層"))
    glossary = [Pair("Layer", "階"), Pair("rate", "率")]
    assert known_pairs(store, "default", EN_JA, glossary) == [("rate", "率"), ("layer", "層")]


def test_a_blob_of_many_chunks_comes_back_whole_and_keeps_its_first_value(any_store, monkeypatch):
    monkeypatch.setattr(blobs, "CHUNK_BYTES", 7)
    with any_store.write() as connection:
        for data in bytes(range(100)), bytes(200):
            blobs.put(connection, data, "name")
        assert blobs.get(connection, "name") == bytes(range(100))


def test_a_later_job_adds_to_a_better_attested_answer_and_never_replaces_it(any_store):
    def run(*candidates):
        with any_store.write() as connection:
            job = jobs.create(connection, JobSpec(*EN_JA))
            terms.add(connection, job, [NewTerm("hatch", answer=Answer("hatch", candidates))])
            (known,) = lexicon.reviewed(connection, lexicon.named(connection, "default", "hatch"))
        return [(each.text, [e.origin for e in each.evidence]) for each in known.candidates]

    def seen(text, confidence, origin):
        return Candidate(text, confidence, (Evidence("aligned", text, origin),))

    run(Candidate("孵化", 0.95))
    assert run(seen("ハッチ", 0.9, "a")) == [("ハッチ", ["a"])]
    assert run(Candidate("孵化", 0.99)) == [("ハッチ", ["a"])]
    both = [("ハッチ", ["a", "b"]), ("昇降口", ["b"])]
    assert run(seen("昇降口", 0.6, "b"), seen("ハッチ", 0.2, "b")) == both
    assert entries(any_store, flags=["unattested"]) == []
    decide(any_store, "hatch", ("approve", "昇降口"))
    assert run(seen("扉", 0.99, "c"))[0] == ("昇降口", ["lexicon", "b"])
    decide(any_store, "hatch", ("approve", "蓋"))
    assert entries(any_store, flags=["unattested"]) == [("hatch", "approved", "蓋")]


def test_a_term_whose_stage_runs_twice_is_counted_once(any_store):
    with any_store.write() as connection:
        job = jobs.create(connection, JobSpec(*EN_JA))
        terms.add(connection, job, [NewTerm("one"), NewTerm("two"), NewTerm("three")], "screen")
        terms.activate(connection, job.id, "waiting")
        outcomes = {0: Outcome(counter="settled"), 1: Outcome(), 2: Outcome(counter="settled")}
        for _ in range(2):
            terms.save(connection, job, "screen", outcomes, "guess")
        assert job_status(connection, job).counters == {"settled": 2}
