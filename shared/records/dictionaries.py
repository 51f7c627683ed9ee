"""The default dictionaries: which edition of each is in use, and the entries of one."""

import datetime
import gzip
import io
import json
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

JMDICT, JMNEDICT, CEDICT = DICTIONARIES = ("JMdict", "JMnedict", "CC-CEDICT")

#: Tags of a word: JMdict gives it a priority, or says that it is usually written in kana.
COMMON, USUALLY_KANA = "common", "kana"


@dataclass(frozen=True, slots=True)
class Edition:
    """A dictionary as it was published on one `date`. `origin` is where this copy came from."""

    name: str
    date: datetime.date
    entries: int
    origin: str
    built_in: bool = False


class JapaneseEntry(NamedTuple):
    """A word of JMdict, or a name of JMnedict. A name's tags are its kinds, such as "company"."""

    kanji: Sequence[str]
    kana: Sequence[str]
    #: The English glosses of each sense.
    senses: Sequence[Sequence[str]]
    tags: Sequence[str]


def entry_line(entry: JapaneseEntry) -> str:
    return json.dumps(entry, ensure_ascii=False, separators=(",", ":"))


def pack_lines(lines: Iterable[str]) -> bytes:
    """An edition as the store keeps it, an entry a line. The same lines give the same bytes."""
    return gzip.compress("\n".join(lines).encode(), 6, mtime=0)


def unpack_entries(data: bytes) -> Iterator[JapaneseEntry]:
    with gzip.open(io.BytesIO(data)) as lines:
        yield from (JapaneseEntry(*json.loads(line)) for line in lines)
