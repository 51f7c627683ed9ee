"""Pairs locale files by their paths, and their texts by key."""

import glob
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import chain, islice
from pathlib import Path

from orchestrator.formats.bitext.marks import plain_pair
from orchestrator.formats.bitext.units import Segment
from orchestrator.formats.cleaning import clean
from orchestrator.formats.format import Format
from orchestrator.formats.io.files import InputFile, Location
from orchestrator.formats.io.folders import is_folder
from orchestrator.formats.labels import other_regions, stand_in
from orchestrator.formats.locales.names import LocaleName, locale_name
from orchestrator.formats.locales.placeholders import without_code
from orchestrator.formats.options import ReadContext, ReadOptions, Skipped, Warn
from orchestrator.formats.reading.identification import format_of
from orchestrator.formats.records import Message
from shared.errors import InputError
from shared.garbage import collector_paused
from shared.records import Direction
from shared.text.codes import base_language
from shared.text.identification import identify_language

#: Of a file that is named, so many of the folders above it may give its language.
NEAR_FOLDERS = 2

# Each language has its own plural forms, and only "other" is in all of them.
_PLURAL_FORM = re.compile(r"[._](?:zero|one|two|few|many|plural)$")
# If this share of a file's keys have a space, they are the original texts.
_PROSE_KEYS = 0.3
# Enough to tell a file's language.
_SAMPLE_MESSAGES = 100


@dataclass(slots=True)
class Catalogue:
    """One file's messages in one language."""

    file: str
    name: LocaleName
    #: As the file's path or its keys state it, or else as its text shows it.
    language: str
    is_stated: bool
    messages: dict[str, Message] = field(repr=False)

    def text(self, most_messages: int | None = None) -> str:
        messages = islice(self.messages.values(), most_messages)
        lines = (plain_pair(without_code(each.text), "")[0] for each in messages)
        return "\n".join(filter(None, lines))


class LocaleFiles:
    """Holds the locale files of a folder or an archive until all have been seen."""

    def __init__(self, languages: Sequence[str], options: ReadOptions, skipped: Skipped) -> None:
        self._languages, self._options, self._skipped = languages, options, skipped
        self._wanted = set(map(base_language, languages))
        #: Those that `pairs` has not taken.
        self.unpaired: list[Catalogue] = []

    @collector_paused()
    def add(self, file: InputFile, form: Format, folders_asked: int) -> None:
        assert form.messages
        name = locale_name(file.name, folders_asked, self._languages)
        if name.language and base_language(name.language) not in self._wanted:
            self._skipped.add("locale files in other languages", file.name)
            return
        expected = [name.language] if name.language else self._languages
        by_language: defaultdict[str, dict[str, Message]] = defaultdict(dict)
        for message in form.messages(file, ReadContext(expected, self._options, self._skipped)):
            if any(map(str.isalpha, message.text)):
                by_language[message.language or name.language][message.key] = message
        if not by_language:
            self._skipped.add("locale files without text", file.name)
        for stated, messages in by_language.items():
            catalogue = Catalogue(file.name, name, stated, bool(stated), messages)
            catalogue.language = stated or self._identify(catalogue.text(_SAMPLE_MESSAGES))
            self.unpaired.append(catalogue)

    def add_others(self, files: Iterable[InputFile]) -> None:
        """Files that were not asked for, and may hold the other language."""
        seen = {each.file for each in self.unpaired}
        for file in files:
            language = locale_name(file.name, NEAR_FOLDERS, self._languages).language
            is_wanted = not language or base_language(language) in self._wanted
            if is_wanted and file.name not in seen and (form := format_of(file)).messages:
                seen.add(file.name)
                self.add(file, form, NEAR_FOLDERS)

    def add_files_beside(self) -> None:
        """For files that are on disk."""
        for name in sorted({each.file for each in self.unpaired}):
            self.add_others(_files_beside(name, self._languages))

    def pairs(self) -> Iterator[tuple[str, list[Segment]]]:
        """Each bundle's segments, with the name of its file in the target language."""
        bundles = defaultdict(list)
        for catalogue in self.unpaired:
            bundles[catalogue.name.bundle].append(catalogue)
        self.unpaired = []
        for bundle in bundles.values():
            sources, targets = self._sides(bundle)
            if not (sources and targets):
                sources, targets = self._sides([*bundle, *self._keys_as_text(bundle)])
            if sources and targets:
                yield from self._paired(sources, targets)
            else:
                self.unpaired += bundle

    def pairs_by_keys(self, file: str) -> Iterator[tuple[str, list[Segment]]]:
        """Pairs one unpaired file with the other that has most of its keys, whatever its name."""
        sources, targets = self._sides(self.unpaired)
        shares = [
            (len(a.messages.keys() & b.messages.keys()) / len(b.messages), a, b)
            for a in sources
            for b in targets
            if file in (a.file, b.file)
        ]
        if shares and (best := max(shares, key=lambda each: each[0]))[0] > 0.5:
            yield from self._paired([best[1]], [best[2]])

    def _identify(self, text: str) -> str:
        return identify_language(clean(text), self._languages) or ""

    def _sides(self, catalogues: Sequence[Catalogue]) -> Iterator[list[Catalogue]]:
        """Those in each language. A region's file comes after the file that it only amends."""
        present = [each.language for each in catalogues]
        ordered = sorted(catalogues, key=lambda each: (len(each.name.tag) > 2, not each.is_stated))
        regional = [each.name.tag for each in catalogues if len(each.name.tag) > 2]
        passed_over = other_regions(regional, self._options.tags)
        for code in self._languages:
            language = stand_in(code, present)
            yield [e for e in ordered if e.language == language and e.name.tag not in passed_over]

    def _keys_as_text(self, bundle: Sequence[Catalogue]) -> Iterator[Catalogue]:
        """As in `"Save the file" = "ファイルを保存";`, for which no English file is needed."""
        for each in bundle:
            if sum(" " in key for key in each.messages) >= _PROSE_KEYS * len(each.messages):
                keys = {key: message._replace(text=key) for key, message in each.messages.items()}
                language = self._identify("\n".join(keys))
                if language != each.language:
                    yield Catalogue(each.file, each.name, language, False, keys)

    def _paired(
        self, sources: Sequence[Catalogue], targets: Sequence[Catalogue]
    ) -> Iterator[tuple[str, list[Segment]]]:
        originals = {key: m for each in sources[::-1] for key, m in each.messages.items()}
        for target in targets:
            if segments := list(self._segments(originals, target)):
                yield target.file, segments
        translated = set(chain.from_iterable(each.messages for each in targets))
        for key, message in sources[0].messages.items():
            if key not in translated and not _PLURAL_FORM.search(key):
                self._skipped.add(
                    "keys that only one language has", f"{sources[0].file}:{message.line}"
                )

    def _segments(self, originals: Mapping[str, Message], target: Catalogue) -> Iterator[Segment]:
        for key, (line, _, translation, _) in target.messages.items():
            if key not in originals:
                if not _PLURAL_FORM.search(key):
                    self._skipped.add("keys that only one language has", f"{target.file}:{line}")
            elif originals[key].text == translation:
                self._skipped.add("texts that are left untranslated", f"{target.file}:{line}")
            elif all(pair := plain_pair(*map(without_code, (originals[key].text, translation)))):
                yield Segment(line, *pair)


