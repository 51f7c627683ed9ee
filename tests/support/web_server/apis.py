"""Each service's API, as its documentation describes it, over one library."""

import html
import json
import re
from dataclasses import dataclass, field
from urllib.parse import quote

KEY = "the-right-key"
BRAVE_LANGUAGES = {"en": "en", "jp": "ja", "fr": "fr", "zh-hans": "zh", "zh-hant": "zh"}
BRAVE_LANGUAGES |= {"de": "de", "ko": "ko", "pt-br": "pt", "pl": "pl"}


@dataclass
class Answer:
    """A reply. A dict is sent as JSON; an iterator of bytes is written raw, status line and all."""

    body: object = b""
    status: int = 200
    headers: dict = field(default_factory=dict)
    delay: float = 0


def phrases_of(query):
    """Anything outside quotes would be an operator, and yakugo sends none."""
    assert re.fullmatch(r'"[^"]+"( "[^"]+")*', query), query
    return re.findall(r'"([^"]+)"', query)


def snippet(match, opening="", closing="", escape=html.escape):
    return " ... ".join(
        escape(before) + opening + escape(phrase) + closing + escape(after)
        for before, phrase, after in match.excerpts
    )


def page_url(server, match):
    return f"{server.url}/site/{match.language}/{quote(match.title)}"


def as_html(text):
    """A line with tabs is a table's row, and any other a paragraph."""
    return "".join(
        "<table><tr><td>" + line.replace("\t", "</td><td>") + "</td></tr></table>"
        if "\t" in line
        else f"<p>{line}</p>"
        for line in html.escape(text).split("\n")
    )


def site(server, request, language, title):
    text = server.library.pages.get(language, {}).get(title)
    if text is None:
        return Answer(status=404)
    page = f'<!doctype html><html lang="{language}"><body>{as_html(text)}</body></html>'
    return Answer(page.encode(), headers={"Content-Type": "text/html; charset=utf-8"})


def searxng(server, request):
    asked = request.parameters
    assert asked["format"] == "json"
    start, language = (int(asked["pageno"]) - 1) * 10, asked["language"][:2]
    _, matches = server.library.search(phrases_of(asked["q"]), language, start, 10)
    results = [
        {"url": page_url(server, m), "title": m.title, "content": snippet(m, escape=str)}
        for m in matches
    ]
    # Wikipedia is an engine too, but is asked only for the article with that title.
    answered = [name for name in ("wikipedia", "google", "bing") if name not in server.suspended]
    timings = ["total;dur=9", *(f"total_{n}_{name};dur=5" for n, name in enumerate(answered))]
    body = {"query": asked["q"], "results": results if answered[1:] else []}
    body["unresponsive_engines"] = list(server.suspended.items())
    return Answer(body, headers={"Server-Timing": ", ".join(timings)})


def brave(server, request):
    asked = request.parameters
    size, page = int(asked["count"]), int(asked["offset"])
    if request.headers.get("X-Subscription-Token") != KEY:
        return brave_error(422, "SUBSCRIPTION_TOKEN_INVALID")
    if size > 20 or page > 9 or asked["search_lang"] not in BRAVE_LANGUAGES:
        return brave_error(422, "VALIDATION")
    language = BRAVE_LANGUAGES[asked["search_lang"]]
    total, matches = server.library.search(phrases_of(asked["q"]), language, page * size, size)
    more = total > (page + 1) * size
    body = {"type": "search"}
    if "query" in asked["result_filter"].split(","):
        body["query"] = {"original": asked["q"], "more_results_available": more}
    results = [
        {"url": page_url(server, m), "title": m.title, "description": snippet(m)} for m in matches
    ]
    return Answer(body | ({"web": {"results": results}} if results else {}))


def brave_error(status, code):
    return Answer({"type": "ErrorResponse", "error": {"status": status, "code": code}}, status)


def serpapi_account(server, request):
    if request.parameters.get("api_key") != KEY:
        return Answer({"error": "Invalid API key."}, 401)
    return Answer({"api_key": KEY, "account_rate_limit_per_hour": 1000})


def serpapi(server, request):
    asked = request.parameters
    if asked.get("api_key") != KEY:
        return Answer({"error": "Invalid API key."}, 401)
    start, language = int(asked["start"]), asked["lr"].removeprefix("lang_")[:2]
    total, matches = server.library.search(phrases_of(asked["q"]), language, start, 10)
    body = {"search_metadata": {"status": "Success"}}
    if not matches:
        body["search_information"] = {"organic_results_state": "Fully empty"}
        return Answer(body | {"error": "Google hasn't returned any results for this query."})
    body["search_information"] = {"total_results": total}
    body["organic_results"] = [
        {"link": page_url(server, m), "title": m.title, "snippet": snippet(m, escape=str)}
        for m in matches
    ]
    if start + 10 < total:
        body["serpapi_pagination"] = {
            "next": f"{server.url}/serpapi/search.json?start={start + 10}"
        }
    return Answer(body)


def opensearch(server, request, language):
    asked, pages = json.loads(request.body), server.library.pages.get(language, {})
    if "ids" in asked["query"]:
        titles = [title for title in asked["query"]["ids"]["values"] if title in pages]
        total = len(titles)
    else:
        clauses = [clause["multi_match"] for clause in asked["query"]["bool"]["must"]]
        assert asked["track_total_hits"] and all(clause["type"] == "phrase" for clause in clauses)
        phrases = [clause["query"] for clause in clauses]
        total, matches = server.library.search(phrases, language, asked["from"], asked["size"])
        titles = [match.title for match in matches]
    hits = [
        {"_index": f"pages-{language}", "_id": title, "_source": source}
        for title in titles
        for source in [server.sources.get(title) or {"body": pages[title]}]
    ]
    found = {"total": {"value": total, "relation": "eq"}, "hits": hits}
    return Answer({"timed_out": False, "_shards": {"total": 1, "failed": 0}, "hits": found})


ROUTES = {
    r"/site/(\w+)/(.+)": site,
    r"/searxng/search": searxng,
    r"/brave/res/v1/web/search": brave,
    r"/serpapi/search\.json": serpapi,
    r"/serpapi/account\.json": serpapi_account,
    r"/pages-(\w+)/_search": opensearch,
}
# What follows the server's own address in `--search NAME=URL`.
ADDRESSES = {
    "wikipedia": "/{lang}/w/api.php",
    "mediawiki": "/{lang}/w/api.php",
    "searxng": "/searxng",
    "brave": "/brave",
    "serpapi": "/serpapi",
    "opensearch": "/pages-{lang}",
}
