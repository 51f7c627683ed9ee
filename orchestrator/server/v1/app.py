"""The API as an application of its own, with its errors and its OpenAPI schema."""

from http import HTTPStatus
from importlib.metadata import version
from typing import Any

from fastapi import FastAPI, Request
from fastapi.exceptions import RequestValidationError
from fastapi.responses import JSONResponse
from starlette.datastructures import State

from orchestrator.server.access import MAX_JSON_BYTES, MAX_UPLOAD_BYTES
from orchestrator.server.v1 import entries, jobs, projects, texts
from orchestrator.server.v1.records import Error
from orchestrator.server.wording import reworded
from shared.errors import InputError, NotFoundError, YakugoError
from shared.records.lexicon import ConflictError

PREFIX = "/v1"

_DESCRIPTION = f"""\
Projects, their text and their termbase, and jobs that find translations.

`source` and `target` are always languages. A request's body may have {MAX_JSON_BYTES >> 20} MB, \
and an upload {MAX_UPLOAD_BYTES >> 20:,} MB. Later releases may add routes, optional parameters, \
fields and values of a `kind`, so ignore those that you do not know."""
_ERRORS = {
    400: "The request must change",
    401: "The token is missing or wrong",
    403: "The request comes from another site's page",
    404: "There is no such project, source, job or entry",
    409: "Someone else has decided on the entry since it was read",
    411: "The request has no Content-Length",
    413: "The request is too large",
    421: "The server has no token, and was not addressed as localhost",
    503: "The store, the broker or the workers are not available",
}
# More would only repeat one mistake.
_FAULTS_TOLD = 5


class Api(FastAPI):
    def __init__(self, state: State) -> None:
        super().__init__(
            title="yakugo",
            version=version("yakugo"),
            description=_DESCRIPTION,
            openapi_url=None,
            redirect_slashes=False,
            responses={code: {"model": Error, "description": _ERRORS[code]} for code in _ERRORS},
            generate_unique_id_function=lambda route: route.name,
        )
        self.state = state
        self.exception_handler(YakugoError)(_failure)
        self.exception_handler(RequestValidationError)(_invalid)
        self.exception_handler(HTTPStatus.METHOD_NOT_ALLOWED)(self._wrong_method)
        self.get("/openapi.json", include_in_schema=False)(self.schema)
        for routes in (projects, jobs, entries, texts):
            self.include_router(routes.router)

    def schema(self) -> dict[str, Any]:
        """With whole paths and the token. Invalid input is a 400 here, and not FastAPI's 422."""
        made = self.openapi()
        for operations in made["paths"].values():
            for operation in operations.values():
                operation["responses"].pop("422", None)
        for name in ("HTTPValidationError", "ValidationError"):
            made["components"]["schemas"].pop(name, None)
        made["components"]["securitySchemes"] = {"token": {"type": "http", "scheme": "bearer"}}
        paths = {PREFIX + path: operations for path, operations in made["paths"].items()}
        return made | {"paths": paths, "security": [{"token": []}]}

    def _wrong_method(self, request: Request, _refusal: Exception) -> JSONResponse:
        """Starlette would name only the method of the path's first route."""
        methods = self.openapi()["paths"].get(request.scope["route"].path, ["get"])
        allowed = ", ".join(methods).upper()
        reply = _error(f"This route takes {allowed}.", HTTPStatus.METHOD_NOT_ALLOWED)
        reply.headers["Allow"] = allowed
        return reply


def _failure(request: Request, error: YakugoError) -> JSONResponse:
    match error:
        case ConflictError():
            status = HTTPStatus.CONFLICT
        case NotFoundError():
            status = HTTPStatus.NOT_FOUND
        case InputError():
            status = HTTPStatus.BAD_REQUEST
        case _:
            status = HTTPStatus.SERVICE_UNAVAILABLE
    return _error(reworded(str(error), request.app.state.client.store_name), status)


def _invalid(_request: Request, error: RequestValidationError) -> JSONResponse:
    faults = (
        f"{'.'.join(map(str, fault['loc'][1:] or fault['loc']))}: {fault['msg']}."
        for fault in error.errors()[:_FAULTS_TOLD]
    )
    return _error(" ".join(faults), HTTPStatus.BAD_REQUEST)


def _error(detail: str, status: HTTPStatus) -> JSONResponse:
    # JSON can spell half of a character, which a message may quote and UTF-8 cannot hold.
    return JSONResponse({"detail": detail.encode(errors="replace").decode()}, status)
