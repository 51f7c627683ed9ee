"""Laying the shards of one language end to end, as the arrays of a `MonolingualIndex`."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

import numpy as np
from numba import njit
from xxhash import xxh3_64_intdigest

from shared.errors import InputError
from shared.languages import language
from shared.languages.words import Tag
from shared.records import Document
from workers.arrays import Array, Bools, Ints, Ragged, bounds_of, lines_of, owners, with_prefix
from workers.arrays.records import arrays_of
from workers.arrays.strings import Strings, hash_of, hashes_of, line_bounds
from workers.corpus.monolingual import UNDATED
from workers.corpus.shard import Shard, Words
from workers.corpus.text import CAPITAL, EMPTY, INNER, OPENS
from workers.corpus.vocabulary import Vocabulary

#: A shard with its documents, whose texts are not needed.
Analysed = tuple[Sequence[Document], Shard]

# Places in the text are numbers of 32 bits.
MOST_BYTES = 2_000_000_000
_JOINER = int(Tag.JOINER)

# The arrays that each shard continues, as they stand before the first. Bounds begin with a zero.
_EMPTY = {
    np.uint8: "text-marks text-tags layout-written layout-origins-data",
    np.uint16: "text-units layout-starts layout-ends",
    np.int32: "text-suffixes text-suffix_tokens text-stems text-sentences layout-documents "
    "layout-dates",
    np.uint64: "layout-parallel_ids layout-fingerprints",
}
_BOUNDS = {
    np.int32: "text-places text-sentence_bounds layout-line_bounds layout-document_lines "
    "layout-document_bounds",
    np.int64: "layout-written_bounds layout-origins-bounds",
}


def joined(code: str, shards: Iterable[Analysed]) -> Iterator[dict[str, Array]]:
    """The arrays in chunks, with no suffixes yet. Only a shard's words outlast its turn."""
    yield {name: np.zeros(0, kind) for kind, names in _EMPTY.items() for name in names.split()}
    yield {name: np.zeros(1, kind) for kind, names in _BOUNDS.items() for name in names.split()}
    ends = {name: 0 for names in _BOUNDS.values() for name in names.split()}
    words: list[Words] = []
    content: list[Ints] = []
    katakana: dict[str, None] = {}
    seen: Counter[int] = Counter()
    document_count = size = 0
    for documents, shard in shards:
        chunk = _arrays(code, documents, shard)
        longest = max(len(chunk[name]) for name in ("text-units", "text-tags", "layout-written"))
        if (size := size + longest) > MOST_BYTES:
            raise InputError(
                f"The text in {code} has more than {MOST_BYTES:,} bytes, which is "
                "the most that one index holds. Split it by field, and run a job for each part."
            )
        chunk["text-sentences"] += ends["layout-document_bounds"]
        chunk["layout-documents"] += document_count
        for name, end in ends.items():
            bounds = chunk[name]
            chunk[name], ends[name] = bounds[1:] + end, end + int(bounds[-1])
        chunk["layout-fingerprints"] += _copies_before(chunk["layout-fingerprints"], seen)
        document_count += len(documents)
        words.append(shard.words)
        katakana |= dict.fromkeys(lines_of(shard.katakana))
        # The last word is the break, which has no stem.
        content.append(np.where(shard.tags < _JOINER, shard.ids, len(shard.capitals) - 1))
        yield chunk

    yield with_prefix("layout-katakana", arrays_of(Strings.of(katakana)))
    vocabulary, stems = Vocabulary.of(words)
    yield with_prefix("vocabulary", arrays_of(vocabulary))
    for ids, first in zip(content, bounds_of(len(each.counts) for each in words), strict=False):
        yield {"text-stems": stems[first:].take(ids)}


def _arrays(code: str, documents: Sequence[Document], shard: Shard) -> dict[str, Array]:
    """One shard's arrays, as if it were the first."""
    ids, lengths = shard.ids.astype(np.int32), np.diff(shard.keys.bounds).take(shard.ids)
    places, sentence_bounds = bounds_of(lengths), bounds_of(shard.sentence_lengths)
    units, marks = np.empty(places[-1], np.uint16), np.empty(places[-1], np.uint8)
    _spell_out(shard.keys, shard.capitals, ids, shard.tags, units, marks)
    if language(code).splits_compounds:
        content = shard.tags < _JOINER
        touches = content[1:] & content[:-1] & (shard.starts[1:] == shard.ends[:-1])
        marks[places[1:-1][touches]] |= INNER
    text = {
        "units": units,
        "marks": marks,
        "places": places,
        "tags": shard.tags,
        "sentences": owners(sentence_bounds),
        "sentence_bounds": sentence_bounds,
    }

    lines, document_lines = bounds_of(shard.line_lengths), bounds_of(shard.document_lengths)
    fingerprints = [
        _fingerprint(document, lengths[first:stop], units[places[first] : places[stop]])
        for document, (first, stop) in zip(
            documents, pairwise(sentence_bounds[lines[document_lines]].tolist()), strict=True
        )
    ]
    origins = Strings.of(d.url or d.origin for d in documents)
    layout = {
        "written": shard.text,
        "written_bounds": line_bounds(shard.text),
        "starts": shard.starts,
        "ends": shard.ends,
        "line_bounds": lines,
        "document_lines": document_lines,
        "document_bounds": lines[document_lines],
        "documents": owners(lines[document_lines]),
        "dates": np.array([d.date.toordinal() if d.date else UNDATED for d in documents], np.int32),
        "parallel_ids": hashes_of(d.parallel_id for d in documents),
        "fingerprints": np.array(fingerprints, np.uint64),
        **with_prefix("origins", arrays_of(origins)),
    }
    return with_prefix("text", text) | with_prefix("layout", layout)


def _fingerprint(document: Document, token_lengths: Ints, units: Ints) -> int:
    described = hash_of(f"{document.date} {document.parallel_id}")
    return xxh3_64_intdigest(units.data, xxh3_64_intdigest(token_lengths.data, described))


def _copies_before(fingerprints: Ints, seen: Counter[int]) -> Ints:
    """Added to the fingerprints, this tells copies of one text apart."""
    counts = []
    for fingerprint in fingerprints.tolist():
        counts.append(seen[fingerprint])
        seen[fingerprint] += 1
    return np.array(counts, np.uint64)


@njit(cache=True, nogil=True)
def _spell_out(
    keys: Ragged, capitals: Bools, ids: Ints, tags: Ints, units: Ints, marks: Ints
) -> None:
    place = 0
    for token in range(len(ids)):
        word, emptiness = ids[token], EMPTY * (tags[token] >= _JOINER)
        mark = emptiness + OPENS + CAPITAL * capitals[word]
        for at in range(keys.bounds[word], keys.bounds[word + 1]):
            units[place], marks[place] = keys.items[at], mark
            place, mark = place + 1, emptiness
