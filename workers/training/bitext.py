"""Train the model of `analyze --translation`: python -m workers.training.bitext --help.

It is here, and not with the analyser, because its lexicon comes from the workers' word aligner.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import chain, count
from pathlib import Path
from typing import Annotated

import numpy as np
import typer
from scipy.sparse import csr_array

from shared.analysis.bitext.alignment import is_content_word
from shared.analysis.bitext.lexicon import Lexicon, Translations, stem
from shared.analysis.bitext.model import BitextModel
from shared.analysis.bitext.training import count_subtrees, train
from shared.analysis.conllu import read_treebank
from shared.analysis.japanese.morphemes import tokenize
from shared.errors import InputError
from workers.arrays import Ragged, evenly_of
from workers.corpus.alignment.word_model import WordModel, learn_links
from workers.training.term_sets import read_term_set

# How many pairs of sentences are aligned, and how many are parsed. More take longer.
_MOST_ALIGNED, _MOST_PARSED = 170_000, 15_000
_LONGEST_SENTENCE = 150  # Characters of Japanese.
# An entry needs this cosine, and links in more than one sentence. Less makes the file larger.
_LEAST_COSINE, _LEAST_COUNT = 0.015, 1.5
# Set by judgement, so that a cosine of 0.2 weighs as much as a dictionary's gloss of two words.
_FACTOR, _POWER, _GREATEST_WEIGHT = 1.5, 0.7, 0.9


def learn_lexicon(japanese: Sequence[str], english: Sequence[str]) -> Lexicon:
    tokens = tokenize(japanese)
    lemmas: defaultdict[str, int] = defaultdict(count().__next__)
    stems: defaultdict[str, int] = defaultdict(count().__next__)
    numbers = np.array([lemmas[word.lemma] for word in tokens.words], np.int32)
    sources = _bags(Ragged(numbers[tokens.ids], tokens.bounds))
    rows = ([stems[stem(word)] for word in re.findall(r"\w+", line)] for line in english)
    targets = _bags(Ragged.of_numbers(rows))
    seeds = csr_array((len(lemmas), len(stems)), dtype="f4")
    model = WordModel(seeds, learn_links(seeds, sources, targets))

    cosines = model.cosines().multiply(model.counts >= _LEAST_COUNT).tocoo()
    content = {word.lemma for word in tokens.words if is_content_word(word)}
    lemma_of, stem_of = list(lemmas), list(stems)
    lexicon: defaultdict[str, Translations] = defaultdict(dict)
    for row, column, cosine in zip(cosines.row, cosines.col, cosines.data.tolist(), strict=True):
        if cosine >= _LEAST_COSINE and lemma_of[row] in content:
            weight = min(_FACTOR * cosine**_POWER, _GREATEST_WEIGHT)
            lexicon[lemma_of[row]][stem_of[column]] = round(weight, 2)
    return dict(lexicon)


def _bags(rows: Ragged) -> csr_array:
    return csr_array((np.ones(len(rows.items), np.float32), rows.items, rows.bounds))


def _sides(pairs: Iterable[Sequence[str]]) -> tuple[list[str], list[str]]:
    english, japanese = zip(*pairs, strict=True)
    return list(japanese), list(english)


def _parallel_text(folder: Path) -> list[Sequence[str]]:
    term_set = read_term_set(folder)
    pairs: list[Sequence[str]] = [
        pair for pair in chain(*term_set.documents) if len(pair.target) < _LONGEST_SENTENCE
    ]
    if tuple(term_set.direction) != ("en", "ja") or not pairs:
        raise InputError(f"{folder}: has no English with Japanese. Give a set such as law-en-ja.")
    return pairs


def main(
    parallel: Annotated[Path, typer.Argument(help="A set's folder, such as law-en-ja.")],
    japanese: Annotated[Path, typer.Argument(help="A Japanese treebank in CoNLL-U.")],
    english: Annotated[Path, typer.Argument(help="Its translation, in CoNLL-U too.")],
    output: Annotated[Path, typer.Option("--output", "-o", help="The model file to write.")],
) -> None:
    """Learn a lexicon and subtrees from parallel text, and weights from a parallel treebank."""
    try:
        treebank, translations = read_treebank(japanese), read_treebank(english)
        if len(treebank) != len(translations):
            raise InputError(
                f"{english}: has {len(translations):,} sentences, and {japanese} has "
                f"{len(treebank):,}. Give the same sentences in the same order."
            )
        pairs = _parallel_text(parallel)
        lexicon = learn_lexicon(*_sides(evenly_of(pairs, _MOST_ALIGNED)))
        subtrees = count_subtrees(*_sides(evenly_of(pairs, _MOST_PARSED)), lexicon)
        texts = [sentence.text for sentence in translations]
        train(BitextModel(lexicon, subtrees, {}), treebank, texts).save(output)
    except InputError as error:
        typer.echo(error, err=True)
        raise typer.Exit(2) from error
    typer.echo(f"{output}: trained on {len(treebank):,} sentences.", err=True)


if __name__ == "__main__":
    typer.run(main)
