"""The form of a candidate and of the term: length, script and parts of speech."""

import numpy as np

from shared.languages.words import Tag
from shared.text.kana import is_romaji
from workers.arrays import owners
from workers.candidates.loops.matching import char_weights
from workers.corpus.text import CAPITAL, OPENS
from workers.ranking.candidate_set import CandidateSet
from workers.ranking.group_by import GroupBy
from workers.ranking.signals.measures import Measures, grouped

_SCRIPTS = {"latin": (1, 0x3000), "hiragana": (0x3041, 0x30A0), "katakana": (0x30A0, 0x3100)}


def measure(candidates: CandidateSet) -> Measures:
    term, (units, marks, tags, _, bounds) = candidates.context.term, candidates.tokens
    source, target = candidates.index.source.language, candidates.index.target.language
    whose = owners(bounds)
    letters = GroupBy(whose, candidates.size, char_weights(units, marks))
    words = GroupBy(whose, candidates.size, ((marks & OPENS > 0) & (units > 0)).astype(float))
    content = words.total(tags < Tag.JOINER)
    spelling = np.fromiter(map(ord, term.spelling), np.int32)
    length = char_weights(
        np.minimum(spelling, 0xFFFF).astype(np.uint16), np.zeros(len(spelling), "u1")
    ).sum()
    signals = grouped(
        "shape",
        spacing=source.alphabetic + 2 * target.alphabetic,
        head_first=source.head_first != target.head_first,
        copy=np.array(candidates.proposal.keys) == target.key(term.text),
        length=letters.weight,
        term_length=length,
        length_ratio=np.log((letters.weight + 0.5) / (length + 0.5)),
        term_words=term.content_words,
        more_words=content - term.content_words,
        joiners=words.total(tags == Tag.JOINER),
        function_words=words.total(tags > Tag.JOINER),
        term_function_words=len(term.words) - term.content_words,
        more_function_words=words.total(tags >= Tag.JOINER)
        - (len(term.words) - term.content_words),
        names=words.mean(tags == Tag.NAME),
        verbs=words.total(tags == Tag.VERB),
        numbers=words.total(tags == Tag.NUMBER) - sum(w.tag == Tag.NUMBER for w in term.words),
        capitals=words.mean(marks & CAPITAL > 0),
        first_tag=tags[bounds[:-1]],
        last_tag=tags[bounds[1:] - 2],
        term_last_tag=term.words[-1].tag,
        term_names=np.mean([word.tag == Tag.NAME for word in term.words]),
        term_acronym=term.is_acronym,
        term_romaji=np.mean([is_romaji(word.key) for word in term.words]),
        term_katakana=np.mean((spelling >= 0x30A0) & (spelling < 0x3100)),
    )
    for name, (low, high) in _SCRIPTS.items():
        signals[f"shape.{name}"] = letters.mean((units >= low) & (units < high))
    return signals
