"""Google's results through SerpApi. Its hit count is an estimate, and is sometimes missing."""

import re

from shared.jobs.search import Rate
from workers.web.errors import TransientError
from workers.web.http.transport import Send
from workers.web.providers.base import Provider, count, get, quoted
from workers.web.queries import Hit, Query, Results

_PAGE_SIZE = 10
_LANGUAGES = {"zh": "zh-CN", "zh-Hant": "zh-TW", "he": "iw", "nb": "no"}
_SPENT = re.compile(rb"run out|exhausted")


class SerpApi(Provider):
    default_url = "https://serpapi.com"
    # The free plan's, for when the account does not say.
    default_rate = Rate(50, 3600)
    needs_key = has_account = True

    def account_rate(self, send: Send) -> Rate | None:
        reply = send(get(self.address("", "/account.json"), {}, api_key=self.key))
        if reply.status == 404:
            return None
        hourly = count(self.document(reply).get("account_rate_limit_per_hour"))
        return Rate(hourly, 3600) if hourly else None

    def search(self, query: Query, send: Send) -> Results:
        language = _LANGUAGES.get(query.language, query.language)
        reply = send(
            get(
                self.address(query.language, "/search.json"),
                {},
                engine="google",
                q=quoted(query.phrases),
                hl=language.lower(),
                lr=f"lang_{language}",
                nfpr=1,
                start=query.page * _PAGE_SIZE,
                api_key=self.key,
            )
        )
        # 429 also means that this hour's share is used, which passes by itself.
        if reply.status == 429 and _SPENT.search(reply.body):
            raise self.spent_quota()
        answer = self.document(reply)
        # An empty result has an `error` too, so only the status tells failure from nothing found.
        if answer["search_metadata"]["status"] != "Success":
            raise TransientError("a search that did not finish")
        information = answer.get("search_information", {})
        # Where a phrase has no pages, Google shows and counts those of a looser query.
        if "empty" in information.get("organic_results_state", "").lower():
            return Results(total=None if query.page else 0)
        hits = tuple(
            Hit(found["link"], found.get("title", ""), found.get("snippet", ""))
            for found in answer.get("organic_results", ())
            if "link" in found
        )
        total = count(information.get("total_results"))
        # It is sometimes the size of a page, however many results there are.
        if total is not None and (total < len(hits) or total == _PAGE_SIZE):
            total = None
        return Results(hits, total, "next" in answer.get("serpapi_pagination", ()))
