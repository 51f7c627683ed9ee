"""`analyze`."""

from collections.abc import Iterable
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
    translation: Annotated[
        str | None,
        Option(metavar="FILE", help="Japanese: the English of each line, to help the parser."),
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
    for option, name in (("--words", words), ("--translation", translation)):
        if name == file == "-":
            raise InputError(f"Standard input cannot be both the text and {option}. Name a file.")
    for role, name in (("the text to analyse", file), ("the translation", translation)):
        if name and output and output.exists() and Path(name).exists() and output.samefile(name):
            raise InputError(f"{output}: is {role}. Choose another file with -o.")
    listed = read_terms(words, code, reading.read_options()) if words else ()
    lines: Iterable[str] = read_lines(file, code, reading.encoding)
    english = None
    if translation is not None:
        lines, english = _translated(lines, file, translation, reading.encoding)
        further.append("links")
    analyses = analyze_lines(
        lines, code, model=model, wide=wide, words=listed, translations=english
    )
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


def _translated(
    lines: Iterable[str], file: str, translation: str, encoding: str | None
) -> tuple[list[str], list[str]]:
    from orchestrator.formats.reading.lines import read_lines
    from shared.analysis.bitext.lines import paired
    from shared.text.detection import detect_language

    ours, theirs = ("standard input" if name == "-" else name for name in (file, translation))
    texts = list(read_lines(translation, "en", encoding))
    if (found := detect_language("\n".join(texts), ["en"])) not in ("en", None):
        raise InputError(f"{theirs}: seems to be in {found}. Give --translation a file in English.")
    return paired(lines, texts, (ours, theirs))
