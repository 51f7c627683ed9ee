"""The direction that a caller means, where they have named one language or none."""

from shared.errors import InputError
from shared.languages.directions import parse_direction, parse_language
from shared.records import Direction
from shared.records.lexicon import Filter
from shared.store import Store, lexicon, projects
from shared.text.codes import base_language
from shared.text.detection import detect_language


def project_directions(store: Store, project: str) -> list[Direction]:
    """Those of the project's entries and then of its text. Each is followed by its opposite."""
    with store.read() as connection:
        counts = lexicon.count_by_status(connection, Filter(project=project))
        kept = projects.sources_of(connection, project)
    held = [direction for direction, _ in sorted(counts, key=lambda each: -counts[each])]
    held += [Direction(source.source, source.target) for source in kept]
    return list(dict.fromkeys(Direction(*way[::step]) for way in held for step in (1, -1)))


def choose_direction(
    store: Store, project: str, text: str, source: str | None, target: str | None
) -> Direction:
    """The project's one direction that fits what is named, and the language of `text`."""
    if source and target:
        return parse_direction(source, target)
    wanted = [parse_language(code) if code else None for code in (source, target)]
    fitting = [
        way
        for way in project_directions(store, project)
        if wanted[0] in (None, way.source) and wanted[1] in (None, way.target)
    ]
    if len(fitting) > 1:
        detected = base_language(detect_language(text, [way.source for way in fitting]) or "")
        same = [way for way in fitting if base_language(way.source) == detected]
        # A few words tell little. In a project of one pair they go the way of its entries.
        fitting = same or (fitting[:1] if len(set(map(frozenset, fitting))) == 1 else fitting)
    if len(fitting) == 1:
        return fitting[0]
    has = " and ".join(map(" to ".join, fitting)) or "no entries and no text"
    in_them = " in that language" * (any(wanted) and not fitting)
    raise InputError(
        f'The project "{project}" has {has}{in_them}. Name the languages with --from and --to.'
    )
