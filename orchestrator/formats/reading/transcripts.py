"""What a speech recogniser wrote: plain text, subtitles or any other document."""

from orchestrator.formats.cleaning import clean
from orchestrator.formats.io.files import InputFile, Location
from orchestrator.formats.options import ReadContext, ReadOptions, Warn
from orchestrator.formats.reading.identification import format_of
from shared.errors import InputError
from shared.text.detection import detect_language

#: More than a day of speech.
MAX_TRANSCRIPT_CHARACTERS = {"en": 1_500_000, "ja": 400_000}


def read_transcript(path: Location, code: str, encoding: str | None, warn: Warn) -> tuple[str, str]:
    """The file's name in messages, and its text."""
    form = format_of(file := InputFile.at(path))
    if not form.documents:
        raise InputError(f"{file.name}: {form.name} is no transcript. Use text, SRT or WebVTT.")
    context = ReadContext([code], ReadOptions(encoding))
    text = clean("\n".join(each.text for each in form.documents(file, context)))
    if len(text) > (limit := MAX_TRANSCRIPT_CHARACTERS[code]):
        raise InputError(
            f"{file.name}: has {len(text):,} characters, and a transcript may have {limit:,}. "
            "Combine the talk in parts."
        )
    if (found := detect_language(text, [code])) not in (code, None):
        raise InputError(f"{file.name}: its language is {found}, not {code}. Check --lang.")
    context.skipped.report(file.name, warn)
    return file.name, text
