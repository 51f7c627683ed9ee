"""A store's projects, and the text that one of them keeps."""

from orchestrator.termbase.deleting import measure
from shared.errors import NotFoundError
from shared.records.projects import Project
from shared.store import Store, projects


def list_projects(store: Store) -> list[Project]:
    with store.read() as connection:
        return [measure(connection, name) for name in projects.names(connection)]


def project_size(store: Store, name: str) -> Project:
    with store.read() as connection:
        return measure(connection, name)


def project_names(store: Store) -> list[str]:
    with store.read() as connection:
        return projects.names(connection)


def create_project(store: Store, name: str) -> None:
    with store.write() as connection:
        projects.ensure(connection, name)


def require_project(store: Store, name: str) -> None:
    """Refuse a mistyped name where a project is only read."""
    if name not in (names := project_names(store)):
        listed = ", ".join(f'"{each}"' for each in names)
        raise NotFoundError(f'{store.name} has no project "{name}". It has {listed}.')
