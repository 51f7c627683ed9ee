"""The mix of examples that the shipped ranker learns from, and the folder that keeps them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import pairwise
from pathlib import Path
from random import Random
from typing import NamedTuple

import numpy as np

from shared.records import Direction
from workers.arrays import bounds_of, lines_of, of_lines, pack, unpack
from workers.candidates.context.suggested import NOTHING_SUGGESTED
from workers.corpus.index import index_documents
from workers.dictionary import load_dictionary
from workers.ranking.ranker import Ranker
from workers.ranking.signals import Signals
from workers.training import scenarios
from workers.training.everyday_words import DictionaryWithGaps, everyday_words
from workers.training.examples import TrainingExample, training_example
from workers.training.guessers import OWN_WORDING, Guessers
from workers.training.term_sets import parse_name, read_term_set
from workers.training.tracks import Track
from workers.translation.translator import Translator


class Augmentation(NamedTuple):
    """So many of each set's terms in one situation, in the set's direction and in reverse."""

    make: scenarios.ScenarioMaker
    track: Track
    forward: int
    reverse: int
    weight: float = 1.0
    #: Whether the terms are from the set's glossary, and so can be guessed at.
    with_guesses: bool = True


# The sizes keep a full run to about half an hour of one core. The weights are set by judgement, to
# be near how often users are in each situation. They decide how modest the confidences are.
ENGLISH_JAPANESE_MIX = (
    Augmentation(scenarios.plain, Track.MEMORY, 800, 300),
    Augmentation(scenarios.plain, Track.TRANSLATED, 150, 100),
    Augmentation(scenarios.plain, Track.RELATED, 250, 150),
    Augmentation(scenarios.plain, Track.INDEPENDENT, 500, 150),
    Augmentation(scenarios.no_text, Track.MEMORY, 70, 50, 0.5),
    Augmentation(scenarios.small, Track.MEMORY, 120, 40),
    Augmentation(scenarios.small, Track.RELATED, 80, 40),
    # With guesses, this one would teach that a guess beats the wording that the memory has left.
    Augmentation(scenarios.unanswerable, Track.MEMORY, 160, 80, 0.8, with_guesses=False),
    Augmentation(scenarios.unanswerable, Track.INDEPENDENT, 100, 0, 0.6),
    Augmentation(scenarios.glossed, Track.RELATED, 80, 0, 0.7),
    Augmentation(scenarios.target_only, Track.RELATED, 80, 50, 0.7),
    Augmentation(scenarios.from_headings, Track.MEMORY, 200, 0, 0.6, with_guesses=False),
    Augmentation(scenarios.everyday, Track.MEMORY, 300, 0, 0.6, with_guesses=False),
    Augmentation(scenarios.everyday, Track.INDEPENDENT, 200, 0, 0.5, with_guesses=False),
    Augmentation(scenarios.kept, Track.MEMORY, 72, 0, 0.6, with_guesses=False),
)
# Other pairs teach only what their scripts and dictionaries change. Their sets are all of one
# field, which would outweigh the others if they were as large.
OTHER_MIX = (
    Augmentation(scenarios.plain, Track.MEMORY, 300, 150),
    Augmentation(scenarios.plain, Track.RELATED, 200, 100),
    Augmentation(scenarios.no_text, Track.MEMORY, 50, 40, 0.5),
    Augmentation(scenarios.small, Track.MEMORY, 80, 40),
    Augmentation(scenarios.small, Track.RELATED, 40, 40),
    Augmentation(scenarios.unanswerable, Track.MEMORY, 80, 0, 0.8, with_guesses=False),
)
# Each term is asked without guesses. These shares of them are asked again with each guesser's:
# more where the set has recorded guesses, which are the only real ones.
_WITH_RECORDED = {Guessers.strong: 0.9, Guessers.weak: 0.12, Guessers.unrelated: 0.12}
_WITH_SIMULATED = {Guessers.strong: 0.08, Guessers.weak: 0.03, Guessers.unrelated: 0.03}

_read = lru_cache(maxsize=1)(read_term_set)


@dataclass(frozen=True, slots=True)
class ExampleBatch:
    """The examples of one set in one situation and direction. They are made once, and kept."""

    folder: Path
    reverse: bool
    augmentation: Augmentation

    @property
    def field(self) -> str:
        return parse_name(self.folder)[0]

    @property
    def name(self) -> str:
        make, track, *_ = self.augmentation
        return f"{self.folder.name}-{make.__name__}-{track}" + "-reverse" * self.reverse

    def prepare(self, work: Path, cache: Path) -> None:
        path = work / f"{self.name}.npz"
        if not path.exists():
            path.with_suffix(".draft").write_bytes(_packed(list(self._examples(cache))))
            path.with_suffix(".draft").replace(path)

    def load(self, work: Path) -> list[TrainingExample]:
        arrays = unpack((work / f"{self.name}.npz").read_bytes())
        names, weight = tuple(lines_of(arrays["names"])), self.augmentation.weight
        return [
            TrainingExample(Signals(names, arrays["rows"][a:b]), arrays["right"][a:b], weight)
            for a, b in pairwise(arrays["bounds"])
        ]

    def _examples(self, cache: Path) -> Iterator[TrainingExample]:
        make, track, forward, reverse, _, with_guesses = self.augmentation
        terms = _read(self.folder).reversed() if self.reverse else _read(self.folder)
        general = load_dictionary(cache, terms.direction, terms.dictionary)
        if make in (scenarios.everyday, scenarios.kept):
            units = [unit for document in terms.documents for unit in document]
            terms = replace(terms, everyday=everyday_words(units, general))
        random, is_aligned = Random(self.name), track in (Track.MEMORY, Track.TRANSLATED)
        guessers = Guessers(terms, general, random, OWN_WORDING * is_aligned)
        shares = _WITH_RECORDED if terms.suggestions else _WITH_SIMULATED
        for scenario in make(terms, track, reverse if self.reverse else forward, random):
            dictionary = general.plus(scenario.entries)
            if scenario.hidden:
                dictionary = DictionaryWithGaps.of(dictionary, scenario.hidden)
            index = index_documents(terms.direction, scenario.documents, dictionary)
            translator = Translator(index, dictionary, Ranker.shipped())
            asked = [(term, NOTHING_SUGGESTED) for term in scenario.answers]
            for guess, share in shares.items() if with_guesses else ():
                some = {
                    t: texts for t, texts in scenario.answers.items() if random.random() < share
                }
                asked += guessers.for_job(guess, some)
            for term, suggested in asked:
                if example := training_example(translator, term, scenario.answers[term], suggested):
                    yield example


def batches(folders: Sequence[Path]) -> list[ExampleBatch]:
    return [
        ExampleBatch(folder, reverse, augmentation)
        for folder in folders
        for augmentation in _mix(parse_name(folder)[1])
        for reverse in (False, True)
        if (augmentation.reverse if reverse else augmentation.forward)
    ]


def _mix(direction: Direction) -> tuple[Augmentation, ...]:
    """The scenarios that read a dictionary or a heading are written for English into Japanese."""
    return ENGLISH_JAPANESE_MIX if direction == ("en", "ja") else OTHER_MIX


def _packed(examples: Sequence[TrainingExample]) -> bytes:
    arrays = {
        "names": of_lines(examples[0].signals.names if examples else ()),
        "bounds": bounds_of(len(each.right) for each in examples),
    }
    if examples:
        arrays["rows"] = np.concatenate([each.signals.rows for each in examples])
        arrays["right"] = np.concatenate([each.right for each in examples])
    return pack(arrays)
