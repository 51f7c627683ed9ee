"""Every provider against a loopback server that follows its service's documentation."""

import logging
import socket
import time
from email.utils import formatdate

import pytest

from shared.jobs.search import Rate, Service
from shared.records import Direction
from tests.support.web_server import KEY, Answer
from tests.support.web_server.apis import ADDRESSES, brave_error
from workers.web.errors import BusyError, ServiceError
from workers.web.providers import load_provider
from workers.web.queries import Query

every_provider = pytest.mark.parametrize("name", ADDRESSES)
COUNTING = ("wikipedia", "mediawiki", "serpapi", "opensearch")
LAYER = Query(("隠れ層",), "ja")
EN_JA = Direction("en", "ja")


@pytest.fixture(autouse=True)
def pages(server):
    for number in range(55):
        server.library.add(
            "ja", f"層 {number}", f"A<B & 隠れ層の話。\n{'前置き。' * 50}\n結び{number}"
        )
    server.library.add("en", "Quoting", 'Press the "OK" button -now OR never.')


@every_provider
def test_paging_reaches_every_result(name, server, open_web):
    web, pages = open_web(server.service(name)), []
    while not pages or pages[-1].more:
        pages.append(web.search(Query(("隠れ層",), "ja", len(pages))))
    assert len({hit.url for page in pages for hit in page.hits}) == 55
    assert pages[0].total == (55 if name in COUNTING else None)
    assert pages[0].hits[0].snippet.startswith("A<B & 隠れ層の話。")
    assert web.page(pages[0].hits[0], "ja").endswith("\n結び0")


@every_provider
def test_nothing_found_is_an_answer(name, server, open_web):
    results = open_web(server.service(name)).search(Query(("隠れ層", "無関係"), "ja"))
    assert (results.hits, results.more) == ((), False)
    assert results.total == (0 if name in COUNTING else None)


@every_provider
def test_quotes_and_operators_in_a_term_are_only_text(name, server, open_web):
    results = open_web(server.service(name)).search(Query(('"OK" !button -now OR* \\',), "en"))
    assert len(results.hits) == 1
    assert "!" not in str(server.requests[0].parameters)


@every_provider
def test_passing_faults_are_retried(name, server, open_web):
    web = open_web(server.service(name), web_timeout=1.5)
    cut_short = iter([b"HTTP/1.1 200 OK\r\nContent-Length: 999\r\n\r\n{"])
    server.script += [Answer(status=429, headers={"Retry-After": "0"}), Answer(status=500)]
    server.script += [Answer(cut_short)]
    assert web.search(LAYER).hits
    server.script += [Answer(b"<html>Oops"), Answer({"new": "format"}), Answer([])]
    assert web.search(Query(("結び",), "ja")).hits
    assert len(server.requests) == 8


@every_provider
def test_a_slow_reply_is_given_up_and_its_count_stays_unknown(name, server, open_web):
    server.intercept = lambda request: Answer({}, delay=1)
    web = open_web(server.service(name), web_timeout=0.03)
    assert web.search(LAYER) is None
    assert web.errors == ["a request failed (no whole reply in 0.03 s)"]
    server.intercept = lambda request: None
    assert open_web(server.service(name)).search(LAYER).hits


@pytest.mark.parametrize(
    ("name", "body"),
    [
        ("mediawiki", {"error": {"code": "maxlag", "info": "Waiting for a database server"}}),
        ("mediawiki", {"error": {"code": "cirrussearch-query-too-long"}}),
        ("searxng", {"results": [], "unresponsive_engines": [["google", "CAPTCHA"]]}),
        ("serpapi", {"search_metadata": {"status": "Error"}, "error": "Try again later."}),
        ("opensearch", {"timed_out": True, "hits": {"total": {"value": 0}, "hits": []}}),
        ("opensearch", {"_shards": {"failed": 1}, "hits": {"total": {"value": 0}, "hits": []}}),
    ],
)
def test_an_error_inside_http_200_is_neither_zero_hits_nor_cached(name, body, server, open_web):
    web = open_web(server.service(name))
    server.intercept = lambda request: Answer(body, headers={"Retry-After": "0"})
    assert web.search(LAYER) is None
    server.intercept = lambda request: None
    assert web.search(LAYER).hits


