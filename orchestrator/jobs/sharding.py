"""Cuts a corpus into shards.

Shard boundaries depend on the text, so editing or adding one document changes one shard, and the
others need no new analysis.
"""

import pickle
import tempfile
from collections import defaultdict
from collections.abc import Iterable, Iterator

from shared.records import Document
from shared.store.documents import DocumentRef

# In bytes, which tell better than characters how long a language takes to analyse.
# After the least size, a document's digest decides whether the shard ends there.
_LEAST, _MEAN_EXCESS, _MOST = 250_000, 200_000, 550_000

Shard = dict[DocumentRef, str]


def cut_into_shards(documents: Iterable[Document]) -> Iterator[Shard]:
    """Runs of documents in one language, with their texts. A document given twice counts once.

    All are read before this returns, so that a refused file leaves no text in the store. The
    shards wait in a temporary file, and not in memory.
    """
    shards = _spooled(documents)
    next(shards)
    return shards


def _spooled(documents: Iterable[Document]) -> Iterator[Shard]:
    """An empty shard once all is read, and then the true ones."""
    with tempfile.TemporaryFile() as waiting:
        for shard in _cut(documents):
            pickle.dump(shard, waiting)
        yield {}
        end = waiting.tell()
        waiting.seek(0)
        while waiting.tell() < end:
            yield pickle.load(waiting)


def _cut(documents: Iterable[Document]) -> Iterator[Shard]:
    growing: dict[str, Shard] = defaultdict(dict)
    sizes: dict[str, int] = defaultdict(int)
    seen = set()
    for document in documents:
        ref, language = DocumentRef.of(document), document.language
        if ref.identity in seen:
            continue
        seen.add(ref.identity)
        growing[language][ref] = document.text
        sizes[language] += (size := len(document.text.encode()))
        ends_here = int(ref.digest, 16) % _MEAN_EXCESS < size
        if sizes[language] >= (_LEAST if ends_here else _MOST):
            del sizes[language]
            yield growing.pop(language)
    yield from growing.values()
