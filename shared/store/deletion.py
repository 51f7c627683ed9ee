"""The statements that delete. `shared.retention` decides what they are given."""

from collections.abc import Callable, Collection, Iterable, Mapping
from typing import Any

from sqlalchemy import Connection, Table, select

from shared.records import Evidence
from shared.store import tables
from shared.store.statements import batches

#: The tables whose rows belong to one job. An entry only points to its job, and outlasts it.
JOB_TABLES = [
    table
    for table in tables.metadata.sorted_tables
    if "job" in table.c and table is not tables.lexicon
]


def drop_jobs(connection: Connection, ids: Iterable[str]) -> None:
    lexicon = tables.lexicon
    for batch in batches(ids):
        connection.execute(tables.jobs.delete().where(tables.jobs.c.id.in_(batch)))
        unlinked = lexicon.update().where(lexicon.c.job.in_(batch))
        connection.execute(unlinked.values(job="", position=None))


def drop_rows_without_job(connection: Connection) -> None:
    for table in JOB_TABLES:
        connection.execute(table.delete().where(table.c.job.not_in(select(tables.jobs.c.id))))


def drop_project(connection: Connection, name: str) -> None:
    """Delete a project's entries, decisions and sources."""
    entries = select(tables.lexicon.c.id).where(tables.lexicon.c.project == name)
    for table in tables.decisions, tables.entry_answers:
        connection.execute(table.delete().where(table.c.entry.in_(entries)))
    for table in tables.lexicon, tables.sources:
        connection.execute(table.delete().where(table.c.project == name))
    connection.execute(tables.projects.delete().where(tables.projects.c.name == name))


def blob_names(connection: Connection) -> set[str]:
    return set(connection.scalars(select(tables.blobs.c.name)))


def document_digests(connection: Connection) -> set[str]:
    return set(connection.scalars(select(tables.documents.c.digest)))


def drop_blobs(connection: Connection, names: Collection[str]) -> None:
    """A bitext goes with the blob of its name."""
    _drop(connection, tables.blobs, "name", names)
    _drop(connection, tables.sentence_pairs, "bitext", names)


def drop_scratch_blobs(connection: Connection, names: Collection[str]) -> None:
    """Blobs that hold no text. Some builds of SQLite would otherwise spend time wiping them."""
    run, on_sqlite = connection.exec_driver_sql, connection.dialect.name == "sqlite"
    wipes = on_sqlite and run("PRAGMA secure_delete").scalar() == 1
    if wipes:
        run("PRAGMA secure_delete = FAST")
    try:
        _drop(connection, tables.blobs, "name", names)
    finally:
        if wipes:
            run("PRAGMA secure_delete = ON")


def drop_documents(connection: Connection, digests: Collection[str]) -> None:
    _drop(connection, tables.documents, "digest", digests)


def drop_evidence(connection: Connection, job_id: str, quotes: Callable[[Evidence], bool]) -> None:
    """Delete those of a job's passages that quote some text, and its terms' example sentences."""
    evidence, terms = tables.evidence, tables.terms
    for row in connection.execute(select(evidence).where(evidence.c.job == job_id)).all():
        if quotes(Evidence(row.kind, row.text, row.origin, row.source_text)):
            key = {column.name: row._mapping[column] for column in evidence.primary_key}
            connection.execute(evidence.delete().filter_by(**key))
    query = select(terms.c.position, terms.c.details).where(terms.c.job == job_id)
    for position, details in connection.execute(query).all():
        if "example" in details and quotes(Evidence("corpus", "", "", details["example"])):
            blanked: Mapping[str, Any] = {**details, "example": ""}
            chosen = terms.update().filter_by(job=job_id, position=position)
            connection.execute(chosen.values(details=blanked))


def _drop(connection: Connection, table: Table, column: str, values: Collection[str]) -> None:
    for batch in batches(sorted(values)):
        connection.execute(table.delete().where(table.c[column].in_(batch)))
