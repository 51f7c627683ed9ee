"""The registry of search providers, what `--search` and `--rate` mean, and a job's spending."""

import os
import re
from collections.abc import Iterable, Mapping
from importlib.metadata import entry_points
from typing import NamedTuple

from shared.errors import InputError
from shared.text.urls import holds_credentials, is_web_address

PROVIDER_GROUP = "yakugo.providers"
_RATE = re.compile(r"(\d{1,6}(?:\.\d{1,6})?) *(?:/ *(s|sec|second|m|min|minute|h|hour))?", re.I)
_SECONDS = {"s": 1, "m": 60, "h": 3600}
# An email address, a web address, or an account on a wiki.
_CONTACT = re.compile(r"[^\s@]@[\w-]+\.\w|https?://[\w-]+\.\w|\bUser:\S")
# A term with a language link costs one request, and a hard one about twelve.
_REQUESTS_A_TERM = (1, 12)
_LONG_SECONDS = 600


class BuiltInProvider(NamedTuple):
    #: As "module.Class", in `workers.web.providers`.
    provider: str
    #: An address to show in errors, if the user must give one.
    example_url: str = ""


#: The registry of providers, by the name that `--search` takes.
PROVIDERS = {
    "wikipedia": BuiltInProvider("mediawiki.Wikipedia"),
    "mediawiki": BuiltInProvider("mediawiki.MediaWiki", "https://{lang}.wiki.example/w/api.php"),
    "searxng": BuiltInProvider("searxng.SearXNG", "http://localhost:8888"),
    "brave": BuiltInProvider("brave.Brave"),
    "serpapi": BuiltInProvider("serpapi.SerpApi"),
    "opensearch": BuiltInProvider("opensearch.OpenSearch", "http://localhost:9200/pages-{lang}"),
}


class Service(NamedTuple):
    """A provider's name, and the address to reach it at if that is not its usual one."""

    name: str
    url: str = ""

    @property
    def key_variable(self) -> str:
        """The environment variable in which a worker finds the service's key."""
        return f"YAKUGO_{re.sub('[^A-Z0-9]', '_', self.name.upper())}_KEY"


class Rate(NamedTuple):
    """At most `requests` in any window of `seconds`."""

    requests: int
    seconds: float = 1


def parse_service(text: str) -> Service:
    """Read `NAME[=URL]`."""
    name, _, url = (part.strip() for part in text.partition("="))
    service = Service(name.lower(), url)
    if service.name not in PROVIDERS:
        names = [*PROVIDERS, *sorted(entry_points(group=PROVIDER_GROUP).names)]
        if service.name not in names:
            shown = "needs a provider's name before the address" if "/" in name else "is unknown"
            subject = "--search" if "/" in name else f'--search "{name}"'
            raise InputError(f"{subject} {shown}. Choose from {', '.join(names)}.")
    example = PROVIDERS[service.name].example_url if service.name in PROVIDERS else ""
    if url or example:
        _check_address(service, example or "https://search.example")
    return service


def _check_address(service: Service, example: str) -> None:
    if not is_web_address(service.url):
        raise InputError(
            f"--search {service.name} needs an http or https address, "
            f"as in --search '{service.name}={example}'."
        )
    if holds_credentials(service.url):
        raise InputError(
            f"--search {service.name}: a password in the address would be stored with the job. "
            f"Set {service.key_variable} to USER:PASSWORD instead."
        )


def parse_rate(text: str) -> Rate:
    """Read `5/s`, `100/min` or `1000/h`. A fraction is spread evenly: `0.5/s` is one in 2 s."""
    match = _RATE.fullmatch(text.strip())
    if not match or not float(match[1]):
        raise InputError(f'--rate "{text}" is not a rate above zero. Write 5/s, 100/min or 1000/h.')
    requests, seconds = float(match[1]), _SECONDS[(match[2] or "s")[0].lower()]
    return Rate(int(requests), seconds) if requests.is_integer() else Rate(1, seconds / requests)


def is_contact(text: str) -> bool:
    """Whether a service's operators could reach someone by it."""
    return bool(_CONTACT.search(text))


def advice(services: Iterable[str]) -> list[str]:
    """What to tell a user before a job with these `--search` values starts."""
    contact = os.environ.get("YAKUGO_CONTACT", "").strip()
    if is_contact(contact) or Service("wikipedia") not in map(parse_service, services):
        return []
    unusable = "YAKUGO_CONTACT is neither an email address nor a URL. " if contact else ""
    return [
        f"{unusable}Wikipedia allows 10 requests a minute to a client that gives no contact, and "
        "200 to one that does. Set YAKUGO_CONTACT to your email address or URL where the "
        "workers run."
    ]


def describe_duration(terms: int, service: str, rate: Rate) -> str:
    """How long a rate limit will make a job take, or nothing if that is not long."""
    least, most = (terms * each * rate.seconds / rate.requests for each in _REQUESTS_A_TERM)
    if most < _LONG_SECONDS:
        return ""
    hourly = rate.requests * 3600 / rate.seconds
    return (
        f"{service} is sent {hourly:,.0f} requests an hour, so {terms:,} "
        f"term{'' if terms == 1 else 's'} will take from {_roughly(least)} to {_roughly(most)}. "
        "Replies in the cache make it shorter, and --max-queries sets a limit."
    )


def _roughly(seconds: float) -> str:
    amount, unit = (seconds / 3600, "hour") if seconds >= 5400 else (seconds / 60, "minute")
    number = max(round(amount), 1)
    return f"{number:,} {unit}{'' if number == 1 else 's'}"


def describe_spending(spending: Mapping[str, int]) -> str:
    """One line about a job's counters."""
    sent = spending.get("requests", 0) - spending.get("llm_requests", 0)
    pages = spending.get("page_requests", 0)
    parts = [f"{sent:,} request{'' if sent == 1 else 's'} sent"]
    if pages:
        parts[0] += f" ({pages:,} for pages)"
    for kind, words in (
        ("cached_replies", "answered from the cache"),
        ("failed_queries", "failed"),
        ("withheld_queries", "held back by --max-queries"),
    ):
        if spending.get(kind):
            parts.append(f"{spending[kind]:,} {words}")
    return f"Web: {', '.join(parts)}."
