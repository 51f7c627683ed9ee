"""Whether a candidate occurs in the documents paired with the term's, and near its place."""

import numpy as np

from workers.candidates.context.passages import RELATED_DOCUMENTS
from workers.ranking.boundaries import boundary_context
from workers.ranking.candidate_set import CandidateSet
from workers.ranking.contingency import Contingency
from workers.ranking.group_by import GroupBy, best_rows
from workers.ranking.signals.measures import Measures, grouped

# What the signals come to if no document is paired with the term's, as in a memory. Training needs
# them in the order in which `measure` gives them otherwise.
_UNPAIRED = grouped(
    "related",
    documents=0,
    trust=0,
    best_trust=-1,
    share=0,
    free_share=0,
    precision=0,
    repeats=0,
    nearness=-1,
    free_nearness=0,
    topic=-1,
    dice=0,
    phi_squared=0,
    log_likelihood=0,
    mutual_information=0,
)


def measure(candidates: CandidateSet) -> Measures:
    if not candidates.has_related:
        return _UNPAIRED | {"related.precision": np.where(candidates.occurrences.weight, 0, -1)}
    proposal, source, target = candidates.proposal, candidates.index.source, candidates.index.target
    related, hits = proposal.context.related, candidates.in_related.hits
    sentences = target.text.sentences[hits.first]
    documents = target.layout.documents[sentences]
    held = related.at(documents)
    weights, distances = held.weights, abs(sentences - held.expected_positions)
    there = boundary_context(hits, target.text)
    rows = best_rows(documents.astype(np.int64) * candidates.size + hits.phrase, there.free)
    near, holders = (
        GroupBy(hits.phrase, candidates.size, weights),
        GroupBy(hits.phrase[rows], candidates.size, weights[rows]),
    )
    searched = np.sort(related.weights)[-RELATED_DOCUMENTS:].sum() + 1e-9

    everywhere = target.layout.documents[target.text.sentences[proposal.hits.first]]
    spread = candidates.occurrences.distinct(everywhere, everywhere >= 0)
    scale = proposal.counts / np.maximum(candidates.occurrences.weight, 1)
    candidate_documents = spread * scale**0.5
    term_weight = float(related.weights.sum())
    both = holders.weight * term_weight / searched
    table = Contingency.of(both, term_weight, candidate_documents, target.document_count)

    term_sentences = source.text.sentences[proposal.context.term.hits.first]
    openings = source.layout.document_bounds[source.layout.documents[term_sentences]]
    term_depths = (term_sentences - openings)[held.hits]
    depths = sentences - target.layout.document_bounds[documents]
    return grouped(
        "related",
        documents=term_weight,
        trust=related.weights.max(initial=0),
        best_trust=near.greatest(weights),
        share=holders.weight / searched,
        free_share=holders.total(there.free[rows]) / searched,
        precision=candidates.occurrences.mean(related.at(everywhere).weights),
        repeats=near.weight / (holders.weight + 0.1),
        nearness=near.greatest(weights / (1 + distances)),
        free_nearness=near.total(there.free / (2 + distances)) / searched,
        topic=near.greatest(weights / (1 + np.maximum(depths, term_depths))),
        dice=table.dice(),
        phi_squared=table.phi_squared(),
        log_likelihood=table.log_likelihood(),
        mutual_information=table.mutual_information() * (both > 0),
    )
