"""The API against its own schema, with generated requests. Jobs are queued, and no worker runs."""

import json
from urllib.parse import quote

import httpx
import pytest
import schemathesis
from hypothesis import HealthCheck, given, settings, strategies
from schemathesis import GenerationMode
from schemathesis.checks import not_a_server_error
from schemathesis.specs.openapi import checks

from orchestrator import Client
from orchestrator.formats import InputFile
from orchestrator.server.policy import JobPolicy
from tests.support.reviewing import ANSWERS, add_job, served
from tests.support.servers import Redis

TOKEN = "0123456789abcdef"
HEADERS = {"Authorization": f"Bearer {TOKEN}"}
PAIR = {"source": "en", "target": "ja"}
EXAMPLES = 6
CHECKS = [
    not_a_server_error,
    checks.status_code_conformance,
    checks.content_type_conformance,
    checks.response_headers_conformance,
    checks.response_schema_conformance,
]
# Random text is seldom one of these, and would be refused before it reached anything.
ODD_TEXTS = ["a\0b", "\ud800", " ", "%_\\", "\u200b", "𠮷\n\r", "-"]


@pytest.fixture(
    scope="module",
)
def server(tmp_path_factory, postgres):
    """An address, and a job's id. PostgreSQL refuses more than SQLite does."""
    db, broker = postgres.create_database(), Redis(tmp_path_factory.mktemp("api"))
    with Client(db, broker.url) as client, served(client, TOKEN, JobPolicy()) as url:
        job = add_job(client.store, ANSWERS)
        memory = InputFile.from_bytes("a.tsv", "en\tja\nAdd a layer.\t層を加えます。".encode())
        client.add_sources(memory=memory, **PAIR)
        client.decide("layer", "approve", "層", **PAIR)
        yield url, job
    broker.stop()


def aim(case, job):
    """Point every other request at things that exist."""
    if len(repr((case.query, case.body, case.path_parameters))) % 2:
        return
    known = PAIR | {"job": job, "entry": 1, "project": "default", "version": None, "sense": 1}
    for part in case.path_parameters, case.query, case.body:
        if isinstance(part, dict):
            part.update({name: known[name] for name in part.keys() & known.keys()})


def test_no_request_gives_a_server_error_or_an_undocumented_reply(server):
    url, job = server
    schema = schemathesis.openapi.from_url(f"{url}v1/openapi.json", headers=HEADERS)
    schema.validate()
    succeeded = set()
    for operation in (each.ok() for each in schema.get_all_operations()):
        modes = (operation.as_strategy(generation_mode=mode) for mode in GenerationMode)

        @settings(max_examples=EXAMPLES, suppress_health_check=list(HealthCheck))
        @given(strategies.one_of(*modes))
        def call(case):
            aim(case, job)
            if case.call_and_validate(headers=HEADERS, checks=CHECKS).status_code < 300:
                succeeded.add(case.operation.label)

        call()
    assert len(succeeded) > 10


@pytest.mark.parametrize("text", ODD_TEXTS, ids=ascii)
def test_odd_characters_in_any_text_are_taken_or_refused(server, text):
    bodies = {
        "projects": {"name": text},
        "jobs": PAIR | {"terms": [text], "guesses": {text: [text]}},
        "decisions": PAIR | {"term": text, "action": "approve", "text": text, "reviewer": text},
        "entries/1/decisions": {"action": "note", "text": text, "reviewer": text},
        "entries/2/decisions": {"action": "note", text: text},
        "match": {"text": text},
        "check": {"segments": [{"source_text": f"layer {text}", "target_text": text}]},
    }
    quoted = quote(text, safe="", errors="surrogatepass")
    queries = "lookup?term=", "entries?text=", "entries?project=", "concordance?phrase="
    upload = {"file": (text.encode(errors="replace").decode(), "en\tja\nA cat.\t猫です。".encode())}
    with httpx.Client(base_url=f"{server[0]}v1/", headers=HEADERS, timeout=60) as http:

        def send(method, path, body):
            kind = {"Content-Type": "application/json"}
            return http.request(method, path, content=json.dumps(body), headers=kind)

        replies = [
            *(send("POST", path, body) for path, body in bodies.items()),
            send("PATCH", "entries/3", {"term": text, "fields": {text: text}, "reviewer": text}),
            *(http.get(query + quoted) for query in queries),
            http.get(f"{server[0]}tmserver/en/ja/unit/{quoted}"),
            http.post("sources", data=PAIR | {"kind": "memory"}, files=upload),
            http.delete(f"sources?name={quoted}"),
        ]
    assert [each.url.path for each in replies if each.status_code >= 500] == []
