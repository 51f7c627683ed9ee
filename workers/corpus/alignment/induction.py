"""Word translations from text that is only related, where no sentences align.

A word and its translation have similar contexts: the words in their sentences, the words next to
them, and their paired documents. The dictionary's pairs make the two languages' contexts
comparable, and each round's findings make them more so.
"""

from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array, diags_array

from workers.arrays import Floats, Ints
from workers.corpus.alignment.bags import document_bags, sentence_bags
from workers.corpus.alignment.records import Pairs
from workers.corpus.monolingual import MonolingualIndex
from workers.corpus.tables import SparseTable, renumbered, strongest

# These are set by judgement.
_STEMS = 2000  # The commonest; the others have too little context to judge by.
_RAREST = 3
_NEAREST = 5  # A cosine is compared with so many of the best of its row and its column.
_MOST_PAIRS = 6000  # of documents
# In the first round, a seed counts less the more its two words differ in log frequency.
_SEED_DECAY = 0.5
# The pairs that make contexts comparable: their least chance, and the most for one stem.
_LEAST_ANCHOR, _MOST_ANCHORS = 0.15, 2
# The same for the pairs that are kept as findings.
_LEAST_CHANCE, _MOST_TRANSLATIONS = 0.02, 8
# How far a sure finding lowers the same stem's other dictionary senses.
_OTHER_SENSE_DISCOUNT = 0.7
# The weight of a document's second and third partners, against 1 for its first.
_LATER_PARTNER = 0.4
# Context distribution smoothing, at the power usual for word embeddings.
_SMOOTHING = 0.75

# Log odds, fitted on related tracks against the words that their memories align. They came out
# nearly the same for English, French and Chinese, and for software and history.
_CONTEXT, _DOCUMENTS, _FREQUENCY, _SEED_WEIGHT, _SEED, _BIAS = 3.5, 3.4, -0.45, 2.5, 2.8, -3.0


class Profile(NamedTuple):
    """One side's commonest stems, and their contexts."""

    stems: Ints
    in_sentences: Floats  # Each stem against each other.
    as_neighbours: Floats
    documents: SparseTable
    log_shares: Floats


class Induced(NamedTuple):
    """The chances that two stems translate each other, as one round finds them."""

    findings: SparseTable
    #: The pairs that make contexts comparable in the next round, by their places in the profiles.
    anchors: SparseTable


def profile(side: MonolingualIndex) -> Profile:
    counts = side.vocabulary.counts
    stems = np.argsort(-counts, kind="stable")[:_STEMS]
    stems = stems[counts[stems] >= _RAREST]
    sentences = sentence_bags(side, np.arange(side.sentence_count))[:, stems]
    documents = document_bags(side)[:, stems].log1p()
    return Profile(
        stems,
        _affinity((sentences.T @ sentences).toarray()),
        _affinity(_neighbours(side, stems)),
        SparseTable.of(diags_array((documents.power(2).sum(1) + 1e-9) ** -0.5) @ documents),
        np.log(counts[stems] / counts.sum(), dtype="f4"),
    )


def induce(
    ours: Profile, theirs: Profile, seeds: csr_array, pairs: Pairs, last: Induced | None
) -> Induced:
    """One round, after the `last` if there was one."""
    if not (len(ours.stems) and len(theirs.stems)):
        return Induced(SparseTable.empty(seeds.shape[0]), SparseTable.empty(len(ours.stems)))
    listed = seeds[ours.stems][:, theirs.stems].toarray()
    gaps = abs(ours.log_shares[:, None] - theirs.log_shares)
    if last:
        anchors = last.anchors.matrix(len(theirs.stems))
    else:
        anchors = _likeliest(listed * np.exp(-_SEED_DECAY * gaps), _LEAST_ANCHOR, _MOST_ANCHORS)
    rows = np.flatnonzero(np.diff(anchors.indptr))
    weights = np.sqrt(anchors[rows].sum(1))
    bridge = diags_array(1 / weights) @ anchors[rows]

    scores = _BIAS + _FREQUENCY * gaps + (_SEED_WEIGHT * listed + _SEED) * (listed > 0)
    scores += _DOCUMENTS * _contrasted(_in_documents(ours, theirs, pairs))
    for own, other in (
        (ours.in_sentences, theirs.in_sentences),
        (ours.as_neighbours, theirs.as_neighbours),
    ):
        left, right = _centred(own[:, rows] * weights), _centred((bridge @ other.T).T)
        scores += _CONTEXT * _contrasted(left @ right.T)
    odds = np.exp(scores)
    chances = odds / np.sqrt((1 + odds.sum(1, keepdims=True)) * (1 + odds.sum(0)))

    likely = SparseTable.of(_likeliest(chances, _LEAST_CHANCE, _MOST_TRANSLATIONS))
    return Induced(
        SparseTable.of(renumbered(likely, ours.stems, theirs.stems, seeds.shape)),
        SparseTable.of(_likeliest(chances, _LEAST_ANCHOR, _MOST_ANCHORS)),
    )


