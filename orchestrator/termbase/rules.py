"""The entries that approve or forbid a translation, kept ready until someone decides again."""

import threading
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache

from orchestrator.termbase.matching import TermFinder
from shared.records import Direction
from shared.records.lexicon import ALSO_WRITTEN, TEXT_FIELDS, Entry, ReviewState, term_key
from shared.store import Store, lexicon

# One or two for each project and direction in use: memory against analysing their terms again.
_FINDERS_KEPT = 8

_loading = threading.Lock()


def has_rules(entry: Entry) -> bool:
    return bool(entry.review.approved or entry.review.forbidden)


def rule_finder(
    store: Store, project: str, direction: Direction, both_ways: bool = False
) -> TermFinder:
    """With `both_ways`, it also finds the translations approved in the other direction."""
    with store.read() as connection:
        revision = lexicon.revision(connection, project).decisions
    with _loading:
        return _finder(store, project, direction, both_ways, revision)


@lru_cache(maxsize=_FINDERS_KEPT)
def _finder(
    store: Store, project: str, direction: Direction, both_ways: bool, _revision: object
) -> TermFinder:
    with store.read() as connection:
        entries = list(filter(has_rules, lexicon.decided(connection, project, direction)))
        if both_ways:
            opposite = lexicon.decided(connection, project, Direction(*direction[::-1]))
            entries += list(_reversed(opposite, entries))
    return TermFinder(direction.source, entries)


def _reversed(opposite: Sequence[Entry], own: Sequence[Entry]) -> Iterator[Entry]:
    """Each with its translations as its term, but for those that have an entry of their own."""
    taken = {term_key(entry.term) for entry in own}
    for entry in opposite:
        review = entry.review
        if terms := [text for text in review.approved if term_key(text) not in taken]:
            kept = (*TEXT_FIELDS, "do_not_translate")
            fields = {name: text for name, text in review.fields.items() if name in kept}
            fields |= {ALSO_WRITTEN: "\n".join(terms[1:])} if terms[1:] else {}
            yield replace(
                entry,
                direction=Direction(*entry.direction[::-1]),
                term=terms[0],
                translation=entry.term,
                review=ReviewState((entry.term,), note=review.note, fields=fields),
            )
