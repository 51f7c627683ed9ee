"""A name's type in its entry, and idioms in `check`."""

import pytest

from orchestrator import InputError
from shared.records import Answer, Candidate
from shared.records.lexicon import Filter
from tests.support.reviewing import add_job

JA_EN = {"source": "ja", "target": "en"}
SEGMENTS = [
    ("事業が軌道に乗った。", "The business took off."),
    ("衛星が地球の軌道に乗った。", "The satellite circles the Earth."),
    ("雨だ。", "It rains."),
]


@pytest.fixture
def kyoto(client):
    """The entry of a term that a job took for a place, as it is now."""
    answers = [Answer("京都", (Candidate("Kyoto", 0.9),))]
    add_job(client.store, answers, **JA_EN, details={"name_type": "place"})

    def entry(details=None):
        if details is not None:
            add_job(client.store, answers, **JA_EN, details=details)
        (found,) = client.entries.matching(Filter())
        return found

    return entry


def test_the_type_stays_when_a_later_job_finds_none(client, kyoto):
    assert kyoto({}).name_type == kyoto({"name_type": ""}).name_type == "place"
    assert client.lookup("京都")[0].details["fields"] == {"name type": "place"}


@pytest.mark.parametrize(("typed", "shown"), [("person", {"name type": "person"}), ("", {})])
def test_a_persons_choice_of_type_outlasts_later_jobs(client, kyoto, typed, shown):
    client.entries.edit(kyoto().id, 0, {"name type": typed}, "")
    assert kyoto({"name_type": "product"}).shown_fields == shown


def test_saving_the_type_unchanged_is_no_decision(client, kyoto):
    client.entries.edit(kyoto().id, 0, {"name type": "place", "subject": "travel"}, "")
    assert kyoto().review.fields == {"subject": "travel"}


@pytest.mark.parametrize("suffix", ["csv", "xlsx", "tbx", "jsonl"])
def test_the_type_is_exported_and_read_back(client, kyoto, decide, tmp_path, suffix):
    decide(("京都", "approve", "Kyoto"), direction=("ja", "en"))
    client.export_glossary(path := tmp_path / f"names.{suffix}")
    client.import_glossary(path, **JA_EN)
    assert kyoto().review.fields == {}
    other = client.create_project("other")
    other.import_glossary(path, **JA_EN)
    assert other.lookup("京都")[0].details["fields"] == {"name type": "place"}


@pytest.fixture
def memory(tmp_path):
    (path := tmp_path / "a.tsv").write_text(
        "\n".join(map("\t".join, [("ja", "en"), *SEGMENTS])), "utf-8"
    )
    return path


def test_idioms_are_listed_without_any_lexicon(client, memory):
    (found,) = client.check(memory, idioms=True, **JA_EN)
    assert (found.kind, found.line, found.term, found.found) == (
        "idiom",
        2,
        "軌道に乗る",
        "軌道に乗った",
    )


def test_a_word_of_an_idiom_needs_no_translation_of_its_own(client, decide, memory):
    decide(("軌道", "approve", "orbit"), direction=("ja", "en"))
    assert [each.line for each in client.check(memory)] == [2, 3]
    found = client.check(memory, idioms=True)
    assert [(each.line, each.kind) for each in found] == [(2, "idiom"), (3, "missing")]


def test_idioms_alone_are_no_failure(yakugo, memory):
    done = yakugo("check", memory, "--idioms", "--from", "ja", "--to", "en")
    assert done.stdout.splitlines()[0].endswith(':2: "軌道に乗った" is the idiom "軌道に乗る"')
    assert "1 idiom." in done.stderr


def test_what_cannot_be_done_is_refused(client, memory):
    with pytest.raises(InputError, match="--idioms needs a source text in ja, not en"):
        client.check(memory, idioms=True, source="en", target="ja")
    with pytest.raises(InputError, match="--from and --to"):
        client.check(memory, idioms=True)
    with pytest.raises(InputError, match="--name-type needs a source text in ja"):
        client.submit_extract(source="en", target="", corpus=memory, name_types="person")
    with pytest.raises(InputError, match='--name-type is "cat"'):
        client.submit_extract(source="ja", target="", corpus=memory, name_types=["place", "cat"])
