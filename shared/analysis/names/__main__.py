"""Train a model of names: python -m shared.analysis.names CORPUS [OTHER]... -o MODEL."""

from pathlib import Path
from typing import Annotated

import typer

from shared.analysis.names.corpus import read_names
from shared.analysis.names.training import train
from shared.errors import InputError


def main(
    corpora: Annotated[
        list[Path],
        typer.Argument(help="JSON Lines with text and entities. The first sets the conventions."),
    ],
    output: Annotated[Path, typer.Option("--output", "-o", help="The model file to write.")],
) -> None:
    """Train the chunkers of names, and the learners that combine them."""
    try:
        files = list(map(read_names, corpora))
        train(files, str(corpora[0])).save(output)
    except InputError as error:
        typer.echo(error, err=True)
        raise typer.Exit(2) from error
    typer.echo(f"{output}: trained on {sum(map(len, files)):,} lines.", err=True)


if __name__ == "__main__":
    typer.run(main)
