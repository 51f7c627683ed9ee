"""Questions in JSON lines: `question`, and `choices` if it has any."""

from typing import Any

from orchestrator.formats.io.files import InputFile, Location
from orchestrator.formats.io.json import json_records
from orchestrator.formats.options import ReadContext, ReadOptions
from orchestrator.formats.reading.identification import format_of
from shared.errors import InputError
from shared.records.questions import CHOICE_LANGUAGES, Question

_EXAMPLE = '{"question": "...", "choices": ["...", "..."]}'
# If one of these were passed over, the question would be answered as one without choices.
_MISNAMED = ("choice", "options", "candidates", "alternatives", "choice0", "choice1")


def read_questions(path: Location, encoding: str | None = None) -> dict[str, Question]:
    """By their places in the file. No line is skipped, so that answers line up with questions."""
    file = InputFile.at(path)
    if (form := format_of(file)).is_binary:
        raise InputError(f"{file.name}: {form.name} cannot be read as questions. Use JSON lines.")
    questions = {}
    for line, record in json_records(file, ReadContext(CHOICE_LANGUAGES, ReadOptions(encoding))):
        place = f"{file.name}:{line}"
        if record is None or not isinstance(record.get("question"), str):
            raise InputError(f'{place}: is no JSON object with a "question". Write {_EXAMPLE}.')
        questions[place] = Question(record["question"], _choices(record, place))
    if not questions:
        raise InputError(f"{file.name}: holds no question. Write one to a line, as {_EXAMPLE}.")
    return questions


def _choices(record: dict[str, Any], place: str) -> list[str]:
    if (choices := record.get("choices")) is None:
        if misnamed := next((name for name in _MISNAMED if name in record), None):
            raise InputError(f'{place}: has "{misnamed}", but no "choices". Write {_EXAMPLE}.')
        return []
    if not isinstance(choices, list) or any(type(c) not in (str, int, float) for c in choices):
        raise InputError(f'{place}: "choices" is not a list of texts. Write {_EXAMPLE}.')
    return list(map(str, choices))
