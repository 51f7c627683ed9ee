"""The lexicon's entries as a glossary."""

import shutil
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from tempfile import SpooledTemporaryFile
from typing import BinaryIO, cast, get_args

from sqlalchemy import Connection

from orchestrator.formats.exports.glossary import Glossary, Item
from orchestrator.formats.io.files import MEGABYTE
from orchestrator.formats.io.output import atomic_output
from orchestrator.formats.options import Warn
from orchestrator.formats.registry import EXPORT_FORMATS, format_name
from shared.errors import InputError
from shared.records import Direction
from shared.records.lexicon import Entry, EntryStatus, Filter, term_key
from shared.store import Store, lexicon
from shared.store.statements import batches

_STATUSES: tuple[EntryStatus, ...] = get_args(EntryStatus)
_UNAPPROVED = [status for status in _STATUSES if status != "approved"]


class NothingToExportError(InputError):
    """The lexicon has none of the entries that were chosen."""


def choose_entries(
    direction: Direction | None, statuses: str | Sequence[str], min_confidence: float
) -> Filter:
    """The filter for options as people type them."""
    typed = statuses if isinstance(statuses, str) else ",".join(statuses)
    names = set(typed.lower().replace(",", " ").split())
    if unknown := names - {*_STATUSES, "all"}:
        raise InputError(
            f'"{min(unknown)}" is no status. Give --status {", ".join(_STATUSES)} or all.'
        )
    if not 0 <= min_confidence <= 1:
        raise InputError(f"--min-confidence is {min_confidence:g}. Give a number from 0 to 1.")
    chosen = [status for status in _STATUSES if names & {status, "all"}]
    return Filter(direction, chosen, min_confidence)


def export_file(
    store: Store, name: str | None, chosen: Filter, path: Path | str | None, warn: Warn
) -> int:
    """Export to a file, which is replaced whole or not at all, or to standard output."""
    with atomic_output(path, spare=[store.name]) as stream:
        return export_glossary(store, format_name(name, path), chosen, stream, warn)


def export_glossary(store: Store, name: str, chosen: Filter, stream: BinaryIO, warn: Warn) -> int:
    """Write the chosen entries in one of `EXPORT_FORMATS`, and return how many there were.

    Nothing reaches `stream` unless all of it does.
    """
    form = EXPORT_FORMATS[format_name(name)]
    # Approved entries are certain, so a least confidence can only be meant for proposed ones.
    default = ("approved", "proposed") if chosen.min_confidence else form.statuses
    with_rules = form.has_rules and (not chosen.statuses or "approved" in chosen.statuses)
    chosen = replace(chosen, statuses=chosen.statuses or default)
    with store.read() as connection, SpooledTemporaryFile(16 * MEGABYTE) as draft:
        way_out = "or export others with --status or --min-confidence"
        direction = only_direction(connection, chosen, store.name, way_out)
        entries = lexicon.entries(connection, replace(chosen, direction=direction), "term")
        if with_rules and not chosen.job:
            entries = _with_bare_rules(
                entries, lexicon.decided(connection, chosen.project, direction, _UNAPPROVED)
            )
        items = _items(connection, entries, form.has_evidence, chosen.statuses)
        glossary = Glossary(direction, items, warn)
        form.write(glossary, cast(BinaryIO, draft))
        if len(glossary.left_out) == len(entries):
            raise NothingToExportError(
                f"{form.title} can hold none of these entries. Check --status."
            )
        draft.seek(0)
        shutil.copyfileobj(draft, stream)
    return len(entries) - len(glossary.left_out)


def only_direction(connection: Connection, chosen: Filter, place: str, way_out: str) -> Direction:
    """The direction of the chosen entries, of which there must be some."""
    directions = sorted({direction for direction, _ in lexicon.count_by_status(connection, chosen)})
    if len(directions) == 1:
        return directions[0]
    if directions:
        names = " and ".join(map(" to ".join, directions))
        raise InputError(f"{place}: the lexicon has {names}. Choose one with --from and --to.")
    counts = sorted(lexicon.count_by_status(connection, Filter(project=chosen.project)).items())
    if not counts:
        raise NothingToExportError(
            f"{place}: the lexicon is empty. Translate or import first, or check --db "
            "and --project."
        )
    wanted = f"{' or '.join(chosen.statuses)} entry"
    wanted += f" from {' to '.join(chosen.direction)}" if chosen.direction else ""
    wanted += f" at a confidence of {chosen.min_confidence:g}" if chosen.min_confidence else ""
    held = ", ".join(f"{count:,} {status} {'-'.join(way)}" for (way, status), count in counts)
    raise NothingToExportError(
        f"{place}: the lexicon has no {wanted}; it has {held}. "
        f"Approve some with `yakugo review`, {way_out}."
    )


def _with_bare_rules(entries: Sequence[Entry], decided: Sequence[Entry]) -> list[Entry]:
    """Add the entries that forbid a translation and approve none, without their proposals."""
    listed = {entry.id for entry in entries}
    bare = [
        replace(entry, status="unanswered", translation="")
        for entry in decided
        if entry.review.forbidden and not entry.review.approved and entry.id not in listed
    ]
    return sorted([*entries, *bare], key=lambda e: term_key(e.term)) if bare else list(entries)


def _items(
    connection: Connection,
    entries: Sequence[Entry],
    with_evidence: bool,
    statuses: Sequence[EntryStatus],
) -> Iterator[Item]:
    senses = Counter(term_key(entry.term) for entry in entries)
    for batch in batches(entries):
        answers = lexicon.reviewed(connection, batch) if with_evidence else None
        for place, entry in enumerate(batch):
            needs_id = entry.sense > 0 or senses[term_key(entry.term)] > 1
            yield Item.of(entry, answers[place].candidates if answers else (), statuses, needs_id)
