"""Some documents of one language, cut into sentences and words. This is done once for a text."""

from collections.abc import Iterator, Sequence
from itertools import chain
from typing import NamedTuple

import numpy as np

from shared.languages import language
from shared.languages.words import Language, Tag, Word
from shared.packages.signatures import signature
from shared.text.kana import KATAKANA_WORD
from workers.arrays import Array, Bools, Ints, Ragged, bounds_of, of_lines
from workers.arrays.strings import hashes_of

_LONGEST_SENTENCE = 1000
_BREAK = Word("", Tag.BREAK, "\0", "")


class Words(NamedTuple):
    """Distinct words. Their hashes let many shards' words be merged without reading them."""

    rows: Array  # One to a line, as `word_row` writes them.
    hashes: Ints
    stem_hashes: Ints
    counts: Ints  # How often each carries content.


class Shard(NamedTuple):
    """Documents hold lines, lines hold sentences, and sentences hold tokens, the last a break."""

    words: Words
    keys: Ragged  # Each word's key,
    capitals: Bools  # and whether it begins with a capital letter.
    ids: Ints  # Each token's word,
    tags: Ints  # its tag,
    starts: Ints  # and where it lies in its sentence.
    ends: Ints
    text: Array  # One sentence to a line.
    katakana: Array  # Its distinct runs of katakana, one to a line.
    sentence_lengths: Ints
    line_lengths: Ints
    document_lengths: Ints
    signature: Array  # What made it, as one line.


def shard_signature(code: str) -> str:
    """What a shard of this language is made with."""
    files = "workers/corpus/shard.py", "workers/arrays/records.py", "workers/arrays/strings.py"
    return f"{signature('shard', (), files)}|{language(code).signature()}"


def analyse(texts: Sequence[str], code: str, words: Sequence[str] = ()) -> Shard:
    """`words` are the user's own, for a language that takes them."""
    rules = language(code)
    documents = [text.split("\n") for text in texts]
    lines = [list(_sentences(rules, line)) for document in documents for line in document]
    sentences = [sentence for line in lines for sentence in line]
    tokens, tags = rules.tagged(sentences, words)
    breaks = tokens.bounds[1:]
    distinct = [*tokens.words, _BREAK]
    rows, stems = list(map(word_row, distinct)), (word.stem for word in distinct)
    counts = np.bincount(tokens.ids[tags < Tag.JOINER], minlength=len(rows)).astype(np.int32)
    ids = tokens.ids.astype(np.min_scalar_type(len(rows)))
    return Shard(
        words=Words(of_lines(rows), hashes_of(rows), hashes_of(stems), counts),
        keys=Ragged.of_keys([word.key for word in distinct]),
        capitals=np.array([word.surface[:1].isupper() for word in distinct]),
        ids=np.insert(ids, breaks, len(tokens.words)),
        tags=np.insert(tags, breaks, Tag.BREAK),
        starts=np.insert(tokens.starts.astype(np.uint16), breaks, 0),
        ends=np.insert(tokens.ends.astype(np.uint16), breaks, 0),
        text=of_lines(sentences),
        katakana=of_lines(dict.fromkeys(KATAKANA_WORD.findall("\n".join(sentences)))),
        sentence_lengths=np.diff(tokens.bounds) + 1,
        line_lengths=np.diff(bounds_of(map(len, lines))),
        document_lengths=np.diff(bounds_of(map(len, documents))),
        signature=of_lines([shard_signature(code)]),
    )


def word_row(word: Word) -> str:
    return f"{word.key}\t{word.stem}\t{word.surface}\t{word.tag:d}\t{word.reading}\t{word.origin}"


def row_word(row: str) -> Word:
    key, stem, surface, tag, reading, origin = row.split("\t")
    return Word(surface, Tag(int(tag)), key, stem, reading, origin)


def _sentences(rules: Language, line: str) -> Iterator[str]:
    # No phrase runs from one cell of a table into the next.
    for sentence in chain.from_iterable(map(rules.sentences, line.split("\t"))):
        start = 0
        while len(sentence) - start > _LONGEST_SENTENCE:
            limit = start + _LONGEST_SENTENCE
            space = sentence.rfind(" ", start + _LONGEST_SENTENCE // 2, limit)
            stop = limit if space < 0 else space
            yield sentence[start:stop]
            start = stop
        yield sentence[start:]
