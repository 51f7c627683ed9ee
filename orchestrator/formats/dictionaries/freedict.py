"""FreeDict's dictionaries: their TEI source, and the dictd files that are built from it."""

import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from orchestrator.formats.dictionaries.senses import UNSTATED, japanese_headwords
from orchestrator.formats.format import Format
from orchestrator.formats.io.files import InputFile, damaged
from orchestrator.formats.io.xml import elements, text_of
from orchestrator.formats.options import ReadContext
from orchestrator.formats.records import Sense
from shared.errors import InputError
from shared.text.codes import language_of_tag

_NAME = re.compile(r"(?<![a-z])([a-z]{3})-([a-z]{3})\.[^/\\]*$")
_USUALLY_KANA = "using kana alone"
_HIRAGANA_WORD = re.compile("[ぁ-ゟー]+")

_DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"
_BESIDE_HEADWORD = re.compile(r" /+[^/]*/+|<[^>]*>|\[[^]]*\]|\(.*?\) ")
_SENSE_NUMBER = re.compile(r"^\s*(?:[IVX]+\. +(?:<[^>]*> +)?)?\d+\.(?: |$)|^[IVX]+\.(?: |$)", re.M)
# After the headword's own senses, an entry may go on to its compounds and phrasal verbs.
_SUBENTRY = re.compile(r"^[IVX]+\. +<[^>]*>\w", re.M)
# A note runs straight into the translations after it, so only a known note can be cut off.
_NOTE = re.compile(r"^\s*Note: (?:.*(?:kana alone|mimetic word| language)|.*)")
_ASIDE = re.compile(
    r"\{[^}]*\}(?:, )?|<[^>]*>|\((?:[^()]|\([^()]*\))*\)|^\s+(?:see|See also|Synonyms?):.*"
)


def read_tei(file: InputFile, context: ReadContext) -> Iterator[Sense]:
    language, gloss_language = _named_languages(file.name)
    for entry in elements(file, ["entry"], context):
        spellings = [text_of(orth) for orth in entry.iterfind("{*}form/{*}orth")]
        quotes = entry.iterfind(".//{*}sense/{*}cit[@type='trans']/{*}quote")
        headwords = _headwords(spellings, "".join(entry.itertext()))
        yield Sense(language, headwords, gloss_language, list(map(text_of, quotes)))


def read_dictd(file: InputFile, context: ReadContext) -> Iterator[Sense]:
    """The entries of a `.dict.dz` file, which only the `.index` beside it tells apart."""
    stem = re.sub(r"\.(?:index|dict(?:\.dz)?)$", "", file.name)
    index = Path(f"{stem}.index")
    body = next(filter(Path.is_file, (Path(f"{stem}.dict.dz"), Path(f"{stem}.dict"))), None)
    if not file.on_disk or not body or not index.is_file():
        raise InputError(
            f"{file.name}: a dictd dictionary needs its .index and .dict.dz files side by side "
            "in a folder. Put them there, or use the dictionary's .tei file."
        )
    data = InputFile.at(body).read()
    language, gloss_language = _named_languages(file.name)
    for start, size in _places(InputFile.at(index), context):
        entry = data[start : start + size].decode(errors="replace")
        head, _, rest = entry.partition("\n")
        spellings = [part.strip() for part in _BESIDE_HEADWORD.sub("", head).split(",")]
        senses = _SENSE_NUMBER.split(_SUBENTRY.split(rest)[0])
        glosses = [gloss for sense in senses for gloss in _translations(sense)]
        yield Sense(language, _headwords(spellings, entry), gloss_language, glosses)


def _named_languages(name: str) -> tuple[str, str]:
    """The languages in a name such as `jpn-fra.tei`."""
    match = _NAME.search(name)
    first, second = map(language_of_tag, match.groups()) if match else (None, None)
    return (first, second) if first and second else (UNSTATED, UNSTATED)


def _headwords(spellings: Sequence[str], entry: str) -> list[str]:
    """Dictionaries made from JMdict list a word's readings among its spellings."""
    kana = list(filter(_HIRAGANA_WORD.fullmatch, spellings))
    others = [spelling for spelling in spellings if spelling not in kana]
    return japanese_headwords(others, kana, _USUALLY_KANA in entry)


def _places(index: InputFile, context: ReadContext) -> list[tuple[int, int]]:
    """Where each entry starts, and its size in bytes."""
    rows = (line.split("\t") for line in index.lines(context) if line)
    entries = (row for row in rows if not row[0].replace("-", "").startswith("00database"))
    try:
        return sorted({(_number(row[1]), _number(row[2])) for row in entries})
    except (IndexError, ValueError):
        raise damaged(index.name) from None


def _number(digits: str) -> int:
    return sum(_DIGITS.index(digit) << 6 * place for place, digit in enumerate(reversed(digits)))


def _translations(sense: str) -> list[str]:
    """A sense's first line of words. Any lines after that define it."""
    lines = (_ASIDE.sub("", _NOTE.sub("", line)).strip() for line in sense.split("\n"))
    return next(filter(None, lines), "").split(",")


FORMATS = [
    Format("TEI", ("tei",), roots=("tei",), senses=read_tei),
    Format("dictd", ("index", "dict", "dz"), senses=read_dictd),
]
