"""`analyze`."""

from enum import StrEnum
from itertools import count, repeat
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from orchestrator.cli.options import OutputFile, ReadingOptions
from shared.errors import InputError


class View(StrEnum):
    TABLE = "table"
    JSONL = "jsonl"
    CONLLU = "conllu"


def analyze(
    language: Annotated[str, Option("--lang", metavar="LANG", help="ja, zh or zh-Hant.")],
    reading: ReadingOptions,
    file: Annotated[
        str, Argument(metavar="FILE", help="Plain text. Default: -, for standard input.")
    ] = "-",
    view: Annotated[
        View | None,
        Option(
            "--format", case_sensitive=False, help="Default: what -o's name ends in, else table."
        ),
    ] = None,
    output: OutputFile = None,
    wide: Annotated[
        bool,
        Option("--wide", help="Japanese: also mark expressions that the treebank does not join."),
    ] = False,
    words: Annotated[
        str | None, Option(metavar="FILE", help="Chinese: a list of words to keep whole.")
    ] = None,
    model: Annotated[
        Path | None, Option(metavar="FILE", help="A model that you have retrained.")
    ] = None,
    skip: Annotated[
        list[str] | None,
        Option(metavar="FIELD", help="Leave out a further field, to save its time. Repeatable."),
    ] = None,
) -> None:
    """Show each line's words and tags, and in Japanese its expressions and dependencies."""
    from orchestrator.formats import atomic_output, read_terms
    from orchestrator.formats.reading.lines import read_lines
    from shared.analysis import analyze_lines, views
    from shared.analysis.analysers import analysed_language
    from shared.analysis.further import further_fields

    code = analysed_language(language)
    further = further_fields(skipped=skip or ())
    if words == file == "-":
        raise InputError("Standard input cannot be both the text and --words. Name a file.")
    if output and output.exists() and Path(file).exists() and output.samefile(file):
        raise InputError(f"{output}: is the text to analyse. Choose another file with -o.")
    listed = read_terms(words, code, reading.read_options()) if words else ()
    lines = read_lines(file, code, reading.encoding)
    analyses = analyze_lines(lines, code, model=model, wide=wide, words=listed)
    suffix = output.suffix.lower().lstrip(".") if output else ""
    match view or suffix:
        case View.JSONL:
            texts = map(views.as_json, analyses, repeat(further))
        case View.CONLLU:
            texts = map(views.as_conllu, analyses, count(1))
        case _:
            texts = map(views.as_table, analyses, repeat(further))
    with atomic_output(output) as stream:
        stream.writelines(map(str.encode, texts))
