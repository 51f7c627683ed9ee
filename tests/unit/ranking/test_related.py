import numpy as np

from tests.support.texts import memory, translator
from workers.candidates.context.passages import RelatedDocuments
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


def test_a_document_that_is_not_related_has_a_row_of_zeros():
    paired = RelatedDocuments(*map(np.array, ([3, 7], [0.5, 0.25], [30, 70], [1, 2])))
    asked = np.array([7, 0, 3, 5, 9, 7])
    assert [column.tolist() for column in paired.at(asked)[1:]] == [
        [0.25, 0, 0.5, 0, 0, 0.25],
        [70, 0, 30, 0, 0, 70],
        [2, 0, 1, 0, 0, 2],
    ]
    unpaired = RelatedDocuments(*(column[:0] for column in paired))
    assert [column.tolist() for column in unpaired.at(asked)[1:]] == [[0] * 6] * 3
