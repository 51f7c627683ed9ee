"""The analysis of lines of Japanese, with their translations as evidence for the parser."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from shared.analysis.bitext.features import BilingualFeatures
from shared.analysis.bitext.model import BitextModel
from shared.analysis.bitext.pairs import Translation, read_translations
from shared.analysis.english.parser import EnglishParser
from shared.analysis.japanese.analyser import as_records
from shared.analysis.japanese.dependencies import Cascade
from shared.analysis.japanese.model import JapaneseModel
from shared.analysis.japanese.parser import (
    ChunkedLines,
    Constraint,
    LogOdds,
    Revise,
    chunk_lines,
    find_heads,
)
from shared.analysis.japanese.windows import Indices
from shared.analysis.records import Analysis, Link


@dataclass(frozen=True)
class BitextAnalyser:
    japanese: JapaneseModel
    constraints: Sequence[Constraint]
    english: EnglishParser
    model: BitextModel

    def analyse(
        self, lines: Sequence[str], texts: Sequence[str]
    ) -> tuple[list[Analysis], list[list[Link]]]:
        """`texts` has a translation for each line. A blank one changes nothing."""
        chunked = chunk_lines(self.japanese, lines)
        translations = read_translations(chunked, texts, self.english, self.model.lexicon)
        constraint: Constraint = partial(constrain_by, self.model, translations)
        heads = find_heads(self.japanese, chunked, [*self.constraints, constraint])
        analyses = list(as_records(self.japanese, lines, chunked, heads))
        rows = zip(analyses, translations, chunked.morphemes.bounds[:-1].tolist(), strict=True)
        return analyses, [list(_links(*row)) for row in rows]


def constrain_by(
    model: BitextModel, translations: Sequence[Translation], lines: ChunkedLines, cascade: Cascade
) -> Revise:
    features = BilingualFeatures(lines, cascade, translations, model.subtrees)

    def revise(modifiers: Indices, heads: Indices, log_odds: LogOdds) -> LogOdds:
        found = map(features.of, modifiers.tolist(), heads.tolist())
        evidence = [sum(model.weights.get(feature, 0.0) for feature in each) for each in found]
        return np.asarray(log_odds + evidence)

    return revise


def _links(analysis: Analysis, translation: Translation, first: int) -> Iterator[Link]:
    for token, word in sorted((token, word) for word, token in translation.links.items()):
        text, start, end, *_ = analysis.tokens[token - first]
        yield Link(text, start, end, translation.words[word].text)
