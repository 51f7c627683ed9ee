"""The candidates and evidence of a job's terms, as the ranker gave them."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import partial
from typing import Any

from sqlalchemy import Connection, Table, bindparam, select

from shared.records import Answer, Candidate, Evidence
from shared.store.statements import batches
from shared.store.tables import candidates, evidence, terms

_DELETE = {
    table: table.delete().where(
        table.c.job == bindparam("of_job"),
        table.c.position.in_(bindparam("positions", expanding=True)),
    )
    for table in (candidates, evidence)
}


def replace(connection: Connection, job_id: str, answers: Mapping[int, Answer]) -> None:
    """Keep the answers, given by position, in place of any earlier ones."""
    rows: dict[Table, list[dict[str, Any]]] = {candidates: [], evidence: []}
    for position, answer in answers.items():
        for rank, candidate in enumerate(answer.candidates):
            key = {"job": job_id, "position": position, "rank": rank}
            signals = {name: float(value) for name, value in candidate.signals.items()}
            confidence = float(candidate.confidence)
            rows[candidates].append(
                key | {"text": candidate.text, "confidence": confidence, "signals": signals}
            )
            rows[evidence].extend(
                key | {name: getattr(passage, name) for name in Evidence.__slots__} | {"number": n}
                for n, passage in enumerate(candidate.evidence)
            )
    for table, new in rows.items():
        for batch in batches(answers):
            connection.execute(_DELETE[table], {"of_job": job_id, "positions": batch})
        if new:
            connection.execute(table.insert(), new)


def at(
    connection: Connection, job_id: str, positions: Iterable[int], brief: bool = False
) -> dict[int, Answer]:
    """The answers at these positions. `brief` leaves out the evidence and the signals."""
    answers = {}
    for batch in batches(positions):
        rows = partial(_rows, connection, job_id, batch)
        passages = defaultdict(list)
        for position, rank, *fields in () if brief else rows(evidence, "rank", *Evidence.__slots__):
            passages[position, rank].append(Evidence(*fields))
        found = defaultdict(list)
        columns = ["rank", "text", "confidence", *([] if brief else ["signals"])]
        for position, rank, text, confidence, *signals in rows(candidates, *columns):
            shown = tuple(passages[position, rank])
            found[position].append(Candidate(text, confidence, shown, *signals))
        for position, text, state, reason in rows(terms, "text", "state", "reason"):
            reason = reason if state in ("done", "failed") else "not translated yet"
            answers[position] = Answer(text, tuple(found[position]), reason)
    return answers


def _rows(
    connection: Connection, job_id: str, positions: Sequence[int], table: Table, *columns: str
) -> Sequence[Sequence[Any]]:
    """Each row's position and these columns."""
    query = select(table.c.position, *(table.c[name] for name in columns))
    query = query.where(table.c.job == job_id, table.c.position.in_(positions))
    return connection.execute(query.order_by(*table.primary_key)).all()
