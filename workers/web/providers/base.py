"""The interface of a search provider, and what most providers have in common."""

import base64
import html
import json
import re
from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, ClassVar

import httpx

from shared.jobs.search import Rate, Service
from shared.records import Direction
from workers.web.errors import RequestError, ServiceError, TransientError
from workers.web.http.transport import Reply, Send
from workers.web.queries import Hit, Link, Query, Results

# What some engine reads as an operator even between quotes. None of them indexes punctuation.
_OPERATORS = re.compile(r'["“”„‟«»＂〝〞〟\\*?~|!:<>\x00-\x1f]')
_UNSTORABLE = re.compile(r"[\x00\ud800-\udfff]")
_HIGHLIGHT = re.compile(r"</?(?:span|strong|b|em|mark)(?:\s[^>]*)?>")


class Provider(ABC):
    """Turns a question into a request, and the reply into records.

    `send` keeps to the rate limit and the job's budget. Caching and retries happen outside, as the
    errors of `workers.web.errors` direct; a reply of the wrong shape counts as a transient error.
    """

    default_url: ClassVar[str] = ""
    default_rate: ClassVar[Rate] = Rate(1)
    needs_key: ClassVar[bool] = False
    has_links: ClassVar[bool] = False
    #: Whether the service's terms allow its replies to be kept after the job that asked for them.
    may_store: ClassVar[bool] = True
    #: Whether a request must wait until the one before it has been answered.
    is_serial: ClassVar[bool] = False
    #: Whether the service can say what rate the key allows. See `account_rate`.
    has_account: ClassVar[bool] = False
    #: The languages whose pages are in one of several scripts. See `shown_titles`.
    variants: ClassVar[Mapping[str, str]] = {}

    def __init__(self, service: Service, key: str) -> None:
        self.service, self.key = service, key

    @abstractmethod
    def search(self, query: Query, send: Send) -> Results:
        """One page of results."""

    def page(self, hit: Hit, language: str, send: Send) -> str:
        """The text of a hit that `search` gave a handle. Other hits are fetched by their URL."""
        raise NotImplementedError

    def links(self, term: str, direction: Direction, send: Send) -> list[Link]:
        """With `has_links`: the language links of the article that `term` names."""
        raise NotImplementedError

    def redirects(self, term: str, direction: Direction, send: Send) -> list[Link]:
        """With `has_links`: where `term`, taken as a title in the target language, leads."""
        raise NotImplementedError

    def links_of(
        self, terms: Sequence[str], direction: Direction, send: Send
    ) -> dict[str, list[Link]]:
        """`links` for the first term, and for as many others as fit into the same request."""
        return {terms[0]: self.links(terms[0], direction, send)}

    def redirects_of(
        self, terms: Sequence[str], direction: Direction, send: Send
    ) -> dict[str, list[Link]]:
        """`redirects` for the first term, and for as many others as fit into the same request."""
        return {terms[0]: self.redirects(terms[0], direction, send)}

    def shown_titles(
        self, titles: Sequence[str], direction: Direction, send: Send
    ) -> dict[str, str]:
        """With `variants`: the first title and some others, as the target's readers see them."""
        raise NotImplementedError

    def counterparts(self, hits: Sequence[Hit], direction: Direction, send: Send) -> list[Hit]:
        """With `has_links`: the target language's pages on the subjects of these results."""
        raise NotImplementedError

    def safe_rate(self, contact: str) -> Rate:
        """The rate to keep to when the user gives none."""
        return self.default_rate

    def account_rate(self, send: Send) -> Rate | None:
        """With `has_account`: the rate of the key's plan, if the service says."""
        raise NotImplementedError

    def site_code(self, language: str) -> str:
        """What stands for `{lang}` in an address."""
        return language.partition("-")[0]

    def address(self, language: str, endpoint: str = "") -> httpx.URL:
        """The service's address for a language, ending in `endpoint` however the user gave it."""
        url = httpx.URL(self.service.url.replace("{lang}", self.site_code(language)))
        path = url.path.rstrip("/")
        return url if path.endswith(endpoint) else url.copy_with(path=path + endpoint)

    def credentials(self) -> dict[str, str]:
        """Headers for a service of the user's own, whose key is USER:PASSWORD."""
        token = base64.b64encode(self.key.encode()).decode()
        return {"Authorization": f"Basic {token}"} if self.key else {}

    def wrong_key(self) -> ServiceError:
        name, variable = self.service.name, self.service.key_variable
        if self.key:
            return ServiceError(f"{name} refused the key. Correct {variable}.")
        return ServiceError(f"{name} refused access. If it wants USER:PASSWORD, set {variable}.")

    def spent_quota(self) -> ServiceError:
        return ServiceError(f"The quota at {self.service.name} is spent. Wait for it, or raise it.")

    def document(self, reply: Reply) -> Any:
        """The JSON of a successful reply, or the error that its status usually means."""
        reply.raise_if_transient()
        if reply.status in (401, 403):
            raise self.wrong_key()
        if reply.status == 402:
            raise self.spent_quota()
        if reply.status in (404, 405) or 300 <= reply.status < 400:
            moved = reply.headers.get("Location", "").partition("?")[0]
            raise ServiceError(
                f"{self.service.name} is not at {self.service.url} (HTTP {reply.status}"
                f"{f', moved to {moved}' if moved else ''}). Check the address given to --search."
            )
        if reply.status != 200:
            raise RequestError(f"HTTP {reply.status}")
        try:
            return _storable(json.loads(reply.body))
        except (ValueError, RecursionError):
            raise TransientError("a reply that is not JSON") from None


def _storable(value: object) -> Any:
    """JSON can spell a NUL or half a surrogate pair, which a database or UTF-8 would refuse."""
    if isinstance(value, dict):
        return {name: _storable(part) for name, part in value.items()}
    if isinstance(value, list):
        return list(map(_storable, value))
    return _UNSTORABLE.sub(" ", value) if isinstance(value, str) else value


def get(url: httpx.URL, headers: dict[str, str], **parameters: str | int) -> httpx.Request:
    """A GET request that keeps any parameters the address already has."""
    return httpx.Request("GET", url.copy_merge_params(parameters), headers=headers)


def quoted(phrases: Iterable[str], suffix: str = "") -> str:
    """A query in the syntax that web engines share, in which the phrases are only text."""
    cleaned = [" ".join(_OPERATORS.sub(" ", phrase).split()) for phrase in phrases]
    if not all(cleaned):
        raise RequestError("a phrase with nothing to search for")
    return " ".join(f'"{phrase}"{suffix}' for phrase in cleaned)


def plain(snippet: str | None) -> str:
    """A snippet without its highlighting."""
    return html.unescape(_HIGHLIGHT.sub("", snippet or "")).strip()


def count(value: object) -> int | None:
    return value if type(value) is int and value >= 0 else None
