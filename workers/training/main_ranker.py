"""Training the ranker that every job uses."""

from collections.abc import Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np
from numpy.random import Generator

from shared.errors import InputError
from shared.records import Direction
from workers.arrays import evenly_of
from workers.dictionary import ensure_compiled, load_dictionary
from workers.ranking.ranker import Ranker
from workers.ranking.signals import Signals
from workers.ranking.signature import signed
from workers.ranking.with_guesses import has_guesses
from workers.training.boosting import Hyperparameters
from workers.training.examples import TrainingExample
from workers.training.fitting import fit_ranker
from workers.training.guess_stage import fit_guess_stage
from workers.training.term_sets import parse_name
from workers.training.training_data import ExampleBatch, batches

SETTINGS = Hyperparameters(
    trees=400,
    learning_rate=0.06,
    most_leaves=24,
    column_share=0.2,
    most_bins=63,
    fewest_in_leaf=40,
    l2_regularization=10.0,
)
QUICK_SETTINGS = replace(SETTINGS, trees=120, learning_rate=0.15)

# Most candidates are hopeless, and would only slow the fitting. A rough ranker, which learns
# from a sample of the examples, decides which to keep: the best few, the next if they have some
# chance, and a few of the rest, so that the trees still see what hopeless ones look like.
_ROUGH, _ROUGH_SAMPLE = replace(SETTINGS, trees=60, learning_rate=0.2), 2000
_ALWAYS_KEPT, _KEPT_IF_POSSIBLE, _POSSIBLE, _KEPT_AT_RANDOM = 4, 12, 0.0005, 0.04
# The second stage needs quick rankers for so many groups of fields, each from so many examples.
_FOLDS, _FOLD_SAMPLE = 3, 7000

ByField = dict[str, list[TrainingExample]]


def train_ranker(
    folders: Sequence[Path], work: Path, cache: Path, settings: Hyperparameters = SETTINGS
) -> Ranker:
    """From these term sets. Their examples are kept in `work`, and used again if they are there."""
    ensure_compiled(cache)
    work.mkdir(parents=True, exist_ok=True)
    chosen = batches(folders)
    with ProcessPoolExecutor() as processes:
        list(processes.map(partial(ExampleBatch.prepare, work=work, cache=cache), chosen))
    plain, guessed = load_examples(chosen, work)
    ranker = fit_ranker([each for field in plain.values() for each in field], settings)
    if any(guessed.values()):
        ranker = replace(ranker, guess_trees=fit_guess_stage(judged_apart(guessed, plain, ranker)))
    for source, target in sorted({parse_name(folder)[1] for folder in folders}):
        for direction in Direction(source, target), Direction(target, source):
            ranker = signed(ranker, load_dictionary(cache, direction))
    return ranker


def load_examples(chosen: Sequence[ExampleBatch], work: Path) -> tuple[ByField, ByField]:
    """Those without guesses, thinned, and those with."""
    plain: ByField = {batch.field: [] for batch in chosen}
    guessed: ByField = {batch.field: [] for batch in chosen}
    for batch in chosen:
        for example in batch.load(work):
            (guessed if has_guesses(example.signals) else plain)[batch.field].append(example)
    examples = [each for field in plain.values() for each in field]
    if not any(each.right.any() for each in examples):
        raise InputError("No term has its translation among its candidates. Check each gold.tsv.")
    if len({each.signals.names for each in examples}) > 1:
        raise InputError(f"{work}: holds examples with other signals. Delete this folder.")
    rough, random = fit_ranker(evenly_of(examples, _ROUGH_SAMPLE), _ROUGH), np.random.default_rng(0)
    thinned = {name: [_thinned(e, rough, random) for e in field] for name, field in plain.items()}
    return thinned, guessed


def judged_apart(
    guessed: ByField, plain: ByField, whole: Ranker
) -> Iterator[tuple[TrainingExample, Ranker]]:
    """Each example with a quick ranker from other fields, or with `whole` if there are none."""
    fields = sorted(plain)
    for held_out in filter(None, (fields[n::_FOLDS] for n in range(_FOLDS))):
        others = [each for field in fields if field not in held_out for each in plain[field]]
        ranker = fit_ranker(evenly_of(others, _FOLD_SAMPLE), QUICK_SETTINGS) if others else whole
        yield from ((example, ranker) for field in held_out for example in guessed[field])


def _thinned(example: TrainingExample, rough: Ranker, random: Generator) -> TrainingExample:
    signals, right, weight = example
    confidences = rough.confidences(signals)
    places = np.argsort(np.argsort(-confidences, kind="stable"))
    hopeful = (places < _ALWAYS_KEPT) | (places < _KEPT_IF_POSSIBLE) & (confidences > _POSSIBLE)
    rows = right | hopeful | (random.random(len(right)) < _KEPT_AT_RANDOM)
    return TrainingExample(Signals(signals.names, signals.rows[rows]), right[rows], weight)
