"""`ask`."""

from dataclasses import asdict, dataclass
from typing import TYPE_CHECKING, Annotated, cast

from typer import Argument, Option

from orchestrator.cli.options import ConnectionOptions, Encoding, MaxQueries, Memory, Output, Rate
from orchestrator.cli.running import follow, open_client, print_results
from shared.errors import InputError
from shared.records.questions import Question

if TYPE_CHECKING:
    from orchestrator.jobs.questions import AskOptions


@dataclass(frozen=True)
class References:
    """Where the answers are looked for."""

    corpus: Annotated[
        list[str] | None,
        Option(metavar="PATH", help="A file or folder. Repeatable. Default: the project's text."),
    ] = None
    memory: Memory = None
    search: Annotated[
        list[str] | None,
        Option(metavar="NAME[=URL]", help="Compare the choices by this service's hit counts."),
    ] = None
    rate: Rate = None
    max_queries: MaxQueries = None
    language: Annotated[
        str | None, Option("--lang", metavar="LANG", help="ja or en. Default: the questions'.")
    ] = None
    top: Annotated[int, Option(metavar="N", help="How many answers to keep for a question.")] = 5
    encoding: Encoding = None


def ask(
    *,
    question: Annotated[str | None, Argument(metavar="QUESTION", help="One question.")] = None,
    choice: Annotated[
        list[str] | None, Option(metavar="TEXT", help="A possible answer. Give two or more.")
    ] = None,
    questions: Annotated[
        str | None,
        Option(
            metavar="FILE", help='JSON lines with "question" and "choices". - is standard input.'
        ),
    ] = None,
    references: References,
    output: Output,
    connection: ConnectionOptions,
) -> None:
    """Answer a question from your documents, and show the passage.

    With choices, it picks one, in Japanese or English. Without, it answers a Japanese why-question
    with sentences of the text.
    """
    if (question is None) == (questions is None):
        raise InputError("Give either a question, or a file of them with --questions.")
    if choice and questions:
        raise InputError('--choice is for one question. In a file, give each line its "choices".')
    from orchestrator.formats.reading.questions import read_questions

    if questions is None:
        asked = {"The question": Question(question or "", choice or ())}
    else:
        asked = read_questions(questions, references.encoding)
    given = {name: value for name, value in asdict(references).items() if value is not None}
    read = [*(references.corpus or ()), *(references.memory or ()), *filter(None, [questions])]
    with open_client(connection, start=True, network=bool(references.search)) as client:
        options = cast("AskOptions", given)
        print_results(
            client, output, lambda: follow(client, client.submit_questions(asked, **options)), read
        )
