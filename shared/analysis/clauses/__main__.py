"""Train the model of clause scope: python -m shared.analysis.clauses CORPUS -o MODEL."""

from pathlib import Path
from typing import Annotated

import typer

from shared.analysis.clauses.corpus import read_corpus
from shared.analysis.clauses.training import train
from shared.errors import InputError


def main(
    corpus: Annotated[Path, typer.Argument(help="Japanese dependencies, in .jsonl or CoNLL-U.")],
    output: Annotated[Path, typer.Option("--output", "-o", help="The model file to write.")],
    treebank: Annotated[
        Path | None, typer.Option(help="The parser's own treebank, to learn from as well.")
    ] = None,
) -> None:
    """Train the decision list and the ranker that say what a subordinate clause modifies."""
    try:
        sentences, more = read_corpus(corpus), read_corpus(treebank) if treebank else []
        train(sentences, more, str(corpus)).save(output)
    except InputError as error:
        typer.echo(error, err=True)
        raise typer.Exit(2) from error
    typer.echo(f"{output}: trained on {len(sentences) + len(more):,} sentences.", err=True)


if __name__ == "__main__":
    typer.run(main)
