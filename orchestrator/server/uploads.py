"""Uploaded files, as the readers take them."""

import shutil
from collections.abc import Iterable, Iterator
from pathlib import Path
from tempfile import NamedTemporaryFile, TemporaryDirectory
from typing import Annotated

from fastapi import Depends, UploadFile
from pydantic import BaseModel

from orchestrator.formats import InputFile, ReadOptions
from orchestrator.formats.cleaning import tidy


class ReadingFields(BaseModel):
    """The fields that settle how an ambiguous file is read."""

    encoding: str = ""
    column: str = ""
    sheet: str = ""

    def options(self) -> ReadOptions:
        given = (self.encoding, self.column, self.sheet)
        encoding, column, sheet = (text.strip() or None for text in given)
        return ReadOptions(encoding, column, sheet)


class Uploads:
    """Keeps one request's files where they can be opened more than once."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder

    def keep(self, uploads: Iterable[UploadFile]) -> list[InputFile]:
        return list(map(self._keep, uploads))

    def _keep(self, upload: UploadFile) -> InputFile:
        """The sender's name for a file is shown in messages and evidence, and is never a path."""
        with NamedTemporaryFile(dir=self._folder, delete=False) as copy:
            shutil.copyfileobj(upload.file, copy)
        name = tidy(upload.filename or "") or "upload"
        return InputFile(name, lambda: Path(copy.name).open("rb"))


def _uploads() -> Iterator[Uploads]:
    with TemporaryDirectory(prefix="yakugo-upload-") as folder:
        yield Uploads(Path(folder))


TheUploads = Annotated[Uploads, Depends(_uploads)]
