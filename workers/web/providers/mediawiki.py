"""MediaWiki's Action API: full-text search, page text, language links and redirects."""

import re
from collections.abc import Mapping, Sequence
from functools import cache
from typing import Any, ClassVar
from urllib.parse import quote

import httpx
from opencc import OpenCC

from shared.jobs.search import Rate, is_contact
from shared.records import Direction
from workers.web.errors import (
    RequestError,
    ServiceError,
    ThrottledError,
    TransientError,
    UnreadableError,
)
from workers.web.http.transport import Send
from workers.web.providers.base import Provider, count, get, plain, quoted
from workers.web.providers.wiki_titles import TitleReply, one_request, titles_for
from workers.web.queries import Hit, Link, Query, Results
from workers.web.wiki_text import article_text, without_qualifier

_PAGE_SIZE = 50
_MOST_ALIASES = 3
# A wiki without CirrusSearch cuts its snippets from wikitext.
_WIKITEXT = re.compile(r"\[\[(?:[^\[\]|]*\|)?|\]\]|'{2,}")
_PARTIAL_RESULTS = re.compile("timed out|timeout|partial", re.IGNORECASE)
_WIKIPEDIA_CODES = {"nb": "no"}
_WIKIDATA_LANGUAGES = {"zh": "zh-hans", "zh-Hant": "zh-hant"}
# Search results come in the script that each page was written in. These are OpenCC's conversions.
_SCRIPTS = {"zh": "t2s", "zh-Hant": "s2t"}

_converter = cache(OpenCC)


