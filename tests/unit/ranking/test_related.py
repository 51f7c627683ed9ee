import numpy as np

from tests.support.texts import memory, translator
from workers.ranking.candidate_set import CandidateSet
from workers.ranking.signals import related

UNITS = [
    ("Open the log file.", "ログファイルを開きます。"),
    ("Save the file.", "ファイルを保存します。"),
]


def test_the_constants_for_unpaired_documents_are_what_the_formulas_give(cache, monkeypatch):
    forward = translator(cache, "en", "ja", memory(["en", "ja"], UNITS))
    candidates = forward.candidates("log file", stated=["記録簿"])
    assert not candidates.has_related
    constants = related.measure(candidates)
    monkeypatch.setattr(CandidateSet, "has_related", True)
    measured = related.measure(CandidateSet(candidates.proposal))
    assert list(constants) == list(measured)
    assert [name for name in measured if np.any(measured[name] != constants[name])] == []
