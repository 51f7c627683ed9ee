"""Training the web's ranker, which corrects the main one. A set's related track plays the web."""

from collections.abc import Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path
from random import Random

import numpy as np

from shared.errors import InputError
from shared.languages import language
from workers.arrays import Floats
from workers.dictionary import ensure_compiled, load_dictionary
from workers.ranking.ranker import Ranker
from workers.ranking.trees import TreeEnsemble
from workers.ranking.web.signals import prior_odds
from workers.training import scenarios
from workers.training.boosting import Hyperparameters
from workers.training.examples import TrainingExample
from workers.training.fitting import fit_listwise
from workers.training.in_process import InProcessEnvironment, run_in_process
from workers.training.simulated_search import SearchEngine, SimulatedSearcher
from workers.training.term_sets import Glossary, read_term_set
from workers.training.tracks import Track
from workers.translation.web.stages import counted_candidates

# Few and shallow trees, since there are only a dozen signals.
_SETTINGS = Hyperparameters(
    trees=60,
    learning_rate=0.06,
    most_depth=3,
    fewest_in_leaf=60,
    l2_regularization=20.0,
)
# A set's terms are searched for in one large job, and half of them again in small ones.
_TERMS, _SMALL_JOB = 200, 16


def train_web_ranker(folders: Sequence[Path], ranker: Ranker, cache: Path) -> TreeEnsemble:
    ensure_compiled(cache)
    with ProcessPoolExecutor() as processes:
        found = processes.map(partial(_set_examples, ranker=ranker, cache=cache), folders)
        pairs = [pair for examples in found for pair in examples]
    if not pairs:
        raise InputError("No term was found in its set's text. Check each gold.tsv.")
    examples, odds = zip(*pairs, strict=True)
    return fit_listwise(examples, examples[0].signals.names, _SETTINGS, np.concatenate(odds))


def _set_examples(
    folder: Path, ranker: Ranker, cache: Path
) -> list[tuple[TrainingExample, Floats]]:
    """Each with the odds that the main ranker gave."""
    terms, engine = read_term_set(folder), SearchEngine()
    [scenario] = scenarios.plain(terms, Track.RELATED, _TERMS, Random(folder.name))
    for document in scenario.documents:
        engine.add(document.language, document.origin, document.text)
    dictionary = load_dictionary(cache, terms.direction, terms.dictionary)
    asked = list(scenario.answers)
    small = [asked[first : first + _SMALL_JOB] for first in range(0, len(asked), _SMALL_JOB)]
    found: list[tuple[TrainingExample, Floats]] = []
    for counts in True, False:
        environment = InProcessEnvironment(SimulatedSearcher(engine, counts), dictionary, ranker)
        for job in asked, *small[counts::2]:
            found += _job_examples(job, scenario.answers, environment)
    return found


def _job_examples(
    job: Sequence[str], answers: Glossary, environment: InProcessEnvironment
) -> Iterator[tuple[TrainingExample, Floats]]:
    key = language(environment.dictionary.direction.target).key
    for state in run_in_process(job, environment):
        if counted := counted_candidates(state, environment):
            accepted = set(map(key, answers[state.term]))
            right = np.array([key(each.candidate.text) in accepted for each in counted])
            signals = environment.web_signals().measure(state, counted)
            yield TrainingExample(signals, right), prior_odds(counted)
