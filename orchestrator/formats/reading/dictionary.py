"""The user's dictionaries: any glossary or memory, JMdict, EDICT, CC-CEDICT and FreeDict."""

from contextlib import suppress

from orchestrator.formats.cleaning import clean
from orchestrator.formats.dictionaries.senses import PIVOT, sense_pairs
from orchestrator.formats.documents.text import TEXT
from orchestrator.formats.format import Format
from orchestrator.formats.io.files import InputFile, Location
from orchestrator.formats.options import ReadContext, ReadOptions, Warn
from orchestrator.formats.reading.glossary import holds_glossary, read_glossary
from orchestrator.formats.reading.identification import format_of, names, wrong_format
from orchestrator.formats.reading.memory import read_segments
from orchestrator.formats.records import DictionaryPairs, Sense
from shared.errors import InputError
from shared.garbage import collector_paused
from shared.records import Direction, Pair
from shared.text.codes import base_language


@collector_paused()
def read_dictionary(
    path: Location, direction: Direction, options: ReadOptions, warn: Warn
) -> DictionaryPairs:
    """A dictionary's pairs, each once. One between English and either language serves too."""
    file = InputFile.at(path)
    if not (members := format_of(file).members):
        return _file_pairs(file, direction, options, warn)
    found = DictionaryPairs.joined(
        _file_pairs(member, direction, options, warn)
        for member in members(file)
        if _is_dictionary(member)
    )
    if not any(found):
        raise InputError(
            f"{file.name}: the archive holds no dictionary. Use {names(_holds_pairs)}."
        )
    return found


def _holds_pairs(form: Format) -> bool:
    return bool(form.senses or form.units or holds_glossary(form))


def _is_dictionary(member: InputFile) -> bool:
    """Whether a file in an archive is more than its licence or its notes."""
    with suppress(InputError):
        form = format_of(member)
        return bool(form.senses or form.sheets or form.concepts) and form is not TEXT
    return False


def _file_pairs(
    file: InputFile, direction: Direction, options: ReadOptions, warn: Warn
) -> DictionaryPairs:
    form = format_of(file)
    if form.senses:
        senses = list(form.senses(file, ReadContext(direction, options)))
        return sense_pairs(senses, direction, file.name)
    if not _holds_pairs(form):
        raise wrong_format(file, form, "a dictionary", _holds_pairs)
    try:
        return DictionaryPairs(_own_pairs(file, form, direction, options, warn), {})
    except InputError:
        for code in () if PIVOT in direction else direction:
            with suppress(InputError):
                pairs = _own_pairs(file, form, Direction(code, PIVOT), options, warn)
                senses = [Sense(base_language(code), [word], PIVOT, [en]) for word, en in pairs]
                return sense_pairs(senses, direction, file.name)
        raise


def _own_pairs(
    file: InputFile, form: Format, direction: Direction, options: ReadOptions, warn: Warn
) -> list[Pair]:
    if holds_glossary(form):
        return read_glossary(file, direction, options, warn)
    segments = read_segments(file, direction, options, warn)
    return list(dict.fromkeys(Pair(clean(source), clean(target)) for _, source, target in segments))
