"""The application: its routes, its static files, and the replies that errors become."""

import mimetypes
from http import HTTPStatus
from pathlib import Path
from typing import get_args
from urllib.parse import urlsplit

from fastapi import FastAPI, Request
from fastapi.exceptions import RequestValidationError
from fastapi.responses import JSONResponse
from fastapi.staticfiles import StaticFiles

from orchestrator import Client
from orchestrator.formats.registry import EXPORT_FORMATS
from orchestrator.server import (
    checking,
    concordance,
    entries,
    glossaries,
    jobs,
    projects,
    submissions,
    tmserver,
)
from orchestrator.server.access import MAX_UPLOAD_BYTES, Guard
from orchestrator.server.policy import JobPolicy
from orchestrator.server.v1.app import PREFIX, Api
from orchestrator.server.views import View
from shared.errors import InputError, YakugoError
from shared.jobs.llm import service_url
from shared.jobs.search import parse_service
from shared.languages import LANGUAGES
from shared.languages.directions import PLAIN_LANGUAGES
from shared.records.lexicon import ConflictError
from shared.records.signals import SIGNALS
from shared.text.redaction import redact

STATIC = Path(__file__).with_name("static")
# Starlette's limit for one form, less the pasted terms.
_MAX_UPLOAD_FILES = 999


def create_app(client: Client, token: str, policy: JobPolicy) -> FastAPI:
    # Windows may have .js registered as plain text, which browsers refuse to run as a module.
    mimetypes.add_type("text/javascript", ".js")
    app = FastAPI(openapi_url=None)
    app.state.client, app.state.policy = client, policy
    app.state.health = jobs.HealthMonitor(client)
    app.add_middleware(Guard, token=token, public=_public_paths())
    app.exception_handler(YakugoError)(_failure)
    app.exception_handler(RequestValidationError)(_invalid)
    setup = _setup(policy)
    app.get("/health")(lambda: "ok")
    app.get("/api/setup")(lambda: setup)
    for routes in (checking, concordance, entries, glossaries, jobs, projects, submissions):
        app.include_router(routes.router, prefix="/api")
    for prefix in tmserver.PREFIXES:
        app.include_router(tmserver.router, prefix=prefix)
    app.mount(PREFIX, Api(app.state))
    app.mount("/", StaticFiles(directory=STATIC, html=True))
    return app


def _public_paths() -> set[str]:
    """The page's own files hold no data, and a browser needs them to ask for the token."""
    files = (path.relative_to(STATIC).as_posix() for path in STATIC.rglob("*") if path.is_file())
    return {"/", "/health", *(f"/{file}" for file in files)}


def _setup(policy: JobPolicy) -> View:
    """What the page builds its forms from."""
    services = map(parse_service, policy.search)
    return {
        "languages": LANGUAGES,
        "plain_languages": PLAIN_LANGUAGES,
        "kinds": get_args(submissions.Kind),
        "searches": [
            f"{name} ({urlsplit(url).hostname})" if url else name for name, url in services
        ],
        "model": policy.llm
        and {
            "name": f"{policy.llm} ({urlsplit(service_url(policy.llm_url)).hostname})",
            "passages": policy.llm_passages,
        },
        "formats": {name: each.described() for name, each in EXPORT_FORMATS.items()},
        "signals": {name: label._asdict() for name, label in SIGNALS.items()},
        "upload": {"bytes": MAX_UPLOAD_BYTES, "files": _MAX_UPLOAD_FILES},
    }


def _failure(_request: Request, error: YakugoError) -> JSONResponse:
    match error:
        case ConflictError():
            status = HTTPStatus.CONFLICT
        case InputError():
            status = HTTPStatus.BAD_REQUEST
        case _:
            status = HTTPStatus.SERVICE_UNAVAILABLE
    return JSONResponse({"detail": redact(str(error))}, status)


def _invalid(_request: Request, error: RequestValidationError) -> JSONResponse:
    faults = (f"{fault['loc'][-1]}: {fault['msg']}." for fault in error.errors())
    return JSONResponse({"detail": " ".join(faults)}, HTTPStatus.BAD_REQUEST)
