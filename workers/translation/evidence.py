"""What a person needs to judge a candidate: the passages that show it, and where it came from."""

from collections.abc import Iterator

import numpy as np

from shared.records import Evidence
from workers.arrays import Ints, best
from workers.corpus.monolingual import MonolingualIndex
from workers.ranking.candidate_set import CandidateSet
from workers.translation.derivation import derivation_of

_PASSAGES = 2
_LONGEST_PASSAGE = 360  # characters
# A sentence of a dozen tokens shows more than a bare label, and is quicker to read than forty.
# One that is off by the tolerance counts half.
_BEST_LENGTH, _LENGTH_TOLERANCE = 12, 20
_TRUSTED = 0.25  # The least weight of a related document, or certainty of an aligned sentence.


def gather(candidates: CandidateSet, candidate: int, text: str) -> tuple[Evidence, ...]:
    passages = [*_aligned(candidates, candidate, text)] or [*_related(candidates, candidate, text)]
    passages = passages or [*_in_corpus(candidates, candidate, text)]
    derivation = derivation_of(candidates, candidate, text, attested=bool(passages))
    origins = *filter(None, [derivation]), *of_guess(candidates, candidate)
    return (*_bilingual(candidates, candidate, text), *passages, *origins)


def of_guess(candidates: CandidateSet, candidate: int) -> tuple[Evidence, ...]:
    form = candidates.context.suggested_forms.get(candidates.proposal.keys[candidate])
    return (Evidence("suggestion", form.guess.text, form.guess.origin),) if form else ()


def _bilingual(candidates: CandidateSet, candidate: int, text: str) -> Iterator[Evidence]:
    key = candidates.index.target.language.key
    for spans, side, sentence in candidates.context.glosses:
        if candidates.proposal.keys[candidate] in map(key, spans):
            yield Evidence("bilingual", _clip(side.sentence(sentence), text), side.origin(sentence))
            return


def _aligned(candidates: CandidateSet, candidate: int, text: str) -> Iterator[Evidence]:
    index, aligned, (hits, passages) = (
        candidates.index,
        candidates.context.aligned,
        candidates.in_aligned,
    )
    beads, (rows,) = index.alignment.beads, (hits.phrase == candidate).nonzero()
    rows = rows[beads.certainty[aligned.beads[passages[rows]]] >= _TRUSTED]
    passages, is_free = passages[rows], candidates.aligned_boundaries.free[rows]
    misfits = _LENGTH_TOLERANCE + abs((aligned.stop - aligned.first)[passages] - _BEST_LENGTH)
    merits = candidates.passage_weights[passages] * (1 + is_free) / misfits
    seen: set[str] = set()
    for bead in aligned.beads[passages[best(merits, 2 * _PASSAGES)]].tolist():
        source_first, source_stop, first, stop, _ = (column[bead] for column in beads)
        passage = _clip(index.target.passage(first, stop), text)
        if passage not in seen:
            seen.add(passage)
            original = _clip(
                index.source.passage(source_first, source_stop), candidates.context.term.text
            )
            yield Evidence("aligned", passage, index.target.origin(first), original)
        if len(seen) == _PASSAGES:
            return


def _related(candidates: CandidateSet, candidate: int, text: str) -> Iterator[Evidence]:
    if not candidates.has_related:
        return
    source, target = candidates.index.source, candidates.index.target
    term, related = candidates.context.term, candidates.context.related
    hits = candidates.in_related.hits
    sentences = target.text.sentences[hits.first[hits.phrase == candidate]]
    trusted = related.at(target.layout.documents[sentences]).weights >= _TRUSTED
    for sentence in _distinct(target, sentences[trusted]):
        [hit] = related.at(target.layout.documents[[sentence]]).hits
        original = _clip(source.sentence(source.text.sentences[term.hits.first[hit]]), term.text)
        passage = _clip(target.sentence(sentence), text)
        yield Evidence("related", passage, target.origin(sentence), original)


def _in_corpus(candidates: CandidateSet, candidate: int, text: str) -> Iterator[Evidence]:
    target, hits = candidates.index.target, candidates.proposal.hits
    rows = np.flatnonzero(hits.phrase == candidate)
    rows = rows[np.argsort(~candidates.boundaries.free[rows], kind="stable")]
    for sentence in _distinct(target, target.text.sentences[hits.first[rows]]):
        yield Evidence("corpus", _clip(target.sentence(sentence), text), target.origin(sentence))


def _distinct(side: MonolingualIndex, sentences: Ints) -> list[int]:
    by_text = {side.sentence(n): n for n in sentences[: 2 * _PASSAGES].tolist()}
    return list(by_text.values())[:_PASSAGES]


def _clip(passage: str, phrase: str) -> str:
    """A long passage, cut down to the stretch around the phrase."""
    if len(passage) <= _LONGEST_PASSAGE:
        return passage
    centre = max(passage.lower().find(phrase.lower()), 0) + len(phrase) // 2
    start = min(max(centre - _LONGEST_PASSAGE // 2, 0), len(passage) - _LONGEST_PASSAGE)
    stop = start + _LONGEST_PASSAGE
    return "…" * (start > 0) + passage[start:stop] + "…" * (stop < len(passage))
