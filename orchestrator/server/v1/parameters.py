"""What several routes take from a request, with its limits."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Annotated, TypeVar

from fastapi import Depends, Header, Query
from pydantic import BaseModel, ConfigDict, Field

from orchestrator import Client
from orchestrator.formats.reading.terms import MAX_TERM_CHARACTERS
from orchestrator.server.v1.records import Page

T = TypeVar("T")

MAX_PAGE = 500
MAX_WAIT_SECONDS = 60

Language = Annotated[str, Field(max_length=40, examples=["en", "ja"])]
Term = Annotated[str, Field(min_length=1, max_length=MAX_TERM_CHARACTERS)]
#: Of a job or a change.
Id = Annotated[str, Field(pattern="^[0-9a-z]+$", max_length=40)]


class Request(BaseModel):
    """A body. A misspelt field is refused, and not passed over in silence."""

    model_config = ConfigDict(extra="forbid")


@dataclass(frozen=True)
class Paging:
    offset: Annotated[int, Query(ge=0, lt=2**31, description="How many items to skip.")] = 0
    limit: Annotated[int, Query(ge=1, le=MAX_PAGE, description="The most items to give.")] = 100

    def page(self, items: Sequence[T], total: int) -> Page[T]:
        """For items that are this page already."""
        return Page(items=items, total=total, offset=self.offset, limit=self.limit)

    def cut(self, every: Sequence[T]) -> Page[T]:
        return self.page(every[self.offset :][: self.limit], len(every))


@dataclass(frozen=True)
class Waiting:
    """The preference of RFC 7240."""

    prefer: Annotated[
        str,
        Header(
            description=f"`wait=N` waits up to N seconds for the job, {MAX_WAIT_SECONDS} at most."
        ),
    ] = ""

    def wait(self, client: Client, job: str) -> None:
        if asked := re.search(r"\bwait *= *([0-9]{1,9})", self.prefer, re.IGNORECASE):
            with suppress(TimeoutError):
                client.wait(job, timeout=min(int(asked[1]), MAX_WAIT_SECONDS))


ThePaging = Annotated[Paging, Depends()]
TheWaiting = Annotated[Waiting, Depends()]
