"""The Japanese analysis of whole corpora, as arrays over their tokens."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from shared.analysis.japanese.bunsetsu import Joined, find_openings
from shared.analysis.japanese.chunks import Chunks
from shared.analysis.japanese.dependencies import TEMPLATES, Cascade
from shared.analysis.japanese.forms import Matches
from shared.analysis.japanese.linear import Columns
from shared.analysis.japanese.model import JapaneseModel, shipped_model
from shared.analysis.japanese.morphemes import Morpheme, tokenize
from shared.analysis.japanese.sentences import split_sentences
from shared.analysis.japanese.windows import Flags, Indices, Windows
from shared.text.tokens import Tokens


class ChunkedLines(NamedTuple):
    morphemes: Tokens[Morpheme]  # Their bounds are the lines'. Those in `chunks` are sentences'.
    matches: Matches
    functional: Flags
    chunks: Chunks

    def bounds(self) -> Indices:
        """Line `n` holds the bunsetsu `bounds[n]:bounds[n + 1]`."""
        return np.searchsorted(self.chunks.starts, self.morphemes.bounds)


LogOdds = NDArray[np.float64]
Revise = Callable[[Indices, Indices, LogOdds], LogOdds]
"""Given modifiers, possible heads and the log odds of those dependencies, gives better odds."""
Constraint = Callable[[ChunkedLines, Cascade], Revise]
"""Knowledge from outside the parser. It may look at the cascade's decisions so far."""


def functional_spans(tokens: Tokens[Morpheme]) -> NDArray[np.int32]:
    """What no term may begin or end in: a row holds the start and end of a slice of tokens."""
    matches = shipped_model().expressions.with_postpositions().functional(Windows(tokens))
    return np.column_stack([matches.starts, matches.ends]).astype(np.int32)


def chunk_lines(model: JapaneseModel, lines: Sequence[str]) -> ChunkedLines:
    morphemes = tokenize(lines)
    windows = Windows(split_sentences(morphemes))
    matches, functional = model.expressions.judge(windows)
    joined = Joined.of(windows, model.expressions.forms, matches.only(functional))
    chunks = Chunks(windows, joined, find_openings(windows, joined, model.bunsetsu))
    return ChunkedLines(morphemes, matches, functional, chunks)


def find_heads(
    model: JapaneseModel, lines: ChunkedLines, constraints: Sequence[Constraint] = ()
) -> Indices:
    """The bunsetsu that each one modifies; -1 for the last of a sentence."""
    cascade = Cascade(lines.chunks)
    revisions = [constraint(lines, cascade) for constraint in constraints]

    def decide(modifiers: Indices, heads: Indices, pairs: Columns) -> Flags:
        log_odds = model.dependencies.log_odds(TEMPLATES, pairs)
        for revise in revisions:
            log_odds = revise(modifiers, heads, log_odds)
        return log_odds > 0

    return cascade.run(decide)
