"""A task's access to the network, with its job's services, rate and budget."""

import threading
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache

from redis import RedisError

from shared.jobs.broker import Broker, BrokerUnavailableError
from shared.jobs.search import parse_rate, parse_service
from shared.languages import LANGUAGES
from shared.records.jobs import PostponedError
from shared.store import terms
from workers.llm.client import LanguageModel
from workers.runtime.context import TaskContext, retry_on_outage
from workers.web.client import SearchClient
from workers.web.errors import BusyError
from workers.web.http.limiter import Limiter, LocalLimiter, RedisLimiter
from workers.web.http.session import HttpSession
from workers.web.settings import load_settings

# A task waits this long for the rate limit. Then it goes back to the queue, and frees its thread.
_MAX_WAIT_SECONDS = 2
# As many as a wiki looks up in one request.
_NEARBY_TERMS = 50

_opening = threading.Lock()
_failures: Counter[str] = Counter()


@contextmanager
def open_http_session(context: TaskContext) -> Iterator[HttpSession]:
    """If the limit is busy, the task is run again later, and finds its replies in the cache."""
    worker, job = context.worker, context.job
    with _opening:
        limiter = _limiter(worker.broker)
    session = HttpSession(
        worker.store, limiter, load_settings(), job.id, job.spec.max_queries, job.spec.project
    )
    try:
        yield session
    except BusyError as busy:
        raise PostponedError(busy.seconds) from None
    except RedisError as error:
        raise BrokerUnavailableError(
            f"{worker.broker.name}: the rate limit is out of reach."
        ) from error
    retry_on_outage(session.budget.save_counts)


@contextmanager
def open_search_client(context: TaskContext, position: int | None = None) -> Iterator[SearchClient]:
    """`position` is that of the term in hand, if there is one."""
    spec = context.job.spec

    def nearby_terms() -> list[str]:
        if position is None:
            return []
        first = position - position % _NEARBY_TERMS
        nearby = context.worker.read(terms.at, context.job.id, range(first, first + _NEARBY_TERMS))
        return [term.headword for term in nearby]

    services = list(map(parse_service, spec.search))
    with open_http_session(context) as session:
        rate = parse_rate(spec.rate) if spec.rate else None
        languages = [*LANGUAGES, *filter(None, spec.direction)]
        yield SearchClient(services, rate, session, _failures, nearby_terms, languages)


@contextmanager
def open_language_model(context: TaskContext) -> Iterator[LanguageModel]:
    with open_http_session(context) as session:
        yield LanguageModel(context.job.spec, session, _failures, context.warn)


@cache
def _limiter(broker: Broker) -> Limiter:
    if broker.redis is None:
        return LocalLimiter(_MAX_WAIT_SECONDS)
    return RedisLimiter(broker.redis, _MAX_WAIT_SECONDS)
