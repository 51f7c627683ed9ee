"""`export --watch`."""

import os

import pytest

from orchestrator import InputError
from orchestrator.formats.registry import EXPORT_FORMATS
from shared.records.lexicon import Filter
from tests.support.reviewing import ANSWERS, add_job
from tests.support.servers import YAKUGO, Process, until

PAIR = {"source": "en", "target": "ja"}


def watch(client, path, *steps, format=None, chosen=None):
    """Take one step in each pause. Returns the size of each export."""
    sizes, left = [], list(steps)

    def pause(_seconds):
        if not left:
            return True
        left.pop(0)()
        return False

    client.watch_glossary(path, format, chosen or Filter()).run(sizes.append, pause)
    return sizes


def test_the_command_keeps_a_glossary_for_omegat_current(client, db, tmp_path):
    path = tmp_path / "yakugo.utf8"
    command = [YAKUGO, "export", "--watch", "-o", path, "--db", db]
    process = Process(command, tmp_path / "watch.log", env=os.environ)
    try:
        until(lambda: process.said("no entry to export"))
        client.decide("user", "approve", "ユーザー", **PAIR)
        until(lambda: process.said("Exported 1 entry"))
        assert path.read_text("utf-8").splitlines()[1:] == ["user\tユーザー"]
    finally:
        process.popen.terminate()
    assert process.popen.wait(60) == 0


def test_the_file_is_written_only_after_a_change_or_its_loss(client, tmp_path):
    path = tmp_path / "yakugo.utf8"
    client.decide("user", "approve", "ユーザー", **PAIR)
    steps = (
        lambda: None,
        lambda: client.in_project("other").decide("cat", "approve", "猫", **PAIR),
        lambda: client.decide("層", "approve", "couche", source="ja", target="fr"),
        lambda: client.decide("layer", "approve", "層", **PAIR),
        path.unlink,
    )
    assert watch(client, path, *steps) == [1, 1, 2, 2]
    assert path.read_text("utf-8").splitlines()[1:] == ["layer\t層", "user\tユーザー"]


def test_a_job_changes_a_file_of_proposals(client, tmp_path):
    chosen, step = Filter(min_confidence=0.5), lambda: add_job(client.store, ANSWERS)
    assert watch(client, tmp_path / "a.utf8", step, chosen=chosen) == [0, 3]


@pytest.mark.parametrize("format", EXPORT_FORMATS)
def test_the_last_entry_leaves_the_file_too(client, tmp_path, format):
    path, change = tmp_path / "glossary", client.decide("user", "approve", "ユーザー", **PAIR)
    chosen = Filter(statuses=["approved"])
    assert watch(client, path, lambda: client.undo(change), format=format, chosen=chosen) == [1, 0]
    assert "ユーザー".encode() not in path.read_bytes()


def test_only_the_first_failure_ends_it(client, tmp_path, warnings):
    folder = tmp_path / "glossary"
    client.decide("user", "approve", "ユーザー", **PAIR)
    with pytest.raises(InputError, match="cannot be written"):
        watch(client, folder / "a.utf8")
    folder.mkdir()
    steps = lambda: folder.rename(tmp_path / "moved"), lambda: None, folder.mkdir
    assert watch(client, folder / "a.utf8", *steps) == [1, 1]
    assert len(warnings) == 1
