import http.client
import re

import httpx
import pytest
import yaml

from orchestrator.server import listening
from orchestrator.server.access import MAX_UPLOAD_BYTES, check_token
from orchestrator.server.app import create_app
from orchestrator.server.policy import JobPolicy
from shared.errors import InputError
from tests.support.reviewing import served
from tests.support.servers import ROOT

TOKEN = "0123456789abcdef"
APPROVAL = {"version": 0, "action": "approve", "text": "隠れ層"}


@pytest.fixture(scope="module")
def locked(site):
    with served(site[0], TOKEN) as url, httpx.Client(base_url=url, timeout=60) as http:
        yield http


@pytest.mark.parametrize("host", ["127.0.0.1", "localhost", "::1"])
def test_loopback_needs_no_token(host):
    assert check_token(host, "") is None


@pytest.mark.parametrize(
    ("host", "token", "cause"),
    [
        ("0.0.0.0", "", "needs a token"),
        ("::", "", "needs a token"),
        ("", "", "needs a token"),
        ("localhost.example", "", "needs a token"),
        ("127.0.0.1", "secret", "too short"),
        ("0.0.0.0", "合言葉" * 6, "not ASCII"),
    ],
)
def test_any_other_address_needs_a_good_token(host, token, cause):
    with pytest.raises(InputError, match=f"{cause}.*YAKUGO_REVIEW_TOKEN"):
        check_token(host, token)


def test_the_command_refuses_before_it_listens_or_makes_a_store(yakugo, db, site):
    # The port is taken, so nothing is exposed even if the check should fail.
    done = yakugo("review", "--host", "0.0.0.0", "--port", httpx.URL(site[1]).port, status=2)
    assert "needs a token" in done.stderr
    assert not db.exists()


def test_a_port_in_use_is_named(site):
    with pytest.raises(InputError, match=r"in use.*--port"):
        listening.listen("127.0.0.1", httpx.URL(site[1]).port)


def test_every_route_but_the_health_check_needs_the_token(site, locked):
    paths = create_app(site[0], TOKEN, JobPolicy()).openapi()["paths"]
    paths |= httpx.get(f"{site[1]}v1/openapi.json").json()["paths"]
    paths |= {"/v1/openapi.json": ["get"], "/a/route/to/come": ["get"]}
    assert {"/api/jobs", "/v1/match", "/tmserver/languages/"} < paths.keys()
    statuses = {
        (path, locked.request(method, re.sub(r"{\w+}", "1", path), headers=headers).status_code)
        for path, methods in paths.items()
        for method in methods
        for headers in ({}, {"Authorization": f"Bearer {TOKEN}0"}, {"Authorization": b"\xe9"})
    }
    assert {each for each in statuses if each[1] != 401} == {("/health", 200)}


def test_the_token_opens_the_page_under_any_name(store, locked):
    headers = {"Authorization": f"Bearer {TOKEN}", "Host": "terms.example"}
    assert locked.get("api/entries/1", headers=headers).json()["term"] == "hidden layer"


@pytest.mark.parametrize(
    ("host", "status"),
    [
        ("localhost:9000", 200),
        ("[::1]:9000", 200),
        ("terms.example", 421),
        ("127.0.0.1.example:9000", 421),
    ],
)
def test_without_a_token_only_loopback_names_are_answered(api, host, status):
    assert api.get("entries/1", headers={"Host": host}).status_code == status


@pytest.mark.parametrize(
    "headers",
    [
        {"Sec-Fetch-Site": "cross-site"},
        {"Sec-Fetch-Site": "same-site"},
        {"Origin": "https://other.example"},
        {"Origin": "http://127.0.0.1:1"},
        {"Origin": "null"},
    ],
)
def test_other_sites_cannot_post(site, api, headers):
    assert api.post("entries/1/decisions", json=APPROVAL, headers=headers).status_code == 403
    assert api.get("entries/1").json()["status"] == "proposed"
    ours = {"Origin": site[1].rstrip("/")}
    assert api.post("entries/1/decisions", json=APPROVAL, headers=ours).status_code == 200


@pytest.mark.parametrize("path", ["v1/entries", "tmserver/languages/"])
def test_other_sites_cannot_read_the_public_routes_either(site, path):
    for headers, status in ({"Origin": "https://a.example"}, 403), ({"Host": "a.example"}, 421):
        assert httpx.get(site[1] + path, headers=headers).status_code == status


def test_the_pages_own_files_load_before_the_token_is_given(locked):
    assert {locked.get(path).status_code for path in ("", "scripts/api.js")} == {200}


def test_the_page_cannot_be_framed_or_load_from_elsewhere(site, api):
    policy = api.get(site[1]).headers["Content-Security-Policy"]
    assert {"default-src 'self'", "frame-ancestors 'none'"} <= set(policy.split("; "))


def test_too_large_an_upload_is_refused_before_it_is_sent(site):
    connection = http.client.HTTPConnection("127.0.0.1", httpx.URL(site[1]).port, timeout=60)
    connection.request("POST", "/api/jobs", headers={"Content-Length": MAX_UPLOAD_BYTES + 1})
    reply = connection.getresponse()
    assert (reply.status, b"1,000 MB" in reply.read()) == (413, True)
    connection.close()


def test_compose_publishes_the_page_on_loopback_and_has_no_default_token():
    service = yaml.safe_load((ROOT / "docker-compose.yml").read_text())["services"]["review"]
    port = service["command"][-1]
    assert service["command"] == ["yakugo", "review", "--host", "0.0.0.0", "--port", port]
    assert service["ports"] == [f"127.0.0.1:{port}:{port}"]
    assert service["environment"]["YAKUGO_REVIEW_TOKEN"].startswith("${YAKUGO_REVIEW_TOKEN:?")
    assert f":{port}/health" in service["healthcheck"]["test"][-1]
