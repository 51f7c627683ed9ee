"""Small corpora for testing the algorithms without a store or a broker."""

from shared.records import Direction, Document
from workers.corpus.index import index_documents, index_side
from workers.dictionary import load_dictionary
from workers.ranking.ranker import Ranker
from workers.translation.translator import Translator


def side(code, *texts):
    documents = [Document(text, code, f"{n}.txt") for n, text in enumerate(texts)]
    return index_side(code, documents)


def memory(languages, units):
    return [
        Document("\n".join(lines), code, "memory.tsv", parallel_id="memory")
        for code, lines in zip(languages, zip(*units, strict=True), strict=True)
    ]


def translator(cache, source, target, documents=(), entries=()):
    dictionary = load_dictionary(cache, Direction(source, target), entries)
    index = index_documents(dictionary.direction, documents, dictionary)
    return Translator(index, dictionary, Ranker.shipped())