@pytest.mark.parametrize(
    ("name", "body"),
    [
        ("mediawiki", {"query": {"search": []}}),
        ("serpapi", {"search_metadata": {"status": "Success"}, "organic_results": []}),
        ("opensearch", {"hits": {"total": {"value": 10000, "relation": "gte"}, "hits": []}}),
    ],
)
def test_a_missing_count_is_unknown(name, body, server, open_web):
    server.script.append(Answer(body))
    assert open_web(server.service(name)).search(LAYER).total is None


def test_results_for_another_spelling_are_not_the_phrases(server, open_web):
    state = {"organic_results_state": "Empty showing fixed spelling results", "total_results": 9}
    body = {"search_information": state, "organic_results": [{"link": server.url}]}
    server.script.append(Answer(body | {"search_metadata": {"status": "Success"}}))
    results = open_web(server.service("serpapi")).search(LAYER)
    assert (results.hits, results.total) == ((), 0)


@pytest.mark.parametrize(
    ("name", "answer", "message"),
    [
        ("brave", brave_error(429, "QUOTA_LIMITED"), "quota at brave is spent"),
        ("serpapi", Answer({"error": "Your account has run out of searches."}, 429), "quota"),
        ("searxng", Answer(status=403), "search.formats"),
        ("searxng", Answer(b"Too Many Requests", 429), "limiter: false"),
        ("opensearch", Answer(status=401), "YAKUGO_OPENSEARCH_KEY"),
        ("mediawiki", Answer(status=404), "Check the address"),
        ("mediawiki", Answer({"error": {"code": "readapidenied"}}), "no visitor"),
        ("wikipedia", Answer(status=429, headers={"Retry-After": "7200"}), "120 minutes"),
    ],
)
def test_what_only_a_person_can_mend_stops_at_once(name, answer, message, server, open_web):
    server.script.append(answer)
    with pytest.raises(ServiceError, match=message):
        open_web(server.service(name)).search(LAYER)
    assert len(server.requests) == 1


@pytest.mark.parametrize("name", ["brave", "serpapi"])
def test_a_wrong_or_missing_key_is_named_but_never_shown(
    name, server, open_web, monkeypatch, caplog
):
    variable = f"YAKUGO_{name.upper()}_KEY"
    caplog.set_level(logging.INFO)
    monkeypatch.setenv(variable, "wrong-secret")
    with pytest.raises(ServiceError, match=f"refused the key. Correct {variable}") as raised:
        open_web(server.service(name)).search(LAYER)
    assert "wrong-secret" not in f"{raised.value}{caplog.text}"
    monkeypatch.delenv(variable)
    with pytest.raises(ServiceError, match=f"needs a key. Set {variable}"):
        open_web(server.service(name))


@every_provider
def test_no_network_stops_the_job(name, open_web):
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        web = open_web(f"{name}=http://127.0.0.1:{closed.getsockname()[1]}")
        with pytest.raises(ServiceError, match=f"Cannot reach {name}") as raised:
            web.search(LAYER)
    assert KEY not in str(raised.value)


def test_a_service_that_only_fails_stops_the_job(server, open_web):
    server.intercept = lambda request: Answer(status=500)
    web = open_web(server.service("searxng"))
    with pytest.raises(ServiceError, match=r"keeps failing \(HTTP 500\)"):
        for number in range(10):
            web.search(Query((str(number),), "ja"))


