"""Projects and their sources. A name may hold a slash, so it is never a part of the path."""

from dataclasses import asdict
from typing import Annotated, Literal

from fastapi import APIRouter, File, Query, UploadFile
from pydantic import Field

from orchestrator.server.parameters import TheClient, TheServersClient
from orchestrator.server.uploads import ReadingFields, TheUploads
from orchestrator.server.v1.parameters import Language, Request, ThePaging
from orchestrator.server.v1.records import AddedSource, Deleted, Page, Project, Source
from shared.records.projects import MAX_NAME_CHARACTERS

router = APIRouter(tags=["projects"])


class NewProject(Request):
    name: str = Field(min_length=1, max_length=MAX_NAME_CHARACTERS)


class NewSource(ReadingFields):
    file: UploadFile = Field(description="One file, or a zip archive of many.")
    kind: Literal["corpus", "memory"]
    source: Language
    target: Language


@router.get("/projects")
def list_projects(client: TheServersClient, paging: ThePaging) -> Page[Project]:
    return paging.cut(list(map(Project.model_validate, client.projects())))


@router.post("/projects", status_code=201)
def create_project(client: TheServersClient, new: NewProject) -> Project:
    """A project that exists already is returned as it is."""
    return Project.model_validate(client.create_project(new.name).size())


@router.delete("/projects")
def delete_project(
    client: TheServersClient, name: Annotated[str, Query(max_length=MAX_NAME_CHARACTERS)]
) -> Deleted:
    """With all that it holds, for good."""
    warnings: list[str] = []
    deleted = client.in_project(name, warnings.append).delete_project(name)
    return Deleted(**asdict(deleted), warnings=warnings)


@router.get("/sources")
def list_sources(client: TheClient, paging: ThePaging) -> Page[Source]:
    return paging.cut(list(map(Source.model_validate, client.sources())))


@router.post("/sources", status_code=201)
def add_source(
    client: TheClient, uploads: TheUploads, form: Annotated[NewSource, File()]
) -> AddedSource:
    """Keep a file's text for jobs and the concordance. It replaces a source of the same name."""
    warnings: list[str] = []
    files = uploads.keep([form.file])
    added, *_ = client.in_project(client.project, warnings.append).add_sources(
        source=form.source,
        target=form.target,
        corpus=files if form.kind == "corpus" else (),
        memory=files if form.kind == "memory" else (),
        **asdict(form.options()),
    )
    return AddedSource(**asdict(added), warnings=warnings)


@router.delete("/sources")
def remove_source(
    client: TheClient, name: Annotated[str, Query(min_length=1, max_length=5000)]
) -> Deleted:
    """With the evidence that was quoted from it, and the unfinished jobs that use it."""
    warnings: list[str] = []
    deleted = client.in_project(client.project, warnings.append).remove_source(name)
    return Deleted(**asdict(deleted), warnings=warnings)
