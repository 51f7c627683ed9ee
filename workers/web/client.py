"""The web as a job sees it: every service it was given, cached, counted and rate-limited."""

import contextlib
import logging
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import astuple, replace
from functools import partial

from pydantic import TypeAdapter

from shared.jobs.search import Rate, Service
from shared.languages import LANGUAGES
from shared.records import Direction
from workers.web.connection import Connection
from workers.web.errors import BudgetError, RequestError, UnreadableError
from workers.web.fetcher import LONGEST_PAGE, PAGE_COUNTER, Fetcher
from workers.web.http.guard import is_web_address
from workers.web.http.session import HttpSession
from workers.web.http.transport import Send, can_connect
from workers.web.providers import load_provider
from workers.web.queries import Hit, Link, Query, Results
from workers.web.wiki_text import without_notes, without_qualifier

_RESULTS, _TEXT = TypeAdapter(Results), TypeAdapter(str)
_LINKS, _HITS = TypeAdapter(list[Link]), TypeAdapter(list[Hit])

logger = logging.getLogger(__name__)


class SearchClient:
    """Each method may raise ServiceError, which stops the job, and BusyError, which postpones it.

    A request that fails leaves its answer unknown, and its cause in `errors`.
    `nearby_terms` gives terms whose links will be wanted soon, and can be asked for together.
    """

    def __init__(
        self,
        services: Sequence[Service],
        rate: Rate | None,
        session: HttpSession,
        failures: Counter[str],
        nearby_terms: Callable[[], Sequence[str]] = tuple,
        languages: Sequence[str] = LANGUAGES,
    ) -> None:
        self.errors: list[str] = []
        self._session, self._nearby_terms = session, nearby_terms
        self._connections = [
            Connection(load_provider(service), rate, session, failures) for service in services
        ]
        hosts = {
            connection.provider.address(language).host: connection.limit_key
            for connection in self._connections
            for language in languages
        }
        self._fetcher = Fetcher(session, hosts)

    def slowest_service(self) -> tuple[str, Rate]:
        rates = ((each.provider.service.name, each.limit_key.rate) for each in self._connections)
        return min(rates, key=lambda named: named[1].requests / named[1].seconds)

    def is_within_reach(self, language: str) -> bool:
        """Whether every service takes a connection. No request is sent."""
        return all(can_connect(each.provider.address(language)) for each in self._connections)

    def search(self, query: Query) -> Results | None:
        """All the services' results together, with the count of the first that gives one."""
        answered: list[Results] = []
        for number, connection in enumerate(self._connections):
            with self._unknown_on_failure():
                question = partial(connection.provider.search, query)
                results = connection.cached(["search", astuple(query)], _RESULTS, question)
                hits = (
                    replace(hit, snippet=without_notes(hit.snippet), service=number)
                    for hit in results.hits
                )
                answered.append(replace(results, hits=tuple(hits)))
        if not answered:
            return None
        by_url = {hit.url: hit for results in answered for hit in results.hits}
        return Results(
            hits=tuple(hit for url, hit in by_url.items() if is_web_address(url)),
            total=next((results.total for results in answered if results.total is not None), None),
            more=any(results.more for results in answered),
        )

    def links(self, term: str, direction: Direction) -> list[Link]:
        """The term's language links, or where it has none, its redirects in the target language."""
        links: list[Link] = []
        for connection in self._connections:
            if connection.provider.has_links and not links:
                links = self._links(connection, term, direction)
        return [link for link in links if is_web_address(link.url)]

    def counterparts(self, hits: Sequence[Hit], direction: Direction) -> list[Hit]:
        """The target language's pages on the same subjects, where a service links languages."""
        found: list[Hit] = []
        for number, connection in enumerate(self._connections):
            own = [hit for hit in hits if hit.service == number]
            if own and connection.provider.has_links:
                with self._unknown_on_failure():
                    question = partial(connection.provider.counterparts, own, direction)
                    subject = ["counterparts", [hit.handle for hit in own], direction]
                    linked = connection.cached(subject, _HITS, question)
                    found += [replace(hit, service=number) for hit in linked]
        return found

    def page(self, hit: Hit, language: str) -> str:
        """The text of a search result, or nothing if it cannot be had."""
        connection = self._connections[hit.service]

        def question(send: Send) -> str:
            try:
                return connection.provider.page(hit, language, send)[:LONGEST_PAGE]
            except UnreadableError:
                return ""

        with self._unknown_on_failure():
            if not hit.handle:
                return without_notes(self._fetcher.text(hit.url, language))
            subject = ["page", hit.handle, language]
            return without_notes(connection.cached(subject, _TEXT, question, PAGE_COUNTER))
        return ""

    def _links(self, connection: Connection, term: str, direction: Direction) -> list[Link]:
        def known(name: str, other: str) -> list[Link]:
            return connection.find([name, other, direction], _LINKS) or []

        def unlinked() -> list[str]:
            return [other for other in self._nearby_terms() if not known("links", other)]

        def linked_titles() -> list[str]:
            return [
                link.handle
                for other in self._nearby_terms()
                for link in known("links", other)
                if link.handle
            ]

        def shown(link: Link) -> Link:
            title, question = link.handle or link.text, provider.shown_titles
            text = connection.batched("shown", title, direction, _TEXT, question, linked_titles)
            return replace(link, text=without_qualifier(text))

        provider, links = connection.provider, []
        for name, question, others in (
            ("links", provider.links_of, self._nearby_terms),
            ("redirects", provider.redirects_of, unlinked),
        ):
            with self._unknown_on_failure():
                found = connection.batched(name, term, direction, _LINKS, question, others)
                links = list(map(shown, found)) if direction.target in provider.variants else found
            if links:
                break
        return links

    @contextlib.contextmanager
    def _unknown_on_failure(self) -> Iterator[None]:
        try:
            yield
        except BudgetError as error:
            self._session.budget.count("withheld_queries")
            self.errors.append(str(error))
        except RequestError as error:
            logger.info("A request failed: %s", error)
            self._session.budget.count("failed_queries")
            self.errors.append(f"a request failed ({error})")