@pytest.mark.parametrize(
    "header", [lambda: "300", lambda: formatdate(time.time() + 300, usegmt=True)]
)
def test_retry_after_holds_back_other_queries_too(header, server, open_web):
    server.script.append(Answer(status=429, headers={"Retry-After": header()}))
    for query in (LAYER, Query(("結び",), "ja")):
        with pytest.raises(BusyError) as busy:
            open_web(server.service("searxng")).search(query)
        assert busy.value.seconds > 200
    assert len(server.requests) == 1


def test_the_user_agent_names_the_tool_and_its_operator(server, open_web):
    open_web(server.service("wikipedia"), contact="ops@example.org").search(LAYER)
    agent = server.requests[0].headers["User-Agent"]
    assert agent.startswith("yakugo/") and "ops@example.org" in agent


def test_language_links_and_redirects(server, open_web):
    library = server.library
    for title, linked in (("Hidden layer", "隠れ層 (機械学習)"), ("Layer", "レイヤー")):
        library.add("en", title, "")
        library.language_links["en", title] = {"ja": linked}
    library.disambiguations.add(("en", "Layer"))
    library.redirects["en", "Middle layer"] = "Hidden layer"
    library.redirects["en", "Layer width"] = "Hidden layer#Width"
    library.redirects["ja", "First layer"] = "層 1"
    web = open_web(server.service("wikipedia"))

    def links(term):
        return [(link.text, link.kind) for link in web.links(term, EN_JA)]

    assert links("hidden layer") == [("隠れ層", "link")]
    assert links("middle layer") == [("隠れ層", "redirect")]
    assert links("first layer") == [("層 1", "redirect")]
    assert links("layer") == links("layer width") == links("x|Hidden layer") == []
    assert web.links("first layer", EN_JA)[0].url == f"{server.url}/wiki/%E5%B1%A4_1"


def test_a_result_leads_to_its_page_in_the_other_language(server, open_web):
    server.library.language_links["en", "Quoting"] = {"ja": "層 3#引用"}
    web = open_web(server.service("searxng"), server.service("mediawiki"))
    (hit,) = web.counterparts(web.search(Query(("button",), "en")).hits, EN_JA)
    assert web.page(hit, "ja").endswith("結び3")


@every_provider
@pytest.mark.parametrize("code", ["ko", "pt", "pl"])
def test_any_language_can_be_searched(name, code, server, open_web):
    server.library.add(code, "Proxy", "HTTP proxy")
    results = open_web(server.service(name)).search(Query(("HTTP proxy",), code))
    assert [hit.snippet for hit in results.hits] == ["HTTP proxy"]


def test_a_services_own_codes_are_used_and_a_language_that_it_lacks_is_refused(server, open_web):
    assert load_provider(Service("wikipedia")).address("nb").host == "no.wikipedia.org"
    open_web(server.service("serpapi")).search(Query(("שכבה",), "he"))
    assert server.requests[-1].parameters["lr"] == "lang_iw"
    with pytest.raises(ServiceError, match="Brave does not search in Persian"):
        open_web(server.service("brave")).search(Query(("لایه",), "fa"))


def test_braves_replies_are_kept_for_their_job_alone(server, open_web):
    for job in ("one", "one", "two"):
        assert open_web(server.service("brave"), job=job).search(LAYER).hits
    assert len(server.requests) == 2


def test_braves_reply_need_not_describe_the_query(server, open_web):
    server.script.append(Answer({"type": "search", "web": {"results": [{"url": server.url}]}}))
    results = open_web(server.service("brave")).search(LAYER)
    assert (len(results.hits), results.more, len(server.requests)) == (1, False, 1)


@pytest.mark.parametrize(("account", "hourly"), [(None, 1000), (Answer(status=404), 50)])
def test_serpapi_is_asked_as_often_as_its_plan_allows(account, hourly, server, open_web):
    server.files["/serpapi/account.json"] = account
    for _ in range(2):
        web = open_web(server.service("serpapi"), rate=None)
        assert web.slowest_service() == ("serpapi", Rate(hourly, 3600))
    assert len(server.requests) == 1


