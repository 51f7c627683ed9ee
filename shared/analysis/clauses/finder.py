"""The field `clauses`: each subordinate clause, with the words that are in its scope."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from shared.analysis.clauses.heads import ClauseHeads
from shared.analysis.japanese.model import shipped_model
from shared.analysis.japanese.parser import chunk_lines
from shared.analysis.records import Analysis, Clause


def find(analyses: Sequence[Analysis]) -> Iterator[list[Clause]]:
    # Tokens do not say how they are inflected, so the lines are cut up again.
    lines = chunk_lines(shipped_model(), [analysis.text for analysis in analyses])
    chunks = lines.chunks
    ends = lines.morphemes.ends[chunks.ends - 1]
    subordinate = ClauseHeads(chunks).subordinate
    where = chunks.windows.where
    adjectives = where(lambda word: word.pos.startswith(("形", "名詞", "接尾辞")))[chunks.content]
    adverbs = where(lambda word: word.surface.endswith(("く", "に")) and bool(word.inflection))
    bare = adjectives & adverbs[chunks.last_word] & ~chunks.commas
    for analysis, (first, stop) in zip(analyses, pairwise(lines.bounds()), strict=True):
        at = first + np.flatnonzero(subordinate[first:stop])
        yield list(_clauses(analysis, dict(zip(ends[at].tolist(), bare[at].tolist(), strict=True))))


def _clauses(analysis: Analysis, bare_by_end: dict[int, bool]) -> Iterator[Clause]:
    """A bare form such as 早く or 簡単に is an adverb, unless it has a subject."""
    phrases = analysis.bunsetsu
    firsts = list(range(len(phrases)))
    with_subject = set()
    for last, (text, _, end, head) in enumerate(phrases):
        if head is None:
            continue
        firsts[head] = min(firsts[head], firsts[last])
        if text.endswith(("が", "は", "も")):
            with_subject.add(head)
        if end in bare_by_end and (last in with_subject or not bare_by_end[end]):
            start = phrases[firsts[last]].start
            yield Clause(analysis.text[start:end], start, end, firsts[last], last, head)
