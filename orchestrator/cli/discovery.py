"""`extract` and `expand`."""

from typing import Annotated

from typer import Argument, Option

from orchestrator.cli.options import (
    ConnectionOptions,
    Inputs,
    Output,
    ReadingOptions,
    Source,
    Target,
)
from orchestrator.cli.running import run_and_print
from orchestrator.jobs.defaults import EXPANDED, EXTRACTED, ROUNDS


def extract(
    *,
    source: Source,
    target: Annotated[
        str,
        Option(
            "--to",
            metavar="LANG",
            show_default=False,
            help="The translations' language. Without it, the terms are only listed.",
        ),
    ] = "",
    limit: Annotated[int, Option(metavar="N", help="The most terms.")] = EXTRACTED,
    exclude: Annotated[
        list[str] | None,
        Option(metavar="dictionary|lexicon", help="Leave out the terms that it holds. Repeatable."),
    ] = None,
    stop_list: Annotated[
        list[str] | None,
        Option(metavar="FILE", help="Terms to leave out. * stands for any text. Repeatable."),
    ] = None,
    min_frequency: Annotated[
        int, Option(metavar="N", help="Leave out the terms that occur less often.")
    ] = 1,
    name_type: Annotated[
        list[str] | None,
        Option(
            metavar="TYPE",
            help="Japanese: keep only person, place, organisation, product or none. Repeatable.",
        ),
    ] = None,
    inputs: Inputs,
    output: Output,
    reading: ReadingOptions,
    connection: ConnectionOptions,
) -> None:
    """Find the terms and names in a text, and translate them."""
    options = inputs.job_options(source, target, reading)
    run_and_print(
        connection,
        output,
        lambda client: client.submit_extract(
            limit=limit,
            exclude=exclude or (),
            stop_list=stop_list or (),
            min_frequency=min_frequency,
            name_types=name_type or (),
            **options,
        ),
        inputs,
        *(stop_list or ()),
    )


def expand(
    *,
    term: Annotated[str, Argument(help="A term of the field.")],
    translation: Annotated[str, Argument(help="Its translation.")],
    source: Source,
    target: Target,
    limit: Annotated[int, Option(metavar="N", help="The most pairs.")] = EXPANDED,
    rounds: Annotated[
        int, Option(metavar="N", help="The most rounds. Each takes new pairs as its seeds.")
    ] = ROUNDS,
    inputs: Inputs,
    output: Output,
    reading: ReadingOptions,
    connection: ConnectionOptions,
) -> None:
    """Gather a field's terms and their translations from one seed pair."""
    options = inputs.job_options(source, target, reading)
    run_and_print(
        connection,
        output,
        lambda client: client.submit_expand(
            term, translation, limit=limit, rounds=rounds, **options
        ),
        inputs,
    )
