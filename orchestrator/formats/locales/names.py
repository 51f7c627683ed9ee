"""What a locale file's path says: its language, and which files are its translations."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from shared.text.codes import recognise_language

# ja, ja-JP, zh_Hant_TW, and Android's zh-rTW and b+zh+Hant.
_TAG = r"(?:b\+)?[a-z]{2}(?:[-_+](?:han[st]|latn))?(?:[-_+](?:r?[a-z]{2}|\d{3}))?"
_FOLDER = re.compile(
    rf"(?:values-)?(?P<tag>{_TAG}|english|japanese|french|german|spanish|italian)(?:\.lproj)?"
)
# Looks ahead, so that in "my_ui_ja" every place is tried.
_IN_NAME = re.compile(rf"(?:^|(?<=[._-]))(?=(?P<tag>{_TAG})(?:\.|$))")
_DEFAULT_FOLDERS = {"values", "base.lproj"}


class LocaleName(NamedTuple):
    #: The path without its language, which is the same for a file and its translations.
    bundle: tuple[str, ...]
    #: Empty in a program's default file, whose language only its text shows.
    tag: str = ""
    language: str = ""


def tag_language(tag: str, expected: Sequence[str] = ()) -> str | None:
    tag = tag.lower().removeprefix("b+").replace("+", "-")
    return recognise_language(re.sub(r"-r(?=[a-z]{2}$)", "-", tag), expected)


def locale_name(path: str, folders_asked: int, expected: Sequence[str]) -> LocaleName:
    """The language is in the file's name, or else in the nearest of so many folders above it."""
    *folders, name = path.lower().replace("\\", "/").removesuffix(".gz").split("/")
    stem = name.rpartition(".")[0] or name
    for found in _IN_NAME.finditer(stem):
        if language := tag_language(tag := found["tag"], expected):
            rest = stem[: found.start()].rstrip("._-") + stem[found.end("tag") :]
            return LocaleName((*folders, rest.removesuffix(".default").strip(".")), tag, language)
    for place in range(len(folders))[::-1][:folders_asked]:
        bundle = (*folders[:place], *folders[place + 1 :], stem)
        if folders[place] in _DEFAULT_FOLDERS:
            return LocaleName(bundle)
        if (folder := _FOLDER.fullmatch(folders[place])) and (
            language := tag_language(folder["tag"], expected)
        ):
            return LocaleName(bundle, folder["tag"], language)
    return LocaleName((*folders, stem))
