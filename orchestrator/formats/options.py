"""What a caller tells a reader, and what a reader tells its caller."""

from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace

from orchestrator.formats.records import LabelUse
from shared.errors import InputError

Warn = Callable[[str], None]

_EXAMPLES = 3


@dataclass(frozen=True, slots=True)
class ReadOptions:
    """`--encoding`, `--column` and `--sheet`. Each applies to the files that leave it open."""

    encoding: str | None = None
    column: str | None = None
    sheet: str | None = None
    #: `--from` and `--to` as they were typed, for a file that has a language in two regions.
    tags: tuple[str, ...] = ()

    def asking_for(self, *tags: str | None) -> "ReadOptions":
        return replace(self, tags=tuple(filter(None, tags)))


class Skipped:
    """What a reader passed over, counted by reason so that a large file makes few warnings."""

    def __init__(self) -> None:
        self._counts: Counter[str] = Counter()
        self._places: defaultdict[str, list[str]] = defaultdict(list)
        self._remarks: set[str] = set()

    def add(self, reason: str, place: int | str) -> None:
        """Count one item, at a line number or a named place."""
        self._counts[reason] += 1
        if self._counts[reason] <= _EXAMPLES:
            self._places[reason].append(f"line {place}" if isinstance(place, int) else place)

    def remark(self, what: str, place: int | str) -> None:
        """Count an item that was read, but in a way that the user should check."""
        self._remarks.add(what)
        self.add(what, place)

    def withdraw(self, reason: str) -> None:
        """For a caller that has made use of these items after all."""
        self._counts.pop(reason, None)

    def report(self, name: str, warn: Warn) -> None:
        for line in self.reasons():
            warn(f"{name}: {line}.")

    def nothing_left(self, name: str, wanted: str) -> InputError:
        """The error for a file in which everything was skipped."""
        reasons = "".join(f"; {reason}" for reason in self.reasons())
        return InputError(f"{name}: holds no {wanted}{reasons}. Check the file, --from and --to.")

    def reasons(self) -> list[str]:
        """A phrase for each reason, with its count and its first places."""
        reasons = []
        for reason, count in self._counts.items():
            places = ", ".join(self._places[reason]) + (", …" if count > _EXAMPLES else "")
            what = reason if reason in self._remarks else f"skipped {count:,} {reason}"
            total = f"; {count:,} in all" if reason in self._remarks and count > _EXAMPLES else ""
            reasons.append(f"{what} ({places}{total})")
        return reasons


@dataclass(frozen=True, slots=True)
class ReadContext:
    """What a format's reader is given beside the file."""

    #: The languages that the file is expected to hold, which help to tell its encoding.
    languages: Sequence[str] = ()
    options: ReadOptions = field(default_factory=ReadOptions)
    skipped: Skipped = field(default_factory=Skipped)
    #: Where a glossary's reader notes what it took each kind of element for.
    uses: dict[LabelUse, None] = field(default_factory=dict)
    #: Whether a unit that has no translation is read too, with its source alone.
    keeps_untranslated: bool = False

    def expecting(self, languages: Sequence[str]) -> "ReadContext":
        return replace(self, languages=languages)

    def declaring(self, encoding: str | None) -> "ReadContext":
        """With the encoding that a file declares, unless the user has named one."""
        return replace(
            self, options=replace(self.options, encoding=self.options.encoding or encoding)
        )
