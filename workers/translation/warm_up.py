"""A tiny job of its own, whose only use is to make numba compile the loops that a job runs.

It needs neither the user's text nor the real dictionary, so it can run while those are prepared.
"""

from pathlib import Path
from tempfile import TemporaryDirectory

from shared.records import Direction, Document
from shared.records.dictionaries import JMDICT, JMNEDICT, JapaneseEntry, entry_line, pack_lines
from workers.corpus.index import index_documents
from workers.dictionary import load_dictionary
from workers.dictionary.cache import Editions
from workers.ranking.ranker import Ranker
from workers.translation.translator import Translator

_DIRECTION = Direction("en", "ja")
_WORDS = {"server": "サーバー", "log": "ログ", "file": "ファイル", "price": "価格"}
_SENTENCES = {
    "en": ["Open the server log.", "The server log is a file.", "The file holds the price."],
    "ja": ["サーバーログを開く。", "サーバーログはファイルだ。", "ファイルに価格がある。"],
}


def warm_up() -> None:
    entries = (JapaneseEntry([], [word], [[gloss]], []) for gloss, word in _WORDS.items())
    edition = pack_lines(map(entry_line, entries))
    editions = Editions("sample", lambda: {JMDICT: edition, JMNEDICT: edition})
    # A memory, and two documents that have to be paired and aligned.
    documents = [
        Document("\n".join(lines), code, "sample", parallel_id=parallel_id)
        for code, lines in _SENTENCES.items()
        for parallel_id in ("memory", "")
    ]
    # Windows cannot remove a file that is still mapped.
    with TemporaryDirectory(ignore_cleanup_errors=True) as cache:
        dictionary = load_dictionary(Path(cache), _DIRECTION, editions=editions)
        index = index_documents(_DIRECTION, documents, dictionary)
        Translator(index, dictionary, Ranker.shipped()).translate("server log")
        dictionary.database.close()
