"""`yakugo mcp` as an assistant runs it: a process, spoken to on its standard input and output."""

import json
import os
import signal
import subprocess

import anyio
import mcp
import pytest

from orchestrator import Client
from tests.support.sample import write_sample
from tests.support.servers import YAKUGO

PAIR = {"source": "en", "target": "ja"}
PASSAGE = "Change the hidden layers and the learning rate."


def test_an_assistant_translates_a_passage_and_proposes_a_term(db, tmp_path, cache):
    write_sample(tmp_path)
    with Client(db, project="acme") as client:
        client.add_sources(memory=tmp_path / "memory.tsv", **PAIR)
        client.decide("hidden layer", "approve", "隠れ層", **PAIR)
        client.decide("hidden layer", "forbid", "隠し層", **PAIR)
    reports, faults = [], []

    async def hear(progress, _total, message):
        reports.append((progress, message))

    async def notice(message):
        # The SDK passes on each line of the output that is not protocol.
        faults.extend([message] * isinstance(message, Exception))

    async def converse():
        arguments = ["mcp", "--db", str(db), "--project", "acme"]
        server = mcp.StdioServerParameters(command=YAKUGO, args=arguments, env=dict(os.environ))
        async with mcp.Client(server, message_handler=notice) as assistant:

            async def call(tool, progress=None, **arguments):
                result = await assistant.call_tool(tool, arguments, progress_callback=progress)
                assert not result.is_error, result.content
                return result.structured_content

            (used,) = (await call("match", text=PASSAGE))["entries"]
            assert (used["translations"], used["forbidden"]) == (["隠れ層"], ["隠し層"])

            asked = {"term": "learning rate", "guesses": ["学習速度", "学習率"]}
            answer, bare = (await call("translate", hear, terms=[asked, "hidden layer"]))["answers"]
            assert (bare["candidates"][0]["approved"], bare["forbidden"]) == (True, ["隠し層"])
            best, (wrong, right) = answer["candidates"][0], answer["guesses"]
            assert (best["text"], best["attested"], right["rank"]) == ("学習率", True, 1)
            assert "学習率" in best["evidence"]["target_text"]
            assert wrong["confidence"] < 0.2
            assert right["confidence"] > 0.5
            assert "学習速度" not in [c["text"] for c in answer["candidates"] if c["attested"]]
            assert (await call("lookup", term="learning rate"))["entries"] == []

            uses = await call("concordance", phrase="learning rate")
            assert uses["renderings"] == {"学習率": 4}

            checked = await call("check", text=PASSAGE, draft="隠し層と学習率を変更。")
            (finding,) = checked["findings"]
            assert (finding["kind"], finding["found"]) == ("forbidden", "隠し層")
            checked = await call("check", text=PASSAGE, draft="隠れ層と学習率を変更。")
            assert checked["findings"] == []

            proposed = await call("propose", term="learning rate", translation="学習率")
            assert proposed["state"] == "awaits_review"
            assert len((await call("match", text=PASSAGE))["entries"]) == 1

    anyio.run(converse)
    assert not faults
    numbers = [number for number, _ in reports]
    assert (numbers, reports[-1][1]) == (sorted(set(numbers)), "Done")
    assert any(message.endswith("%") for _, message in reports)
    with Client(db, project="acme") as client:
        (entry,) = client.lookup("learning rate")
    assert (entry.details["status"], entry.candidates[0].attested) == ("proposed", True)


@pytest.mark.parametrize("ending", ["end of input", "SIGTERM"])
def test_only_protocol_is_written_and_the_server_ends_when_told(db, ending):
    command = [YAKUGO, "mcp", "--db", db, "--project", "mistyped"]
    pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
    about = {"name": "test", "version": "1"}
    asked = {"protocolVersion": "2025-06-18", "capabilities": {}, "clientInfo": about}
    request = {"jsonrpc": "2.0", "id": 1, "method": "initialize", "params": asked}
    with subprocess.Popen(command, encoding="utf-8", **pipes) as process:
        try:
            print(json.dumps(request), file=process.stdin, flush=True)
            assert "no entries" in json.loads(process.stdout.readline())["result"]["instructions"]
            if ending == "SIGTERM":
                process.send_signal(signal.SIGTERM)
            else:
                process.stdin.close()
            assert process.wait(30) == 0
        finally:
            process.kill()
        assert process.stdout.read() == ""
        told = process.stderr.read()
    assert 'no project "mistyped"' in told
    assert "Traceback" not in told
