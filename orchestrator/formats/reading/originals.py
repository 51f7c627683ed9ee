"""The text of one file that is to be translated, whatever its format."""

from collections.abc import Iterator, Sequence

from orchestrator.formats.bitext.marks import plain_pair
from orchestrator.formats.cleaning import clean, one_line
from orchestrator.formats.io.files import InputFile, Location
from orchestrator.formats.labels import code_of
from orchestrator.formats.options import ReadContext, ReadOptions
from orchestrator.formats.reading.identification import format_of, wrong_format
from shared.errors import InputError


def read_original(path: Location, languages: Sequence[str], options: ReadOptions) -> list[str]:
    """A document's paragraphs, a table's cells, or a bilingual file's source segments.

    `languages` are those that the text may be in, the likeliest first.
    """
    file = InputFile.at(path)
    texts = _texts(file, ReadContext(languages, options, keeps_untranslated=True))
    lines = [line for text in texts for line in clean(text).split("\n") if line.strip()]
    if not lines:
        raise InputError(f"{file.name}: holds no text. Check the file.")
    return lines


def _texts(file: InputFile, context: ReadContext) -> Iterator[str]:
    form = format_of(file)
    if form.documents:
        yield from (each.text for each in form.documents(file, context))
    elif form.units:
        for _, texts in form.units(file, context):
            by_code = {code_of(label): text for label, text in texts.items()}
            wanted = (by_code[code] for code in context.languages[:1] if code in by_code)
            yield plain_pair(next(wanted, next(iter(texts.values()), "")), "")[0]
    elif form.messages:
        yield from (plain_pair(each.text, "")[0] for each in form.messages(file, context))
    elif form.sheets:
        rows = (cells for sheet in form.sheets(file, context) for _, cells in sheet.rows)
        yield from (one_line(cell) for cells in rows for cell in cells)
    else:
        raise wrong_format(file, form, "a text", lambda each: each.documents or each.units)
