"""The tools that need no worker, through the SDK's client in this process."""

import json

import anyio
import mcp
import pytest

from orchestrator import Client
from orchestrator.formats import InputFile
from orchestrator.server.mcp.app import create_server
from orchestrator.server.mcp.results import MAX_RESULT_CHARACTERS
from orchestrator.server.policy import JobPolicy
from shared.records import Direction
from shared.records.lexicon import Decision, Filter
from shared.store import decisions
from tests.support.reviewing import ANSWERS, add_job

PAIR = {"source": "en", "target": "ja"}


@pytest.fixture
def client(db):
    with Client(db) as client:
        yield client


@pytest.fixture
def call(client):
    """A tool's structured result, or the text of its error."""

    async def ask(tool, arguments, direction):
        async with mcp.Client(create_server(client, JobPolicy(), direction)) as assistant:
            result = await assistant.call_tool(tool, arguments)
        return result.content[0].text if result.is_error else result.structured_content

    return lambda tool, usual=None, **arguments: anyio.run(ask, tool, arguments, usual)


def test_the_tools_are_described_and_take_no_project_or_path(client):
    tools = anyio.run(create_server(client, JobPolicy(), None).list_tools)
    taken = {tool.name: " ".join(tool.input_schema["properties"]) for tool in tools}
    assert taken == {
        "match": "text source target",
        "lookup": "term source target",
        "translate": "terms source target",
        "concordance": "phrase rendering limit offset source target",
        "check": "text draft source target",
        "propose": "term translation reason source target",
    }
    assert all(tool.description and tool.output_schema for tool in tools)
    assert [tool.name for tool in tools if not tool.annotations.read_only_hint] == ["propose"]


def test_no_tool_sees_another_project(client, call):
    other = client.in_project("other")
    other.decide("user", "approve", "ユーザー", **PAIR)
    other.add_sources(
        memory=InputFile.from_bytes("a.tsv", "en\tja\nA user.\tユーザー".encode()), **PAIR
    )
    results = [
        call("lookup", term="user", project="other"),
        call("match", text="A user.", **PAIR),
        call("concordance", phrase="user", **PAIR),
        call("check", text="A user.", draft="人", **PAIR),
    ]
    assert all(each["note"] for each in results)
    assert "ユーザー" not in json.dumps(results, ensure_ascii=False)


def test_an_error_names_parameters_and_not_the_store(client, call, db):
    assert "Name the languages with source and target" in call("match", text="A user.")
    client.decide("user", "approve", "ユーザー", **PAIR)
    with client.store.write() as connection:
        connection.exec_driver_sql("ALTER TABLE decisions RENAME TO lost")
    told = call("lookup", term="user")
    assert "cannot be used" in told
    assert str(db.parent) not in told


def test_the_servers_pair_goes_either_way(call):
    usual = Direction(**PAIR)
    asked = {"text": "A user."}, {"text": "利用者です。"}, {"text": "A", "target": "en"}
    assert [call("match", usual, **each)["source"] for each in asked] == ["en", "ja", "ja"]


def test_lookup_tells_approved_from_proposed_and_hides_what_is_refused(client, call):
    add_job(client.store, ANSWERS)
    client.decide("hidden layer", "reject", "中間層", **PAIR)
    (entry,) = call("lookup", term="Hidden Layers")["entries"]
    assert (entry["status"], entry["translations"]) == ("proposed", [])
    assert [(each["text"], each["approved"]) for each in entry["candidates"]] == [
        ("隠れ層", False),
        ("層", False),
    ]
    assert "learning rate" in call("lookup", term="rate")["note"]


def test_check_compares_paragraph_with_paragraph(client, call):
    client.decide("user", "approve", "ユーザー", **PAIR)
    text = "Add a user.\n\nAsk the user."
    (finding,) = call("check", text=text, draft="ユーザーを追加。\n担当者に聞く。")["findings"]
    assert (finding["kind"], finding["source_text"]) == ("missing", "Ask the user.")
    joined = call("check", text=text, draft="ユーザーを追加し、尋ねます。")
    assert (joined["findings"], "paragraphs" in joined["note"]) == ([], True)


def test_a_call_that_is_given_up_stops_waiting_and_leaves_its_job_running(db, broker):
    async def give_up(client):
        async with mcp.Client(create_server(client, JobPolicy(), Direction(**PAIR))) as assistant:
            with anyio.CancelScope() as waiting:

                async def hear(*_):
                    waiting.cancel()

                await assistant.call_tool("translate", {"terms": ["a"]}, progress_callback=hear)
            return await assistant.call_tool("match", {"text": "a"})

    with Client(db, broker.url) as client:  # It has no worker, so the job never ends.
        assert not anyio.run(give_up, client).is_error
        assert [job.state for job in client.jobs()] == ["running"]


def test_results_are_cut_to_size_and_say_so(client, call):
    terms = [f"zorb{n}" for n in range(200)]
    made = [(t, Decision(action, "語" * 150)) for t in terms for action in ("approve", "note")]
    with client.store.write() as connection:
        decisions.decide_terms(connection, Direction(**PAIR), made)
    result = call("match", text=". ".join(terms), **PAIR)
    assert len(json.dumps(result, ensure_ascii=False)) < 1.1 * MAX_RESULT_CHARACTERS
    assert result["note"].startswith(f"{200 - len(result['entries'])} more were left out")
    assert "at most 20000" in call("match", text="a" * 20_001)
    long = f"{'Far before. ' * 100}The zorb1 is here.{' Far after.' * 100}\t{'長い。' * 200}"
    memory = InputFile.from_bytes("/home/a/b.tsv", f"en\tja\n{long}\nA zorb1.\t語".encode())
    client.add_sources(memory=memory, **PAIR)
    page = call("concordance", phrase="zorb1", limit=1)
    (use,) = page["uses"]
    assert (page["total"], page["next_offset"], use["origin"]) == (2, 1, "b.tsv")
    assert "The zorb1 is here." in use["source_text"]
    assert len(use["source_text"] + use["target_text"]) < 410


def test_a_proposal_binds_nobody_and_changes_no_decision(client, call):
    client.decide("volume", "approve", "音量", **PAIR)
    client.decide("volume", "forbid", "ボリウム", **PAIR)
    client.decide("the", "reject", **PAIR)
    before = client.entries.matching(Filter())

    def state(term, translation):
        return call("propose", term=term, translation=translation, reason="Of a disk.")["state"]

    assert state("volume", "音量") == "already_approved"
    assert state("Volume", "ボリウム") == state("the", "その") == "refused"
    assert state("volume", "ボリューム") == state("volume", "ボリューム") == "awaits_review"
    *same, new = client.entries.matching(Filter())
    assert same == before
    assert (new.status, new.translation, new.version) == ("proposed", "ボリューム", 1)
    assert new.review.translation_fields == {"ボリューム": {"note": "Of a disk."}}
    assert {each.reviewer for each in client.entries.full(new.id).history} == {"assistant"}
    assert [each.translations for each in client.match("The volume.")] == [("音量",)]
    client.decide("volume", "reject", sense=2, **PAIR)
    assert (state("volume", "ボリューム"), state("volume", "巻")) == ("refused", "awaits_review")
