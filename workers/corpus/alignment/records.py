"""What links a corpus's two languages: paired documents, sentences and words."""

from typing import NamedTuple

from workers.arrays import Floats, Ints
from workers.corpus.alignment.sentences import Beads
from workers.corpus.tables import SparseTable


class Pairs(NamedTuple):
    """For each source document, its likeliest partners, best first; -1 where it has too few."""

    partners: Ints
    cosines: Floats
    #: Near 1 for a partner that stands out from both documents' other candidates, near 0 otherwise.
    margins: Floats


class Alignment(NamedTuple):
    pairs: Pairs
    beads: Beads
    # From source stems to target stems:
    seeds: SparseTable  # what the dictionaries say,
    learned: SparseTable  # what the aligned sentences say,
    induced: SparseTable  # what related text says,
    forward: SparseTable  # and the likeliest translations by all three.
    #: For each target stem, the highest chance that it translates any source stem.
    translatable: Floats
    # Each sentence's bead, or -1.
    source_beads: Ints
    target_beads: Ints
