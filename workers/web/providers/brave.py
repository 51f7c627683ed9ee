"""Brave's web search API. It reports no hit count."""

import json

from shared.text.codes import language_name
from workers.web.errors import ServiceError, TransientError
from workers.web.http.transport import Send
from workers.web.providers.base import Provider, get, plain, quoted
from workers.web.queries import Hit, Query, Results

_PAGE_SIZE, _LAST_PAGE = 20, 9
_LOCALES = {
    "en": ("en", "US"),
    "fr": ("fr", "FR"),
    "de": ("de", "DE"),
    "it": ("it", "IT"),
    "ja": ("jp", "JP"),
    "ko": ("ko", "KR"),
    "pt": ("pt-br", "BR"),
    "zh": ("zh-hans", "CN"),
    "zh-Hant": ("zh-hant", "TW"),
}
# Its other languages, which are searched in all countries. It refuses any that it does not list.
_LANGUAGES = (
    "ar bg bn ca cs da es et eu fi gl gu he hi hr hu is kn lt lv ml mr ms nb nl pa pl ro ru sk sl "
    "sr sv ta te tr uk vi"
)


class Brave(Provider):
    default_url = "https://api.search.brave.com"
    needs_key = True
    may_store = False

    def search(self, query: Query, send: Send) -> Results:
        if query.page > _LAST_PAGE:
            return Results()
        if query.language not in (*_LOCALES, *_LANGUAGES.split()):
            raise ServiceError(
                f"Brave does not search in {language_name(query.language)}. Use another service."
            )
        language, country = _LOCALES.get(query.language, (query.language, "ALL"))
        reply = send(
            get(
                self.address(query.language, "/res/v1/web/search"),
                {"X-Subscription-Token": self.key, "Accept": "application/json"},
                q=quoted(query.phrases),
                search_lang=language,
                country=country,
                count=_PAGE_SIZE,
                offset=query.page,
                spellcheck="false",
                text_decorations="false",
                result_filter="web,query",
            )
        )
        # A wrong key comes as 422, like a bad query, and a spent quota as 429, like haste.
        code = _error_code(reply.body)
        if code == "SUBSCRIPTION_TOKEN_INVALID":
            raise self.wrong_key()
        if code == "QUOTA_LIMITED":
            raise self.spent_quota()
        answer = self.document(reply)
        if not (answer.get("type") == "search" or answer.keys() & {"web", "query"}):
            raise TransientError("a reply in an unknown form")
        hits = tuple(
            Hit(found["url"], plain(found.get("title")), plain(found.get("description")))
            for found in (answer.get("web") or {}).get("results", ())
        )
        # The reply need not have its `query` part.
        more = (answer.get("query") or {}).get("more_results_available", len(hits) == _PAGE_SIZE)
        return Results(hits, None, bool(more) and query.page < _LAST_PAGE)


def _error_code(body: bytes) -> str:
    try:
        return str(json.loads(body)["error"]["code"])
    except (ValueError, LookupError, TypeError):
        return ""
