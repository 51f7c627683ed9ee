"""Train a model of idioms: python -m shared.analysis.idioms EXAMPLES -o MODEL."""

from pathlib import Path
from typing import Annotated

import typer

from shared.analysis.idioms.training import read_examples, train
from shared.errors import InputError


def main(
    file: Annotated[Path, typer.Argument(help="JSON Lines with text, idiom, spans and idiomatic.")],
    output: Annotated[Path, typer.Option("--output", "-o", help="The model file to write.")],
) -> None:
    """Train the classifier that tells an idiom from the same words meant literally."""
    try:
        model = train(read_examples(file), str(file))
        model.save(output)
    except InputError as error:
        typer.echo(error, err=True)
        raise typer.Exit(2) from error
    typer.echo(f"{output}: trained on {len(model.with_examples):,} idioms.", err=True)


if __name__ == "__main__":
    typer.run(main)
