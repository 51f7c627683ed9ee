"""The addresses that users give."""

from urllib.parse import urlsplit


def is_web_address(url: str) -> bool:
    """Whether it is an http or https URL with a host, and a port that can be reached."""
    try:
        parts = urlsplit(url)
        is_web = parts.scheme in ("http", "https") and bool(parts.hostname) and parts.port != 0
    except ValueError:
        return False
    return is_web and url.isprintable()


def holds_credentials(url: str) -> bool:
    return "@" in urlsplit(url).netloc
