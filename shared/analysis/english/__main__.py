"""Train the English parser: python -m shared.analysis.english TREEBANK -o MODEL."""

from pathlib import Path
from typing import Annotated

import typer

from shared.analysis.conllu import read_treebank
from shared.analysis.english.training import train
from shared.errors import InputError


def main(
    treebank: Annotated[Path, typer.Argument(help="English CoNLL-U, plain or gzipped.")],
    output: Annotated[Path, typer.Option("--output", "-o", help="The model file to write.")],
) -> None:
    """Train the tagger and the dependency parser that read translations."""
    try:
        sentences = read_treebank(treebank)
        train(sentences, str(treebank)).save(output)
    except InputError as error:
        typer.echo(error, err=True)
        raise typer.Exit(2) from error
    typer.echo(f"{output}: trained on {len(sentences):,} sentences.", err=True)


if __name__ == "__main__":
    typer.run(main)