def pairs_of_file(
    file: InputFile,
    form: Format,
    given_with: Sequence[Location],
    direction: Direction,
    options: ReadOptions,
    warn: Warn,
) -> list[tuple[str, list[Segment]]]:
    """The segments of a file that is named. Its other language is beside it, or named too."""
    locales = LocaleFiles(direction, options, skipped := Skipped())
    locales.add(file, form, NEAR_FOLDERS)
    if file.on_disk:
        locales.add_files_beside()
    if not (pairs := list(locales.pairs())):
        named = (InputFile.at(each) for each in given_with if not is_folder(each))
        locales.add_others(each for each in named if each.suffix == file.suffix)
        pairs = list(locales.pairs_by_keys(file.name))
    if not pairs:
        raise unpaired(file.name, direction, skipped)
    names = {each.name if isinstance(each, InputFile) else str(Path(each)) for each in given_with}
    if all(name in names - {file.name} for name, _ in pairs):
        return []  # They are read with the translation, which is given too.
    skipped.report(file.name, warn)
    return pairs


def unpaired(name: str, direction: Direction, skipped: Skipped) -> InputError:
    reasons = "".join(f"; {reason}" for reason in skipped.reasons())
    return InputError(
        f"{name}: no key has a text in both {' and '.join(direction)}{reasons}. Give the folder "
        "that has the locale files of both languages, such as "
        f"{direction.source}.json and {direction.target}.json."
    )


def _files_beside(file: str, languages: Sequence[str]) -> Iterator[InputFile]:
    """The other files on disk that are in one bundle with this one."""
    path = Path(file)
    name, folder = glob.escape(path.name), glob.escape(path.parent.name)
    # The language may be in the file's name, or in a folder below, above or two above.
    places = [
        (path.parent, f"*{glob.escape(path.suffix)}"),
        (path.parent, f"*/{name}"),
        (path.parent.parent, name),
        (path.parent.parent, f"*/{name}"),
        (path.parent.parent.parent, f"*/{folder or '.'}/{name}"),
    ]
    found = {other for place, pattern in places for other in place.glob(pattern)}
    bundle = locale_name(file, NEAR_FOLDERS, languages).bundle
    for other in sorted(found - {path}):
        if locale_name(str(other), NEAR_FOLDERS, languages).bundle == bundle and other.is_file():
            yield InputFile.at(other)


def folders_within(collection: str, file: InputFile) -> int:
    """How many of a file's folders are in a folder or an archive, counting that too."""
    return max(len(Path(file.name).parts) - len(Path(collection).parts), 1)
