"""A maximum entropy chunker over five morphemes, normalised over the whole sentence (a CRF)."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from shared.analysis.japanese.linear import templates
from shared.analysis.japanese.windows import Indices
from shared.analysis.keys import KeyIndex
from shared.analysis.names.sentences import Sentences
from shared.analysis.names.sequences import Lattice, Scores
from shared.analysis.names.states import Chunks, StartEnd

# The first three rows are the paper's. `Sentences.column` explains the names.
TEMPLATES = templates("""
    -2.word -1.word 0.word 1.word 2.word
    -2.pos -1.pos 0.pos 1.pos 2.pos
    -1.script 0.script 1.script
    -1.word+0.word 0.word+1.word 1.word+2.word -2.word+-1.word
    -1.pos+0.pos 0.pos+1.pos -1.pos+0.word 0.word+1.pos -1.word+0.pos 0.pos+1.word
    -1.script+0.script+1.script 0.script+1.word
    initial initials final finals final+0.pos 1.final -1.final script+length+listed+0.pos
    space+1.space+script
    own_name own_name+0.pos own_name+own_entry+script own_entry+0.pos own_name+1.word
    -1.own_name+own_name own_name+1.own_name longest_name longest_name+place longest_name+0.pos
    longest_entry longest_entry+0.pos longest_entry+longest_name longest_entry+place
    -1.longest_name 1.longest_name 1.longest_entry longest_gloss
    place+0.pos head.word head.word+place head.final+place head.pos+0.pos first.pos+place
    first.word first.pos+0.word proper.pos+place proper.pos+0.word proper.pos+head.word
    before.word+after.word before.word+place after.word+right_noun.word
    left_noun.pos+before.word after.word+right_noun.pos left_noun.word+before.word
    bracket.word bracket.word+place topic+predicate.word topic+after.word+script
""")

Features = NDArray[np.int32]
"""A row for each template, with the number of each morpheme's feature."""


def find_features(sentences: Sentences, index: KeyIndex) -> Features:
    return np.stack([index.numbers(sentences.keys(template)) for template in TEMPLATES])


@dataclass(frozen=True)
class MaximumEntropyChunker:
    weights: Scores  # A row for each feature, and a last one of zeros for the unknown.
    transitions: Scores

    def lattice(self, features: Features, bounds: Indices) -> Lattice:
        scores = np.zeros((features.shape[1], self.weights.shape[1]), np.float32)
        for numbers in features:
            scores += self.weights.take(numbers, axis=0)
        return Lattice.of(scores, self.transitions, bounds)


def likely_chunks(lattice: Lattice, least: float) -> tuple[Chunks, Scores]:
    """Every chunk that has at least this probability, and that probability."""
    *columns, chances = map(np.concatenate, zip(*_by_length(lattice, least), strict=True))
    return Chunks(*columns), chances


def _by_length(
    lattice: Lattice, least: float
) -> Iterator[tuple[Indices, Indices, Indices, Scores]]:
    marginals = lattice.marginals()
    starts, types = np.nonzero(marginals[:, StartEnd.UNIT :: 4] >= least)
    yield starts, starts + 1, types, marginals[starts, 4 * types + StartEnd.UNIT]
    starts, types = np.nonzero(marginals[:, StartEnd.START :: 4] >= least)
    at: Indices = starts
    state: Indices = 4 * types + StartEnd.START
    so_far = lattice.forward[at, state]
    while len(starts):
        at, end, middle = at + 1, 4 * types + StartEnd.END, 4 * types + StartEnd.MIDDLE
        ending = so_far * lattice.transitions[state, end] * lattice.emissions[at, end]
        chances = ending * lattice.backward[at, end]
        likely = chances >= least
        yield starts[likely], at[likely] + 1, types[likely], chances[likely]
        so_far = so_far * lattice.transitions[state, middle] * lattice.emissions[at, middle]
        going = so_far * lattice.backward[at, middle] >= least
        starts, types, at, state = (column[going] for column in (starts, types, at, middle))
        so_far = so_far[going]
