"""The names that any chunker thinks possible, and what the second learner sees of each."""

from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np

from shared.analysis.japanese.linear import Column, hashed, templates
from shared.analysis.japanese.windows import Indices
from shared.analysis.names.sentences import Sentences
from shared.analysis.names.sequences import Scores
from shared.analysis.names.stacking import Events, best_apart, merged
from shared.analysis.names.states import Chunks

#: A chunk that is less likely is no candidate. Lower costs time and gains nothing.
LEAST_CHANCE = 0.02

# A number after a chunker's name is the width of the steps in which its log odds are given.
# "start.0" is the chunk's first morpheme and "end.0" its last.
TEMPLATES = templates("""
    main.1 main.2 main.3 main.5 general.2 general.5 main.5+general.5 span.2 span.5 span.5+type
    systems systems+type rule.3 rule.3+main.5 type type+length type+whole.pos type+whole.word
    type+end.0.word type+end.0.final type+start.0.word type+start.-1.word type+end.1.word
    end.1.word start.-1.word end.1.pos+end.0.pos start.-1.pos+start.0.pos type+end.1.pos
    type+start.0.place+end.0.place type+start.-1.word+end.1.word type+whole.script
    type+listed.name type+listed.entry type+listed.gloss listed.name+listed.entry
    type+listed.name+start.0.place+end.0.place type+start.0.topic+end.0.predicate.word
""")


class Outputs(NamedTuple):
    """What the chunkers give. The maximum entropy ones give their chunks' probabilities too."""

    main: tuple[Chunks, Scores]
    general: tuple[Chunks, Scores]
    trigrams: Chunks
    variable_length: Chunks

    def decided(self) -> list[Chunks]:
        """What each would say by itself."""
        likeliest = [best_apart(chunks, chances - 0.5) for chunks, chances in self[:2]]
        return [*likeliest, self.trigrams, self.variable_length]


@dataclass(frozen=True)
class Candidates:
    sentences: Sentences
    chunks: Chunks
    systems: Column  # As in `Events`.
    log_odds: dict[str, Scores]

    @classmethod
    def of(cls, sentences: Sentences, outputs: Outputs, events: Events, verdicts: Scores) -> Self:
        """`verdicts` are the combining decision list's, on the events."""
        chunks, (main, general, decided) = merged(
            [outputs.main[0], outputs.general[0], events.chunks]
        )
        size = len(chunks.starts)
        chances = {
            "main": _sums(main, outputs.main[1], size),
            "general": _sums(general, outputs.general[1], size),
        }
        # That of being a name at all, of whatever type.
        _, span = np.unique(chunks.starts * sentences.size + chunks.ends, return_inverse=True)
        chances["span"] = _sums(span, chances["main"], size)[span]
        log_odds = {name: _log_odds(each) for name, each in chances.items()}
        log_odds["rule"] = _sums(decided, verdicts, size)
        systems = np.bincount(decided, events.systems, size).astype(np.uint64)
        return cls(sentences, chunks, systems, log_odds)

    def column(self, name: str) -> Column:
        starts, ends, types = self.chunks
        match name.split(".", 2):
            case ["type"]:
                return types.astype(np.uint64)
            case ["length"]:
                return np.array(np.minimum(ends - starts, 6), np.uint64)
            case ["systems"]:
                return self.systems
            case ["whole", attribute]:
                return self.sentences.joined(attribute, starts, ends)
            case ["listed", kind]:
                found = self.sentences.entries[kind]
                return hashed(found.get((start, end), "") for start, end, _ in self.chunks.listed())
            case ["start", offset, attribute]:
                return self.sentences.at(attribute, starts + int(offset), starts)
            case ["end", offset, attribute]:
                return self.sentences.at(attribute, ends - 1 + int(offset), starts)
            case [chunker, width]:
                steps = np.floor(self.log_odds[chunker] * 3 / int(width))
                return steps.astype(np.int64).astype(np.uint64)
        raise KeyError(name)


def _sums(groups: Indices, values: Scores, size: int) -> Scores:
    return np.bincount(groups, values, size).astype(np.float64)


def _log_odds(chances: Scores) -> Scores:
    bounded = chances.clip(LEAST_CHANCE / 2, 0.995)
    odds: Scores = np.log(bounded / (1 - bounded))
    return odds