def test_serpapis_count_of_ten_is_unknown(server, open_web):
    results = [{"link": f"{server.url}/{number}"} for number in range(9)]
    body = {"search_information": {"total_results": 10}, "organic_results": results}
    body |= {"search_metadata": {"status": "Success"}, "serpapi_pagination": {"next": "..."}}
    server.script.append(Answer(body))
    results = open_web(server.service("serpapi")).search(LAYER)
    assert (results.total, results.exact) == (None, False)


def test_searxng_is_judged_by_the_engines_that_answered(server, open_web):
    web = open_web(server.service("searxng"))
    server.suspended["google"] = "Suspended: CAPTCHA"
    assert web.search(Query(("無関係",), "ja")).hits == ()
    server.suspended["bing"] = "timeout"
    assert web.search(LAYER) is None
    server.suspended["bing"] = "Suspended: too many requests"
    with pytest.raises(ServiceError, match=r"No engine .* \(google: Suspended: CAPTCHA; bing"):
        web.search(LAYER)


@pytest.mark.parametrize("url", ["/manual/layers.html", "layers", "file:///layers.html", 7])
def test_opensearch_gives_the_field_that_matched_and_an_address(url, server, open_web):
    server.library.add("en", "a#1", "A hidden layer.")
    text = {"en": ["Layers", "The Hidden-Layers."], "fr": "Une couche cachée, plus longue."}
    server.sources["a#1"] = {"url": url, "title": "Hidden layer", "text": text}
    web = open_web(server.service("opensearch"))
    (hit,) = web.search(Query(("hidden layer",), "en")).hits
    assert hit.url == f"{server.url}/pages-en/_doc/a%231"
    assert hit.snippet == web.page(hit, "en") == "Layers\nThe Hidden-Layers."


def test_several_services_add_up_and_one_may_fail(server, open_web):
    web = open_web(server.service("searxng"), server.service("mediawiki"))
    results = web.search(LAYER)
    assert (len(results.hits), results.total) == (60, 55)
    server.script.append(Answer(status=400))
    assert web.search(Query(("結び",), "ja")).total == 55


def test_a_provider_is_plugged_in_by_its_entry_point(open_web, tmp_path, monkeypatch):
    (tmp_path / "echo_provider.py").write_text(
        "from workers.web.providers import Provider\n"
        "from workers.web.queries import Results\n"
        "class Echo(Provider):\n"
        "    def search(self, query, send):\n"
        "        return Results(total=len(query.phrases[0]))\n"
    )
    (metadata := tmp_path / "echo-1.dist-info").mkdir()
    (metadata / "METADATA").write_text("Name: echo\nVersion: 1\n")
    (metadata / "entry_points.txt").write_text("[yakugo.providers]\necho = echo_provider:Echo\n")
    monkeypatch.syspath_prepend(tmp_path)
    assert open_web("echo").search(LAYER).total == 3


def test_what_a_store_would_refuse_is_taken_out_of_a_reply(server, open_web):
    found = {"url": "https://site.example/", "title": "a\0b", "content": "c\ud83dd"}
    server.script.append(Answer({"results": [found]}))
    [hit] = open_web(server.service("searxng")).search(Query(("b",), "en")).hits
    assert (hit.title, hit.snippet) == ("a b", "c d")


@pytest.mark.parametrize(("term", "kind"), [("deep blue", "redirect"), ("Deep BLUE", "link")])
def test_a_proper_names_link_is_weak_evidence_for_a_common_noun(term, kind, server, open_web):
    server.library.add("en", "Deep Blue", "A chess computer.")
    server.library.language_links["en", "Deep Blue"] = {"ja": "ディープ・ブルー"}
    [link] = open_web(server.service("mediawiki")).links(term, Direction("en", "ja"))
    assert link.kind == kind
