"""Switches a store to other editions of the default dictionaries, and back."""

from collections.abc import Sequence
from pathlib import Path

from orchestrator.dictionaries.download import download, is_url, public_form
from orchestrator.dictionaries.published import read_edition
from orchestrator.formats.io.files import InputFile, Location, printable
from orchestrator.formats.options import Warn
from orchestrator.jobs.options import Files, listed
from shared.errors import InputError
from shared.packages.dictionaries import built_in_editions
from shared.records.dictionaries import DICTIONARIES, Edition
from shared.store import Store, editions

PUBLISHERS = (
    "https://www.edrdg.org/pub/Nihongo/JMdict_e.gz",
    "https://www.edrdg.org/pub/Nihongo/JMnedict.xml.gz",
    "https://www.mdbg.net/chinese/export/cedict/cedict_1_0_ts_utf-8_mdbg.txt.gz",
)
# These dictionaries grow. One that has shrunk below this share is a sample or a failed export.
_LEAST_SHARE = 0.9


def editions_in_use(store: Store) -> list[Edition]:
    with store.read() as connection:
        updated = {edition.name: edition for edition in editions.in_use(connection)}
    return [updated.get(edition.name, edition) for edition in built_in_editions()]


def update(store: Store, sources: Files, force: bool, progress: Warn) -> list[Edition]:
    """The store changes only when every source has been read to its end. Returns the editions."""
    in_use = {edition.name: edition for edition in editions_in_use(store)}
    read: dict[str, tuple[Edition, bytes]] = {}
    for source in listed(sources) or PUBLISHERS:
        edition, data = _read(source, progress)
        if edition.name in read:
            raise InputError(
                f"{read[edition.name][0].origin} and {edition.origin} are both {edition.name}. "
                "Give only one of them."
            )
        _check(edition, in_use[edition.name], force)
        read[edition.name] = edition, data
    with store.write() as connection:
        for edition, data in read.values():
            editions.put(connection, edition, data)
    return [edition for edition, _ in read.values()]


def reset(store: Store, names: Sequence[str]) -> None:
    known = {name.casefold(): name for name in DICTIONARIES}
    if unknown := [name for name in names if name.casefold() not in known]:
        raise InputError(
            f'"{unknown[0]}" is no default dictionary. Name {", ".join(DICTIONARIES)}.'
        )
    with store.write() as connection:
        editions.remove(connection, [known[name.casefold()] for name in names] or DICTIONARIES)


def _read(source: Location, progress: Warn) -> tuple[Edition, bytes]:
    if is_url(source):
        progress(f"Downloading {public_form(str(source))}...")
        file = download(str(source))
    else:
        file = InputFile.at(source)
    progress(f"Reading {file.name}...")
    return read_edition(
        file, printable(str(Path(file.path).absolute())) if file.path else file.name
    )


def _check(new: Edition, old: Edition, force: bool) -> None:
    if not new.entries:
        raise InputError(f"{new.origin}: holds no entries. Download it again later.")
    if new.entries < _LEAST_SHARE * old.entries:
        problem = f"has {new.entries:,} entries, and the {old.name} in use has {old.entries:,}"
    elif new.date < old.date:
        problem = f"dates from {new.date}, and the {old.name} in use from {old.date}"
    else:
        return
    if not force:
        raise InputError(f"{new.origin}: {problem}. To switch to it anyway, add --force.")
