"""Who may use the server, and what a browser may do with it."""

import base64
import ipaddress
import re
import secrets
from collections.abc import Set
from contextlib import suppress
from http import HTTPStatus

from starlette.datastructures import Headers, MutableHeaders
from starlette.responses import JSONResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from shared.errors import InputError

TOKEN_VARIABLE = "YAKUGO_REVIEW_TOKEN"
MIN_TOKEN_CHARACTERS = 16
MAX_UPLOAD_BYTES = 1000 << 20
MAX_JSON_BYTES = 1 << 20

_UPLOAD_PATHS = ("/api/jobs", "/api/import", "/api/sources", "/api/check", "/v1/sources")
# Their clients can only be given an address, with the token as its password. A browser repeats
# such a password by itself, so it opens no route that changes anything.
_TAKING_PASSWORDS = re.compile("(?:/projects/.+)?/tmserver/")
_POLICY = (
    "default-src 'self'; object-src 'none'; base-uri 'none'; form-action 'none'; "
    "frame-ancestors 'none'; require-trusted-types-for 'script'"
)
_HEADERS = {
    "Content-Security-Policy": _POLICY,
    "X-Content-Type-Options": "nosniff",
    "X-DNS-Prefetch-Control": "off",
    "Referrer-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Cache-Control": "no-cache",
}

Refusal = tuple[HTTPStatus, str]


def is_loopback(host: str) -> bool:
    """No name is resolved, because the owner of a name can point it anywhere."""
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host.lower() == "localhost"


def check_token(host: str, token: str) -> None:
    """Refuse to listen beyond loopback without a token, or anywhere with a weak one."""
    if not token and is_loopback(host):
        return
    if not token:
        cause = f'--host "{host}" lets other machines reach the page, so it needs a token'
    elif len(token) < MIN_TOKEN_CHARACTERS:
        cause = "The token is too short"
    elif not (token.isascii() and token.isprintable()) or " " in token:
        cause = "The token holds a space or a character that is not ASCII"
    else:
        return
    raise InputError(
        f"{cause}. Set {TOKEN_VARIABLE} to {MIN_TOKEN_CHARACTERS} or more random letters and "
        f"digits, such as {secrets.token_hex(12)}."
    )


class Guard:
    """Middleware that checks a request's headers, before any of its body is read."""

    def __init__(self, app: ASGIApp, token: str, public: Set[str]) -> None:
        self._app, self._token, self._public = app, token, public

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_with_policy(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(_HEADERS)
            await send(message)

        app = self._app
        if scope["type"] == "http" and (refusal := self._refusal(scope)):
            status, reason = refusal
            challenge = {"WWW-Authenticate": "Bearer"} if status == HTTPStatus.UNAUTHORIZED else {}
            app = JSONResponse({"detail": reason}, status, challenge)
        await app(scope, receive, send_with_policy)

    def _refusal(self, scope: Scope) -> Refusal | None:
        headers, path = Headers(scope=scope), scope["path"]
        # Another site can point its own name at 127.0.0.1. It cannot know a token.
        if not self._token and not is_loopback(_host_name(headers.get("host", ""))):
            return HTTPStatus.MISDIRECTED_REQUEST, (
                f"Open the page as localhost, or set {TOKEN_VARIABLE} to use another name."
            )
        if path in self._public and scope["method"] in ("GET", "HEAD"):
            return None
        if _is_cross_site(headers):
            return HTTPStatus.FORBIDDEN, "Requests from other sites are refused."
        if self._token and not secrets.compare_digest(
            _given_token(headers, path), self._token.encode()
        ):
            return HTTPStatus.UNAUTHORIZED, f"Give the token that {TOKEN_VARIABLE} was set to."
        if "transfer-encoding" in headers:
            return HTTPStatus.LENGTH_REQUIRED, "Send the request with a Content-Length."
        limit = MAX_UPLOAD_BYTES if path in _UPLOAD_PATHS else MAX_JSON_BYTES
        if int(headers.get("content-length", 0)) > limit:
            return HTTPStatus.REQUEST_ENTITY_TOO_LARGE, (
                f"The request is over the limit of {limit >> 20:,} MB. Send less at once."
            )
        return None


def _given_token(headers: Headers, path: str) -> bytes:
    scheme, _, value = headers.get("authorization", "").partition(" ")
    if scheme.lower() == "basic" and _TAKING_PASSWORDS.match(path):
        with suppress(ValueError):
            return base64.b64decode(value).partition(b":")[2]
    return value.encode() if scheme.lower() == "bearer" else b""


def _host_name(host: str) -> str:
    return host[1:].partition("]")[0] if host.startswith("[") else host.partition(":")[0]


def _is_cross_site(headers: Headers) -> bool:
    """Browsers send Sec-Fetch-Site to loopback and over HTTPS, and Origin with every post."""
    if site := headers.get("sec-fetch-site"):
        return site not in ("same-origin", "none")
    origin = headers.get("origin")
    return origin is not None and origin.partition("://")[2] != headers.get("host")
