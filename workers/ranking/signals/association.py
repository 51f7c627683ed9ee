"""Whether a candidate occurs in the translations of the term's sentences, and only there."""

import numpy as np

from workers.ranking.candidate_set import CandidateSet
from workers.ranking.contingency import Contingency
from workers.ranking.signals.measures import Measures, grouped, share_of


def measure(candidates: CandidateSet) -> Measures:
    proposal, index, by_candidate = candidates.proposal, candidates.index, candidates.occurrences
    term, aligned, beads = proposal.context.term, proposal.context.aligned, index.alignment.beads
    ours = index.source_beads.take(index.source.text.sentences.take(term.hits.first))
    theirs = index.target_beads.take(index.target.text.sentences.take(proposal.hits.first))
    sampled, ours, is_aligned = max(len(ours), 1), np.sort(ours[ours >= 0]), theirs >= 0
    term_beads = len(set(ours.tolist())) * term.count / sampled
    distinct = by_candidate.distinct(theirs, is_aligned) / np.maximum(by_candidate.weight, 1)
    held = np.bincount(candidates.aligned.owners, minlength=candidates.size)
    share = held / max(len(aligned.beads), 1)
    table = Contingency.of(
        share * term_beads, term_beads, distinct * proposal.counts, len(beads.certainty)
    )

    is_free, term_free = candidates.boundaries.free, int(candidates.term_boundaries.free.sum())
    free = candidates.aligned.total(candidates.aligned_boundaries.free)
    free_share = candidates.share_of_passages(free)
    free_both = free_share * term_beads * term_free / sampled
    free_either = term_free * term.count / sampled + np.maximum(candidates.free_counts, free_both)
    with_term = ours.searchsorted(theirs, "right") > ours.searchsorted(theirs)
    free_opposite = by_candidate.total(with_term & is_free)
    certainties = beads.certainty[aligned.beads][candidates.in_aligned.passages]
    return grouped(
        "association",
        passages=candidates.passages,
        aligned_share=len(ours) / sampled,
        certainty=candidates.aligned.mean(certainties),
        both=candidates.aligned.weight,
        share=share,
        weighted_share=candidates.weighted_share,
        free_share=free_share,
        missed=candidates.passages - candidates.aligned.weight,
        precision=table.both / (table.both + table.candidate_only + 0.1),
        free_precision=free_opposite / (by_candidate.total(is_aligned & is_free) + 0.1),
        free_dice=2 * free_both / (free_either + 0.1),
        dice=table.dice(),
        phi_squared=table.phi_squared(),
        log_likelihood=table.log_likelihood(),
        mutual_information=table.mutual_information() * (table.both > 0),
        **_where_apart(candidates),
    )


def _where_apart(candidates: CandidateSet) -> Measures:
    """Where the term stands apart, so should its translation."""
    around, there = candidates.term_boundaries, candidates.aligned_boundaries
    signals: Measures = {}
    for name in "whole", "set_off", "alone":
        apart = getattr(around, name)[candidates.context.aligned.hits]
        both = apart[candidates.in_aligned.passages] & getattr(there, name)
        signals[f"{name}_both"] = agreed = candidates.aligned.total(both)
        signals[f"{name}_share"] = share_of(agreed, candidates.passage_weights[apart].sum())
    return signals
