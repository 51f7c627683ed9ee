"""The public API. A change to what these tests expect breaks other people's programs."""

import httpx
import pytest

from orchestrator.server.wording import reworded
from tests.support.sample import GLOSSARY, write_sample
from tests.support.servers import ROOT

PAIR = {"source": "en", "target": "ja"}


@pytest.fixture
def v1(site, store):
    with httpx.Client(base_url=f"{site[1]}v1/", timeout=120) as http:
        yield http


@pytest.fixture
def acme(site, v1, tmp_path):
    """Requests for a new project, which has a memory."""
    name = "acme/manuals"
    assert v1.post("projects", json={"name": name}).status_code == 201
    write_sample(tmp_path)
    with httpx.Client(base_url=v1.base_url, timeout=120) as http:
        http.params = {"project": name}
        files = {"file": ("memory.tsv", (tmp_path / "memory.tsv").read_bytes())}
        added = http.post("sources", data=PAIR | {"kind": "memory"}, files=files)
        assert (added.status_code, added.json()["name"]) == (201, "memory.tsv")
        yield http
    v1.delete("projects", params={"name": name}).raise_for_status()


def decide(http, term, action, text, **more):
    reply = http.post(
        "decisions", json=PAIR | {"term": term, "action": action, "text": text} | more
    )
    assert reply.status_code == 201, reply.text
    return reply.json()


def test_the_routes_are_the_promised_ones(v1):
    schema = v1.get("openapi.json").json()
    routes = {path: " ".join(sorted(methods)) for path, methods in schema["paths"].items()}
    assert routes == {
        "/v1/projects": "delete get post",
        "/v1/sources": "delete get post",
        "/v1/jobs": "get post",
        "/v1/jobs/{job}": "get",
        "/v1/jobs/{job}/results": "get",
        "/v1/jobs/{job}/cancel": "post",
        "/v1/jobs/{job}/resume": "post",
        "/v1/entries": "get",
        "/v1/lookup": "get",
        "/v1/entries/{entry}": "get patch",
        "/v1/entries/{entry}/decisions": "get post",
        "/v1/decisions": "post",
        "/v1/changes/{change}/undo": "post",
        "/v1/export": "get",
        "/v1/concordance": "get",
        "/v1/match": "post",
        "/v1/check": "post",
    }
    manual = (ROOT / "docs/api.md").read_text("utf-8")
    for path, methods in routes.items():
        assert all(f"`{method.upper()} {path}`" in manual for method in methods.split()), path


def test_entries_are_filtered_and_paged(v1):
    page = v1.get("entries", params={"status": "proposed", "offset": 1, "limit": 2}).json()
    assert [entry["term"] for entry in page.pop("items")] == ["hidden layer", "learning rate"]
    assert page == {"total": 4, "offset": 1, "limit": 2}
    sure = v1.get("entries", params={"min_confidence": 0.9, "order": "confidence"}).json()
    assert [entry["translation"] for entry in sure["items"]] == ["隠れ層", "損失関数"]
    assert v1.get("entries", params={"source": "ja"}).json()["total"] == 0


def test_an_entry_has_these_fields(v1):
    (entry,) = v1.get("lookup", params={"term": "損失関数"}).json()["items"]
    assert entry == v1.get("entries/3").json()
    evidence = {
        "kind": "aligned",
        "text": "開始する前に損失関数を確認します。",
        "source_text": "Check the loss function before you start.",
        "origin": "manual.tmx",
    }
    best = {"confidence": 0.92, "attested": True}
    assert entry == {
        **{"id": 3, "version": 0, "term": "loss function", "status": "proposed"},
        **{"translation": "損失関数", "translations": [], "forbidden": [], "rejected": []},
        **{"note": "", "fields": {}, **PAIR, **best},
        "candidates": [{"text": "損失関数", **best, "evidence": [evidence]}],
    }


def test_decisions_are_recorded_guarded_by_versions_and_undone(v1):
    approval = {"action": "approve", "text": "学習率", "reviewer": "ci", "version": 0}
    done = v1.post("entries/2/decisions", json=approval).json()
    assert (done["entry"]["status"], done["entry"]["translations"]) == ("approved", ["学習率"])
    assert v1.post("entries/2/decisions", json=approval).status_code == 409
    edit = v1.patch("entries/2", json={"note": "η", "fields": {"subject": "training"}}).json()
    assert (edit["entry"]["note"], edit["entry"]["fields"]) == ("η", {"subject": "training"})
    history = v1.get("entries/2/decisions").json()["items"]
    assert [(each["action"], each["reviewer"]) for each in history[:2]] == [
        ("approve", "ci"),
        ("note", ""),
    ]
    assert v1.post(f"changes/{done['change']}/undo").status_code == 409
    for change in edit, done:
        assert v1.post(f"changes/{change['change']}/undo").json() == {"entries": 1}
    assert v1.get("entries/2").json()["status"] == "proposed"


