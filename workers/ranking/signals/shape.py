"""The form of a candidate and of the term: length, script and parts of speech."""

from statistics import fmean

import numpy as np

from shared.languages.words import Tag
from shared.text.kana import is_romaji
from workers.candidates.loops.matching import char_weights
from workers.corpus.text import CAPITAL, OPENS
from workers.ranking.candidate_set import CandidateSet
from workers.ranking.group_by import GroupBy
from workers.ranking.signals.measures import Measures, grouped

_SCRIPTS = {"latin": (1, 0x3000), "hiragana": (0x3041, 0x30A0), "katakana": (0x30A0, 0x3100)}
# NumPy is slow to compare an array with the member of an enumeration.
_NAME, _NUMBER, _VERB, _JOINER = map(int, (Tag.NAME, Tag.NUMBER, Tag.VERB, Tag.JOINER))


def measure(candidates: CandidateSet) -> Measures:
    term, (units, marks, tags, _, bounds) = candidates.context.term, candidates.tokens
    source, target = candidates.index.source.language, candidates.index.target.language
    letters = candidates.units
    words = GroupBy(letters.owners, candidates.size, (marks & OPENS > 0) & (units > 0))
    content, joiners, function_words, verbs, numbers = words.totals(
        content=tags < _JOINER,
        joiners=tags == _JOINER,
        function_words=tags > _JOINER,
        verbs=tags == _VERB,
        numbers=tags == _NUMBER,
    ).values()
    spelling = [min(ord(character), 0xFFFF) for character in term.spelling]
    length = char_weights(np.array(spelling, np.uint16), np.zeros(len(spelling), np.uint8)).sum()
    term_tags, term_words = [word.tag for word in term.words], term.content_words
    scripts = {name: (units >= low) & (units < high) for name, (low, high) in _SCRIPTS.items()}
    return grouped(
        "shape",
        spacing=source.alphabetic + 2 * target.alphabetic,
        head_first=source.head_first != target.head_first,
        copy=np.array([key == candidates.copy_key for key in candidates.proposal.keys]),
        length=letters.weight,
        term_length=length,
        length_ratio=np.log((letters.weight + 0.5) / (length + 0.5)),
        term_words=term_words,
        more_words=content - term_words,
        joiners=joiners,
        function_words=function_words,
        term_function_words=len(term_tags) - term_words,
        more_function_words=joiners + function_words - (len(term_tags) - term_words),
        verbs=verbs,
        numbers=numbers - term_tags.count(Tag.NUMBER),
        first_tag=tags.take(bounds[:-1]),
        last_tag=tags.take(bounds[1:] - 2),
        term_first_tag=int(term_tags[0]),
        term_last_tag=int(term_tags[-1]),
        term_names=term_tags.count(Tag.NAME) / len(term_tags),
        term_acronym=term.is_acronym,
        term_romaji=fmean([is_romaji(word.key) for word in term.words]),
        term_katakana=fmean([0x30A0 <= unit < 0x3100 for unit in spelling]),
        **words.means(names=tags == _NAME, capitals=marks & CAPITAL > 0),
        **letters.means(**scripts),
    )
