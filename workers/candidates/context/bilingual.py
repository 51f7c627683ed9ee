"""The sentences of a corpus that have a term's translation in brackets beside it."""

from typing import NamedTuple

from shared.languages.words import Tag
from shared.records import Direction
from workers.arrays import evenly_of
from workers.candidates.context.term import Term
from workers.corpus.index import Index
from workers.corpus.monolingual import MonolingualIndex
from workers.corpus.parentheticals import in_brackets
from workers.corpus.text import Hits

# As plain numbers, which numpy compares several times faster.
_QUOTE, _PUNCTUATION = int(Tag.QUOTE), int(Tag.PUNCTUATION)
_SENTENCES = 12  # that are read in each language,
_OCCURRENCES = 48  # out of so many occurrences of the term in the target text


class Gloss(NamedTuple):
    #: What the translation may be, likeliest first.
    spans: tuple[str, ...]
    side: MonolingualIndex
    sentence: int


def find_glosses(term: Term, index: Index) -> list[Gloss]:
    source, target = index.source, index.target
    # Between languages with the same script, brackets mostly hold remarks.
    ours, theirs = source.language.script, target.language.script
    if ours is theirs or (ours.has_han and theirs.has_han):
        return []
    quoted, _ = target.find([target.language.key(term.text)], _OCCURRENCES)
    key, direction = source.language.key(term.text), Direction(source.code, target.code)
    return [
        Gloss(found.spans, side, sentence)
        for side, hits in ((target, quoted), (source, term.hits))
        for sentence in _beside_brackets(side, hits)
        for found in in_brackets(key, side.sentence(sentence), direction)
    ]


def _beside_brackets(side: MonolingualIndex, hits: Hits) -> list[int]:
    """A bracket follows the term, or it stands between marks: （英: hidden layer、略称HL）."""
    if not len(hits.first):
        return []
    before, after = side.text.tags[hits.first - 1], side.text.tags[hits.last + 1]
    marked = (before == _QUOTE) | (before == _PUNCTUATION)
    likely = (after == _QUOTE) | marked & (after == _PUNCTUATION)
    return evenly_of(sorted(set(side.text.sentences[hits.first[likely]].tolist())), _SENTENCES)
