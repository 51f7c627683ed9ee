"""Bad input gets a message with the cause and the way out, and leaves nothing behind."""

import sqlite3
import sys
from contextlib import closing

import pytest

from orchestrator import Client, InputError
from orchestrator.cli import main
from tests.support.sample import write_sample
from tests.support.servers import free_port

EN_JA = "--from en --to ja"


@pytest.fixture
def refused(tmp_path, db, monkeypatch, capfd):
    """Runs the command line in this process, which saves starting one for each case."""
    write_sample(tmp_path)
    (tmp_path / "empty.txt").touch()
    (tmp_path / "long.txt").write_text("a" * 10_000)
    (tmp_path / "binary.txt").write_bytes(bytes(range(256)) * 8)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("YAKUGO_DATABASE_URL", str(db))
    for process_wide in "signal.signal", "gc.freeze", "gc.set_threshold":
        monkeypatch.setattr(process_wide, lambda *_: None)

    def run(line, status=2):
        monkeypatch.setattr(sys, "argv", ["yakugo", *line.split()])
        with pytest.raises(SystemExit) as ended:
            main()
        out, err = capfd.readouterr()
        assert (ended.value.code, out) == (status, ""), err
        return err

    return run


@pytest.mark.parametrize(
    ("line", "message"),
    [
        (f"translate missing.txt {EN_JA}", "missing.txt: "),
        (f"translate empty.txt {EN_JA}", "empty.txt: "),
        (f"translate long.txt {EN_JA}", "10,000 characters"),
        (f"translate --term {'a' * 10_000} {EN_JA}", "10,000 characters"),
        (f"translate binary.txt {EN_JA}", "binary.txt: "),
        (f"translate {EN_JA}", "--term"),
        ("translate terms.txt --from en --to xx", '"xx"'),
        ("translate terms.txt --from ja --to ja", "ja"),
        (f"translate terms.txt {EN_JA} --corpus nowhere", "nowhere: "),
        (f"translate terms.txt {EN_JA} --memory binary.txt", "binary.txt: "),
        (f"translate terms.txt {EN_JA} --dictionary empty.txt", "empty.txt: "),
        (f"translate terms.txt {EN_JA} --top 0", "--top"),
        (f"translate terms.txt {EN_JA} --search altavista", "Choose from"),
        (f"translate terms.txt {EN_JA} -o nowhere/out.csv", "cannot be written"),
        (f"translate terms.txt {EN_JA} -o terms.txt", "is being read"),
        (f"translate terms.txt {EN_JA} -o yakugo.db", "is being read"),
        (f"translate terms.txt {EN_JA} -o out.xlsx", "`yakugo export`"),
        (f"translate terms.txt {EN_JA} --db .", "is a folder"),
        (f"submit terms.txt {EN_JA}", "--broker"),
        (f"evaluate missing.tsv {EN_JA}", "missing.tsv: "),
        (f"train memory.tsv {EN_JA}", "--corpus or --memory"),
        (f"train {EN_JA} --memory memory.tsv", "no approved pair"),
        ("lookup layer --db typo.db", "no such store"),
        ("status 0123456789", "`yakugo jobs`"),
        ("worker", "--broker"),
    ],
    ids=lambda value: value[:60],
)
def test_bad_input_is_refused_and_makes_no_job(refused, db, line, message):
    said = refused(line)
    assert message in said.partition("Error: ")[2]
    assert len(said) < 500
    with Client(db) as client:
        assert client.jobs() == []


@pytest.mark.parametrize("option", ["--broker redis://:{}/0", "--db postgresql://me:{}/terms"])
def test_a_server_that_is_down_is_named_without_its_password(refused, option):
    option = option.format(f"sesame@127.0.0.1:{free_port()}")
    said = refused(f"translate terms.txt {EN_JA} {option}", status=1)
    assert ":***@127.0.0.1" in said
    assert "sesame" not in said


def test_a_cache_that_cannot_be_written_is_named_with_its_variable(refused, monkeypatch):
    monkeypatch.setenv("YAKUGO_CACHE_DIR", "terms.txt/cache")
    assert "Set YAKUGO_CACHE_DIR" in refused(f"translate terms.txt {EN_JA}", status=1)


def test_one_job_after_another_on_one_client(db, tmp_path, cache):
    corpus, warnings = tmp_path / "corpus", []
    corpus.mkdir()
    (corpus / "good.txt").write_text("ニューラルネットワークの隠れ層を増やします。", "utf-8")
    (corpus / "bad.txt").write_bytes(bytes(range(256)))
    (tmp_path / "ranker.npz").write_text("not a ranker")
    with Client(db, warn=warnings.append) as client:
        with pytest.raises(InputError, match="ranker"):
            client.translate(["layer"], source="en", target="ja", ranker=tmp_path / "ranker.npz")
        found, unanswered = client.translate(
            ["hidden layer", "?!"], source="en", target="ja", corpus=corpus
        )
    assert any("bad.txt" in warning for warning in warnings)
    assert found.candidates[0].text == "隠れ層"
    assert unanswered.reason
    assert not unanswered.candidates


def test_a_refused_submission_leaves_no_text_in_the_store(db, broker, tmp_path):
    # Long enough to be a whole shard before the next file is opened.
    (tmp_path / "long.txt").write_text("This is the secret of the hidden layer.\n" * 30_000)
    (tmp_path / "cut.docx").write_bytes(b"PK\x03\x04 cut short")
    corpus = [tmp_path / "long.txt", tmp_path / "cut.docx"]
    with Client(db, broker.url) as client, pytest.raises(InputError, match=r"cut\.docx"):
        client.submit(["layer"], source="en", target="ja", corpus=corpus)
    with closing(sqlite3.connect(db)) as store:
        assert store.execute("SELECT count(*) FROM documents").fetchone() == (0,)
