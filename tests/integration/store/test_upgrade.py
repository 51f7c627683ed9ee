"""A store of the first release becomes the default project."""

import pytest

from orchestrator import Client
from shared.records.lexicon import Filter
from shared.store import deletion
from tests.compatibility.test_stored import restore


@pytest.fixture(params=["sqlite", "postgresql"])
def client(request, tmp_path, monkeypatch):
    monkeypatch.setenv("YAKUGO_CACHE_DIR", str(tmp_path / "cache"))
    with Client(restore(request.param, tmp_path, request).db) as client:
        yield client


def test_all_is_the_default_project_and_pruning_spares_its_entries_and_running_jobs(client):
    (project,) = client.projects()
    assert (project.name, project.jobs) == ("default", len(client.jobs()))
    entries = client.entries.matching(Filter())
    found = [client.entries.full(entry.id).answer for entry in entries]
    attested = [
        any(each.attested and each.text == entry.translation for each in answer.candidates)
        for entry, answer in zip(entries, found, strict=True)
    ]
    assert [entry.attested for entry in entries] == attested
    assert set(attested) == {True, False}
    assert {entry.name_type for entry in entries} == {""}

    def states(kind="findings"):
        with client.store.read() as connection:
            return {name for name in deletion.blob_names(connection) if name.startswith(kind)}

    running, before = [job for job in client.jobs() if job.state == "running"], states()
    assert client.prune("0").jobs == project.jobs - len(running)
    assert client.jobs() == running
    assert (len(before), len(states())) == (32, 20)  # A finished web job had the other twelve.
    assert states("shard") == set()
    assert [client.entries.full(entry.id).answer for entry in entries] == found
