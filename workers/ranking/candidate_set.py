"""A term's candidates, with what several signals and the evidence need to know of them."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from shared.languages.words import Use
from workers.arrays import Bools, Floats, Ints, Ragged, owners, range_sums
from workers.candidates.citation_forms import CitationForms, nominative
from workers.candidates.context.passages import near_expected_positions
from workers.candidates.context.suggested import Likeness
from workers.candidates.interface import TermContext
from workers.candidates.loops.matching import Explanations, char_weights, explain
from workers.candidates.proposal import Proposal
from workers.corpus.index import Index
from workers.corpus.text import Hits
from workers.ranking.boundaries import BoundaryContext, boundary_context
from workers.ranking.candidate_tokens import CandidateTokens, candidate_tokens
from workers.ranking.group_by import GroupBy, best_rows
from workers.ranking.occurrences import Occurrences, find_occurrences

_RELATED_SENTENCES = 240
_USES = 9
# Set by judgement: what a passage is worth if the term is only a part of a word or of a compound,
_IN_A_WORD, _IN_A_COMPOUND = 0.2, 0.35
# and the alignment score that makes up for a candidate's standing in a compound.
_FREE = 0.2


@dataclass(frozen=True)
class CandidateSet:
    proposal: Proposal

    @cached_property
    def context(self) -> TermContext:
        return self.proposal.context

    @cached_property
    def index(self) -> Index:
        return self.proposal.context.index

    @cached_property
    def size(self) -> int:
        return len(self.proposal.keys)

    @cached_property
    def copy_key(self) -> str:
        """The key of the candidate that would be the term itself, left as it is."""
        return self.index.target.language.key(self.context.term.text)

    @cached_property
    def term_boundaries(self) -> BoundaryContext:
        return boundary_context(self.context.term.hits, self.index.source.text)

    @cached_property
    def boundaries(self) -> BoundaryContext:
        """What stands around the candidates' sampled occurrences."""
        return boundary_context(self.proposal.hits, self.index.target.text)

    @cached_property
    def occurrences(self) -> GroupBy:
        """The sampled occurrences, grouped by candidate."""
        return GroupBy(self.proposal.hits.phrase, self.size)

    @cached_property
    def free_counts(self) -> Floats:
        """About how often each candidate occurs, and is no part of a compound."""
        counts: Floats = self.proposal.counts * self.occurrences.mean(self.boundaries.free)
        return counts

    @cached_property
    def compositions(self) -> Floats:
        """Each candidate's score as a composition, or zero."""
        scores = self.proposal.offers["composition"]
        return np.array([scores.get(key, 0) for key in self.proposal.keys], float)

    @cached_property
    def in_aligned(self) -> Occurrences:
        """The likeliest occurrence of each candidate in each aligned passage that has any."""
        aligned, text = self.context.aligned, self.index.target.text
        hits, passages = self._find_in(aligned.first, aligned.stop)
        first, stop = aligned.places(passages, hits.first, hits.last)
        around = boundary_context(hits, text)
        merits = range_sums(aligned.scores.term - aligned.scores.other, first, stop)
        merits += _FREE * around.free
        rows = best_rows(
            passages * self.size + hits.phrase, merits + (around.opens & around.closes)
        )
        return Occurrences(Hits(*(column[rows] for column in hits)), passages[rows].astype(np.intp))

    @cached_property
    def aligned_tokens(self) -> tuple[Ints, Ints]:
        """Where each of those begins and stops among the passages' alignment scores."""
        hits, passages = self.in_aligned
        return self.context.aligned.places(passages, hits.first, hits.last)

    @cached_property
    def aligned_boundaries(self) -> BoundaryContext:
        return boundary_context(self.in_aligned.hits, self.index.target.text)

    @cached_property
    def passage_weights(self) -> Floats:
        """What each aligned passage is worth: most where the term is no part of a longer one."""
        aligned, around = self.context.aligned, self.term_boundaries
        worth = (_IN_A_WORD + (1 - _IN_A_WORD) * (around.opens & around.closes)) * (
            _IN_A_COMPOUND + (1 - _IN_A_COMPOUND) * around.free
        )
        weights: Floats = self.index.alignment.beads.certainty[aligned.beads] * worth[aligned.hits]
        return weights

    @cached_property
    def passages(self) -> float:
        """What they are worth in all."""
        return float(self.passage_weights.sum())

    def share_of_passages(self, weights: Floats) -> Floats:
        return weights / (self.passages + 1e-9)

    @cached_property
    def weighted_share(self) -> Floats:
        """The share of the aligned passages that hold each candidate."""
        return self.share_of_passages(self.aligned.weight)

    @cached_property
    def term_surfaces(self) -> list[str]:
        """How the term is written in each aligned passage."""
        source, context = self.index.source, self.context
        return [source.surface(context.term.hits, row) for row in context.aligned.hits.tolist()]

    @cached_property
    def opposite_typed(self) -> Bools:
        """Which of `in_aligned` translate the term in the form that was typed, in any case."""
        typed = self.context.term.text.casefold()
        same = np.array([text.casefold() == typed for text in self.term_surfaces], np.bool_)
        found: Bools = same[self.in_aligned.passages]
        return found

    @cached_property
    def opposite_label(self) -> Bools:
        """Which of them are all of the translation, where the typed term is all of a segment."""
        is_label = self.term_boundaries.whole[self.context.aligned.hits][self.in_aligned.passages]
        found: Bools = self.opposite_typed & is_label & self.aligned_boundaries.whole
        return found

    @cached_property
    def aligned(self) -> GroupBy:
        hits, passages = self.in_aligned
        return GroupBy(hits.phrase, self.size, self.passage_weights[passages])

    @property
    def has_related(self) -> bool:
        """Whether any document is paired with one that holds the term."""
        return len(self.context.related.documents) > 0

    @cached_property
    def in_related(self) -> Occurrences:
        """The candidates' occurrences near the term's place in related documents."""
        sentences = near_expected_positions(self.context.related, self.index, _RELATED_SENTENCES)
        bounds = self.index.target.text.sentence_bounds
        return self._find_in(bounds[sentences], bounds[sentences + 1])

    @cached_property
    def tokens(self) -> CandidateTokens:
        return candidate_tokens(self.proposal, self.boundaries)

    @cached_property
    def explanations(self) -> Explanations:
        units, marks, _, _, bounds = self.tokens
        options, characters = self.context.options, self.context.term.characters
        found: Explanations = explain(
            units, marks, bounds, options, characters, self.index.target.language.alphabetic
        )
        return found

    @cached_property
    def units(self) -> GroupBy:
        """The units of `tokens`, grouped by candidate and weighted by how much each says."""
        units, marks, _, _, bounds = self.tokens
        return GroupBy(owners(bounds), self.size, char_weights(units, marks))

    @cached_property
    def explained(self) -> Floats:
        """From 0 to 1: how fully each candidate and the term explain each other, by any option."""
        by_char, by_unit, _ = self.explanations
        of_term = by_char.max(1) @ self.context.term.characters.shares
        both: Floats = of_term * self.units.mean(by_unit.max(0))
        return both

    @cached_property
    def spellings(self) -> list[str]:
        """A way to write each candidate, which is quick to find but may not be the commonest."""
        proposal, target = self.proposal, self.index.target
        texts = [proposal.spellings.get(key, key) for key in proposal.keys]
        if target.language.alphabetic:
            candidates, rows = np.unique(proposal.hits.phrase, return_index=True)
            for candidate, row in zip(candidates.tolist(), rows.tolist(), strict=True):
                texts[candidate] = target.surface(proposal.hits, row)
        return texts

    def citation_form(self, candidate: int) -> str:
        """The form that it stands for, if any other: that of a guess, or that of a dictionary."""
        key, language = self.proposal.keys[candidate], self.index.target.language
        form = self.context.suggested_forms.get(key)
        if form and form.likeness == Likeness.INFLECTED:
            return form.guess.text
        if key in self.proposal.offers["stated"] or (form and form.likeness == Likeness.SAME):
            return ""
        if language.declines:
            return nominative(language, key, lambda: self.uses(candidate))
        return self._citation_forms.of(candidate)

    @cached_property
    def _citation_forms(self) -> CitationForms:
        opposite, anywhere = self.in_aligned.hits, self.proposal.hits
        return CitationForms(self.context.term, self.index, opposite, anywhere)

    def answer_key(self, candidate: int) -> str:
        """The answer that it stands for."""
        form = self.citation_form(candidate)
        return self.index.target.language.key(form) if form else self.proposal.keys[candidate]

    def uses(self, candidate: int) -> list[Use]:
        """A few of its occurrences, from among those that most surely translate the typed term."""
        for hits, candidates in self._preferred_uses:
            if rows := (candidates == candidate).nonzero()[0][:_USES].tolist():
                return [self.index.target.use(hits, row) for row in rows]
        return []

    @cached_property
    def _preferred_uses(self) -> list[tuple[Hits, Ints]]:
        """Occurrences, the surest kind first, and each one's candidate if it is of that kind."""
        opposite, anywhere = self.in_aligned.hits, self.proposal.hits
        running_text = [(opposite, opposite.phrase), (anywhere, anywhere.phrase)]
        # Outside the alphabets, labels are spelled as running text is.
        if not self.index.target.language.alphabetic:
            return running_text
        labels = opposite, np.where(self.opposite_label, opposite.phrase, -1)
        as_typed = opposite, np.where(self.opposite_typed, opposite.phrase, -1)
        return [labels, as_typed, *running_text]

    def _find_in(self, firsts: Ints, stops: Ints) -> Occurrences:
        return find_occurrences(
            self.index.target, firsts, stops, Ragged.of_keys(self.proposal.keys)
        )
