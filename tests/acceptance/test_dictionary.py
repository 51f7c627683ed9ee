"""Jobs use the editions that were in use when they were submitted."""

import json

from orchestrator import Client
from shared.store import deletion, editions
from tests.support.editions import jmdict, write_all

JA_EN = {"source": "ja", "target": "en"}


def test_the_command_updates_shows_and_resets(yakugo, tmp_path):
    env = {"YAKUGO_CACHE_DIR": str(tmp_path / "cache")}
    shown = yakugo("dictionary", "update", *write_all(tmp_path), "--force").stdout
    assert f"JMnedict    2031-01-03        2  {tmp_path / 'JMnedict.xml.gz'}" in shown
    terms = "--term", "fan activities", "--term", "Blue Sky Steel", "--term", "Kirigamori"
    done = yakugo("translate", *terms, "--from", "en", "--to", "ja", "--format", "jsonl", env=env)
    best = [json.loads(line)["candidates"][0]["text"] for line in done.stdout.splitlines()]
    assert best == ["推し活", "青空製鋼", "霧ヶ森"]
    lines = yakugo("dictionary", "reset", "--format", "jsonl").stdout.splitlines()
    assert [(each["date"][:4], each["built_in"]) for each in map(json.loads, lines)] == [
        ("2021", True),
        ("2021", True),
        ("2023", True),
    ]


def test_a_cluster_gets_each_jobs_editions_from_the_store(db, broker, start_worker, tmp_path):
    def best(job, place=0):
        return client.finish(job)[place].candidates[0].text

    words, *others = write_all(tmp_path)
    with Client(db, broker.url) as client:
        built_in = client.submit(["辞書"], **JA_EN)
        client.update_dictionaries([words, *others], force=True)
        first = client.submit(["推し活"], **JA_EN)
        chinese = client.submit(["提示词"], source="zh", target="ja")
        with client.store.read() as connection:
            held = set(editions.blob_names(connection).values())
        words.write_bytes(jmdict("2031-02-01", fandom="fandom"))
        client.update_dictionaries(words)
        second = client.submit(["推し活"], **JA_EN)
        for path in words, *others:
            path.unlink()
        client.prune()

        start_worker(db, broker.url)
        jobs = built_in, first, chinese, second
        assert list(map(best, jobs)) == ["dictionary", "fan activities", "プロンプト", "fandom"]

        client.prune("0")
        with client.store.read() as connection:
            assert len(held & deletion.blob_names(connection)) == 2  # The first JMdict has gone.
        assert client.lookup("辞書")[0].candidates[0].text == "dictionary"