class MediaWiki(Provider):
    default_rate = Rate(3)
    has_links = True
    # A region's variant has its own words too: 資料庫 is 数据库 in zh-cn, but 资料库 in zh-hans.
    variants: ClassVar[Mapping[str, str]] = {"zh": "zh-cn", "zh-Hant": "zh-tw"}

    def search(self, query: Query, send: Send) -> Results:
        answer = self._ask(
            send,
            query.language,
            action="query",
            list="search",
            # With a tilde, CirrusSearch looks in the field where both scripts are made one.
            srsearch=quoted(query.phrases, "~" if query.language in self.variants else ""),
            srwhat="text",
            srinfo="totalhits",
            srprop="snippet",
            srlimit=_PAGE_SIZE,
            sroffset=query.page * _PAGE_SIZE,
        )
        if _PARTIAL_RESULTS.search(str(answer.get("warnings", {}).get("search", ""))):
            raise TransientError("a search that timed out")
        hits = tuple(
            Hit(
                url=self.article_url(found["title"], query.language),
                title=_in_script(found["title"], query.language),
                snippet=_in_script(_WIKITEXT.sub("", plain(found.get("snippet"))), query.language),
                handle=found["title"],
            )
            for found in answer["query"]["search"]
        )
        total = count(answer["query"].get("searchinfo", {}).get("totalhits"))
        return Results(hits, total, "continue" in answer)

    def page(self, hit: Hit, language: str, send: Send) -> str:
        options = {"prop": "text", "disableeditsection": "1", "disabletoc": "1", "redirects": "1"}
        if language in self.variants:
            options["variant"] = self.variants[language]
        answer = self._ask(send, language, action="parse", page=hit.handle, **options)
        return article_text(answer["parse"]["text"])

    def links_of(
        self, terms: Sequence[str], direction: Direction, send: Send
    ) -> dict[str, list[Link]]:
        target = self.site_code(direction.target)
        asked, reply = self._look_up(
            terms,
            direction.source,
            send,
            # A wiki without Wikidata ignores `pageterms`.
            prop="langlinks|pageprops|pageterms",
            lllang=target,
            llprop="url",
            lllimit="max",
            wbptterms="label|alias",
            wbptlanguage=_WIKIDATA_LANGUAGES.get(direction.target, direction.target),
        )
        return {
            term: [
                self._link(link, page, is_named, direction.target)
                for page, is_named in reply.articles(term)
                for link in page.get("langlinks", ())
                if link["lang"] == target and link["title"] and "#" not in link["title"]
            ]
            for term in asked
        }

    def redirects_of(
        self, terms: Sequence[str], direction: Direction, send: Send
    ) -> dict[str, list[Link]]:
        target = direction.target
        asked, reply = self._look_up(terms, target, send, prop="pageprops")
        return {
            term: [
                Link(
                    without_qualifier(title),
                    "redirect",
                    self.article_url(title, target),
                    term,
                    title,
                )
                for title in (article.page["title"] for article in reply.articles(term))
                if title.casefold() != term.casefold()
            ]
            for term in asked
        }

    def shown_titles(
        self, titles: Sequence[str], direction: Direction, send: Send
    ) -> dict[str, str]:
        asked, target = one_request(titles, lambda title: [title]), direction.target
        options = {"titles": "|".join(asked), "prop": "info", "inprop": "varianttitles"}
        answer = self._ask(send, target, action="query", converttitles=1, **options)
        reply, variant = TitleReply(answer["query"]), self.variants[target]
        return {
            title: (reply.page(title) or {}).get("varianttitles", {}).get(variant)
            or _in_script(title, target)
            for title in asked
        }

    def counterparts(self, hits: Sequence[Hit], direction: Direction, send: Send) -> list[Hit]:
        target, titles = direction.target, [hit.handle for hit in hits]
        options = {"titles": "|".join(titles), "prop": "langlinks", "lllimit": "max"}
        options["lllang"] = self.site_code(target)
        answer = self._ask(send, direction.source, action="query", **options)
        linked = {
            page["title"]: link["title"].partition("#")[0]
            for page in answer["query"]["pages"]
            for link in page.get("langlinks", ())
        }
        return [
            Hit(self.article_url(title, target), _in_script(title, target), handle=title)
            for title in filter(None, map(linked.get, titles))
        ]

    def _look_up(
        self, terms: Sequence[str], language: str, send: Send, **properties: str
    ) -> tuple[list[str], TitleReply]:
        """The terms that one request had room for, and its reply."""
        asked = one_request(terms, titles_for)
        if not (titles := "|".join(filter(None, asked.values()))):
            return list(asked), TitleReply({})
        options: dict[str, str | int] = {"redirects": 1, "converttitles": 1, **properties}
        answer = self._ask(
            send, language, action="query", titles=titles, ppprop="disambiguation", **options
        )
        return list(asked), TitleReply(answer["query"])

    def _link(self, link: Any, page: Any, is_named: bool, language: str) -> Link:
        title, terms = link["title"], page.get("terms", {})
        text, labels = without_qualifier(title), terms.get("label", [])
        # A title always begins with a capital. Wikidata's label is spelled as in running text.
        text = next((label for label in labels if label.casefold() == text.casefold()), text)
        others = [name for name in (*labels, *terms.get("alias", ())) if name != text]
        return Link(
            text=text,
            kind="link" if is_named else "redirect",
            url=link.get("url") or self.article_url(title, language),
            title=page["title"],
            handle=title,
            aliases=tuple(others[:_MOST_ALIASES]),
        )

    def article_url(self, title: str, language: str) -> str:
        script = self.address(language).join("index.php")
        return f"{script}?title={_path(title)}"

    def _ask(self, send: Send, language: str, **parameters: str | int) -> Any:
        common: dict[str, str | int] = {"format": "json", "formatversion": 2, "maxlag": 5}
        reply = send(get(self.address(language), self.credentials(), **common, **parameters))
        answer = self.document(reply)
        if "error" not in answer:
            return answer
        code = answer["error"]["code"]
        if code in ("maxlag", "ratelimited"):
            raise ThrottledError(code, reply.retry_after)
        if code in ("readapidenied", "search-text-disabled"):
            raise ServiceError(
                f"The wiki at {self.service.url} lets no visitor search it ({code}). "
                "Use another service."
            )
        if code in ("missingtitle", "invalidtitle"):
            raise UnreadableError(code)
        if code.startswith(("internal_api_error", "cirrussearch-too-busy", "cirrussearch-backend")):
            raise TransientError(code)
        raise RequestError(code)


class Wikipedia(MediaWiki):
    """Wikimedia's robot policy asks for one request at a time, and for pages from its cache."""

    default_url = "https://{lang}.wikipedia.org/w/api.php"
    is_serial = True

    def page(self, hit: Hit, language: str, send: Send) -> str:
        folder = self.variants.get(language, "wiki")
        url = self.address(language).join(f"../{folder}/{_path(hit.handle)}")
        reply = send(httpx.Request("GET", url, headers=self.credentials()))
        reply.raise_if_transient()
        if reply.status == 404:
            raise UnreadableError("the page is gone")
        if reply.status != 200:
            raise RequestError(f"HTTP {reply.status}")
        return article_text(reply.body.decode("utf-8", "replace").replace("\0", " "))

    def safe_rate(self, contact: str) -> Rate:
        # Wikimedia allows 200 requests a minute to a client that gives a contact, and else 10.
        anonymous = self.service.url == self.default_url and not is_contact(contact)
        return Rate(10, 60) if anonymous else self.default_rate

    def site_code(self, language: str) -> str:
        return _WIKIPEDIA_CODES.get(language) or super().site_code(language)

    def article_url(self, title: str, language: str) -> str:
        return f"{self.address(language).join('/wiki/')}{_path(title)}"


def _in_script(text: str, language: str) -> str:
    return _converter(_SCRIPTS[language]).convert(text) if language in _SCRIPTS else text


def _path(title: str) -> str:
    return quote(title.replace(" ", "_"), safe="/:(),")
