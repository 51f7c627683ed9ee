"""Pairing documents across languages.

After Utsuro et al.: one side is translated word by word, and documents are compared by cosine.
Their threshold and window of dates are preferences here, so that a small corpus loses no pair.
"""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array, diags_array

from workers.arrays import Floats, Ints, owners, range_sums, ranges
from workers.corpus.alignment.bags import document_bags
from workers.corpus.alignment.records import Pairs
from workers.corpus.monolingual import UNDATED, MonolingualIndex, Sides
from workers.corpus.tables import SparseTable, strongest

PARTNERS = 3
_DAYS_APART = 2

# The numbers below are set by judgement.
_SAME_DAYS_BONUS = 1.3
# A pair's margin is its cosine over the mean of both documents' best few. A constant is added to
# that mean, which keeps two documents that resemble nothing from standing out.
_NEAREST, _COSINE_SMOOTHING = 4, 0.02
# A margin m is brought between 0 and 1 as m^4 / (m^4 + 2), which is a half at about 1.2.
_MARGIN_POWER, _MARGIN_MIDPOINT = 4, 2
# A target word that translates no source word keeps the first weight. Others get both.
_ANY_WORD, _TRANSLATABLE = 0.3, 0.7
_TRANSLATIONS_A_WORD = 4

# A document is compared only with those that its most telling words lead to.
_TELLING_WORDS = 64
_DOCUMENTS_A_WORD = 128
_SHORTLIST = 10


class Comparison(NamedTuple):
    """What is needed to compare any source document with the targets."""

    translation: SparseTable  # From a source's stems to the targets'.
    vectors: SparseTable  # The targets,
    postings: SparseTable  # and those that each stem leads to.


def comparison(sides: Sides, bags: Iterable[csr_array], words: csr_array) -> Comparison:
    """`bags` are those of each side's documents, and `words` translates stems."""
    sources, targets = map(_loose, sides, bags)
    translatable = diags_array(((words.sum(0) > 0) * _TRANSLATABLE + _ANY_WORD).astype("f4"))
    rarity = diags_array(_rarity(targets))
    vectors = _unit(_damped(targets) @ (rarity @ translatable))
    likeliest = strongest(words, _TRANSLATIONS_A_WORD)
    translation = diags_array(_rarity(sources) ** 0.5) @ likeliest @ rarity**0.5
    postings = strongest(vectors.T, _DOCUMENTS_A_WORD)
    return Comparison(*map(SparseTable.of, (translation, vectors, postings)))


def compare(sides: Sides, comparison: Comparison, documents: Ints) -> csr_array:
    """A row for each of these sources, with its cosines to the likeliest targets."""
    source, target = sides
    stems = len(target.vocabulary)
    vectors, postings = comparison.vectors.matrix(stems), comparison.postings
    queries = _damped(document_bags(source, documents)) @ comparison.translation.matrix(stems)
    queries = _unit(queries)
    leads = strongest(queries, _TELLING_WORDS) @ postings.matrix(target.document_count)
    same_days = _same_days(source.layout.dates[documents], target.layout.dates)
    shortlist = (strongest(leads, _SHORTLIST) + same_days).tocsr()
    products = queries[owners(shortlist.indptr)].multiply(vectors[shortlist.indices])
    shortlist.data = products.sum(1)
    return strongest(shortlist, 4 * _SHORTLIST)


def pair_documents(sides: Sides, cosines: csr_array) -> Pairs:
    """Each target is the first partner of one source at most."""
    source, target = sides
    cosines, rows, columns = cosines.copy(), owners(cosines.indptr), cosines.indices
    close = _close_in_time(source.layout.dates[rows], target.layout.dates[columns])
    cosines.data[close] *= _SAME_DAYS_BONUS
    usual = (_mean_of_best(cosines)[rows] + _mean_of_best(cosines.T)[columns]) / 2
    margins = cosines.data / (usual + _COSINE_SMOOTHING)

    order = np.argsort(-margins * cosines.data**0.5, kind="stable")
    places = np.array(_places(rows[order].tolist(), columns[order].tolist()), np.int32)
    cells, places = order[places < PARTNERS], places[places < PARTNERS]
    size, sharpened = (source.document_count, PARTNERS), margins[cells] ** _MARGIN_POWER
    pairs = Pairs(np.full(size, -1, np.int32), np.zeros(size, "f4"), np.zeros(size, "f4"))
    pairs.partners[rows[cells], places] = columns[cells]
    pairs.cosines[rows[cells], places] = cosines.data[cells]
    pairs.margins[rows[cells], places] = sharpened / (sharpened + _MARGIN_MIDPOINT)
    return pairs


def _places(sources: list[int], targets: list[int]) -> list[int]:
    """The place of each target among its source's partners. The likeliest pairs come first."""
    paired, taken = set(), set()
    later: dict[int, int] = {}
    places = []
    for source, target in zip(sources, targets, strict=True):
        if source in paired or target in taken:
            later[source] = place = later.get(source, 0) + 1
        else:
            place = 0
            paired.add(source)
            taken.add(target)
        places.append(place)
    return places


def _loose(side: MonolingualIndex, bags: csr_array) -> csr_array:
    """With empty bags for the halves of a memory, which need no pairing."""
    return diags_array(~side.in_memory, dtype=np.float32) @ bags if side.in_memory.any() else bags


def _damped(counts: csr_array) -> csr_array:
    # SciPy's own `log1p` would sort every row first.
    return csr_array((np.log1p(counts.data), counts.indices, counts.indptr), counts.shape)


def _close_in_time(dates: Ints, others: Ints) -> Ints:
    dated = (dates != UNDATED) & (others != UNDATED)
    return np.flatnonzero(dated & (abs(dates - others) <= _DAYS_APART))


def _same_days(dates: Ints, others: Ints) -> csr_array:
    """Marks some of the other documents that are close in time to each."""
    order = np.argsort(others, kind="stable")
    firsts = np.searchsorted(others[order], dates - _DAYS_APART)
    stops = np.searchsorted(others[order], dates + _DAYS_APART, "right")
    stops = np.where(dates == UNDATED, firsts, np.minimum(stops, firsts + 3 * _SHORTLIST))
    places = np.repeat(np.arange(len(dates)), stops - firsts), order[ranges(firsts, stops)]
    return csr_array((np.ones(len(places[0]), "f4"), places), (len(dates), len(others)))


def _mean_of_best(cosines: csr_array) -> Floats:
    means: Floats = strongest(cosines, _NEAREST).sum(1) / _NEAREST
    return means


def _rarity(counts: csr_array) -> Floats:
    holders = np.bincount(counts.indices, minlength=counts.shape[1])
    rarity: Floats = np.log(1 + counts.shape[0] / (1 + holders)).astype(np.float32)
    return rarity


def _unit(vectors: csr_array) -> csr_array:
    lengths = np.sqrt(range_sums(vectors.data**2, vectors.indptr[:-1], vectors.indptr[1:]))
    scaled = vectors.data / (lengths.astype(np.float32) + 1e-9).repeat(np.diff(vectors.indptr))
    return csr_array((scaled, vectors.indices, vectors.indptr), vectors.shape)