def tempered(seeds: csr_array, findings: csr_array) -> csr_array:
    """The seeds, with the senses that this text does not use turned down."""
    if not findings.nnz:
        return seeds
    kept = 1 - _OTHER_SENSE_DISCOUNT * findings.max(1).toarray()
    return (diags_array(kept) @ seeds).maximum(findings)


def _likeliest(chances: Floats, least: float, at_most: int) -> csr_array:
    return strongest(csr_array(chances * (chances > least)), at_most)


def _in_documents(source: Profile, target: Profile, pairs: Pairs) -> Floats:
    """The correlation of two stems over pairs of documents."""
    rows, places = np.nonzero(pairs.partners >= 0)
    weights = pairs.margins[rows, places] * np.where(places, _LATER_PARTNER, 1).astype("f4")
    kept = np.argsort(-weights, kind="stable")[:_MOST_PAIRS]
    rows, places, weights = rows[kept], places[kept], weights[kept] / (weights[kept].sum() + 1)
    ours = source.documents.matrix(len(source.stems))[rows]
    theirs = target.documents.matrix(len(target.stems))[pairs.partners[rows, places]]
    means = weights @ ours, weights @ theirs
    spreads = [
        np.sqrt(np.maximum(weights @ each.power(2) - mean**2, 1e-9))
        for each, mean in zip((ours, theirs), means, strict=True)
    ]
    covariance = (ours.T @ diags_array(weights) @ theirs).toarray() - np.outer(*means)
    correlation: Floats = covariance / np.outer(*spreads)
    return correlation


def _neighbours(side: MonolingualIndex, stems: Ints) -> Floats:
    """How often two stems are within two content words of each other, the nearer the more."""
    numbers = np.full(len(side.vocabulary), -1)
    numbers[stems] = np.arange(len(stems))
    tokens = np.flatnonzero(side.text.stems >= 0)
    words, sentences = numbers[side.text.stems[tokens]], side.text.sentences[tokens]
    counts = np.zeros(len(stems) ** 2, np.float32)
    for step in 1, 2:
        left, right = words[:-step], words[step:]
        kept = (sentences[:-step] == sentences[step:]) & (left >= 0) & (right >= 0)
        nearness = 1 / (tokens[step:] - tokens[:-step])
        counts += np.bincount((left * len(stems) + right)[kept], nearness[kept], len(counts))
    square = counts.reshape(len(stems), len(stems))
    return square + square.T


def _affinity(counts: Floats) -> Floats:
    """Pointwise mutual information, kept positive and discounted where counts are low."""
    np.fill_diagonal(counts, 0)
    totals = counts.sum(1, keepdims=True) + 1e-6
    expected = totals * (totals.T**_SMOOTHING / (totals**_SMOOTHING).sum())
    affinity: Floats = np.log1p(counts / expected) * counts / (counts + 1)
    return affinity


def _centred(vectors: Floats) -> Floats:
    units = vectors / (np.linalg.norm(vectors, axis=1, keepdims=True) + 1e-9)
    units -= units.mean(0)
    centred: Floats = units / (np.linalg.norm(units, axis=1, keepdims=True) + 1e-9)
    return centred


def _contrasted(cosines: Floats) -> Floats:
    """Less the best few of its row and of its column, so that no word is close to all."""
    count = min(_NEAREST, *cosines.shape)
    rows = np.partition(cosines, -count, 1)[:, -count:].mean(1, keepdims=True)
    columns = np.partition(cosines.T.copy(), -count, 1)[:, -count:].mean(1)
    contrasts: Floats = 2 * cosines - rows - columns
    return contrasts
