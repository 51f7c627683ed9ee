"""A ranker's signature: what each of its signals measures on a small, fixed text.

A ranker's confidences hold only while its signals mean what they did in training. A change to a
tokeniser, a dictionary, the aligner or a formula shows here, and a mere renaming does not. The text
is model-written. It must never change, or every ranker would seem to be out of date. A language
without a text of its own analyses the English one.
"""

from dataclasses import replace

import numpy as np

from shared.records import Direction, Document, Suggestion
from shared.text.codes import base_language
from workers.arrays import Floats
from workers.candidates.context.suggested import Suggested
from workers.candidates.context.term import Term
from workers.candidates.proposal import Proposer, Request
from workers.corpus.index import index_documents
from workers.dictionary import Dictionary
from workers.ranking.candidate_set import CandidateSet
from workers.ranking.ranker import Ranker, columns
from workers.ranking.signals import Signals, measure_all

# Each phrase is asked as a term, with the other language's phrases as its candidates.
_PHRASES = {
    "en": ["server log", "log file", "Kitano Shrine", "server", "sale price", "cold rain"],
    "ja": ["サーバーのログ", "ログファイル", "北野神社", "サーバ", "セール価格", "冷たい雨"],
    "fr": ["journal du serveur", "fichier journal", "sanctuaire Kitano", "serveur", "prix soldé"],
    "zh": ["服务器日志", "日志文件", "北野神社", "服务器", "促销价格", "冷雨"],
    "de": ["Serverprotokoll", "Protokolldatei", "Kitano-Schrein", "Server", "neuer Verkaufspreis"],
    "ko": ["서버 로그", "로그 파일", "기타노 신사", "서버", "판매 가격", "차가운 비"],
}
_SENTENCES = {
    "en": """Server log
        Open the server logs before you restart the server.
        The log file of Kitano Shrine (北野神社) holds 12 PDF pages.
        We checked the sale price in the new log file.
        Kitano Shrine publishes the sale price of each charm.""",
    "ja": """サーバーのログ
        サーバを再起動する前に、サーバーログを開きます。
        北野神社（Kitano Shrine）のログファイルには12ページのPDFがある。
        新しいログファイルについてセール価格を確かめた。
        北野神社はお守りのセール価格を公表している。""",
    "fr": """Journal du serveur
        Ouvrez les journaux du serveur avant de redémarrer le serveur.
        Le fichier journal du sanctuaire Kitano (北野神社) contient 12 pages PDF.
        Nous avons vérifié le prix soldé dans le nouveau fichier journal.
        Le sanctuaire Kitano publie le prix soldé de chaque amulette.""",
    "zh": """服务器日志
        重新启动服务器之前，请打开服务器日志。
        北野神社的日志文件有12页PDF。
        我们在新的日志文件中确认了促销价格。
        北野神社公布每个护身符的促销价格。""",
    "de": """Serverprotokoll
        Öffnen Sie die Serverprotokolle vor dem Neustart des Servers.
        Die Protokolldatei des Kitano-Schreins (北野神社) hat 12 PDF-Seiten.
        Wir haben den neuen Verkaufspreis in der Protokolldatei geprüft.
        Der Kitano-Schrein veröffentlicht den Verkaufspreis jedes Amuletts.""",
    "ko": """서버 로그
        서버를 다시 시작하기 전에 서버로그를 엽니다.
        기타노 신사(北野神社)의 로그 파일에는 12페이지의 PDF가 있다.
        새 로그 파일에서 판매 가격을 확인했다.
        기타노 신사는 부적의 판매가격을 공표한다.""",
}
# Processors round differently, by far less than this share of a value.
_TOLERANCE = 1e-3


def signature(dictionary: Dictionary, names: tuple[str, ...]) -> Floats:
    """A number for each of these signals, in the dictionary's direction."""
    rows = np.concatenate([columns(signals, names) for signals in _measured(dictionary)])
    # Each row has its own weight, so that two changes hardly ever cancel out.
    found: Floats = np.sqrt(np.arange(1, len(rows) + 1)) @ rows
    return found


def signed(ranker: Ranker, dictionary: Dictionary) -> Ranker:
    """The ranker with today's signature for the dictionary's direction."""
    own = {_name(dictionary.direction): signature(dictionary, ranker.trees.names)}
    return replace(ranker, signatures={**ranker.signatures, **own})


def changed_signals(ranker: Ranker, dictionary: Dictionary) -> list[str]:
    """The ranker's signals that now measure something else. Raises InputError if one is gone."""
    names = ranker.trees.names
    now = signature(dictionary, names)
    then = ranker.signatures.get(_name(dictionary.direction), now)
    same = np.isclose(now[: len(then)], then[: len(now)], _TOLERANCE, _TOLERANCE)
    return [name for name, unchanged in zip(names, same, strict=False) if not unchanged]


def _name(direction: Direction) -> str:
    return "-".join(map(base_language, direction))


def _measured(dictionary: Dictionary) -> list[Signals]:
    dictionary = dictionary.built_in()
    documents = [document for code in dictionary.direction for document in _documents(code)]
    index = index_documents(dictionary.direction, documents, dictionary)
    terms, texts = (
        _PHRASES.get(base_language(code), _PHRASES["en"]) for code in dictionary.direction
    )
    spellings = {index.target.language.key(text): text for text in texts}
    keys = list(spellings)
    hits, counts = index.target.find(keys, at_most=16)
    guesses = [Suggestion(text, "") for text in texts]
    requests = [
        Request(term, suggested=Suggested(guesses[n // 2 :][:2], 0.5, 1))
        for n, text in enumerate(terms)
        if (term := Term.of(text, index.source))
    ]
    proposals = Proposer(index, dictionary).propose(requests)
    # The candidates are fixed, so that a new generator does not count as a change.
    fixed = (
        replace(p, keys=keys, hits=hits, counts=counts, spellings=spellings) for p in proposals
    )
    return measure_all(list(map(CandidateSet, fixed)))


def _documents(code: str) -> list[Document]:
    """A memory, and two documents that have to be paired."""
    text = _SENTENCES.get(base_language(code), _SENTENCES["en"])
    lines = [line.strip() for line in text.split("\n")]
    return [
        Document("\n".join(lines[:4]), code, "memory", parallel_id="memory"),
        Document("\n".join(lines[:2]), code, "first"),
        Document("\n".join(lines[2:]), code, "second"),
    ]