def test_match_check_and_export_follow_the_decisions(v1):
    assert v1.post("match", json={"text": "Users signed in."}).json()["items"] == []
    decide(v1, "sign in", "approve", "サインイン")
    entry = decide(v1, "sign in", "forbid", "ログイン")["entry"]
    matched = v1.post("match", json={"text": "Users signed in."}).json()
    assert matched.pop("prompt").endswith("- sign in: サインイン; never: ログイン\n")
    rule = {"term": "sign in", "translations": ["サインイン"]}
    used = {"entry": entry["id"], "forbidden": ["ログイン"], "forms": ["signed in"], "count": 1}
    rest = {"do_not_translate": False, "note": "", "fields": {}, "doubtful": False}
    assert matched == PAIR | {"items": [rule | used | rest]}
    drafts = "サインインします。", "<b>ログ</b>インします。"
    segments = [{"source_text": "Sign in.", "target_text": draft} for draft in drafts]
    finding = rule | {"segment": 1, "kind": "forbidden", "found": "ログイン"}
    assert v1.post("check", json={"segments": segments}).json() == PAIR | {"items": [finding]}
    exported = v1.get("export", params={"format": "deepl"})
    assert exported.text == "sign in\tサインイン\n"
    assert (exported.headers["Yakugo-Entries"], exported.headers["Yakugo-Warnings"]) == ("1", "1")


def test_a_project_has_its_own_text_and_entries(v1, acme):
    listed = v1.get("projects").json()["items"]
    assert [(each["name"], each["sources"]) for each in listed] == [
        ("default", 0),
        ("acme/manuals", 1),
    ]
    assert acme.get("entries/1").status_code == 404
    found = acme.get("concordance", params={"phrase": "隠れ層", "offset": 3}).json()
    assert (found["source"], found["total"], found["complete"]) == ("ja", 4, True)
    assert found["renderings"] == [{"text": "hidden layer", "count": 4}]
    assert [use["target_text"] for use in found["items"]] == [
        "You can change the hidden layer later."
    ]
    assert acme.delete("sources", params={"name": "memory.tsv"}).json()["sources"] == 1
    assert acme.get("sources").json()["total"] == 0


def test_jobs_run_on_the_projects_text(acme, cache):
    new = PAIR | {"terms": list(GLOSSARY), "guesses": {"hidden layer": ["秘密層", "隠れ層"]}}
    job = acme.post("jobs", json=new).json()
    while job["state"] == "running":
        job = acme.get(f"jobs/{job['id']}", headers={"Prefer": "wait=60"}).json()
    assert (job["state"], job["finished"], job["warnings"]) == ("done", 6, [])
    page = acme.get(f"jobs/{job['id']}/results", params={"offset": 4}).json()
    best = {each["term"]: each["candidates"][0]["text"] for each in page["items"]}
    assert (page["total"], best) == (6, dict(list(GLOSSARY.items())[4:]))
    (entry,) = acme.get("lookup", params={"term": "hidden layer"}).json()["items"]
    assert "guesses" in [each["origin"] for each in entry["candidates"][0]["evidence"]]
    extraction = PAIR | {"kind": "extract", "limit": 2, "update_lexicon": False}
    second = acme.post("jobs", json=extraction, headers={"Prefer": "wait=60"}).json()
    assert (second["state"], second["terms"]) == ("done", 2)
    older = acme.get("jobs", params={"offset": 1}).json()
    assert (older["total"], [each["id"] for each in older["items"]]) == (2, [job["id"]])


@pytest.mark.parametrize(
    ("method", "path", "body", "status", "detail"),
    [
        ("GET", "entries?project=acne", None, 404, 'The store has no project "acne"'),
        ("GET", "entries/99", None, 404, "no entry 99"),
        ("GET", "jobs/abc", None, 404, "no job"),
        ("DELETE", "sources?name=a.tmx", None, 404, "no source"),
        ("GET", "entries?limit=501", None, 400, "limit: "),
        ("GET", "export?format=doc", None, 400, "Give format one of"),
        ("GET", "concordance?phrase=layer", None, 400, "keeps no text"),
        ("POST", "match", {"text": "a", "sorce": "en"}, 400, "sorce: "),
        ("POST", "match", {"text": "a" * 100_001}, 400, "at most 100000"),
        ("POST", "match", {"text": "a" * 2**20}, 413, "1 MB"),
        ("POST", "match", {"text": "a", "source": "ja", "target": "ja"}, 400, "source and target"),
        ("POST", "check", {"segments": [{"source_text": "a"}]}, 400, "segments.0.target_text"),
        ("POST", "jobs", PAIR, 400, "needs terms"),
        ("POST", "jobs", PAIR | {"kind": "expand"}, 400, "needs a seed"),
        ("POST", "jobs", PAIR | {"terms": ["a"], "llm": True}, 400, "without --llm"),
        ("POST", "jobs", PAIR | {"terms": ["a"], "memory": "a.tmx"}, 400, "memory: "),
        ("PUT", "entries/1", None, 405, "GET, PATCH"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_an_error_says_what_to_change(v1, method, path, body, status, detail):
    reply = v1.request(method, path, json=body)
    assert (reply.status_code, detail in reply.json()["detail"]) == (status, True), reply.text


def test_messages_name_parameters_but_leave_the_callers_words():
    message = '/data/a.db: the lexicon has no "--from". Check --from and --min-confidence.'
    assert reworded(message, "/data/a.db") == (
        'The lexicon has no "--from". Check source and min_confidence.'
    )
