"""Keeping an exported glossary current while the lexicon changes."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from orchestrator.formats.exports.glossary import Glossary
from orchestrator.formats.io.output import atomic_output
from orchestrator.formats.options import Warn
from orchestrator.formats.registry import EXPORT_FORMATS, format_name
from orchestrator.termbase.exporting import NothingToExportError, export_file
from shared.errors import YakugoError
from shared.records import Direction
from shared.records.lexicon import Filter
from shared.store import Store, lexicon

# How soon a decision reaches the file, against how often the store is asked.
PAUSE_SECONDS = 1.0


class WatchedExport:
    """A glossary file, which is replaced whole whenever the project's entries have changed."""

    def __init__(
        self, store: Store, name: str | None, chosen: Filter, path: Path, warn: Warn
    ) -> None:
        self._store, self._chosen, self._path = store, chosen, path
        self._name = format_name(name, path)
        self._warn = warn
        self._warned: set[str] = set()
        #: What was last exported, and whether that left a file.
        self._written: tuple[lexicon.Revision, bool] | None = None

    def run(self, tell: Callable[[int], None], pause: Callable[[float], object]) -> None:
        """Go on until `pause` returns something true. `tell` hears the size of each export.

        A failure of the first export is raised. A later one is warned of, and tried again.
        """
        self._refresh(tell)
        failure = ""
        while not pause(PAUSE_SECONDS):
            try:
                self._refresh(tell)
                failure = ""
            except YakugoError as error:
                if failure != (failure := str(error)):
                    self._warn(f"{failure} The export will be tried again.")

    def _refresh(self, tell: Callable[[int], None]) -> None:
        with self._store.read() as connection:
            revision = lexicon.revision(connection, self._chosen.project)
        if self._written == (revision, self._path.exists()):
            return
        # Once it is known, the direction stays, whatever else the project gains or loses.
        wanted = replace(self._chosen, statuses=self._chosen.statuses or ["approved"])
        self._chosen = replace(self._chosen, direction=self._only_direction(wanted))
        try:
            count = export_file(self._store, self._name, self._chosen, self._path, self._warn_once)
        except NothingToExportError:
            count = 0
            self._write_empty()
        self._written = revision, self._path.exists()
        tell(count)

    def _write_empty(self) -> None:
        """The file must not go on holding an entry that is no longer approved."""
        every = Filter(self._chosen.direction, project=self._chosen.project)
        if direction := self._only_direction(every):
            with atomic_output(self._path, spare=[self._store.name]) as stream:
                EXPORT_FORMATS[self._name].write(Glossary(direction, (), self._warn), stream)

    def _only_direction(self, chosen: Filter) -> Direction | None:
        with self._store.read() as connection:
            held = {direction for direction, _ in lexicon.count_by_status(connection, chosen)}
        return held.pop() if len(held) == 1 else chosen.direction

    def _warn_once(self, message: str) -> None:
        if message not in self._warned:
            self._warned.add(message)
            self._warn(message)
